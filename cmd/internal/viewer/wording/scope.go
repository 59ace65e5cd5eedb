package wording

import (
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A Scope words the instructions and states of one procedure.
type Scope struct {
	*Words
	temporaries *strings.Replacer
	// lifetimes has the nodes at which a cell has a value, for the cells that get their first one in the procedure.
	lifetimes map[*model.Cell]lattice.Bits
	values    map[string]string
}

// In returns the scope of a procedure, which must be of the module.
func (w *Words) In(proc *model.Proc) *Scope {
	return &Scope{w, graph.Temporaries(proc), findLifetimes(proc), map[string]string{}}
}

// Instruction spells an instruction.
func (s *Scope) Instruction(instr model.Instr) string {
	return s.temporaries.Replace(s.program.Format(instr, s.module))
}

// Place spells a place.
func (s *Scope) Place(place *model.Place) string { return s.temporaries.Replace(place.String()) }

// HasValue reports whether what a state says about a cell means anything at a node. A state may have a variable before
// it gets its first value, and a temporary after its last use.
func (s *Scope) HasValue(cell *model.Cell, node model.Node) bool {
	lifetime, limited := s.lifetimes[cell]
	return !limited || lifetime.Has(int(node))
}

// State returns those bindings of a state that mean something at its node, worded for a reader.
func (s *Scope) State(node model.Node, bindings []facts.Binding) []facts.Binding {
	state := make([]facts.Binding, 0, len(bindings))
	for _, b := range bindings {
		if !s.HasValue(b.Cell, node) {
			continue
		}
		if _, known := s.values[b.Value]; !known {
			s.values[b.Value] = s.temporaries.Replace(s.Value(b.Value))
		}
		b.Name, b.Value = s.temporaries.Replace(b.Name), s.values[b.Value]
		state = append(state, b)
	}
	return state
}

func findLifetimes(proc *model.Proc) map[*model.Cell]lattice.Bits {
	starts, lastUse := map[*model.Cell][]model.Node{}, map[*model.Cell]model.Node{}
	for _, edge := range proc.Edges {
		model.EachStore(edge.Instr, func(place *model.Place) {
			if cell := place.Cell; givesFirstValue(edge.Instr, cell) {
				starts[cell] = append(starts[cell], edge.To)
			} else if cell.Kind == model.Temp && starts[cell] == nil {
				starts[cell] = []model.Node{} // it is only unset
			}
			lastUse[place.Root()] = max(lastUse[place.Root()], edge.To)
		})
		use := edge.From
		if _, filters := edge.Instr.(*model.Filter); filters {
			use = edge.To // to show what the filter leaves
		}
		model.EachLoad(edge.Instr, func(place *model.Place) { lastUse[place.Root()] = max(lastUse[place.Root()], use) })
	}
	lifetimes := map[*model.Cell]lattice.Bits{}
	for cell, nodes := range starts {
		last := proc.Exit
		if cell.Kind == model.Temp {
			last = lastUse[cell]
		}
		lifetimes[cell] = reachable(proc, nodes, last)
	}
	return lifetimes
}

// givesFirstValue reports whether an instruction that stores into a cell may be the first to give it a value.
func givesFirstValue(instr model.Instr, cell *model.Cell) bool {
	assign, assigns := instr.(*model.Assign)
	if assigns && IsBookkeeping(assign) {
		return false
	}
	return cell.Kind == model.Temp || cell.Kind == model.Result || assigns && assign.Initial && cell.IsVariable()
}

// IsBookkeeping reports whether an assignment only prepares a temporary or a result, and is not in the text.
func IsBookkeeping(assign *model.Assign) bool {
	_, unsets := assign.Src.(*model.Unset)
	return unsets || assign.Initial && assign.Dst.Cell.Kind == model.Result
}

// reachable returns the nodes up to the last that a path from the pending ones gets to.
func reachable(proc *model.Proc, pending []model.Node, last model.Node) (reached lattice.Bits) {
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node <= last && reached.Add(int(node)) {
			for _, edge := range proc.Out(node) {
				pending = append(pending, edge.To)
			}
		}
	}
	return reached
}
