// Package origin says why an analysis finds a type at a place: it follows the value backwards,
// through assignments, arguments and results, to where it first appears.
//
// It works from any facts.Result, and steps only through points at which that result has the type.
// A chain shows how the analysis came to its answer. No run need take that way.
package origin

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Kind is a sort of origin.
type Kind string

// The kinds of origin.
const (
	Created Kind = "new"
	Written Kind = "literal" // NIL, a procedure's name, a record variable, a number
	Initial Kind = "initial" // what a variable or field starts with
	Opaque  Kind = "opaque"  // a call of SYSTEM, raw memory, arithmetic
	Unseen  Kind = "unseen"  // code outside the program
	Assumed Kind = "assumed" // nothing puts it there: the analysis is coarser than the program
)

// A Chain is a shortest way by which some types get to a place.
type Chain struct {
	Types typeset.Set
	// Steps lead backwards: the last is the origin. An Assumed type may have none.
	Steps  []Step
	Origin Kind
	// Opening is the parameter, variable or field through which an Unseen type comes in, or nil.
	Opening *model.Cell
	// Loose says that a test, an assignment or the order of statements may block the way, and that
	// no better one was found. As a rule the analysis overlooks the same thing.
	Loose bool
}

// A Step is a piece of text, and what it does with the value.
type Step struct {
	File *source.File // nil if no text stands behind it
	Span source.Span
	What string
}

// A Use is a place at a point.
type Use struct {
	model.Point
	Place *model.Place
}

// A Tracer finds chains in one result. It is not for concurrent use.
type Tracer struct {
	result *facts.Result
	base   *constraint.Solution

	flowsTo    [][]*constraint.Subset // by cell
	callers    [][]*model.Call        // by procedure
	files      map[string]*source.File
	incoming   map[*model.Proc][][]*model.Edge // by node
	dispatched map[*model.Call][]model.Target
}

// NewTracer indexes a result, which should be computed with facts.Options.Everything.
func NewTracer(result *facts.Result) *Tracer {
	program := result.Program
	base, known := result.Effects.(*constraint.Solution)
	if !known {
		base = constraint.Solve(program)
	}
	t := &Tracer{
		result: result, base: base,
		flowsTo: make([][]*constraint.Subset, len(program.Cells)), callers: make([][]*model.Call, len(program.Procs)),
		files: map[string]*source.File{}, incoming: map[*model.Proc][][]*model.Edge{},
		dispatched: map[*model.Call][]model.Target{},
	}
	subsets := base.Subsets()
	for i, flow := range subsets {
		if flow.To != nil {
			t.flowsTo[flow.To.ID] = append(t.flowsTo[flow.To.ID], &subsets[i])
		}
	}
	for _, call := range program.Calls {
		for _, callee := range base.Callees(call) {
			t.callers[callee.ID] = append(t.callers[callee.ID], call)
		}
	}
	for _, proc := range program.Procs {
		if proc.File != nil {
			t.files[proc.Module] = proc.File
		}
	}
	return t
}

// Types returns what the result has for some copies of one use, taken together.
func (t *Tracer) Types(uses ...Use) (types typeset.Set) {
	for _, use := range uses {
		types = types.Union(t.result.Types(use.Point, use.Place))
	}
	return types
}

// Chains explains those of the wanted types that some copies of one use may have. Each is in
// exactly one chain, and types that come the same way share it.
func (t *Tracer) Chains(wanted typeset.Set, uses ...Use) []Chain {
	found := &findings{missing: wanted.Intersect(t.Types(uses...))}
	deadEnds, finished := t.search(exact, found, uses)
	if _, unordered := t.result.Solution.(*constraint.Solution); finished && !unordered {
		t.search(unblocked, found, uses)
		t.assume(found, deadEnds)
	}
	t.search(anyOrder, found, uses)
	t.assume(found, deadEnds)
	if !found.missing.IsEmpty() {
		found.add(Chain{Types: found.missing, Origin: Assumed})
	}
	return found.chains
}

// Spoilers returns the statements and calls that keep a check from being proven: before each of
// them the operand is known to pass, and each may change it on the way to the check.
func (t *Tracer) Spoilers(check *model.Check) (steps []Step) {
	proc, place := check.Proc, check.Operand
	seen := map[model.Node]bool{check.Node: true}
	for pending := []model.Node{check.Node}; len(pending) > 0; pending = pending[1:] {
		for _, edge := range t.edgesInto(model.Point{Proc: proc, Node: pending[0]}) {
			before := t.carried(proc, edge, place).Minus(check.Undefined)
			changes := place.DependsOn(func(cell *model.Cell) bool { return t.base.Changes(edge.Instr, cell) })
			switch {
			case before.IsEmpty():
			case before.SubsetOf(check.Passes):
				if changes {
					steps = append(steps, Step{proc.File, edge.Span, "may change " + place.String()})
				}
			case !seen[edge.From] && !replaces(edge.Instr, place):
				seen[edge.From], pending = true, append(pending, edge.From)
			}
		}
	}
	return steps
}

// replaces reports whether an instruction surely gives a place a new value, or a new location.
func replaces(instr model.Instr, place *model.Place) bool {
	var dst *model.Place
	switch instr := instr.(type) {
	case *model.Assign:
		dst = instr.Dst
	case *model.Call:
		dst = instr.Result
	}
	for ; place != nil; place = place.Parent {
		if place == dst {
			return !dst.Vague
		}
	}
	return false
}

// carried returns what a place may hold in the runs that take an edge, before it acts.
func (t *Tracer) carried(proc *model.Proc, edge *model.Edge, place *model.Place) typeset.Set {
	from := model.Point{Proc: proc, Node: edge.From}
	if filter, ok := edge.Instr.(*model.Filter); ok {
		passing := t.result.Types(from, filter.Place).Intersect(filter.Keep)
		if passing.IsEmpty() || filter.Place == place && !place.Vague {
			return passing
		}
	}
	return t.result.Types(from, place)
}

// targets returns what the analysis lets a call invoke.
func (t *Tracer) targets(call *model.Call) []model.Target {
	if !t.result.Reached(call.Point) {
		return nil
	}
	if call.Subject == nil {
		return []model.Target{{Proc: call.Callee}}
	}
	if _, known := t.dispatched[call]; !known {
		t.dispatched[call] = t.result.Program.Dispatch(call, t.result.Types(call.Point, call.Subject))
	}
	return t.dispatched[call]
}

func (t *Tracer) edgesInto(at model.Point) []*model.Edge {
	proc := at.Proc
	if t.incoming[proc] == nil {
		into := make([][]*model.Edge, proc.NodeCount())
		for i, edge := range proc.Edges {
			into[edge.To] = append(into[edge.To], &proc.Edges[i])
		}
		t.incoming[proc] = into
	}
	return t.incoming[proc][at.Node]
}
