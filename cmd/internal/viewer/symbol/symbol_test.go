package symbol

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

// describe gives the declarations of a file, and for its last line the line that declares each name.
func describe(p project.Program, file *source.File) (lines []string) {
	for _, s := range DeclaredIn(p, file) {
		lines = append(lines, fmt.Sprintf("%s %s.%s %s", s.Kind, s.Owner, s.Name, s.Class))
	}
	slices.Sort(lines)
	for _, m := range MentionsIn(p, file) {
		if file.Position(m.Span.Pos).Line == file.Position(len(file.Text)).Line {
			declaredAt := m.File.Position(m.Pos).Line
			lines = append(lines, fmt.Sprintf("%s: %s:%d", file.Slice(m.Span), m.File.Path, declaredAt))
		}
	}
	return lines
}

func TestOberon(t *testing.T) {
	base := source.NewFile("A", "MODULE A;\nCONST k* = 1; END A.")
	file := source.NewFile("M", `MODULE M; IMPORT B := A; CONST c = 2;
		TYPE P = POINTER TO R; R = RECORD n: INTEGER END;
		VAR n: INTEGER;
		PROCEDURE (p: P) Do(VAR i: INTEGER);
			VAR n: CHAR;
		BEGIN p.n := B.k + ORD(n); p.Do(i) END Do; END M.`)
	p := project.Program{Oberon: oberon.Check([]*source.File{base, file}, oberon.Config{})}
	want := []string{
		"constant .c ", "field P.n ", "parameter P.Do.i ", "parameter P.Do.p ", "procedure P.Do ", "type .P P",
		"type .R P", "variable .n ", "variable P.Do.n ",
		"p: M:4", "n: M:2", "B: A:1", "k: A:2", "n: M:5", "p: M:4", "Do: M:4", "i: M:4",
	}
	if diff := cmp.Diff(want, describe(p, file)); diff != "" {
		t.Error(diff)
	}
}

func TestSOL(t *testing.T) {
	file := source.NewFile("s", `class A var v
		method at: i v
		method size 1 end A
		class B method size 2 end B
		(A new at: 1) size`)
	checked, err := sol.Check(file)
	if err != nil {
		t.Fatal(err)
	}
	want := []string{
		"field A.v ", "parameter A.at:.i ", "procedure A.at: ", "procedure A.size ", "procedure B.size ",
		"type .A A", "type .B B", "A: s:1", "at:: s:2",
	}
	if diff := cmp.Diff(want, describe(project.Program{SOL: checked}, file)); diff != "" {
		t.Error(diff)
	}
}
