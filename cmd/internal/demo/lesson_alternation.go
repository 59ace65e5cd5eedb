package demo

import (
	"cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/precise"
	"github.com/typeflow/typeflow/cmd/internal/viewer/stepper"
)

func alternation(p *page, program *Program) {
	p.say(`The type of now decides which Grow is called, and which Grow is called decides the next
		type of now. Where can an analysis begin?`)
	p.listing(program)
	p.say(`It can begin by assuming that each call reaches every Grow that the declarations allow.
		A round computes the types under that assumption, and then strikes out the callees that no
		type selects. These are left after each round:`)
	choice := solvedBy(precise.Analysis, facts.Alternate)
	choice.Options.Trace = true
	descending := program.analyse(choice)
	rows := table{"round\tline\tcallees\tstruck out"}
	for i, round := range descending.Trace {
		for _, r := range round {
			dropped := cmp.Or(owners(stepper.Dropped(r)), "-")
			rows.row("%d\t%d\t%s\t%s", i+1, r.Call.Position().Line, owners(r.Found), dropped)
		}
	}
	p.table(rows)
	first := program.line("now.Grow")
	p.say(`Line %d is settled at once. Line %d has to wait for it: in the first round, line %[1]d was
		still taken to call every Grow. Round %[3]d strikes out nothing, which ends the alternation.
		Every round's answer is safe, so one could stop at any.`, first, first+1, descending.Rounds)
	p.say(`One can also begin with no callees, and add one only when a type demands it. For the loop
		on line %d, the two ways end differently:`, first+2)
	above := descending.last(first + 2)
	least := program.analyse(solvedBy(precise.Analysis, facts.Demand)).last(first + 2)
	p.table(table{"--solver alternate\t" + owners(above.Callees), "--solver demand\t" + owners(least.Callees)})
	p.say(`No run calls Fossil.Grow. But once that is assumed, it makes now a Fossil, which selects
		Fossil.Grow on the next turn: the assumption supports itself, and is never struck out. Both
		answers are fixpoints and both are safe. The one built on demand is the least, with %d
		callees against %d, but it is safe only when it is finished.`, len(least.Callees), len(above.Callees))
}
