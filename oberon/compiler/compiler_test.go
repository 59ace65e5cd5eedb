package compiler

import (
	"slices"
	"strings"
	"testing"
)

func TestNamed(t *testing.T) {
	for c := range All.Rows() {
		if s, err := Named(strings.ToUpper(c.Name)); err != nil || s.Len() != 1 || s.String() != c.Name {
			t.Errorf("%s: got %v, %v", c.Name, s, err)
		}
	}
	if _, err := Named("gcc"); err == nil || !strings.Contains(err.Error(), "voc, obc") {
		t.Errorf("got %v, want the names of the compilers", err)
	}
}

func TestQuestions(t *testing.T) {
	// They are put to a few rows, so that a new one changes no answer.
	some := All.Where(func(c *Compiler) bool {
		return slices.Contains([]string{"voc", "wirth", "vostok", "oberonc", "krotov", "xds"}, c.Name)
	})
	oberon07 := some.Where(func(c *Compiler) bool { return !c.Oberon2 })
	length, _ := some.Declaring("LENGTH")
	for want, got := range map[string]Set{
		"wirth, vostok, oberonc, krotov": oberon07,
		"wirth, oberonc, krotov":         oberon07.Reading(SystemVal),
		"krotov, xds":                    length,
		"xds":                            some.WithSuffixOf("src/Main.OB2"),
		"":                               some.WithSuffixOf("Main.Mod"),
	} {
		if got.String() != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEachFormIsDescribedAndDividesTheRows(t *testing.T) {
	for f := range formCount {
		if readers := All.Reading(f); f.String() == "" || readers == 0 || readers == All {
			t.Errorf("form %d, %q, is read by %q", f, f, readers)
		}
	}
}
