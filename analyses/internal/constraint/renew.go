package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Renew takes in the new graphs of some procedures. What the old cells hold and what each procedure writes stays
// as it was, under the condition of facts.Result.Update. A new cell may hold all that its declaration admits.
func (s *Solution) Renew(edited []*model.Proc) {
	program, w := s.Program, &s.writes
	for _, cell := range program.Cells[len(s.types):] {
		s.types = append(s.types, cell.Bound)
		w.direct, w.indirect = Lengthened(w.direct, cell.Sort+1), Lengthened(w.indirect, cell.Sort+1)
	}
	w.store, w.use = Lengthened(w.store, len(s.types)), Lengthened(w.use, len(s.types))
	s.starts, s.calls.byCall = Lengthened(s.starts, len(s.types)), Lengthened(s.calls.byCall, len(program.Calls))
	for _, proc := range edited {
		if s.Runs(proc) {
			s.followStarts(proc)
			s.groupCalls(proc)
		}
	}
}

func (s *Solution) groupCalls(proc *model.Proc) {
	for _, edge := range proc.Edges {
		call, ok := edge.Instr.(*model.Call)
		if !ok {
			continue
		}
		g, first := s.calls.add(call)
		if !first {
			continue
		}
		var subjects typeset.Set
		if g.subject != nil {
			subjects = s.Holds(g.subject).Intersect(g.within)
		}
		for _, target := range s.Program.Dispatch(call, subjects) {
			g.callees, g.effects = append(g.callees, target.Proc), g.effects.Union(s.writes.byProc[target.Proc.ID])
		}
	}
}

// Lengthened returns a table with zeros added, if it has fewer entries than some.
func Lengthened[T any](table []T, entries int) []T {
	return append(table, make([]T, max(entries-len(table), 0))...)
}
