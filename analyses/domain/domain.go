// Package domain makes a whole type analysis from a lattice of values and its edge functions.
//
// The author says what is known of one value, how an expression makes a value, and what a test or guard leaves of
// one. This package does the rest. It keeps a value for each variable and path at each point, forgets what a store or
// a call may change, finds callees from the values, and analyses a procedure once for each state in which it is
// entered. The roots, the aliases and an upper bound for each variable come from 0-CFA, which also answers if the
// budget runs out.
//
// The analysis is sound, for open and closed programs of both languages, if each function of the domain is monotone
// and its result covers all that a run can produce.
package domain

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Domain is a lattice of what may be known about one value. Equal elements compare equal with ==.
type Domain[V comparable] interface {
	// Join is the least element that covers both.
	Join(a, b V) V
	// Eval gives the value of an expression, from the values at places.
	Eval(e model.Expr, at func(*model.Place) V) V
	// Filter gives what is left of a value in the runs where its type is among keep, and whether there are any.
	Filter(v V, keep typeset.Set, kind model.FilterKind) (kept V, passable bool)
	// Types gives the types that an element stands for.
	Types(v V) typeset.Set
}

// maxContexts is how many entry states of one procedure are kept apart.
const maxContexts = 32

// Analysis returns the analysis over the domain that a function makes for each program.
func Analysis[V comparable](name, summary string, domainOf func(*model.Program) Domain[V]) *facts.Analysis {
	run := func(program *model.Program, options facts.Options) (*facts.Result, error) {
		base := constraint.Solve(program)
		spec := places.New(base, bound(domainOf(program), base), options.Everything)
		return driver.Job[places.State]{Name: name, Base: base, Spec: spec, MaxContexts: maxContexts}.Run(options)
	}
	return &facts.Analysis{Name: name, Summary: summary, Run: run}
}

// bounded is a domain with a greatest element for each cell. It implements places.Values.
type bounded[V comparable] struct {
	Domain[V]
	program     *model.Program
	upperBounds []typeset.Set // by cell
	tops        []V           // the same, as elements
}

func bound[V comparable](domain Domain[V], base *constraint.Solution) bounded[V] {
	b := bounded[V]{Domain: domain, program: base.Program, upperBounds: base.UpperBounds()}
	for _, types := range b.upperBounds {
		b.tops = append(b.tops, domain.Eval(&model.Unknown{Types: types}, nil))
	}
	return b
}

func (b bounded[V]) Top(cell *model.Cell) V { return b.tops[cell.ID] }

func (b bounded[V]) Fit(cell *model.Cell, v V) V {
	if top := b.Top(cell); b.Join(v, top) != top {
		return top
	}
	return v
}

func (b bounded[V]) Narrow(v V, keep typeset.Set, kind model.FilterKind) (V, bool) {
	return b.Filter(v, keep, kind)
}

func (b bounded[V]) Types(cell *model.Cell, v V) typeset.Set {
	return b.Domain.Types(v).Intersect(b.upperBounds[cell.ID])
}

func (b bounded[V]) Show(v V, module string) string {
	return facts.FormatTypes(b.program, b.Domain.Types(v), module)
}
