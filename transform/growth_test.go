package transform_test

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// shapes are modules that grow in one direction. A line that starts with "*" is written n times, with
// its number for # and the next for @.
var shapes = map[string]string{
	// Extensions that override one procedure; each is made, stored, tested and called.
	"methods": `
		* T# = POINTER TO D#; D# = RECORD (NodeDesc) f: INTEGER END;
		VAR p: Node;
		* v#: T#;
		PROCEDURE (s: Node) Size(): INTEGER; BEGIN RETURN 0 END Size;
		* PROCEDURE (s: T#) Size(): INTEGER; BEGIN RETURN s.f END Size;
		BEGIN
		* NEW(v#); p := v#; IF p IS T# THEN Out.Int(p.Size(), 0) END;`,
	// One CASE with a test and two guards in each arm.
	"arms": `
		PROCEDURE Do*(p: Node; k: INTEGER); BEGIN CASE k OF
		* | #: IF p IS Leaf THEN Out.Int(p(Leaf).f + p(Leaf).n, #) END
		END END Do;`,
	// One chain in which tests and other conditions take turns.
	"chain": `
		* T#* = POINTER TO D#; D#* = RECORD (NodeDesc) f: INTEGER END;
		PROCEDURE Do*(p: Node; k: INTEGER); BEGIN IF k < 0 THEN
		* ELSIF p IS T# THEN Out.Int(p(T#).f, 0) ELSIF k = # THEN Out.Ln
		END END Do;`,
	// Pointers in one procedure, each copied from the one before and guarded.
	"variables": `
		PROCEDURE Do*; VAR t: Leaf; p0: Node;
		* p@: Node;
		BEGIN NEW(t); p0 := t;
		* p@ := p#; Out.Int(p@(Leaf).f, 0);
		END Do;`,
	// Procedures that guard their parameter and pass it on, so that all are narrowed together.
	"parameters": `
		PROCEDURE P0(p: Node); END P0;
		* PROCEDURE P@(p: Node); BEGIN Out.Int(p(Leaf).f, p(Leaf).n); P#(p) END P@;
		* PROCEDURE Do#*; VAR t: Leaf; BEGIN NEW(t); P@(t) END Do#;`,
	// One handler of many messages, each of which a procedure of its own sends.
	"messages": `
		Msg* = RECORD END;
		* M#* = RECORD (Msg) f: INTEGER END;
		PROCEDURE Handle*(VAR m: Msg; k: INTEGER); BEGIN IF k < 0 THEN
		* ELSIF m IS M# THEN Out.Int(m(M#).f, m(M#).f)
		END END Handle;
		* PROCEDURE Send#*; VAR m: M#; BEGIN Handle(m, 1) END Send#;`,
	// One WITH whose arms never match, and one chain whose tests never hold.
	"dead-arms": `
		* T# = POINTER TO D#; D# = RECORD (NodeDesc) f: INTEGER END;
		PROCEDURE Do*; VAR t: Leaf; p: Node; BEGIN NEW(t); p := t; WITH
		* p: T# DO Out.Int(p.f, 0) |
		p: Leaf DO Out.Ln END; IF t.f = 0 THEN Out.Ln
		* ELSIF p IS T# THEN Out.Int(#, 0)
		END END Do;`,
	// Fields of one record, each guarded twice in one procedure.
	"fields": `
		Wide* = RECORD
		* f#*: Node;
		END;
		PROCEDURE Do*(VAR w: Wide); BEGIN
		* Out.Int(w.f#(Leaf).f, 0); Out.Int(w.f#(Leaf).n, 0);
		END Do;`,
	// Variables in one list, each with a procedure that guards it.
	"globals": `
		VAR t: Leaf;
		* g#,
		last: Node;
		* PROCEDURE Do#*; BEGIN Out.Int(g#(Leaf).f, 0); Out.Int(g#(Leaf).n, 0) END Do#;
		BEGIN NEW(t);
		* g# := t;`,
	// A pointer that moves along a list, and is guarded twice at each stop.
	"steps": `
		PROCEDURE Do*(p: Node); BEGIN
		* Out.Int(p(Leaf).f, #); p := p(Leaf).next;
		END Do;`,
	// IFs within each other, which all ask the same. The parser allows no more than a thousand levels.
	"nested": `
		PROCEDURE Do*(p: Node); BEGIN
		* IF p IS Leaf THEN Out.Int(p(Leaf).f, #);
		* END
		END Do;`,
	// One condition with a guard in each operand.
	"operands": `
		PROCEDURE Do*(p: Node); BEGIN IF (p.n > 0)
		* & (p.next(Leaf).f > #)
		THEN Out.Ln END END Do;`,
}

func grow(shape string, n int) *source.File {
	var text strings.Builder
	text.WriteString(`MODULE Main; IMPORT Out;
TYPE Node* = POINTER TO NodeDesc; NodeDesc* = RECORD n: INTEGER; next*: Node END;
Leaf* = POINTER TO LeafDesc; LeafDesc* = RECORD (NodeDesc) f: INTEGER END;`)
	for line := range strings.SplitSeq(shape, "\n") {
		line, repeats := strings.CutPrefix(strings.TrimSpace(line), "*")
		if !repeats {
			text.WriteString(line + "\n")
		}
		for i := 0; repeats && i < n; i++ {
			text.WriteString(strings.NewReplacer("#", strconv.Itoa(i), "@", strconv.Itoa(i+1)).Replace(line) + "\n")
		}
	}
	return source.NewFile("Main.Mod", text.String()+"END Main.\n")
}

// BenchmarkGrowth optimizes each shape at two sizes. Ten times the size should take about ten times as long.
func BenchmarkGrowth(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		for _, n := range []int{90, 900} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				files := []*source.File{grow(shapes[name], n)}
				b.ReportAllocs()
				for b.Loop() {
					program := oberon.Check(files, oberon.Config{Dialect: types.Oberon2})
					if program.Diagnostics.HasErrors() {
						b.Fatal(program.Diagnostics)
					}
					result, _, err := transform.Oberon(program, transform.Options{})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(result.ChecksBefore-len(result.Kept)), "removed")
				}
			})
		}
	}
}
