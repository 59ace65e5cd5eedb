package types

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// A Language says how the modules of one program are read. A zero member is left to [Infer].
type Language struct {
	Dialect   Dialect
	Sizes     Sizes
	Compilers compiler.Set // those that could be the program's

	evidence       evidence
	rivals, strays map[string]Dialect // by the names of modules
	settled        bool               // Infer has returned it
	// fromChecks says that only the checker found the dialect, as it does from a CASE on a type.
	fromChecks bool
}

// Config returns the configuration that checks a module in this language.
func (l Language) Config() Config {
	return Config{Dialect: l.Dialect, Sizes: l.Sizes, Compilers: l.Compilers, evidence: l.evidence, rivals: l.rivals}
}

// Stray returns the dialect of a module whose group speaks for another one than the program at large, and else
// DetectDialect. A group is the modules that are joined by imports. Such groups are better inferred on their own.
func (l Language) Stray(module string) Dialect { return l.strays[module] }

// Infer finds the language of a program, within what is asked for. It calls check, which checks all the
// trees in a language and returns the modules, and does so again if they show that the guess was wrong.
// The last call is the one that counts. A language that Infer has returned is taken as it is.
func Infer(asked Language, trees []*syntax.Module, check func(Language) []*Module) Language {
	if asked.settled {
		check(asked)
		return asked
	}
	in := inference{asked: asked, trees: trees, check: check}
	dialect, certain := in.dialect()
	in.try(dialect, asked.Sizes)
	other := in.otherDialect(dialect)
	if other != DetectDialect && in.speaksFor(other, certain) {
		before := in.faults()
		if in.try(other, asked.Sizes); in.faults().exceed(before, certain) {
			in.try(dialect, asked.Sizes)
		} else {
			other, certain = dialect, false
		}
	}
	fromChecks := !certain && in.language.Dialect == Oberon07
	if faulty := in.faults().errors; faulty > 0 && in.mayBeWide() {
		if in.try(Oberon2, Wide); in.faults().errors >= faulty {
			in.try(Oberon2, Classic)
		}
	}
	if other != DetectDialect {
		in.doubt(other)
	}
	in.language.settled, in.language.fromChecks = true, fromChecks
	return in.language
}

// otherDialect returns the one that the program may have in place of a guess, or DetectDialect if the user has
// left no choice.
func (in *inference) otherDialect(guess Dialect) Dialect {
	other := map[Dialect]Dialect{Oberon2: Oberon07, Oberon07: Oberon2}[guess]
	if in.asked.Dialect != DetectDialect || cmp.Or(in.asked.Compilers, compiler.All)&other.Compilers() == 0 {
		return DetectDialect
	}
	return other
}

// speaksFor reports whether the checked modules make another dialect worth a try.
func (in *inference) speaksFor(other Dialect, againstSyntax bool) bool {
	if !againstSyntax {
		return slices.ContainsFunc(in.modules, func(m *Module) bool { return m.NeedsOberon07 })
	}
	votes := in.survey().votes
	return votes.winner(in.language.Dialect) == other
}

// doubt notes the modules that may be written in another dialect than they are read in.
func (in *inference) doubt(other Dialect) {
	l, s := &in.language, in.survey()
	l.rivals, l.strays = s.rivals(l.Dialect, other), s.strays(l.Dialect)
	l.evidence.ofRival = (cmp.Or(in.asked.Compilers, compiler.All) & other.Compilers()).Usual()
	for _, m := range in.modules {
		m.mayAlsoBe(l.rivals[m.Name], l.evidence.ofRival)
	}
}

// mayAlsoBe gives a module its rival dialect, if it has one, and those compilers for it that read its forms.
func (m *Module) mayAlsoBe(rival Dialect, compilers compiler.Set) {
	if m.Rival = rival; rival != DetectDialect {
		for _, c := range m.clues {
			compilers &= c.readers
		}
		m.Compilers |= compilers
	}
}

// IsShownBy reports whether a new version of a module shows the dialect as the old one does. One that fits two
// dialects must go on fitting both. If the last sign of Oberon-07 went, the program would next be read with other
// sizes.
func (l Language) IsShownBy(next, old *Module) bool {
	if old.Rival != DetectDialect && next.unfit&^old.unfit != 0 {
		return false
	}
	return !l.fromChecks || next.unfit.holds(Oberon2) || !old.unfit.holds(Oberon2)
}

// An inference holds the last guess at a language, and the modules as they were checked in it.
type inference struct {
	asked Language
	trees []*syntax.Module
	check func(Language) []*Module

	language Language
	modules  []*Module
}

// try checks the program in a dialect. The checker meets forms that the parser cannot, so it
// checks again if those change what is taken.
func (in *inference) try(dialect Dialect, sizes Sizes) {
	var clues []clue
	for _, tree := range in.trees {
		clues = append(clues, cluesOf(tree, dialect)...)
	}
	first := in.guess(dialect, sizes, clues)
	in.modules = in.check(first)
	for _, m := range in.modules {
		clues = append(clues, m.clues...)
	}
	l := in.guess(dialect, sizes, clues)
	numbersDiffer := l.Sizes != first.Sizes || l.evidence.widths != first.evidence.widths
	mayMend := in.faults().errors > 0 && !slices.Equal(l.evidence.witnesses, first.evidence.witnesses)
	if numbersDiffer || mayMend {
		in.modules = in.check(l)
	}
	for _, m := range in.modules {
		m.Compilers = l.Compilers
	}
	in.language = l
}

// guess narrows the compilers by the clues. If no compiler has all the forms, all that could be asked for are left.
func (in *inference) guess(dialect Dialect, sizes Sizes, clues []clue) Language {
	e := evidence{possible: in.asked.Compilers}
	if e.possible == 0 {
		e.possible = dialect.Compilers()
	}
	e.possible = in.withOptions(e.possible)
	left, shown, sole := e.possible, e.possible, compiler.Set(0)
	for _, c := range clues {
		readers := c.readers & e.possible
		if readers == 0 {
			continue // the checker reports it
		}
		if left &= readers; c.evidence == compiler.Distinctive {
			shown &= readers
			e.witnesses = append(e.witnesses, readers)
		}
		if readers.Len() == 1 {
			sole |= readers
		}
		e.widths |= c.widths
	}
	if slices.Sort(e.witnesses); shown != 0 {
		e.witnesses = []compiler.Set{shown}
	}
	if e.witnesses = slices.Compact(e.witnesses); left == 0 {
		left = e.possible
	}
	left = left.Usual() | left&sole
	if left.Any(func(c *compiler.Compiler) bool { return c.NarrowLong }) {
		e.widths, sizes = narrowLong, Wide
	}
	for _, tree := range in.trees {
		e.bySuffix |= left.WithSuffixOf(tree.File.Path)
	}
	if !dialect.has(longReals) && dialect.has(WordArithmetic) && left.Reading(compiler.WideReal) == left {
		e.widths |= wideReal
	}
	if sizes == DefaultSizes && (left.Every(hasWideIntegers) || (left &^ left.Usual()).Any(hasWideIntegers)) {
		sizes = Wide
	}
	return Language{Dialect: dialect, Sizes: sizes.For(dialect), Compilers: left, evidence: e}
}

// withOptions replaces a named compiler by its row with an option, if the modules use what only that one reads.
func (in *inference) withOptions(named compiler.Set) compiler.Set {
	optional := named.WithOption()
	for _, tree := range in.trees {
		for _, use := range tree.Uses {
			if !named.Reads(use.Form) && optional.Reads(use.Form) {
				return optional
			}
		}
	}
	return named
}

func hasWideIntegers(c *compiler.Compiler) bool { return c.IntegerBits == 32 }

// mayBeWide reports whether the names of the files speak for a compiler with other sizes than were tried.
func (in *inference) mayBeWide() bool {
	isOpen := in.asked.Sizes == DefaultSizes && in.language.Sizes == Classic
	return isOpen && in.language.evidence.bySuffix.Any(hasWideIntegers)
}

// faults counts the errors that the checker found, and the modules that have some.
type faults struct{ errors, modules int }

func (in *inference) faults() (f faults) {
	for _, m := range in.modules {
		f.errors, f.modules = f.errors+m.errors, f.modules+min(m.errors, 1)
	}
	return f
}

// exceed reports whether a check went worse than another, or if a tie loses, no better.
func (f faults) exceed(other faults, tieLoses bool) bool {
	order := cmp.Or(f.modules-other.modules, f.errors-other.errors)
	return order > 0 || order == 0 && tieLoses
}

// dialect returns the one that is asked for, or that the compilers which are asked for have. Failing that, the
// constructs that only one dialect has decide, and then the forms. The answer is certain if there are any.
func (in *inference) dialect() (dialect Dialect, certain bool) {
	if in.asked.Dialect != DetectDialect {
		return in.asked.Dialect, true
	}
	if only := onlyDialect(in.asked.Compilers); only != DetectDialect {
		return only, true
	}
	var byFeature, byForm tally
	for _, tree := range in.trees {
		isMarked := strings.HasSuffix(tree.File.Path, ".ob07")
		if isMarked {
			byFeature[Oberon07]++
		}
		for _, c := range cluesOf(tree, DetectDialect) {
			byForm[onlyDialect(c.readers)]++
		}
		for _, feature := range tree.Features {
			switch {
			case tree.Definition || isMarked && feature.Form == compiler.ElseInCase:
			case feature.Oberon07:
				byFeature[Oberon07]++
			default:
				byFeature[Oberon2]++
			}
		}
	}
	for _, votes := range [...]tally{byFeature, byForm} {
		if votes[Oberon07] > votes[Oberon2] {
			return Oberon07, true
		}
		if votes[Oberon2] > 0 {
			return Oberon2, true
		}
	}
	return Oberon2, false
}

// onlyDialect returns the dialect of some compilers if they have just one between them, and else DetectDialect.
func onlyDialect(rows compiler.Set) Dialect {
	for d := range dialectCount {
		if dialectsOf(rows)&^inPascal == 1<<d {
			return d
		}
	}
	return DetectDialect
}
