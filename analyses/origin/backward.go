package origin

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
)

// cross takes a lead from the end of an edge to its start.
func (s *search) cross(l lead, edge *model.Edge) {
	proc, place := l.use.Proc, l.use.Place
	before := Use{model.Point{Proc: proc, Node: edge.From}, place}
	if !s.result.Reached(before.Point) {
		return
	}
	changes := func(cell *model.Cell) bool { return s.base.Changes(edge.Instr, cell) }
	switch instr := edge.Instr.(type) {
	case *model.Call:
		for _, target := range s.targets(instr) {
			s.crossCall(l, instr, target.Proc)
		}
		if s.rigour == unblocked && instr.Result == place {
			s.toUse(l, nil, before)
		}
		return
	case *model.Assign:
		if place.MovesWith(changes) {
			s.toCell(l, nil, place.Cell)
			return
		}
		if changes(place.Cell) {
			s.assignment(l, proc, edge)
		}
		if instr.Initial && instr.Dst == place {
			return
		}
	default:
		if place.DependsOn(changes) {
			s.toCell(l, stepAt(proc, edge, "may change %s", place), place.Cell)
		}
	}
	if s.rigour == unblocked {
		s.toUse(l, nil, before)
	} else if !replaces(edge.Instr, place) {
		s.toUse(l.within(s.carried(proc, edge, place)), nil, before)
	}
}

func (s *search) assignment(l lead, proc *model.Proc, edge *model.Edge) {
	assign := edge.Instr.(*model.Assign)
	dst := assign.Dst
	var step *Step
	switch _, copies := assign.Src.(*model.Load); {
	case assign.Initial, dst.Cell.Kind == model.Ref && dst.Cell.Pos == edge.Span.Pos && !copies:
		what := dst.Cell.Name + " starts as NIL"
		if unknown, ok := assign.Src.(*model.Unknown); ok {
			what = unknown.Why
		}
		s.toOrigin(l.within(model.TypesOf(assign.Src, nil)), s.declaration(dst.Cell, what), Initial, nil)
		return
	case dst.Cell.Kind == model.Temp && copies:
	case dst.Cell.Kind == model.Temp:
		step = stepAt(proc, edge, "")
	case dst.Cell.Kind == model.Result:
		step = stepAt(proc, edge, "returned by %s", proc.Name)
	case l.use.Place != nil && l.use.Place != dst:
		step = stepAt(proc, edge, "stored in %s, which may be %s", placeName(dst), placeName(l.use.Place))
	default:
		step = stepAt(proc, edge, "stored in %s", placeName(dst))
	}
	s.value(l, step, model.Point{Proc: proc, Node: edge.From}, assign.Src)
}

// value follows an expression that a step uses.
func (s *search) value(l lead, step *Step, at model.Point, e model.Expr) {
	kind, what := Opaque, "computed"
	switch e := e.(type) {
	case *model.Load:
		s.toUse(l.within(e.Within), step, Use{at, e.Place})
		return
	case *model.New:
		kind, what = Created, "created"
	case *model.Literal:
		kind, what = Written, "written here"
	case *model.Unknown:
		what = "taken from " + e.Why
	}
	if step.What != "" {
		what += ", and " + step.What
	} else if kind == Created {
		what += " here"
	}
	s.toOrigin(l.within(model.TypesOf(e, nil)), &Step{step.File, step.Span, what}, kind, nil)
}

func (s *search) crossCall(l lead, call *model.Call, callee *model.Proc) {
	place := l.use.Place
	changes := func(cell *model.Cell) bool { return s.base.CallChanges(call, callee, cell) }
	switch {
	case s.handedBack(l, call, callee, func(p *model.Place) bool { return p == place }):
	case call.Result != nil && place.MovesWith(call.Result.Cell.MayAlias):
		s.toCell(l, nil, place.Cell)
	case !place.DependsOn(changes):
		s.toUse(l, nil, Use{call.Point, place})
	case isOuter(place, callee) && callee != s.result.Program.Unseen:
		s.enter(l, stepAtCall(call, "%s comes back from %s", place, procName(callee, call)), call, callee, place)
	default:
		s.toUse(l, nil, Use{call.Point, place})
		s.toCell(l, stepAtCall(call, "%s may change %s", procName(callee, call), placeName(place)), place.Cell)
	}
}

// isOuter reports whether a place is a variable that outlives the activations of a procedure.
func isOuter(place *model.Place, proc *model.Proc) bool {
	return place.Cell.Kind == model.Global || place.Cell.Captured && proc.NestedIn(place.Cell.Owner)
}

// handedBack follows the result and the Ref arguments of a call that are wanted, and reports whether any is.
func (s *search) handedBack(l lead, call *model.Call, callee *model.Proc, wanted func(*model.Place) bool) (found bool) {
	unseen := callee == s.result.Program.Unseen
	if call.Result != nil && wanted(call.Result) {
		if step := stepAtCall(call, "the result of %s", procName(callee, call)); unseen {
			s.toOrigin(l.within(call.Returns), step, Unseen, nil)
		} else if callee.Result != nil {
			s.enter(l, step, call, callee, callee.Result.Place)
		}
		return true
	}
	for i, arg := range call.Args {
		if arg.Ref == nil || !wanted(arg.Ref) {
			continue
		}
		found = true
		if step := stepAtCall(call, "%s comes back from %s", placeName(arg.Ref), procName(callee, call)); unseen {
			s.toOrigin(l.within(arg.Ref.Cell.Foreign), step, Unseen, nil)
			s.toUse(l, nil, Use{call.Point, arg.Ref})
		} else {
			s.enter(l, step, call, callee, callee.Params[i].Place)
		}
	}
	return found
}

// enter goes into a callee at its exit.
func (s *search) enter(l lead, step *Step, call *model.Call, callee *model.Proc, place *model.Place) {
	l.stack = &stack{call, l.stack}
	s.toUse(l, step, Use{model.Point{Proc: callee, Node: callee.Exit}, place})
}

// entry takes a lead out of a procedure: to the call through which it came in, or else to all.
func (s *search) entry(l lead) {
	proc, place := l.use.Proc, l.use.Place
	isParam := slices.Contains(proc.Params, place.Cell)
	switch top := l.stack; {
	case !isParam && !isOuter(place, proc):
		s.toCell(l, nil, place.Cell)
		return
	case top != nil:
		if l.stack = top.below; isParam {
			s.argument(l, top.call, proc, place.Cell)
		} else {
			s.toUse(l, nil, Use{top.call.Point, place})
		}
		return
	case s.base.IsRoot(proc) && isParam:
		s.fromOutside(l, place.Cell)
	case s.base.IsRoot(proc):
		s.toCell(l, nil, place.Cell)
	}
	for _, call := range s.callers[proc.ID] {
		if isParam {
			s.argument(l, call, proc, place.Cell)
		} else if _, invokes := s.target(call, proc); invokes {
			s.toUse(l, stepAtCall(call, "%s goes into %s", place, procName(proc, call)), Use{call.Point, place})
		}
	}
}

func (s *search) target(call *model.Call, callee *model.Proc) (target model.Target, invokes bool) {
	targets := s.targets(call)
	if i := slices.IndexFunc(targets, func(t model.Target) bool { return t.Proc == callee }); i >= 0 {
		return targets[i], true
	}
	return model.Target{}, false
}

// argument follows what a call passes for a parameter.
func (s *search) argument(l lead, call *model.Call, callee *model.Proc, param *model.Cell) {
	i := slices.Index(callee.Params, param)
	target, invokes := s.target(call, callee)
	if i < 0 || !invokes {
		return
	}
	if i == 0 && call.Selector != nil {
		l = l.within(target.Subjects)
	}
	step := stepAtCall(call, "passed to %s as %s", procName(callee, call), param.Name)
	if ref := call.Args[i].Ref; ref != nil && l.cell != nil { // it shows what is stored there during the call, too
		s.toCell(l, step, ref.Cell)
	} else {
		s.value(l, step, call.Point, call.Args[i].Value)
	}
}

// storesInto follows all that is ever put into a cell.
func (s *search) storesInto(all lead) {
	cell := all.cell
	for _, flow := range s.flowsTo[cell.ID] {
		switch l := all.within(flow.Types); {
		case l.types.IsEmpty():
		case flow.Proc == nil && cell.Initial == model.OnlyNil:
			s.toOrigin(l, s.declaration(cell, cellName(cell)+" starts as NIL"), Initial, nil)
		case flow.Proc == nil:
			s.toOrigin(l, s.declaration(cell, cellName(cell)+" may be part of an uninitialised variable"), Initial, nil)
		case flow.Edge == nil:
			s.fromOutside(l, cell)
		case !s.result.Reached(model.Point{Proc: flow.Proc, Node: flow.Edge.From}):
		case flow.Callee == nil:
			s.assignment(l, flow.Proc, flow.Edge)
		default:
			call := flow.Edge.Instr.(*model.Call)
			if _, invokes := s.target(call, flow.Callee); invokes {
				s.argument(l, call, flow.Callee, cell)
				s.handedBack(l, call, flow.Callee, func(p *model.Place) bool { return p.Cell == cell })
			}
		}
	}
}

func (s *search) fromOutside(l lead, cell *model.Cell) {
	l = l.within(cell.Foreign)
	switch owner := cell.Owner; {
	case cell.Writable:
		s.toOrigin(l, s.declaration(cell, "unseen code may store it in "+cellName(cell)), Unseen, cell)
	case owner == nil || !s.base.IsRoot(owner) || !slices.Contains(owner.Params, cell):
		s.toOrigin(l, s.declaration(cell, "raw memory may overlay "+cellName(cell)), Opaque, nil)
	case owner.Public:
		what := fmt.Sprintf("unseen code may pass it to %s as %s", owner.Name, cell.Name)
		s.toOrigin(l, s.declaration(cell, what), Unseen, cell)
	default:
		what := fmt.Sprintf("unseen code can get hold of %s, and may pass it as %s", owner.Name, cell.Name)
		s.toOrigin(l, s.declaration(cell, what), Unseen, cell)
	}
}
