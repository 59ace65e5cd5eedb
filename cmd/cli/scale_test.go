package cli

import (
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/exit"
)

// shapes are modules that grow in one direction. A line that starts with "*" is written n times, with its number for #
// and the next for @. The line that ends with "(**)" is the one to explain.
var shapes = map[string]string{
	// One list of objects of many types, each made by a procedure of its own.
	"origins": `
		* T#* = POINTER TO D#; D#* = RECORD (NodeDesc) END;
		VAR root: Node;
		* PROCEDURE New#*; VAR t: T#; BEGIN NEW(t); t.next := root; root := t END New#;
		PROCEDURE Do*; VAR p: Node; BEGIN p := root.next;
		p(Leaf).f := 0 (**)
		END Do;`,
	// A value that is handed down a long chain of calls.
	"depth": `
		PROCEDURE P0(p: Node); BEGIN
		IF p IS Leaf THEN Out.Ln END (**)
		END P0;
		* PROCEDURE P@(p: Node); BEGIN IF p.n > # THEN P#(p) END END P@;
		* PROCEDURE Do#*(p: Node); BEGIN P@(p) END Do#;`,
	// Many handlers in one field, and as many calls of it.
	"handlers": `
		Msg* = RECORD END; Frame* = POINTER TO RECORD (NodeDesc) handle*: PROCEDURE (f: Frame; VAR m: Msg) END;
		* M#* = RECORD (Msg) END;
		PROCEDURE Last(f: Frame; VAR m: Msg); BEGIN
		IF m IS M0 THEN f.n := 0 END (**)
		END Last;
		* PROCEDURE H#(f: Frame; VAR m: Msg); BEGIN IF m IS M# THEN f.n := # ELSE Last(f, m) END END H#;
		* PROCEDURE Send#*(f: Frame); VAR m: M#; BEGIN f.handle(f, m); f.handle := H# END Send#;`,
	// Many variables, and one long procedure that copies each to the next.
	"copies": `
		VAR p0: Node; t: Leaf;
		* p@: Node;
		PROCEDURE Do*; BEGIN NEW(t); p0 := t;
		* p@ := p#; Out.Int(p@(Leaf).f, 0);
		IF p0 IS Leaf THEN Out.Ln END (**)
		END Do;`,
}

// grow returns a shape at a size, and the number of the line to explain.
func grow(shape string, n int) (text string, marked int) {
	lines := []string{`MODULE Main; IMPORT Out; TYPE Node* = POINTER TO NodeDesc;`,
		`NodeDesc* = RECORD n: INTEGER; next: Node END; Leaf* = POINTER TO RECORD (NodeDesc) f: INTEGER END;`}
	for line := range strings.SplitSeq(shape, "\n") {
		line, repeats := strings.CutPrefix(strings.TrimSpace(line), "*")
		if !repeats {
			lines = append(lines, line)
		}
		for i := 0; repeats && i < n; i++ {
			lines = append(lines, strings.NewReplacer("#", strconv.Itoa(i), "@", strconv.Itoa(i+1)).Replace(line))
		}
		if strings.HasSuffix(line, "(**)") {
			marked = len(lines)
		}
	}
	return strings.Join(lines, "\n") + "\nEND Main.\n", marked
}

// BenchmarkScale runs each command on each shape at two sizes. Ten times the size should take about ten times as long.
func BenchmarkScale(b *testing.B) {
	offered, err := analyze.NewCatalogue()
	if err != nil {
		b.Fatal(err)
	}
	commands := []string{
		"analyze", "lint", "explain --at Main.Mod:LINE", "compare --analysis cha,0cfa,flow", "view -o page.html",
	}
	for _, command := range commands {
		for _, shape := range slices.Sorted(maps.Keys(shapes)) {
			for _, n := range []int{200, 2000} {
				b.Run(fmt.Sprint(strings.Fields(command)[0], "/", shape, "/", n), func(b *testing.B) {
					b.Chdir(b.TempDir())
					text, line := grow(shapes[shape], n)
					if err := os.WriteFile("Main.Mod", []byte(text), 0o600); err != nil {
						b.Fatal(err)
					}
					args := strings.Fields(strings.Replace(command, "LINE", strconv.Itoa(line), 1) + " Main.Mod")
					b.ReportAllocs()
					for b.Loop() {
						root := newRoot(offered)
						root.SetArgs(args)
						root.SetOut(io.Discard)
						root.SetErr(io.Discard)
						if status := execute(root); status != exit.Done && status != exit.Findings {
							b.Fatal(status)
						}
					}
				})
			}
		}
	}
}
