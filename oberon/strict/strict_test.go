package strict_test

import (
	"fmt"
	"path"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/types"
)

func check(t *testing.T, compilerName, text string) *types.Module {
	t.Helper()
	compilers, err := compiler.Named(compilerName)
	if err != nil {
		t.Fatal(err)
	}
	config := oberon.Config{Compilers: compilers, Dialect: types.Oberon2}
	if !compilers.Any(func(c *compiler.Compiler) bool { return c.Oberon2 }) {
		config.Dialect = types.Oberon07
	}
	program := oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, config)
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	return program.Module("M")
}

func TestBreaches(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/breaches.txtar")
	if err != nil {
		t.Fatal(err)
	}
	marker := regexp.MustCompile(`\(\*! (.*) \*\)`)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			text, found := string(file.Data), map[int]string{}
			for _, breach := range strict.Breaches(check(t, path.Dir(file.Name), text)) {
				found[strings.Count(text[:breach.Pos], "\n")] += breach.Reason
			}
			for i, line := range strings.Split(text, "\n") {
				want := marker.FindStringSubmatch(line)
				if want == nil && found[i] != "" || want != nil && !strings.Contains(found[i], want[1]) {
					t.Errorf("line %d: found %q in %s", i+1, found[i], line)
				}
			}
		})
	}
}

func TestGate(t *testing.T) {
	const module = `MODULE M;
		PROCEDURE P*; VAR %s: INTEGER; END P;
		PROCEDURE Q*; VAR %s: INTEGER; END Q;
		END M.`
	for _, c := range []struct {
		name, compiler string
		p, q           string // the names after the rewrite; before, they are inline and n
		objects        bool
	}{
		{"an old breach stays", "voc", "inline", "m", false},
		{"an old breach moves", "voc", "n", "inline", false},
		{"an old breach doubles", "voc", "inline", "inline", true},
		{"a new breach replaces an old one", "voc", "n", "restrict", true},
		{"another compiler does not mind", "obc", "inline", "restrict", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			gate := strict.NewGate(check(t, c.compiler, fmt.Sprintf(module, "inline", "n")))
			next := check(t, c.compiler, fmt.Sprintf(module, c.p, c.q))
			declarations := []source.Span{next.Procs[0].Locals[0].Decl.Span, next.Procs[1].Locals[0].Decl.Span}
			for _, changed := range [][]source.Span{nil, declarations} {
				if breach := gate.Objection(next, changed); (breach != nil) != c.objects {
					t.Errorf("with the spans %v the objection is %v", changed, breach)
				}
			}
		})
	}
}

func TestUnused(t *testing.T) {
	m := check(t, "vostok", `MODULE M; IMPORT In, Out;
		CONST idle = 1; size = 2; TYPE Spare = INTEGER; VAR a*: ARRAY size OF CHAR; old: CHAR;
		PROCEDURE Never(ignored: CHAR); VAR local: CHAR; BEGIN Out.Ln END Never;
		END M.`)
	var names []string
	for _, object := range strict.Unused(m) {
		names = append(names, object.Declared().Name)
	}
	if got, want := strings.Join(names, " "), "In idle Spare old Never local"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
