package types

import (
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

	evidence evidence
	settled  bool // Infer has returned it
	// fromChecks says that only the checker found the dialect, as it does from a CASE on a type.
	fromChecks bool
}

// Config returns the configuration that checks a module in this language.
func (l Language) Config() Config {
	return Config{Dialect: l.Dialect, Sizes: l.Sizes, Compilers: l.Compilers, evidence: l.evidence}
}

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
	if !certain && slices.ContainsFunc(in.modules, func(m *Module) bool { return m.NeedsOberon07 }) {
		faulty := in.faulty()
		if in.try(Oberon07, asked.Sizes); in.faulty() > faulty {
			in.try(Oberon2, asked.Sizes)
		}
	}
	fromChecks := !certain && in.language.Dialect == Oberon07
	if faulty := in.faulty(); faulty > 0 && in.mayBeWide() {
		if in.try(Oberon2, Wide); in.faulty() >= faulty {
			in.try(Oberon2, Classic)
		}
	}
	in.language.settled, in.language.fromChecks = true, fromChecks
	return in.language
}

// IsShownBy reports whether a new version of a module shows the dialect as the old one does. If the last
// sign went, the program would be taken for Oberon-2 when it is next read.
func (l Language) IsShownBy(next, old *Module) bool {
	return !l.fromChecks || next.showsOberon07() || !old.showsOberon07()
}

func (m *Module) showsOberon07() bool {
	imported := func(name string) *Module {
		if i := slices.IndexFunc(m.Imports, func(other *Module) bool { return other.Name == name }); i >= 0 {
			return m.Imports[i]
		}
		return nil
	}
	asOberon2, _ := Check(m.Syntax, Config{Dialect: Oberon2, Origin: m.Origin, Import: imported})
	return asOberon2.NeedsOberon07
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
		clues = append(clues, cluesOf(tree)...)
	}
	first := in.guess(dialect, sizes, clues)
	in.modules = in.check(first)
	for _, m := range in.modules {
		clues = append(clues, m.clues...)
	}
	l := in.guess(dialect, sizes, clues)
	numbersDiffer := l.Sizes != first.Sizes || l.evidence.widths != first.evidence.widths
	mayMend := in.faulty() > 0 && !slices.Equal(l.evidence.witnesses, first.evidence.witnesses)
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
		e.possible = compilersOf(dialect)
	}
	left, shown := e.possible, e.possible
	for _, c := range clues {
		readers := c.readers & e.possible
		if readers == 0 {
			continue // the checker reports it
		}
		if left &= readers; c.evidence == compiler.Distinctive {
			shown &= readers
			e.witnesses = append(e.witnesses, readers)
		}
		e.widths |= c.widths
	}
	if slices.Sort(e.witnesses); shown != 0 {
		e.witnesses = []compiler.Set{shown}
	}
	if e.witnesses = slices.Compact(e.witnesses); left == 0 {
		left = e.possible
	}
	for _, tree := range in.trees {
		e.bySuffix |= left.WithSuffixOf(tree.File.Path)
	}
	if dialect == Oberon07 && left.Reading(compiler.WideReal) == left {
		e.widths |= wideReal
	}
	if sizes == DefaultSizes && left.Every(hasWideIntegers) {
		sizes = Wide
	}
	return Language{Dialect: dialect, Sizes: sizes.For(dialect), Compilers: left, evidence: e}
}

func hasWideIntegers(c *compiler.Compiler) bool { return c.IntegerBits == 32 }

// mayBeWide reports whether the names of the files speak for a compiler with other sizes than were tried.
func (in *inference) mayBeWide() bool {
	isOpen := in.asked.Sizes == DefaultSizes && in.language.Sizes == Classic
	return isOpen && in.language.evidence.bySuffix.Any(hasWideIntegers)
}

// faulty counts the errors that the checker found.
func (in *inference) faulty() (errors int) {
	for _, m := range in.modules {
		errors += m.errors
	}
	return errors
}

func compilersOf(dialect Dialect) compiler.Set {
	return compiler.All.Where(func(c *compiler.Compiler) bool {
		return dialect == Oberon07 && c.Oberon07 || dialect != Oberon07 && c.Oberon2
	})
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
	var byFeature, byForm [Oberon07 + 1]int
	for _, tree := range in.trees {
		isMarked := strings.HasSuffix(tree.File.Path, ".ob07")
		if isMarked {
			byFeature[Oberon07]++
		}
		for _, c := range cluesOf(tree) {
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
	for _, votes := range [...][Oberon07 + 1]int{byFeature, byForm} {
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
	switch has2, has07 := rows&compilersOf(Oberon2) != 0, rows&compilersOf(Oberon07) != 0; {
	case has2 == has07:
		return DetectDialect
	case has07:
		return Oberon07
	}
	return Oberon2
}
