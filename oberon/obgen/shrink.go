package obgen

import (
	"maps"
	"slices"

	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Shrink deletes statements, arms, declarations and modules from a generated program as long as
// stillFails holds, until no single deletion keeps it true. Every program that stillFails is shown
// is well typed, terminates and reads no uninitialised variable.
func Shrink(p Program, stillFails func(Program) bool) Program {
	s := shrinker{p, stillFails, bindings(p.Check())}
	for progress := true; progress; {
		before := len(s.best.deleted)
		// Backwards, since a declaration can only go after its uses.
		for _, m := range slices.Backward(p.modules) {
			s.visit([]*node{m.tree})
		}
		progress = len(s.best.deleted) > before
	}
	return s.best
}

type shrinker struct {
	best       Program
	stillFails func(Program) bool
	original   map[binding]bool
}

func (s *shrinker) visit(list []*node) {
	for _, n := range slices.Backward(list) {
		if s.delete(n.unit) {
			continue
		}
		s.visit(n.group)
		s.visit(n.names)
		for _, c := range slices.Backward(n.clauses) {
			if !s.delete(c.unit) {
				s.visit(c.body)
			}
		}
	}
}

// delete reports whether the unit is gone.
func (s *shrinker) delete(u unit) bool {
	if u == 0 || s.best.deleted[u] {
		return u != 0
	}
	smaller := s.best
	smaller.MayTrap, smaller.deleted = true, map[unit]bool{u: true}
	maps.Copy(smaller.deleted, s.best.deleted)
	if smaller = smaller.rendered(); !s.isSound(smaller.Check()) || !s.stillFails(smaller) {
		return false
	}
	s.best = smaller
	return true
}

// isSound refuses errors, and a name that has lost its declaration and found an outer one.
func (s *shrinker) isSound(p *oberon.Program) bool {
	for b := range bindings(p) {
		if !s.original[b] {
			return false
		}
	}
	return len(p.Diagnostics) == 0
}

// A binding says that a procedure names a variable that is declared so many levels further out.
type binding struct {
	module, procedure, receiver, variable string
	levels                                int
}

func bindings(p *oberon.Program) map[binding]bool {
	found := map[binding]bool{}
	for _, m := range p.Given() {
		for _, proc := range m.Procs {
			if proc.Decl == nil || proc.Decl.Body == nil {
				continue
			}
			syntax.Inspect(proc.Decl.Body, func(n syntax.Node) bool {
				if name, ok := n.(*syntax.Ident); ok {
					if v, ok := m.ObjectOf(name).(*types.Var); ok && v.Kind != types.Field {
						found[bind(proc, v)] = true
					}
				}
				return true
			})
		}
	}
	return found
}

func bind(proc *types.Proc, v *types.Var) binding {
	b := binding{module: proc.Module.Name, procedure: proc.Name, variable: v.Name}
	if proc.Receiver != nil {
		b.receiver = proc.Receiver.Type.String()
	}
	for ; proc != v.Owner; proc = proc.Owner {
		b.levels++
	}
	return b
}
