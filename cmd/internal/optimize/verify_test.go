package optimize

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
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
		err := verify(programOf(c.before), programOf(c.after), strings.NewReader("7"))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q against %q: got %v, want %q", c.before, c.after, err, c.want)
		}
	}
}
