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

	settled bool // Infer has returned it
}

// Config returns the configuration that checks a module in this language.
func (l Language) Config() Config {
	return Config{Dialect: l.Dialect, Sizes: l.Sizes, Compilers: l.Compilers}
}

// Infer finds the language of a program, within what is asked for. It calls check, which checks all the
// trees in a language and returns the modules, and does so again if they show that the guess was wrong.
// The last call is the one that counts. A language that Infer has returned is taken as it is.
func Infer(asked Language, trees []*syntax.Module, check func(Language) []*Module) Language {
	if asked.settled {
		check(asked)
		return asked
	}
	dialect, certain := asked.Dialect, true
	if dialect == DetectDialect {
		dialect, certain = vote(trees)
	}
	l := asked.in(dialect)
	modules := check(l)
	if !certain && slices.ContainsFunc(modules, func(m *Module) bool { return m.NeedsOberon07 }) {
		l = asked.in(Oberon07)
		check(l)
	}
	l.settled = true
	return l
}

func (l Language) in(dialect Dialect) Language {
	if l.Compilers == 0 {
		l.Compilers = compilersOf(dialect)
	}
	l.Dialect, l.Sizes = dialect, l.Sizes.For(dialect)
	return l
}

func compilersOf(dialect Dialect) compiler.Set {
	return compiler.All.Where(func(c *compiler.Compiler) bool {
		return dialect == Oberon07 && c.Oberon07 || dialect != Oberon07 && c.Oberon2
	})
}

// vote counts the constructs that only one dialect has, and the files named for Oberon-07.
// The answer is certain if there are any.
func vote(trees []*syntax.Module) (dialect Dialect, certain bool) {
	votes := map[bool]int{} // by whether they are for Oberon-07
	for _, tree := range trees {
		if strings.HasSuffix(tree.File.Path, ".ob07") {
			votes[true]++
		}
		if !tree.Definition {
			for _, feature := range tree.Features {
				votes[feature.Oberon07]++
			}
		}
	}
	if votes[true] > votes[false] {
		return Oberon07, true
	}
	return Oberon2, len(votes) > 0
}
