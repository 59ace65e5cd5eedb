package obgen

import (
	"maps"
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// Shrink deletes statements, arms, declarations and modules from a generated program as long as
// stillFails holds, until no single deletion keeps it true. Every program that stillFails is shown
// is well typed, terminates and reads no uninitialised variable.
func Shrink(p Program, stillFails func(Program) bool) Program {
	s := shrinker{best: p, stillFails: stillFails}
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
	smaller.deleted = map[unit]bool{u: true}
	maps.Copy(smaller.deleted, s.best.deleted)
	if smaller = smaller.rendered(); len(smaller.Check().Diagnostics) > 0 || !s.stillFails(smaller) {
		return false
	}
	s.best = smaller
	return true
}

// Check parses and checks all of the program's files, in their dialect.
func (p Program) Check() *oberon.Program {
	config := oberon.Config{Dialect: types.Oberon2}
	if p.oberon07 {
		config.Dialect = types.Oberon07
	}
	var files []*source.File
	for _, f := range p.Files {
		files = append(files, source.NewFile(f.Name, f.Text))
	}
	return oberon.Check(files, config)
}
