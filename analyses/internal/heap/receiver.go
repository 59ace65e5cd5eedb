package heap

import (
	"iter"
	"slices"

	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// The receiver of a dynamic call, as object-sensitive analyses use the word, is the longest path that leads both to
// its subject and to an argument: t in t.work(t.data), and o in o.do.draw(o) or in h := o.handle; h(o). Without one
// it is the subject. routes are the ways on from there.
type routes struct {
	subject route
	args    []*route // nil for an argument that the receiver does not lead to
	isSend  bool     // the first argument is the subject
}

type route struct {
	steps  []*model.Cell
	within typeset.Set
}

func (r routes) dependsOnSubject(i int) bool {
	return i == 0 && r.isSend || i < len(r.args) && r.args[i] != nil
}

func (sc scope) findReceiver(call *model.Call) (*model.Place, routes) {
	r := routes{subject: route{within: typeset.All}, isSend: call.Selector != nil}
	if r.isSend {
		if load, ok := call.Args[0].Value.(*model.Load); ok {
			r.subject.within = load.Within
		}
	}
	hasOnlyOurCallers := func(callee *model.Proc) bool { return callee != sc.program.Unseen && !sc.base.IsRoot(callee) }
	if !slices.ContainsFunc(sc.base.Callees(call), hasOnlyOurCallers) {
		return call.Subject, r
	}
	for receiver, steps := range sc.waysTo(call.Subject, call.Node) {
		if receiver.Vague || len(steps) == 0 {
			continue
		}
		args := make([]*route, len(call.Args))
		for i, arg := range call.Args {
			if arg.Ref == nil && !r.dependsOnSubject(i) {
				args[i] = sc.routeTo(arg.Value, receiver, call.Node)
			}
		}
		if slices.ContainsFunc(args, func(arg *route) bool { return arg != nil }) {
			r.args, r.subject.steps = args, steps
			return receiver, r
		}
	}
	return call.Subject, r
}

// routeTo returns the way from a place to the value that an expression has at a node, or nil.
func (sc scope) routeTo(e model.Expr, from *model.Place, at model.Node) *route {
	load, ok := e.(*model.Load)
	if !ok {
		if model.PlaceOf(e) != from { // a record further on has its type even where the way ends
			return nil
		}
		return &route{within: typeset.All}
	}
	for start, steps := range sc.waysTo(load.Place, at) {
		if start == from {
			return &route{steps, load.Within}
		}
	}
	return nil
}

// waysTo yields the places that lead to the value of another at a node, the nearest first, with the steps from there.
// It ends, since an origin has not changed since the copy, and so its own origin is an earlier one.
func (sc scope) waysTo(place *model.Place, at model.Node) iter.Seq2[*model.Place, []*model.Cell] {
	return func(yield func(*model.Place, []*model.Cell) bool) {
		for steps := []*model.Cell(nil); place != nil && yield(place, steps); {
			if place.Parent != nil {
				place, steps = place.Parent, append([]*model.Cell{place.Cell}, steps...)
			} else {
				place = sc.originOf(place, at)
			}
		}
	}
}

// maxLookBack is how many edges before a call a copy is looked for.
const maxLookBack = 48

// originOf returns the place of which a variable is a copy at a node of the graph that is being constrained, or nil.
// It gives up at a test, which tells more than the origin would.
func (sc scope) originOf(variable *model.Place, at model.Node) *model.Place {
	var since []*model.Edge
	isChanged := func(cell *model.Cell) bool {
		return slices.ContainsFunc(since, func(edge *model.Edge) bool { return sc.base.Changes(edge.Instr, cell) })
	}
	for edges := range sc.wayBack(at) {
		if since = append(since, edges...); len(since) > maxLookBack {
			return nil
		}
		var stores []model.Instr
		for _, edge := range edges {
			filter, filters := edge.Instr.(*model.Filter)
			if filters && filter.Place == variable && constraint.TestsType(filter) {
				return nil
			}
			if sc.base.Changes(edge.Instr, variable.Cell) {
				stores = append(stores, edge.Instr)
			}
		}
		if len(stores) == 0 {
			continue
		}
		// Among operands in any order, only a temporary is sure to have been assigned.
		isCertain := len(stores) == 1 && (len(edges) == 1 || variable.Cell.Kind == model.Temp)
		if origin := copiedBy(stores[0], variable); isCertain && origin != nil && !origin.DependsOn(isChanged) {
			return origin
		}
		return nil
	}
	return nil
}

// copiedBy returns the place whose value an instruction assigns to a variable, or nil.
func copiedBy(instr model.Instr, variable *model.Place) *model.Place {
	if assign, ok := instr.(*model.Assign); ok && assign.Dst == variable {
		if load, ok := assign.Src.(*model.Load); ok && load.Within == typeset.All {
			return load.Place
		}
	}
	return nil
}

// wayBack yields the edges that lead to a node, the last first, for as long as there is one way. Those of
// operands whose order is open come together.
func (sc scope) wayBack(n model.Node) iter.Seq[[]*model.Edge] {
	return func(yield func([]*model.Edge) bool) {
		for ; sc.visits[n].by != nil; n = sc.visits[n].by.From {
			if end := sc.visits[n].loopEnd; end != 0 {
				if end-n > maxLookBack || !slices.Contains(sc.proc.Unordered, n) || !yield(edgesFrom(sc.proc, n, end)) {
					return
				}
			}
			if !yield([]*model.Edge{sc.visits[n].by}) {
				return
			}
		}
	}
}

func edgesFrom(proc *model.Proc, first, last model.Node) (edges []*model.Edge) {
	for n := first; n <= last; n++ {
		for i := range proc.Out(n) {
			edges = append(edges, &proc.Out(n)[i])
		}
	}
	return edges
}
