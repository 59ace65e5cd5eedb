package demo

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/sol"
)

func fiveAnalyses(p *page, program *Program) {
	p.say(`SOL declares no types, so only an analysis can tell whether each message will be
		understood. A Hen can lay and a Cow cannot. Five methods of Farm put the analyses to the test.`)
	p.listing(program)
	_, err := program.SOL.Run(sol.RunOptions{})
	trap, trapped := errors.AsType[*sol.Trap](err)
	rows := table{"method\tline\tps\tmono-ass\tmono-branch\tmono\tdist\ta run"}
	for _, send := range [][2]string{
		{"replaced", "a lay"}, {"tested", "b lay"}, {"paired:", "hen lay"}, {"counted", "e lay"},
		{"penned", "take lay"},
	} {
		line := program.line(send[1])
		row := fmt.Sprintf("%s\t%d", send[0], line)
		for _, analysis := range thesisAnalyses() {
			row += "\t" + either(program.by(analysis).doubts("lay", line), "doubts", "ok")
		}
		rows.row("%s\t%s", row, either(trapped && trap.File.Position(trap.Offset).Line == line, "TRAPS", "ok"))
	}
	p.say(`Is lay understood?`)
	p.table(rows)
	p.say(`replaced: in "ps" and "mono-ass" an assignment only adds, so a is still a Cow too.`)
	p.say(`tested: "ps" and "mono-branch" take both branches of a test that has one outcome.`)
	p.say(`paired: with one set for c and one for d, a Hen may seem to greet a Cow. Only "dist"
		keeps the combinations apart.`)
	p.say(`counted: none of them computes with numbers. Any analysis that always ends must doubt
		some correct program.`)
	p.say(`penned: here the program is wrong, and the finer analyses miss it. They keep one variable
		"in" for all Pens, so the Hen in the second replaces the Cow in the first. That is why none of
		the five may drive a rewrite. The default analysis, "flow", %s this send.`,
		either(program.by(flow.Analysis).doubts("lay", program.line("take lay")), "doubts", "accepts"))
}

// doubts reports whether a send on a line may not be understood.
func (a answer) doubts(selector string, line int) bool {
	return slices.ContainsFunc(a.Sites(), func(site facts.Site) bool {
		return site.Position().Line == line && site.Text() == selector && !site.Failing.IsEmpty()
	})
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
