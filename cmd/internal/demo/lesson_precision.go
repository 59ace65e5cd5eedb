package demo

import (
	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/precise"
)

func precision(p *page, program *Program) {
	p.say(`A type test can go if its outcome is known beforehand. How many are known depends on what
		an analysis can write down about a variable.`)
	p.listing(program)
	p.say(`"efficient" writes down one type, meaning that type or any extension of it. "precise"
		lists the exact types. This is what each has for pet at the tests:`)
	coarse, fine := program.by(efficient.Analysis), program.by(precise.Analysis)
	rows := table{"line\ttest\tefficient\t\tprecise\t"}
	for _, site := range coarse.Sites() {
		line := site.Position().Line
		other := fine.last(line)
		rows.row("%d\t%s\t%s\t%s\t%s\t%s", line, site.Text(), coarse.names(site.Types), site.Verdict,
			fine.names(other.Types), other.Verdict)
	}
	p.table(rows)
	p.say(`They agree until two paths meet, after line %d. The one type that covers a Dog and a Cat
		is Pet, and that lets in a Fish, which the program never creates.`, program.line("ODD"))
	p.say(`"precise" also learns from branches. Only what is no Dog gets to line %d, so it must be
		a Cat. "efficient" has no way to say "a Pet, but no Dog".`, program.line("ELSIF"))
	checks, few := coarse.CountChecks()
	_, many := fine.CountChecks()
	p.say(`So "efficient" decides %d of the %d tests and "precise" %d. The price is that "precise"
		keeps the types of all variables in every combination that occurs, which can double with
		each IF. The default analysis, "flow", has one set for each variable and learns from
		branches: here it decides %d.`, few, checks, many, program.by(flow.Analysis).Summarise().Redundant)
}
