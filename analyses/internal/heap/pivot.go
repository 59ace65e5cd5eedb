package heap

import (
	"iter"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// The pivot of a dynamic call is the longest path that leads both to its subject and to an argument:
// t in t.work(t.data), and o in o.do.draw(o) or in h := o.handle; h(o). Without one it is the subject.
// routes are the ways on from there.
type routes struct {
	subject route
	args    []*route // nil for an argument that the pivot does not lead to
	isSend  bool     // the first argument is the subject
}

type route struct {
	steps  []*model.Cell
	within typeset.Set
}

func (r routes) dependsOnSubject(i int) bool {
	return i == 0 && r.isSend || i < len(r.args) && r.args[i] != nil
}

func (s *system) findPivot(call *model.Call) (*model.Place, routes) {
	r := routes{subject: route{within: typeset.All}, isSend: call.Selector != nil}
	if r.isSend {
		if receiver, ok := call.Args[0].Value.(*model.Load); ok {
			r.subject.within = receiver.Within
		}
	}
	hasOnlyOurCallers := func(callee *model.Proc) bool { return callee != s.program.Unseen && !s.base.IsRoot(callee) }
	if !slices.ContainsFunc(s.base.Callees(call), hasOnlyOurCallers) {
		return call.Subject, r
	}
	for pivot, steps := range s.waysTo(call.Subject, call.Node) {
		if pivot.Vague || len(steps) == 0 {
			continue
		}
		args := make([]*route, len(call.Args))
		for i, arg := range call.Args {
			if arg.Ref == nil && !r.dependsOnSubject(i) {
				args[i] = s.routeTo(arg.Value, pivot, call.Node)
			}
		}
		if slices.ContainsFunc(args, func(arg *route) bool { return arg != nil }) {
			r.args, r.subject.steps = args, steps
			return pivot, r
		}
	}
	return call.Subject, r
}

// routeTo returns the way from a place to the value that an expression has at a node, or nil.
func (s *system) routeTo(e model.Expr, from *model.Place, at model.Node) *route {
	load, ok := e.(*model.Load)
	if !ok {
		if model.PlaceOf(e) != from { // a record further on has its type even where the way ends
			return nil
		}
		return &route{within: typeset.All}
	}
	for start, steps := range s.waysTo(load.Place, at) {
		if start == from {
			return &route{steps, load.Within}
		}
	}
	return nil
}

// waysTo yields the places that lead to the value of another at a node, the nearest first, with the steps from there.
// It ends, since an origin has not changed since the copy, and so its own origin is an earlier one.
func (s *system) waysTo(place *model.Place, at model.Node) iter.Seq2[*model.Place, []*model.Cell] {
	return func(yield func(*model.Place, []*model.Cell) bool) {
		for steps := []*model.Cell(nil); place != nil && yield(place, steps); {
			if place.Parent != nil {
				place, steps = place.Parent, append([]*model.Cell{place.Cell}, steps...)
			} else {
				place = s.originOf(place, at)
			}
		}
	}
}

// maxLookBack is how many edges before a call a copy is looked for.
const maxLookBack = 32

// originOf returns the place of which a variable is a copy at a node of the graph that is being constrained, or nil.
// It looks only as far back as there is one way, and gives up at a test, which tells more than the origin would.
func (s *system) originOf(variable *model.Place, at model.Node) *model.Place {
	var since []model.Instr
	isChanged := func(cell *model.Cell) bool {
		return slices.ContainsFunc(since, func(instr model.Instr) bool { return s.base.Changes(instr, cell) })
	}
	for v := s.visits[at]; v.by != nil && v.loopEnd == 0 && len(since) < maxLookBack; v = s.visits[v.by.From] {
		since = append(since, v.by.Instr)
		switch instr := v.by.Instr.(type) {
		case *model.Assign:
			load, copies := instr.Src.(*model.Load)
			if copies && instr.Dst == variable && load.Within == typeset.All && !load.Place.DependsOn(isChanged) {
				return load.Place
			}
		case *model.Filter:
			if instr.Place == variable && !isAboutNil(instr) {
				return nil
			}
		}
		if s.base.Changes(v.by.Instr, variable.Cell) {
			return nil
		}
	}
	return nil
}
