package demo

import (
	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/hierarchy"
	"github.com/typeflow/typeflow/analyses/precise"
	"github.com/typeflow/typeflow/analyses/untyped"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

// A separation is a program on which two neighbouring analyses part: the finer one accepts it, in SOL, or decides its
// last test, in Oberon, and the coarser one does not.
type separation struct {
	name, point, file string
	coarser, finer    *facts.Analysis
	question, answer  string
}

func separations() []separation {
	return []separation{{
		"assignment", "an assignment replaces", "assignment.sol", untyped.PS, untyped.MonoBranch,
		`The parameter n comes in as a truth value, but is a number by the time of the addition.`,
		`In "ps" and "mono-ass" an assignment only adds to what a variable may hold, so n stays True as well. The
		others let it replace the old classes. So the program also separates "mono-ass" from "mono".`,
	}, {
		"branch", "a test rules out a branch", "branch.sol", untyped.PS, untyped.MonoAss,
		`The addition would trap, but no run gets to it.`,
		`"ps" and "mono-branch" take both branches of every test. The others leave out a branch that no class of the
		condition takes. So the program also separates "mono-branch" from "mono".`,
	}, {
		"both", "it takes both at once", "both.sol", untyped.MonoAss, untyped.Mono,
		`The addition would trap. It is ruled out by a test, whose outcome is known only from the assignment.`,
		`"mono-ass" can decide a test, but thinks that on may still be False. "mono-branch" knows that on is True, but
		takes both branches. Only "mono" and "dist" do both.`,
	}, {
		"cases", "each class by itself", "cases.sol", untyped.Mono, untyped.Dist,
		`No analysis computes 1 < 2, so n is a number or False. The test keeps False from the addition.`,
		`"mono" has one set of classes for n, and lets all of it into a branch that some class takes. "dist" has a
		separate state for each class, and only that of the number takes the first branch.`,
	}, {
		"boxes", "accepted, and wrong", "boxes.sol", flow.Analysis, untyped.Dist,
		`Only the second Box is given a number. The addition is done in the first, whose item is nil, and traps.`,
		`All five accept this wrong program: they are unsound. They start a variable with no class, and not as nil,
		and they keep one variable item for every Box. With --nil-start the first is mended, but "mono-branch", "mono"
		and "dist" still let the 1 in the second Box replace the nil in the first. "flow" knows that a store into one
		Box may leave another as it was.`,
	}, {
		"created", "a type that nothing creates", "Created.Mod", hierarchy.CHA, hierarchy.RTA,
		`Dog is declared, but there is no NEW for it.`,
		`"cha" reads only declarations, and they let a Pet be a Dog. "rta" also asks which types the program creates.`,
	}, {
		"apart", "a type that never gets there", "Apart.Mod", hierarchy.RTA, cfa.Analysis,
		`A Dog is created, but never assigned to pet.`,
		`"rta" has one set of created types for the whole program. "0cfa" has a set for each variable, which grows only
		by the assignments to it.`,
	}, {
		"order", "the order of statements", "Order.Mod", cfa.Analysis, flow.Analysis,
		`The variable pet is first a Pet and then a Dog.`,
		`The set that "0cfa" has for pet holds for the whole run, so it must have both. "flow" has a set at each point
		of the program, and an assignment replaces it.`,
	}, {
		"callee", "what a callee does", "Callee.Mod", efficient.Local, efficient.Analysis,
		`The assignment that makes pet a Dog stands in another procedure.`,
		`"local" looks at each procedure alone, so after the call it knows only the declared type of pet. "efficient"
		carries the state into Adopt and back.`,
	}, {
		"pairs", "types that go together", "Pairs.Mod", flow.Analysis, precise.Analysis,
		`Either both variables are Dogs or neither is, so the second test holds whenever the first does.`,
		`"flow" has a set for each variable, and where the paths meet it forgets which types came together. "precise"
		keeps the two combinations apart, and the first test leaves only one.`,
	}}
}

func (s separation) lesson() Lesson {
	return Lesson{
		Name: s.name, Title: s.coarser.Name + " against " + s.finer.Name + ": " + s.point,
		Views: []viewer.Choice{{Analysis: s.coarser}, {Analysis: s.finer}}, file: s.file, teach: s.teach,
	}
}

func (s separation) teach(p *page, program *Program) {
	p.say("%s", s.question)
	p.listing(program)
	if program.SOL != nil {
		p.table(acceptances(program))
	} else {
		p.table(s.lastVerdicts(program))
	}
	p.say("%s", s.answer)
}

// acceptances says what the analyses of untyped programs make of one whose last site is an addition.
func acceptances(program *Program) table {
	rows := table{"analysis\tthe left operand of + may be\tthe program is"}
	for _, analysis := range append(thesisAnalyses(), flow.Analysis) {
		a := program.by(analysis)
		operand := a.Program.Operands[0]
		types := a.Types(operand.Point, operand.Operand)
		rows.row("%s\t%s\t%s", analysis.Name, either(types.IsEmpty(), "(not reached)", a.names(types)),
			either(a.Summarise().Accepted, "accepted", "rejected"))
	}
	rows.row("a run\t\t%s", either(program.traps(), "wrong: it traps", "right"))
	return rows
}

func (s separation) lastVerdicts(program *Program) table {
	rows := table{"analysis\ttest\ttypes\tverdict"}
	for _, analysis := range []*facts.Analysis{s.coarser, s.finer} {
		a := program.by(analysis)
		sites := a.Sites()
		last := sites[len(sites)-1]
		rows.row("%s\t%s\t%s\t%s", analysis.Name, last.Text(), a.names(last.Types), last.Verdict)
	}
	return rows
}

// thesisAnalyses returns the five analyses of untyped programs, the coarsest first.
func thesisAnalyses() []*facts.Analysis {
	return []*facts.Analysis{untyped.PS, untyped.MonoAss, untyped.MonoBranch, untyped.Mono, untyped.Dist}
}
