package variant_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/variant"
	"github.com/typeflow/typeflow/oberon/syntax"
)

func TestMerge(t *testing.T) {
	for _, test := range []struct {
		name, first, second, want string
		incomplete                bool
	}{
		{
			name:   "layout, comments, aliases and the names of parameters do not matter",
			first:  "IMPORT P := Paths; PROCEDURE F*(a, b: P.Path; VAR c: CHAR): SET; END F;",
			second: "IMPORT Paths; PROCEDURE F* (x: Paths.Path; (* and *) y: Paths.Path; VAR z: CHAR): SET; END F;",
			want:   "PROCEDURE F(parameter1: Paths_.Path; parameter2: Paths_.Path; VAR parameter3: CHAR): SET;",
		},
		{
			name: "the mode of a parameter does", want: "VAR P: Disputed_.P;",
			first: "PROCEDURE P*(x: CHAR); END P;", second: "PROCEDURE P*(VAR x: CHAR); END P;",
		},
		{
			name: "constants", want: "CONST base = Disputed_.base; CONST next = base + 1; CONST set = {1 .. 2, 4};",
			first:  "CONST base = 1; next* = base+1; set* = {1..2, 4};",
			second: "CONST base = 2; next* = base + 1; set* = {1..2, 4};",
		},
		{
			name: "fields", want: "TYPE T = POINTER TO RECORD same-: CHAR; other: Disputed_.other; own: SET END;",
			first:  "TYPE T* = POINTER TO RECORD same-: CHAR; other*: CHAR; hidden: CHAR END;",
			second: "TYPE T* = POINTER TO RECORD hidden: SET; other*, own*: SET; same-: CHAR END;",
		},
		{
			name: "bases", want: "TYPE A = RECORD END; TYPE B = Disputed_.B;",
			first: "TYPE A* = RECORD END; B* = RECORD (A) END;", second: "TYPE A* = RECORD END; B* = RECORD END;",
		},
		{
			name: "names of one variant", want: "VAR x: CHAR; VAR y-: SET;",
			first: "VAR x*, z: CHAR;", second: "VAR y-: SET; PROCEDURE z; END z;",
		},
		{
			name: "bound procedures", want: "TYPE T = RECORD END;", incomplete: true,
			first:  "TYPE T* = RECORD END; PROCEDURE (VAR t: T) P*; END P;",
			second: "TYPE T* = RECORD END; PROCEDURE (VAR t: T) P*(n: SET); END P;",
		},
		{
			name: "syntax errors", want: "VAR x: Disputed_.x; VAR y: CHAR;", incomplete: true,
			first: "VAR x*, y*: CHAR;", second: "VAR x* SET;",
		},
	} {
		var trees []*syntax.Module
		for _, body := range []string{test.first, test.second} {
			tree, _ := syntax.Parse(source.NewFile("M.Mod", "MODULE M; "+body+" END M."))
			trees = append(trees, tree)
		}
		text, incomplete := variant.Merge(trees)
		lines := strings.Split(text, "\n")
		got := strings.Join(strings.Fields(strings.Join(lines[2:len(lines)-2], " ")), " ")
		if got != test.want || incomplete != test.incomplete {
			t.Errorf("%s: got %s, incomplete %t; want %s", test.name, got, incomplete, test.want)
		}
		if _, diagnostics := syntax.Parse(source.NewFile("M.Def", text)); diagnostics.HasErrors() {
			t.Errorf("%s: %v", test.name, diagnostics)
		}
	}
}
