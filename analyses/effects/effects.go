// Package effects tracks calls and stores: for each procedure, all that may run during a call of
// it, and the variables, fields and elements outside its own activation that may be written.
//
// The callees come from 0-CFA, and the sets are gathered over the strongly connected components of
// the call graph. It is sound for open and closed programs of both languages, where "unseen code"
// and "raw memory" stand for all that those can reach. A VAR parameter stands for its argument.
package effects

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
)

// Analysis is the analysis "effects".
var Analysis = &facts.Analysis{
	Name:      "effects",
	Summary:   "what each procedure may call and write",
	NoRewrite: "it is about calls and stores, not types",
	Scalars:   true, Classical: true,
	Run: run,
}

func run(program *model.Program, _ facts.Options) (*facts.Result, error) {
	base := constraint.Solve(program)
	s := solution{Solution: base}
	s.calls, s.writes = constraint.Close(base, s.ownCalls), constraint.Close(base, s.ownWrites)
	result := base.Result()
	result.Solution, result.Listing = s, s.listing
	return result, nil
}

type solution struct {
	*constraint.Solution
	calls  *constraint.Closure[*model.Proc]
	writes *constraint.Closure[*model.Cell] // nil is raw memory
}

func (s solution) ownCalls(proc *model.Proc, add func(*model.Proc)) {
	if proc == s.Program.Unseen {
		for _, root := range s.Roots[1:] {
			add(root)
		}
	}
	for _, edge := range proc.Edges {
		if call, ok := edge.Instr.(*model.Call); ok {
			for _, callee := range s.Callees(call) {
				add(callee)
			}
		}
	}
}

func (s solution) ownWrites(proc *model.Proc, add func(*model.Cell)) {
	for _, edge := range proc.Edges {
		s.eachStore(edge.Instr, func(cell *model.Cell) {
			if cell == nil || cell.Owner != proc {
				add(cell)
			}
		})
	}
}

// eachStore takes a Ref argument as stored to.
func (solution) eachStore(instr model.Instr, visit func(*model.Cell)) {
	model.EachStore(instr, func(place *model.Place) { visit(place.Cell) })
	switch instr := instr.(type) {
	case *model.Overwrite:
		for _, cell := range instr.Cells {
			visit(cell)
		}
	case *model.Clobber:
		visit(nil)
	}
}

// State serves facts.Result.State: the effects of the point's procedure.
func (s solution) State(at model.Point) []facts.Binding {
	var calls []string
	for callee := range s.calls.Of(at.Proc) {
		calls = append(calls, callee.QualifiedName())
	}
	return []facts.Binding{
		{Name: "calls", Value: formatNames(calls)}, {Name: "writes", Value: formatNames(s.written(at.Proc))},
	}
}

func (s solution) written(proc *model.Proc) (names []string) {
	for cell := range s.writes.Of(proc) {
		if cell == nil {
			names = append(names, "raw memory")
		} else if cell.Owner == nil || proc.NestedIn(cell.Owner) || cell.Owner == proc && cell.Kind == model.Ref {
			names = append(names, cell.QualifiedName())
		}
	}
	for _, edge := range proc.Edges {
		s.eachStore(edge.Instr, func(cell *model.Cell) {
			if cell != nil && cell.Kind == model.Ref {
				names = append(names, cell.QualifiedName())
			}
		})
	}
	return names
}

func formatNames(names []string) string {
	slices.Sort(names)
	return "{" + strings.Join(slices.Compact(names), ", ") + "}"
}

func (s solution) listing() (sections []facts.Section) {
	for _, proc := range s.Program.Procs {
		if proc.File != nil && s.Runs(proc) {
			sections = append(sections, facts.Section{
				Title: proc.QualifiedName(), Rows: s.State(model.Point{Proc: proc}),
			})
		}
	}
	return sections
}
