// Package hierarchy has the two baselines that look at declarations and not at the flow of values.
// Class hierarchy analysis (Dean, Grove and Chambers) lets a place hold all that its declared type
// admits. Rapid type analysis (Bacon and Sweeney) leaves out the types that no reachable code creates.
//
// Both are sound for open and closed programs of both languages. They take from 0-CFA what no
// declaration shows: what unseen code can call and supply, and values that get past their static type.
package hierarchy

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// CHA is the analysis "cha".
var CHA = &facts.Analysis{
	Name:    "cha",
	Summary: "a baseline: all that the declared type admits",
	Run: func(program *model.Program, _ facts.Options) (*facts.Result, error) {
		return constraint.Solve(program).Declared().Result(), nil
	},
}

// RTA is the analysis "rta".
var RTA = &facts.Analysis{
	Name:    "rta",
	Summary: "a baseline: all that the declared type admits and reachable code creates",
	Run:     runRTA,
}

func runRTA(program *model.Program, _ facts.Options) (*facts.Result, error) {
	base, steps := constraint.Solve(program), 0
	for types := created(base); ; {
		view := base.Admitting(types)
		steps += view.Steps
		if more := types.Union(created(view)); more != types {
			types = more
			continue
		}
		result := view.Result()
		result.Steps = steps
		return result, nil
	}
}

// created returns the predeclared types, and those that the procedures which run make or name.
func created(view *constraint.Solution) typeset.Set {
	types := typeset.Interval(0, model.ForeignProc)
	note := func(e model.Expr) {
		switch e.(type) {
		case *model.New, *model.Literal:
			types = types.Union(model.TypesOf(e, nil))
		}
	}
	for _, proc := range view.Program.Procs {
		if !view.Runs(proc) {
			continue
		}
		for _, edge := range proc.Edges {
			switch instr := edge.Instr.(type) {
			case *model.Assign:
				note(instr.Src)
			case *model.Call:
				for _, arg := range instr.Args {
					note(arg.Value)
				}
			}
		}
	}
	return types
}
