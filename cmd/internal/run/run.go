// Package run is the command that interprets a program.
package run

import (
	"fmt"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// Run interprets the one program of a project. With stats, it then counts what was executed.
func Run(console report.Console, in *project.Project, stats bool) error {
	p, err := in.Only()
	if err != nil {
		return err
	}
	if p.Oberon != nil && len(p.Mains) > 1 {
		return exit.Usagef("a run starts at one module; name one of %s with --main", report.Abridge(p.Mains))
	}
	end, err := p.Run(console.In, report.Verbatim(console.Out), nil)
	if err != nil {
		return err
	}
	if end.Trap != nil {
		console.Diagnostic(*end.Trap)
		err = exit.Trap
	}
	if stats {
		fmt.Fprintf(console.Err, "checks: %d\ndynamic calls: %d\n", end.Checks, end.DynamicCalls)
	}
	return err
}
