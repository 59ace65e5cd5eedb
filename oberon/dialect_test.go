package oberon_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/types"
)

// signed makes a module of "Name sign imports…", where the sign is "2", "07" or "-" for none.
func signed(description string) *source.File {
	words := strings.Fields(description)
	body := map[string]string{"2": "LOOP EXIT END", "07": "n := FLOOR(1.5)"}[words[1]]
	text := fmt.Sprintf("MODULE %s; IMPORT %s; VAR n: INTEGER; BEGIN In.Int(n); %s END %[1]s.",
		words[0], strings.Join(append(words[2:], "In"), ", "), body)
	return source.NewFile(words[0]+".Mod", text)
}

func dialectsOf(p *oberon.Program) string {
	var list []string
	for name := 'A'; name <= 'Z'; name++ {
		switch m := p.Module(string(name)); {
		case m == nil || m.Origin != types.Given:
		case m.Rival != types.DetectDialect:
			list = append(list, m.Name+" both")
		default:
			list = append(list, m.Name+" "+strings.TrimPrefix(m.Dialect.String(), "oberon"))
		}
	}
	return strings.Join(list, ", ")
}

func TestEachGroupHasItsDialect(t *testing.T) {
	voc, _ := compiler.Named("voc")
	obc, _ := compiler.Named("obc")
	for _, test := range []struct {
		modules string
		config  oberon.Config
		want    string
	}{
		{modules: "A -", want: "A both"},
		{modules: "A -", config: oberon.Config{Dialect: types.Oberon2}, want: "A 2"},
		{modules: "A -", config: oberon.Config{Compilers: voc}, want: "A 2"},
		{modules: "A -", config: oberon.Config{Compilers: obc}, want: "A both"},
		{modules: "A -; B 2", want: "A both, B 2"},
		{modules: "A -; B 2 A; C - A", want: "A 2, B 2, C 2"},
		{modules: "A - B; B 07", want: "A 07, B 07"},
		{modules: "A - B; B 07; C 2; D - C; E -", want: "A 07, B 07, C 2, D 2, E both"},
		{modules: "A 07; B 07 A; C 2; D - A C; E - A", want: "A 07, B 07, D both, E 07"},
		{modules: "A -; B 2 A; C 2 A; D 07 A; E - B", want: "A both, B 2, C 2, E 2"},
	} {
		var files []*source.File
		for description := range strings.SplitSeq(test.modules, ";") {
			files = append(files, signed(description))
		}
		p := oberon.Check(files, test.config)
		if got := dialectsOf(p); got != test.want {
			t.Errorf("%s: got %s, want %s", test.modules, got, test.want)
		}
		if got := dialectsOf(p.With(p.Given())); got != test.want {
			t.Errorf("%s, checked again: got %s, want %s", test.modules, got, test.want)
		}
	}
}

func TestAModuleThatFitsTwoDialectsGainsNoSignOfOne(t *testing.T) {
	p := oberon.Check([]*source.File{signed("A -")}, oberon.Config{})
	for description, isTaken := range map[string]bool{"A -": true, "A 2": false, "A 07": false} {
		if m, _ := p.Recheck(p.Module("A"), signed(description).Text); (m != nil) != isTaken {
			t.Errorf("%s is taken: %t", description, m != nil)
		}
	}
}

func TestANamedCompilerGetsItsOptionWhereTheModulesNeedIt(t *testing.T) {
	eth, _ := compiler.Named("eth")
	for bound, want := range map[string]string{"": "eth", "PROCEDURE (VAR r: R) P; END P;": "eth2"} {
		file := source.NewFile("A.Mod", "MODULE A; TYPE R = RECORD END; "+bound+" END A.")
		p := oberon.Check([]*source.File{file}, oberon.Config{Compilers: eth})
		if p.Failed != nil || p.Compilers.String() != want {
			t.Errorf("%q: got %s and %v, want %s", bound, p.Compilers, p.Diagnostics, want)
		}
	}
}
