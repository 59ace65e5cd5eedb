// Package cfa is 0-CFA: one set of types for each variable, field, element type, parameter and
// result, whatever the program point or the caller. The sets are the least solution of subset
// constraints; those of a dynamic call are conditional on what its subject holds.
//
// It is sound for open and closed programs of both languages, and runs in nearly linear time.
// It cannot use the outcome of a test, so it proves few guards.
package cfa

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
)

// Analysis is the analysis "0cfa".
var Analysis = &facts.Analysis{
	Name:    "0cfa",
	Summary: "one set for each variable and field, by conditional constraints",
	Run:     run,
}

func run(program *model.Program, _ facts.Options) (*facts.Result, error) {
	solved := constraint.Solve(program)
	result := solved.Result()
	result.Listing = func() []facts.Section { return []facts.Section{constraints(solved), solution(solved)} }
	return result, nil
}
