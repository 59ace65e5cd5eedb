package optimize

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
)

func TestVerifyTellsProgramsApart(t *testing.T) {
	programOf := func(body string) project.Program {
		text := "MODULE M; IMPORT In, Out; VAR n: INTEGER; BEGIN In.Int(n); " + body + " END M."
		return project.Program{Oberon: oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{})}
	}
	for _, c := range []struct{ before, after, want string }{
		{"Out.Int(n, 0)", "Out.Int(7, 0)", ""},
		{"Out.Ln; Out.Int(n, 0)", "Out.Ln; Out.Int(8, 0)", "differs on line 2"},
		{"ASSERT(n = 0)", "", "lost a trap"},
		{"", "ASSERT(n = 0)", "it traps"},
	} {
		_, err := verify(programOf(c.before), programOf(c.after), nil, strings.NewReader("7"))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q against %q: got %v, want %q", c.before, c.after, err, c.want)
		}
	}
}

func TestVerifyCountsTheEditsThatTheRunReached(t *testing.T) {
	const text = `MODULE M; IMPORT In;
		TYPE A = POINTER TO RA; RA = RECORD n: INTEGER END; B = POINTER TO RECORD (RA) END;
		VAR b: B; n: INTEGER;
	BEGIN NEW(b); In.Int(n); b(B).n := 0;
		IF n = 1 THEN b(B).n := 1 ELSIF b(B).n = n THEN b(B).n := 2 END
	END M.`
	before := project.Program{Oberon: oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{})}
	result, after, err := before.Optimize(transform.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for input, want := range map[string]int{"1": 2, "5": 2, "0": 3} {
		v, err := verify(before, after, result.Edits, strings.NewReader(input))
		if err != nil || v.reached != want || v.edits != 4 {
			t.Errorf("on %s: reached %d of %d, want %d of 4 (%v)", input, v.reached, v.edits, want, err)
		}
	}
}

func TestVerifyStopsAtItsLimits(t *testing.T) {
	for body, want := range map[string]string{
		"LOOP END":                   "10000 steps",
		"LOOP Out.Int(0, 60000) END": "MiB of output",
	} {
		text := "MODULE M; IMPORT Out; BEGIN " + body + " END M."
		p := project.Program{Oberon: oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{})}
		p.MaxSteps = 10000
		if _, err := verify(p, p, nil, strings.NewReader("")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", body, err, want)
		}
	}
}
