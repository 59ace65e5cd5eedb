package constraint

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// writes says what each procedure, with all that it calls, may touch outside its own activation.
// A store through one of its own Ref parameters is left out: each call counts as a store to its
// Ref arguments, which is more exact.
//
// Effects are numbered as they are met, callees first, so that those of a procedure are a few
// intervals and a typeset.Set holds them well.
type writes struct {
	byProc []typeset.Set
	count  typeset.Elem

	// The numbers of the effects, or 0 for one that nothing has.
	store, use       []typeset.Elem // by cell; only variables are counted as used
	direct, indirect []typeset.Elem // by sort: a store to some Referenced cell; one through some Ref
	clobber          typeset.Elem
}

// Writes reports whether a call of the procedure may change a cell that the caller can name,
// other than through the call's own Ref arguments.
func (s *Solution) Writes(proc *model.Proc, cell *model.Cell) bool {
	return s.writes.include(s.writes.byProc[proc.ID], cell)
}

// include reports whether some effects may change a cell.
func (w *writes) include(effects typeset.Set, cell *model.Cell) bool {
	if cell.IsPrivate() && cell.Kind != model.Ref && !cell.Exposed {
		return false
	}
	has := effects.Has
	if cell.Kind == model.Ref {
		return has(w.direct[cell.Sort]) || has(w.indirect[cell.Sort]) || has(w.clobber)
	}
	return has(w.store[cell.ID]) || cell.Referenced && has(w.indirect[cell.Sort]) || cell.Exposed && has(w.clobber)
}

// Touches reports whether a call of the procedure may read or write a variable that is not private.
func (s *Solution) Touches(proc *model.Proc, variable *model.Cell) bool {
	return s.writes.byProc[proc.ID].Has(s.writes.use[variable.ID]) || s.Writes(proc, variable)
}

// CallChanges reports whether a call may change a cell while the given callee runs. Unseen code
// stands for all the callees of the call, so an analysis may take it in the place of any.
func (s *Solution) CallChanges(call *model.Call, callee *model.Proc, cell *model.Cell) bool {
	effects := s.writes.byProc[callee.ID]
	if g := s.calls.byCall[call.ID]; g != nil && callee == s.Program.Unseen {
		effects = g.effects
	}
	return passesAlias(call, cell) || s.writes.include(effects, cell)
}

// passesAlias reports whether a call has a Ref argument that may be the cell.
func passesAlias(call *model.Call, cell *model.Cell) bool {
	for _, arg := range call.Args {
		if arg.Ref != nil && arg.Ref.Cell.MayAlias(cell) {
			return true
		}
	}
	return false
}

// Changes implements facts.Effects.
func (s *Solution) Changes(instr model.Instr, cell *model.Cell) bool {
	switch instr := instr.(type) {
	case *model.Assign:
		return instr.Dst.Cell.MayAlias(cell)
	case *model.Overwrite:
		return slices.ContainsFunc(instr.Cells, cell.MayAlias)
	case *model.Clobber:
		return cell.Exposed || cell.Kind == model.Ref
	case *model.Call:
		if passesAlias(instr, cell) || instr.Result != nil && instr.Result.Cell.MayAlias(cell) {
			return true
		}
		if g := s.calls.byCall[instr.ID]; g != nil {
			return s.writes.include(g.effects, cell)
		}
		// It does not run, and has no callees, but would have if someone brought it to life.
		return !cell.IsPrivate() || cell.Kind == model.Ref || cell.Exposed
	}
	return false
}

// SummariseWrites is the second half of Solve. Other goroutines may ask about types and calls meanwhile.
func (s *Solution) SummariseWrites() {
	program, sorts := s.Program, 0
	for _, cell := range program.Cells {
		sorts = max(sorts, cell.Sort+1)
	}
	w := writes{
		store: make([]typeset.Elem, len(program.Cells)), use: make([]typeset.Elem, len(program.Cells)),
		direct: make([]typeset.Elem, sorts), indirect: make([]typeset.Elem, sorts),
	}
	graph := s.callGraph()
	byNode := make([]typeset.Set, len(graph))
	sum := summary{writes: &w}
	var parts []typeset.Set
	for component := range graph.components(program) {
		sum.effects, parts = sum.effects[:0], parts[:0]
		for _, node := range component {
			if node < len(program.Procs) {
				sum.addOwn(program, program.Procs[node])
			}
			for _, callee := range graph[node] {
				parts = append(parts, byNode[callee])
			}
		}
		parts = append(parts, typeset.Of(sum.effects...))
		effects := typeset.UnionOf(parts)
		for _, node := range component {
			byNode[node] = effects
		}
	}
	w.byProc = byNode[:len(program.Procs)]
	for i, g := range s.calls.all {
		g.effects = byNode[len(program.Procs)+i]
	}
	s.writes = w
}

// A summary gathers the own effects of procedures that call each other.
type summary struct {
	*writes
	effects []typeset.Elem
}

func (s *summary) addOwn(program *model.Program, proc *model.Proc) {
	if proc == program.Unseen {
		s.add(&s.clobber)
		for _, cell := range program.Cells {
			if cell.Writable || cell.Movable {
				s.addStore(proc, cell)
			}
		}
	}
	for _, edge := range proc.Edges {
		model.EachStore(edge.Instr, func(place *model.Place) { s.addStore(proc, place.Cell) })
		model.EachLoad(edge.Instr, func(place *model.Place) {
			if root := place.Root(); !root.IsPrivate() {
				s.add(&s.use[root.ID])
			}
		})
		switch instr := edge.Instr.(type) {
		case *model.Overwrite:
			for _, cell := range instr.Cells {
				s.addStore(proc, cell)
			}
		case *model.Clobber:
			s.add(&s.clobber)
		}
	}
}

func (s *summary) addStore(proc *model.Proc, cell *model.Cell) {
	switch {
	case cell.Owner == proc:
	case cell.Kind == model.Ref:
		s.add(&s.indirect[cell.Sort])
	default:
		s.add(&s.store[cell.ID])
		if cell.Referenced {
			s.add(&s.direct[cell.Sort])
		}
	}
}

func (s *summary) add(effect *typeset.Elem) {
	if *effect == 0 {
		s.count++
		*effect = s.count
	}
	s.effects = append(s.effects, *effect)
}
