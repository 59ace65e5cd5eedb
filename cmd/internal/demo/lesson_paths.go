package demo

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/precise"
	"github.com/typeflow/typeflow/framework/source"
)

func paths(p *page, program *Program) {
	line := program.line("right(Red)")
	p.say(`The socks always match, so the guard on line %d cannot fail. Can an analysis see that?`, line)
	p.listing(program)
	p.say(`The ideal answer follows each path by itself and joins the results at the very end: the
		meet over all paths, MOP. A solver that keeps one state for each point joins wherever paths
		meet, and goes on from there to a fixpoint, MFP. At the guard, right may be:`)
	rows := table{"analysis\tMFP (--solver demand)\tMOP (--solver paths)"}
	for _, analysis := range []*facts.Analysis{flow.Analysis, precise.Analysis} {
		cell := func(solver facts.Solver) string {
			a := program.analyse(solvedBy(analysis, solver))
			return fmt.Sprintf("%s: %s", a.names(a.last(line).Types), a.last(line).Verdict)
		}
		rows.row("%s\t%s\t%s", analysis.Name, cell(facts.Demand), cell(facts.Paths))
	}
	p.table(rows)
	p.say(`"flow" has one set for each variable. After line %d both sets hold Red and Blue, which
		also describes odd socks; and the test of left tells nothing about right. Joining first and
		testing then gives more than testing first and joining then: the test does not distribute
		over the join. So MFP is safe, but coarser than MOP.`, line-1)
	p.say(`"precise" has a set of pairs, and its join only collects them. That distributes, and
		then MFP is MOP.`)
	p.say(`Why not always follow the paths? These are the steps that "flow" takes on a program of
		several such IFs in a row, each with a variable of its own:`)
	rows = table{"IFs\tMFP\tMOP"}
	for _, n := range []int{2, 4, 8, 12} {
		drawer := mustCheck(choices(n))
		byPaths := drawer.analyse(solvedBy(flow.Analysis, facts.Paths))
		rows.row("%d\t%d\t%d", n, drawer.by(flow.Analysis).Steps, byPaths.Steps)
	}
	p.table(rows)
	p.say(`With loops or recursion there is no end to the paths. A distributive analysis does not
		escape the cost either: it moves it into the size of its states.`)
}

// choices returns a program with 2ⁿ paths, each of which ends in another state.
func choices(n int) *source.File {
	var variables, statements strings.Builder
	for i := range n {
		fmt.Fprintf(&variables, "s%d: Sock; ", i)
		fmt.Fprintf(&statements, "IF ODD(day) THEN s%d := red ELSE s%[1]d := NIL END; ", i)
	}
	return source.NewFile("Drawer.Mod", fmt.Sprintf(`MODULE Drawer;
		TYPE Sock = POINTER TO RECORD END; VAR red: Sock; day: INTEGER; %s
		BEGIN NEW(red); %s END Drawer.`, &variables, &statements))
}
