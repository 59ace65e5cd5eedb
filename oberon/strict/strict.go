// Package strict finds where a module breaks the rules that real compilers enforce and the checker,
// which takes what any of them takes, does not. The table of compilers says who enforces which. A form
// that none of the compilers reads, such as SYSTEM.VAL for Vostok, is the checker's to refuse.
//
// A Gate compares a rewritten module with the original: the result may break no rule more often,
// for any one name, than the original did. So a test here may err on the strict side. That can cost
// a rewrite, but never keeps a module from being read. In the same way a gate sees to it that no
// rewrite lets a compiler leave out an access that would trap on NIL, or read a stale value.
package strict

import (
	"slices"
	"sort"
	"sync"
	"sync/atomic"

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
func Breaches(m *types.Module) []Breach { return newFinder(m).module() }

// A Gate judges the versions of one module.
type Gate struct {
	original *types.Module
	counts   func() map[string]int
	// isMixed says that a breach may have moved from one procedure to another, so that they cannot be judged apart.
	isMixed atomic.Bool
}

// NewGate returns the gate for the rewrites of a module.
func NewGate(original *types.Module) *Gate {
	return &Gate{original: original, counts: sync.OnceValue(func() map[string]int {
		return countOf(gateFinder(original).module())
	})}
}

// Objection returns a breach that a new version of the module has and the original had not, or nil.
// If the version differs from one that has passed only in some spans of its text, naming them spares
// the look at other procedures.
func (g *Gate) Objection(next *types.Module, changed []source.Span) *Breach {
	if parts, areBodies := touched(next.Syntax, changed); areBodies && g.passesApart(next, parts) {
		return nil
	}
	breach := firstBeyond(g.counts(), gateFinder(next).module())
	if breach == nil && len(changed) > 0 {
		g.isMixed.Store(true)
	}
	return breach
}

// passesApart reports whether each of some parts breaks no rule more often than it did in the original.
func (g *Gate) passesApart(next *types.Module, parts []syntax.Node) bool {
	hasBound := false
	for _, part := range parts {
		if breaches := gateFinder(next).part(part); len(breaches) > 0 {
			old := namesake(g.original, next, part)
			if old == nil || g.isMixed.Load() ||
				firstBeyond(countOf(gateFinder(g.original).part(old)), breaches) != nil {
				return false
			}
		}
		proc, isProc := part.(*syntax.ProcDecl)
		hasBound = hasBound || isProc && proc.Receiver != nil
	}
	f := gateFinder(next)
	if f.casts(); hasBound {
		f.cycles()
	}
	return len(f.breaches) == 0
}

// namesake returns the part of the original that a body or a procedure of a later version goes back to, or nil.
func namesake(original, next *types.Module, part syntax.Node) syntax.Node {
	decl, isProc := part.(*syntax.ProcDecl)
	if !isProc {
		return original.Syntax.Body
	}
	i, found := slices.BinarySearchFunc(next.Procs, decl.Name.Pos, func(p *types.Proc, pos int) int {
		return p.Pos - pos
	})
	if !found || len(original.Procs) != len(next.Procs) || original.Procs[i].Name != next.Procs[i].Name {
		return nil
	}
	return original.Procs[i].Decl
}

func countOf(breaches []Breach) map[string]int {
	counts := map[string]int{}
	for _, breach := range breaches {
		counts[breach.Reason]++
	}
	return counts
}

// firstBeyond returns the first breach of which there are more than allowed, or nil.
func firstBeyond(allowed map[string]int, breaches []Breach) *Breach {
	counts := map[string]int{}
	for _, breach := range breaches {
		if counts[breach.Reason]++; counts[breach.Reason] > allowed[breach.Reason] {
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
	// mindsBehaviour adds what a compiler takes but may get wrong: accesses that it leaves out, and stale reads.
	mindsBehaviour bool
}

// gateFinder returns one for all that a gate minds.
func gateFinder(m *types.Module) *finder {
	f := newFinder(m)
	f.mindsBehaviour = true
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

func (f *finder) module() []Breach {
	f.declarations(f.Syntax.Decls, nil)
	f.body(f.Syntax.Body, nil)
	f.cycles()
	f.casts()
	return f.breaches
}

func (f *finder) part(part syntax.Node) []Breach {
	if proc, isProc := part.(*syntax.ProcDecl); isProc {
		f.procedure(proc)
	} else {
		f.body(f.Syntax.Body, nil)
	}
	return f.breaches
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}
