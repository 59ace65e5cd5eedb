package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/lint"
)

func newLint() *cobra.Command {
	var reading inputFlags
	options := lint.Options{Version: version()}
	cmd := &cobra.Command{
		Use:   "lint PATH...",
		Short: "Report likely faults, each with the steps that show why",
		Long: `Lint reports what is certain to trap once it is reached, and code that contradicts itself.
The exit status is 4 if there is a finding, 0 if there is none, and 1 for errors in the input.

  failing-guard    a type guard fails whenever it is reached
  no-arm-matches   no arm of a WITH or type CASE can match, and there is no ELSE
  shadowed-arm     an earlier arm takes all that this one could
  always-nil       the value of a check or call is always NIL
  nil-followed     a pointer that is always NIL is followed
  late-nil-test    a comparison with NIL comes just after a use that would have trapped
  failing-call     a call passes a value on which the callee always traps
  wrong-receiver   the handler of one object is called with another
  not-understood   no receiver of a SOL message has a method for it
  wrong-operand    an operand of SOL's arithmetic is never an integer

The comment (* typeflow: ignore *) silences its line. A kind may follow, to silence just that.`,
		Example: `  typeflow lint src
  typeflow lint src --write-baseline known.json
  typeflow lint src --baseline known.json --format sarif`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return lint.Run(consoleOf(cmd), reading.Config, paths, options)
		},
	}
	reading.register(cmd)
	addFormat(cmd, &options.Format, "text", "json", "sarif")
	flags := cmd.Flags()
	flags.StringVar(&options.Baseline, "baseline", "", "leave out the findings that `FILE` lists")
	flags.StringVar(&options.WriteBaseline, "write-baseline", "", "list all findings in `FILE`, and show none")
	return cmd
}
