package demo

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/precise"
)

func returns(p *page, program *Program) {
	line := program.line("Open(small)")
	p.say(`What is known after a call? Open calls itself on line %d, and then tests its own
		parameter, mine, and a global, last.`, line)
	p.listing(program)
	const enough = 1000
	choice := solvedBy(precise.Analysis, facts.Demand)
	choice.Options.Record = enough
	a := program.analyse(choice)
	call := a.Recording.Steps[slices.IndexFunc(a.Recording.Steps, func(s facts.Step) bool {
		return s.Return != nil && program.file.Position(s.Edge.Span.Pos).Line == line
	})]
	rows := table{"\tmine\tlast"}
	add := func(title string, state []facts.Binding) {
		rows.row("%s\t%s\t%s", title, valueOf("mine", state), valueOf("last", state))
	}
	add("the caller, before the call", call.Before)
	add("the callee, at its end", call.Return.Exit)
	p.say(`There are two states to go on from:`)
	p.table(rows)
	p.say(`Neither will do. The callee's has mine = %s, but that was another mine, which is gone now:
		it would make the test on line %d FALSE, and it is TRUE. The caller's has last = %s, but the
		callee assigned last: it would get the test on line %d wrong in the same way. Joining the two
		is safe, and decides neither test.`,
		valueOf("mine", call.Return.Exit), line+1, valueOf("last", call.Before), line+2)
	p.say(`So the analysis keeps a stack of states, as a run keeps a stack of frames. A call pushes
		one. At the callee's end, the return function R makes one state of the top two: the caller's
		own variables from below, and what the callee may have written from above.`)
	rows = rows[:1]
	add("R(before, end)", call.After)
	p.table(rows)
	local := program.by(efficient.Local)
	p.say(`With that, "precise" finds that the test of mine %s and that of last %s. "local", which
		never looks into a callee, has to forget last, and leaves that test %s.`,
		a.last(line+1).Verdict, a.last(line+2).Verdict, local.last(line+2).Verdict)
}

func valueOf(name string, state []facts.Binding) string {
	i := slices.IndexFunc(state, func(b facts.Binding) bool { return b.Name == name })
	return strings.Trim(state[i].Value, "{}")
}
