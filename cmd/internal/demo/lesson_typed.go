package demo

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/hierarchy"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

func typed(p *page, program *Program) {
	line := program.line("shape.Draw")
	p.say(`Which Draw does line %d call? One program is analysed twice: as it stands, and with the
		types of its variables erased, as if it were written in an untyped language.`, line)
	p.listing(program)
	rows := table{"analysis\tprogram\ttyped\terased"}
	add := func(analysis *facts.Analysis, kind string, program *Program) (typed, erased facts.Site) {
		typed = program.by(analysis).last(line)
		erased = program.analyse(viewer.Choice{Analysis: analysis, Erase: true}).last(line)
		rows.row("%s\t%s\t%s\t%s", analysis.Name, kind, owners(typed.Callees), owners(erased.Callees))
		return typed, erased
	}
	declared, byName := add(hierarchy.CHA, "closed", program)
	add(flow.Analysis, "closed", program)
	add(flow.Analysis, "library", program.asLibrary())
	p.table(rows)
	p.say(`"cha" reads only declarations. They leave %d callees at no cost, and show that the call
		is understood. Erased, all %d procedures named Draw remain, the Cowboy's among them.`,
		len(declared.Callees), len(byName.Callees))
	p.say(`"flow" follows the objects from NEW to the call. In a closed program (--main) it sees
		every caller, and finds the same either way: the declarations tell it nothing new.`)
	p.say(`In a library, clients that nobody has seen call Show. There is no flow to follow, and
		the declared type of shape is all that keeps the Cowboy out. Types are worth most where the
		analysis cannot see.`)
}
