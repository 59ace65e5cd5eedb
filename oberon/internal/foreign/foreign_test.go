package foreign_test

import (
	"testing"

	"github.com/typeflow/typeflow/oberon/internal/foreign"
)

func TestByText(t *testing.T) {
	for _, test := range []struct{ path, text, want string }{
		{"a.def", "DEFINITION MODULE A; END A.", "Modula-2"},
		{"a.mod", `IMPLEMENTATION ["C"] MODULE A; END A.`, "Modula-2"},
		{"a.mod", "MODULE A; FROM InOut IMPORT WriteLn; END A.", "Modula-2"},
		{"A.Mod", "MODULE A; TYPE T = OBJECT END T; END A.", "Active Oberon"},
		{"A.Mod", "MODULE ADT:List; END ADT:List.", "the Oberon of oo2c 2"},
		{"A.ob", "MODULE A; PROCEDURE T.Draw(); END T.Draw; END A.", "Eberon"},
		{"a.m", "#import <Cocoa/Cocoa.h>\n@implementation A\n@end", foreign.NotOberon},
		{"a.DEF", "LIBRARY a\nEXPORTS f", foreign.NotOberon},

		// These are Oberon with errors.
		{"A.Mod", "", ""},
		{"a.m", "MODULE A; BEGIN a := b$; END A.", ""},
		{"A.Mod", "MODULE A; -- FROM B IMPORT c\n x END A.", ""},
		{"a.m", "module A; end A.", ""},
		{"A.Mod", `MODULE A; (* FROM B IMPORT c; (* = OBJECT *) *) CONST s = "ABSTRACT RECORD"; x END A.`, ""},
		{"A.Mod", "MODULE A; IMPORT B:=C; PROCEDURE (t: T) P; BEGIN f(x); NEW(t); IF x <-1 END A.", ""},
	} {
		if got := foreign.ByText(test.path, test.text); got != test.want {
			t.Errorf("%s %q: got %q, want %q", test.path, test.text, got, test.want)
		}
	}
}

func TestBySuffix(t *testing.T) {
	for path, want := range map[string]string{
		"a/B.M3": "Modula-3", "B.obx": "Oberon+", "B.Mod": "", "b.c": "",
	} {
		if got := foreign.BySuffix(path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}
