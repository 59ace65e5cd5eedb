// Package strict finds where a module breaks the rules that real compilers enforce and the checker,
// which takes what any of them takes, does not. The table of compilers says who enforces which. A form
// that none of the compilers reads, such as SYSTEM.VAL for Vostok, is the checker's to refuse.
//
// A Gate compares a rewritten module with the original: the result may break no rule more often,
// for any one name, than the original did. So a test here may err on the strict side. That can cost
// a rewrite, but never keeps a module from being read. In the same way a gate sees to it that no
// rewrite lets a compiler leave out an access that would trap on NIL.
package strict

import (
	"sort"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Breach is a place that some compiler refuses.
type Breach struct {
	Pos int
	// Reason names what is refused, and reads the same wherever that stands.
	Reason string
}

func (b *Breach) String() string { return b.Reason }

// Breaches returns what the compilers that are left for a module would refuse in it. Unused
// declarations are not among them: see Unused.
func Breaches(m *types.Module) []Breach {
	f := newFinder(m)
	f.module()
	return f.breaches
}

// A Gate judges the versions of one module.
type Gate struct {
	original func() map[string]int
}

// NewGate returns the gate for the rewrites of a module.
func NewGate(original *types.Module) *Gate {
	return &Gate{sync.OnceValue(func() map[string]int {
		f, counts := gateFinder(original), map[string]int{}
		f.module()
		for _, breach := range f.breaches {
			counts[breach.Reason]++
		}
		return counts
	})}
}

// Objection returns a breach that a new version of the module has and the original had not, or nil.
// If the version differs from one that has passed only in some spans of its text, naming them spares
// the look at other procedures.
func (g *Gate) Objection(next *types.Module, changed []source.Span) *Breach {
	f := gateFinder(next)
	if parts, areBodies := touched(next.Syntax, changed); areBodies {
		if f.parts(parts); len(f.breaches) == 0 {
			return nil
		}
		f.breaches = nil
	}
	f.module()
	counts := map[string]int{}
	for _, breach := range f.breaches {
		if counts[breach.Reason]++; counts[breach.Reason] > g.original()[breach.Reason] {
			return &breach
		}
	}
	return nil
}

// touched returns the outermost procedures, and the module's body, in which some spans lie. It
// reports whether there are spans, and all lie in these.
func touched(m *syntax.Module, spans []source.Span) (parts []syntax.Node, complete bool) {
	for _, span := range spans {
		var part syntax.Node = m.Body
		i := sort.Search(len(m.Decls), func(i int) bool { return m.Decls[i].Range().End >= span.Pos })
		if i < len(m.Decls) {
			proc, isProc := m.Decls[i].(*syntax.ProcDecl)
			if !isProc || span.Pos < proc.Name.End {
				return nil, false
			}
			part = proc
		}
		if outer := part.Range(); span.Pos < outer.Pos || outer.End < span.End {
			return nil, false
		}
		if len(parts) == 0 || parts[len(parts)-1] != part {
			parts = append(parts, part)
		}
	}
	return parts, len(parts) > 0
}

// A finder collects the breaches in a module.
type finder struct {
	*types.Module
	evaluation.Account
	enforced [compiler.WithOnThreatenedPointer + 1]bool
	breaches []Breach
	// mindsTraps adds the accesses that a compiler may leave out. It refuses none of them, but their traps are lost.
	mindsTraps bool
}

// gateFinder returns one for all that a gate minds.
func gateFinder(m *types.Module) *finder {
	f := newFinder(m)
	f.mindsTraps = true
	return f
}

func newFinder(m *types.Module) *finder {
	f := &finder{Module: m, Account: evaluation.Of(m)}
	for r := range f.enforced {
		f.enforced[r] = m.Compilers.Refuses(compiler.Restriction(r))
	}
	return f
}

// report notes a breach, if a compiler that is left enforces the restriction.
func (f *finder) report(r compiler.Restriction, at syntax.Node, reason string) {
	if f.enforced[r] {
		f.breaches = append(f.breaches, Breach{at.Range().Pos, reason})
	}
}

func (f *finder) module() {
	f.declarations(f.Syntax.Decls, nil)
	f.body(f.Syntax.Body, nil)
	f.cycles()
	f.casts()
}

func (f *finder) parts(parts []syntax.Node) {
	hasBound := false
	for _, part := range parts {
		if proc, isProc := part.(*syntax.ProcDecl); isProc {
			f.procedure(proc)
			hasBound = hasBound || proc.Receiver != nil
		} else {
			f.body(f.Syntax.Body, nil)
		}
	}
	if hasBound {
		f.cycles()
	}
	f.casts()
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}
