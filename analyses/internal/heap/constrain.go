package heap

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A visit is what is known at a node of the flow graph.
type visit struct {
	reached bool
	latest  lattice.Env
	by      *model.Edge // the one edge that leads forward to here, or nil
	loopEnd model.Node  // the last node with an edge back to this one, or 0
}

// constrain makes the constraints of an instance, in one pass over its graph.
func (s *system) constrain(in *instance) {
	proc := in.proc
	s.visits = append(s.visits[:0], make([]visit, proc.NodeCount())...)
	visits := s.visits
	start := scope{system: s, instance: in}
	for _, param := range proc.Params {
		if s.reassigned[param.ID] && s.wanted[param.ID] {
			passed := start.passed(param)
			start.define(param.Place, passed)
			s.deliveries = append(s.deliveries, deliveredNode{delivery{place: param.Place}, passed})
		}
	}
	visits[model.Entry].arrive(nil, start.latest)
	for _, edge := range proc.Edges {
		if edge.To <= edge.From {
			visits[edge.To].loopEnd = edge.From
		}
	}
	for n := range proc.Exit {
		if !visits[n].reached {
			continue
		}
		before := scope{s, in, visits[n].latest}
		before.forgetLoop(n, visits)
		edges := proc.Out(n)
		for i := range edges {
			after := before
			after.edge(&edges[i])
			if edges[i].To > n {
				visits[edges[i].To].arrive(&edges[i], after.latest)
			}
		}
	}
}

func (v *visit) arrive(by *model.Edge, latest lattice.Env) {
	if v.reached {
		by, latest = nil, v.latest.Merge(latest, func(_, _, _ int) int { return lattice.Absent })
	}
	v.reached, v.by, v.latest = true, by, latest
}

// forgetLoop drops what the loop changes that starts at a node, if any does.
func (sc *scope) forgetLoop(head model.Node, visits []visit) {
	for n, end := head, visits[head].loopEnd; end != 0 && n <= end && sc.latest.Len() > 0; n++ {
		end = max(end, visits[n].loopEnd)
		for _, edge := range sc.proc.Out(n) {
			sc.forget(edge.Instr)
		}
	}
}

func (sc *scope) edge(edge *model.Edge) {
	switch instr := edge.Instr.(type) {
	case *model.Assign:
		sc.assign(edge, instr)
	case *model.Filter:
		if constraint.TestsType(instr) && sc.follows(instr.Place) {
			sc.define(instr.Place, sc.restrict(sc.read(instr.Place), instr.Keep))
		}
	case *model.Call:
		sc.call(instr)
	case *model.Overwrite:
		if instr.Src != nil {
			sc.overwrite(sc.read(instr.Src), sc.read(instr.Dst), sc.allocations[edge], instr.Cells)
		}
	}
}

func (sc *scope) assign(edge *model.Edge, assign *model.Assign) {
	var values node
	switch fresh, isNew := assign.Src.(*model.New); {
	case sc.base.IsUnread(assign):
		return
	case !sc.modelled[assign.Dst.Cell.ID]:
	case assign.Initial:
		values = sc.constant(sc.garbage(model.TypesOf(assign.Src, nil)))
	case isNew && sc.keepsApart(fresh.Type, assign.Dst.Cell):
		made := object{typ: fresh.Type, allocation: sc.allocationAt(sc.proc, edge, assign.Dst)}
		values = sc.constant(sc.newObject(made))
	default:
		values = sc.evaluate(assign.Src)
	}
	sc.write(assign.Dst, values)
	sc.forget(assign)
	sc.define(assign.Dst, values)
}
