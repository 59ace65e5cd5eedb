package run

import (
	"errors"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func TestOutputStatusAndCounts(t *testing.T) {
	for _, c := range []struct {
		main, out, err string
		status         error
	}{
		{"Dog new bark instanceOf: Int", "true\n", "checks: 1\ndynamic calls: 1\n", nil},
		{"Dog new purr", "", "Dog does not understand purr", exit.Trap},
	} {
		program, err := sol.Check(source.NewFile("dog.sol", "class Dog method bark 1 end Dog "+c.main))
		if err != nil {
			t.Fatal(err)
		}
		var out, errs strings.Builder
		in := &project.Project{Programs: []project.Program{{SOL: program}}}
		status := Run(report.Console{Out: &out, Err: &errs}, in, true)
		if !errors.Is(status, c.status) || out.String() != c.out || !strings.Contains(errs.String(), c.err) {
			t.Errorf("%s: %v, with the output %q and the messages %q", c.main, status, &out, &errs)
		}
	}
}
