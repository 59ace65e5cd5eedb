package oberon_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// enterFolder makes a new folder of files the working directory.
func enterFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// outline lists the dialect, the modules (in brackets unless given), variants after "~" and failed files after "!".
func outline(p *oberon.Program) string {
	words := []string{p.Dialect.String()}
	for _, m := range p.Modules {
		if m.Origin == types.Given {
			words = append(words, m.Name)
		} else {
			words = append(words, "["+m.Name+"]")
		}
	}
	for _, v := range p.Variants {
		words = append(words, "~"+filepath.ToSlash(v.File.Path))
	}
	for _, f := range p.Failed {
		words = append(words, "!"+filepath.ToSlash(f.Path))
	}
	return strings.Join(words, " ")
}

func moduleText(name, body string) string {
	return "MODULE " + name + "; " + body + " END " + name + "."
}

type files = map[string]string

// modules returns files in the folder src, from pairs of a module's name and its text between heading and END.
func modules(pairs ...string) files {
	all := files{}
	for pair := range slices.Chunk(pairs, 2) {
		all["src/"+pair[0]+".Mod"] = moduleText(pair[0], pair[1])
	}
	return all
}

var loads = []struct {
	name          string
	files         files
	config        oberon.Config
	want, message string
}{
	{name: "folders", want: "oberon2 [Out] B A", config: oberon.Config{Exclude: []string{"*.m", "old/"}}, files: files{
		"src/x.MOD": moduleText("A", "IMPORT B;"), "src/deep/B.Mod.txt": moduleText("B", "IMPORT Out;"),
		"src/.git/C.Mod": "?", "src/notes.txt": "?", "src/go.mod": "?", "src/D.m": "?", "src/old/E.Mod": "?",
	}},
	{name: "own Out", want: "oberon2 Out A", files: modules("A", "IMPORT Out;", "Out", "")},
	{name: "interfaces", want: "oberon2 [B] [C] [D] A", config: oberon.Config{Include: []string{"lib"}}, files: files{
		"src/A.Mod": moduleText("A", "IMPORT B, C, D; BEGIN D.P"), "src/D.Def": "DEFINITION D; PROCEDURE P; END D.",
		"lib/B.Mod": moduleText("B", "BEGIN wrong"), "lib/other.Mod": moduleText("C", ""), "lib/Unused.Mod": "?",
	}},
	{name: "error in an import", want: "oberon2 [B] A", message: "what the errors of this import hide is unknown",
		config: oberon.Config{Include: []string{"lib"}},
		files: files{
			"src/A.Mod": moduleText("A", "IMPORT B; BEGIN B.x := 1"), "lib/B.Mod": moduleText("B", "VAR x*: T;"),
		}},
	{name: "variants", config: oberon.Config{AllVariants: true},
		want: "oberon2 [A] B ~src/A.Mod ~src/Win.A.Mod", files: files{
			"src/A.Mod": moduleText("A", "VAR x*: SET;"), "src/Win.A.Mod": moduleText("A", "VAR x*: CHAR;"),
			"src/B.Mod": moduleText("B", "IMPORT A; BEGIN A.x := A.x"),
		}},
	{name: "a name of no variant", config: oberon.Config{AllVariants: true},
		want:    "oberon2 ~src/A.Mod ~src/Win.A.Mod !src/B.Mod",
		message: "A does not declare y",
		files: files{
			"src/A.Mod": moduleText("A", "CONST c* = 1;"), "src/Win.A.Mod": moduleText("A", "CONST c* = 2;"),
			"src/B.Mod": moduleText("B", "IMPORT A; BEGIN A.y"),
		}},
	{name: "module and DEFINITION", want: "oberon2 A", message: "taken from src/A.Mod",
		files: files{"src/A.Mod": moduleText("A", ""), "src/A.Def": "DEFINITION A; END A."}},
	{name: "two in a file", want: "oberon2 B A !src/A.Mod", message: "A.Mod:3:17: x is not declared", files: files{
		"src/A.Mod": moduleText("A", "IMPORT B;") + "\n" + moduleText("B", "") + "\n" + moduleText("C", "BEGIN x"),
	}},
	{name: "missing import", want: "oberon2 A", message: "with -I", files: modules("A", "IMPORT B;")},
	{name: "import in Modula-2", want: "oberon2 A", message: "module B is Modula-2",
		files: files{"src/A.Mod": moduleText("A", "IMPORT B;"), "src/B.def": "DEFINITION MODULE B; END B."}},
	{name: "cycle", want: "oberon2 [B] A !src/B.Mod", message: "B imports A, which imports B",
		files: modules("A", "IMPORT B;", "B", "IMPORT A;")},
	{name: "error in an interface", want: "oberon2 [B] A C !src/B.Mod", message: "T is not declared",
		files: modules("A", "IMPORT B; BEGIN B.x := 1", "B", "VAR x*: T;", "C", "")},
	{name: "syntax error", want: "oberon2 [B] A !src/B.Mod", message: "B.Mod:1:18",
		files: modules("A", "IMPORT B; BEGIN B.x := B.y", "B", "VAR x* SET; y*: SET;")},
	{name: "error in a body", want: "oberon2 [B] A !src/B.Mod !src/C.Mod", message: "x is not declared",
		files: modules("A", "IMPORT B;", "B", "BEGIN x", "C", "BEGIN x")},
	{name: "unreadable", want: "oberon2 [A] B !src/A.Mod", message: "src/A.Mod:1:1: the binary",
		files: files{"src/A.Mod": "\xf0\x01", "src/B.Mod": moduleText("B", "IMPORT A; BEGIN A.P")}},
	{name: "Oberon-07 by syntax", want: "oberon07 A", files: modules("A", "BEGIN WHILE TRUE DO ELSIF FALSE DO END")},
	{name: "Oberon-07 by names", want: "oberon07 A", files: modules("A", "CONST c = LSL(1, 2);")},
	{name: "Oberon-07 by suffix", want: "oberon07 A", files: files{"src/A.ob07": moduleText("A", "")}},
	{name: "dialect given", want: "oberon2 !src/A.Mod", message: "FLT belongs to Oberon-07",
		config: oberon.Config{Dialect: types.Oberon2}, files: modules("A", "VAR x: REAL; BEGIN x := FLT(1)")},
	{name: "loader", want: "oberon2 [(loader)] A", message: "LDMOD", files: modules("A", `BEGIN ASSERT(LDMOD("B"))`)},
}

func TestLoad(t *testing.T) {
	for _, test := range loads {
		t.Run(test.name, func(t *testing.T) {
			enterFolder(t, test.files)
			p, err := oberon.Load([]string{"src", "./src"}, test.config)
			if err != nil {
				t.Fatal(err)
			}
			if got := outline(p); got != test.want {
				t.Errorf("got %s, want %s", got, test.want)
			}
			got := filepath.ToSlash(p.Diagnostics.Error())
			if !strings.Contains(got, test.message) || test.message == "" && got != "" {
				t.Errorf("got diagnostics %q, want %q", got, test.message)
			}
			if again := outline(p.With(nil)); again != test.want {
				t.Errorf("checked again it is %s", again)
			}
		})
	}
}

func TestIsWhole(t *testing.T) {
	example := moduleText("A", "") + "\nFor example:\n" + moduleText("B", "IMPORT Gone; BEGIN ?")
	for other, want := range map[string]bool{
		moduleText("B", ""): true, "DEFINITION B; END B.": true, "#import <Cocoa.h>": true,
		moduleText("A", ""): false, moduleText("B", "IMPORT Gone;"): false, moduleText("B", "BEGIN x"): false,
		"IMPLEMENTATION MODULE B; END B.": false,
	} {
		p := oberon.Check([]*source.File{
			source.NewFile("A.Mod", example), source.NewFile("b.mod", other),
		}, oberon.Config{AllVariants: true})
		if p.IsWhole() != want {
			t.Errorf("with %q: got %t", other, p.IsWhole())
		}
	}
}

func TestAlone(t *testing.T) {
	p := oberon.Check([]*source.File{
		source.NewFile("Base.Mod", moduleText("Base", "")), source.NewFile("User.Mod", moduleText("User", "IMPORT A;")),
		source.NewFile("A.Mod", moduleText("A", "IMPORT Base;")), source.NewFile("Win.A.Mod", moduleText("A", "")),
	}, oberon.Config{AllVariants: true})
	if got := outline(p.Alone(p.Variants[0])); got != "oberon2 [Base] A" {
		t.Errorf("got %s", got)
	}
}

func TestVariantsShareTheirInterfaces(t *testing.T) {
	p := oberon.Check([]*source.File{
		source.NewFile("Base.Mod", moduleText("Base", "")),
		source.NewFile("A.Mod", moduleText("A", "IMPORT Base;")),
		source.NewFile("Win.A.Mod", moduleText("A", "IMPORT Base;")),
	}, oberon.Config{AllVariants: true})
	first, second := p.Alone(p.Variants[0]).Module("Base"), p.Alone(p.Variants[1]).Module("Base")
	if first != second || first.Origin != types.Interface {
		t.Error("Base is not one interface for both variants")
	}
	if p.Module("Base").Origin != types.Given {
		t.Error("the program itself has lost Base")
	}
}

func TestTheHiddenFieldsOfAVariantMayFillARecord(t *testing.T) {
	const disk = `MODULE Disk; TYPE Page* = RECORD mark*: INTEGER; fill: ARRAY 12 OF BYTE END; END Disk.`
	p := oberon.Check([]*source.File{
		source.NewFile("a/Disk.Mod", disk), source.NewFile("b/Disk.Mod", disk),
		source.NewFile("Files.Mod", `MODULE Files; IMPORT Disk; TYPE Sector = ARRAY 16 OF BYTE; VAR page: Disk.Page;
			PROCEDURE Get(VAR s: Sector); END Get; BEGIN Get(page) END Files.`),
	}, oberon.Config{AllVariants: true, Dialect: types.Oberon07})
	if p.Diagnostics.HasErrors() {
		t.Error(p.Diagnostics)
	}
}

func TestWithChecksOnlyWhatAChangeReaches(t *testing.T) {
	old := oberon.Check([]*source.File{
		source.NewFile("Base.Mod", moduleText("Base", "")),
		source.NewFile("Changed.Mod", moduleText("Changed", "IMPORT Base;")),
		source.NewFile("Sibling.Mod", moduleText("Sibling", "IMPORT Base;")),
		source.NewFile("User.Mod", moduleText("User", "IMPORT Changed;")),
		source.NewFile("Top.Mod", moduleText("Top", "IMPORT Sibling, User;")),
	}, oberon.Config{})
	next := old.With([]*types.Module{{Name: "Changed", File: old.Module("Changed").File}})
	isKept := map[string]bool{"Base": true, "Sibling": true}
	for _, m := range next.Modules {
		if kept := m == old.Module(m.Name); kept != isKept[m.Name] {
			t.Errorf("%s is kept: %t", m.Name, kept)
		}
		for _, imported := range m.Imports {
			if imported != next.Module(imported.Name) {
				t.Errorf("%s imports an old %s", m.Name, imported.Name)
			}
		}
	}
}

func TestLoadRefusals(t *testing.T) {
	enterFolder(t, map[string]string{"empty/notes.txt": ""})
	for path, want := range map[string]string{"empty": "no Oberon files", "missing": "no such file"} {
		if _, err := oberon.Load([]string{path}, oberon.Config{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func TestRecheck(t *testing.T) {
	const function = "PROCEDURE F*(): INTEGER; BEGIN RETURN 0 END F; "
	p := oberon.Check([]*source.File{
		source.NewFile("A.Mod", moduleText("A", function+"BEGIN F() // a departure in the syntax\n")),
		source.NewFile("B.Mod", moduleText("B", "IMPORT A; BEGIN ASSERT(A.F() = 0)")),
	}, oberon.Config{}).With(nil)
	a := p.Module("A")
	for _, test := range []struct{ body, want string }{
		{function + "BEGIN F(); F() // kept\n", "oberon2 A B"},
		{"", "oberon2 A [B] !B.Mod"},
		{function + "BEGIN G", "refused"},
		{function + "VAR late: CHAR;", "refused"}, // a departure that the original does without
		{"IMPORT Out;", "refused"},
	} {
		got := "refused"
		if m, _ := p.Recheck(a, moduleText("A", test.body)); m != nil {
			got = outline(p.With([]*types.Module{m}))
		}
		if got != test.want || p.Module("A") != a {
			t.Errorf("%q: got %s, want %s", test.body, got, test.want)
		}
	}
}

func TestImportDepthIsLimited(t *testing.T) {
	files := []*source.File{source.NewFile("M0.Mod", moduleText("M0", ""))}
	for i := range 10_001 {
		name := fmt.Sprint("M", i+1)
		files = append(files, source.NewFile(name+".Mod", moduleText(name, fmt.Sprintf("IMPORT M%d;", i))))
	}
	checked := 0
	p := oberon.Check(files, oberon.Config{Progress: func(done, _ int) { checked = done }})
	if len(p.Failed) != 1 || checked != len(files) || !strings.Contains(p.Diagnostics.Error(), "10000 levels") {
		t.Errorf("%d checked, %d failed: %v", checked, len(p.Failed), p.Diagnostics)
	}
}

func corpusFolder(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("TYPEFLOW_CORPORA")
	if root == "" {
		t.Skip("TYPEFLOW_CORPORA is not set")
	}
	return filepath.Join(root, name)
}

func TestCorporaPassTheChecker(t *testing.T) {
	for name, passing := range map[string]int{"oberon2013": 44, "ulm": 55, "awfy": 18, "v4": 101, "system3": 302} {
		p, err := oberon.Load([]string{corpusFolder(t, name)}, oberon.Config{})
		if err != nil {
			t.Fatal(err)
		}
		if got := len(p.Given()); got != passing {
			t.Errorf("%s: %d modules pass, want %d", name, got, passing)
		}
	}
}

func TestFaultyProgramsAreRefused(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(corpusFolder(t, "obc"), "e*.m"))
	if err != nil {
		t.Fatal(err)
	}
	refused := 0
	for _, path := range paths {
		p, err := oberon.Load([]string{path}, oberon.Config{Sizes: types.Wide})
		if err != nil {
			t.Fatal(err)
		}
		if len(p.Failed)+len(p.Missing) > 0 {
			refused++
		}
	}
	if refused < 37 {
		t.Errorf("%d of %d are refused", refused, len(paths))
	}
}

func BenchmarkLoad(b *testing.B) {
	folder, lines := corpusFolder(b, "system3"), 0
	b.ReportAllocs()
	for b.Loop() {
		p, err := oberon.Load([]string{folder}, oberon.Config{})
		if err != nil {
			b.Fatal(err)
		}
		if lines == 0 {
			for _, m := range p.Given() {
				lines += m.File.LineCount()
			}
		}
	}
	b.ReportMetric(float64(lines*b.N)/b.Elapsed().Seconds(), "lines/s")
}
