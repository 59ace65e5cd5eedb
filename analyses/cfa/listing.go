package cfa

import (
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// constraints lists those that came into force, each under the place that it comes from.
func constraints(solved *constraint.Solution) facts.Section {
	section := facts.Section{Title: "constraints"}
	seen := map[facts.Binding]bool{}
	for _, flow := range solved.Subsets() {
		row := facts.Binding{
			Name: origin(flow), Value: condition(solved.Program, flow) + inclusion(solved.Program, flow),
		}
		if !seen[row] && !flow.Types.IsEmpty() {
			seen[row], section.Rows = true, append(section.Rows, row)
		}
	}
	return section
}

func origin(flow constraint.Subset) string {
	switch {
	case flow.Proc == nil:
		return "at the start"
	case flow.Edge == nil || flow.Proc.File == nil:
		return flow.Proc.Name
	}
	return flow.Proc.File.Position(flow.Edge.Span.Pos).String()
}

// condition words what a constraint of a dynamic call depends on.
func condition(program *model.Program, flow constraint.Subset) string {
	if flow.Callee == nil {
		return ""
	}
	call := flow.Edge.Instr.(*model.Call)
	if call.Subject == nil {
		return ""
	}
	var subjects typeset.Set
	for _, target := range program.Dispatch(call, call.Subject.Cell.Bound) {
		if target.Proc == flow.Callee {
			subjects = target.Subjects
		}
	}
	return fmt.Sprintf("if %s meets %s: ", call.Subject.Cell.QualifiedName(), facts.FormatTypes(program, subjects, ""))
}

func inclusion(program *model.Program, flow constraint.Subset) string {
	to := program.Unseen.Name
	if flow.To != nil {
		to = flow.To.QualifiedName()
	}
	switch {
	case flow.From == nil:
		return facts.FormatTypes(program, flow.Types, "") + " ⊆ " + to
	case flow.From.Bound.SubsetOf(flow.Types):
		return flow.From.QualifiedName() + " ⊆ " + to
	}
	within := facts.FormatTypes(program, flow.Types.Intersect(flow.From.Bound), "")
	return flow.From.QualifiedName() + " ∩ " + within + " ⊆ " + to
}

// solution lists the set of each cell that can hold a value.
func solution(solved *constraint.Solution) facts.Section {
	section := facts.Section{Title: "solution"}
	for _, cell := range solved.Program.Cells {
		if !cell.Bound.IsEmpty() {
			value := facts.FormatTypes(solved.Program, solved.Holds(cell), "")
			section.Rows = append(section.Rows, facts.Binding{Name: cell.QualifiedName(), Value: value, Cell: cell})
		}
	}
	return section
}
