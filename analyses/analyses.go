// Package analyses lists the analyses. Each lives in a package of its own, reads only the
// program model, and fills a facts.Result.
package analyses

import (
	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/constants"
	"github.com/typeflow/typeflow/analyses/effects"
	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/hierarchy"
	"github.com/typeflow/typeflow/analyses/precise"
	"github.com/typeflow/typeflow/analyses/reaching"
	"github.com/typeflow/typeflow/analyses/untyped"
)

// All returns every analysis, the default first.
func All() []*facts.Analysis {
	return []*facts.Analysis{
		flow.Analysis,
		efficient.Local,
		efficient.Analysis,
		precise.Analysis,
		untyped.Mono,
		untyped.MonoAss,
		untyped.MonoBranch,
		untyped.PS,
		untyped.Dist,
		hierarchy.CHA,
		hierarchy.RTA,
		cfa.Analysis,
		reaching.Analysis,
		constants.Copy,
		constants.Full,
		effects.Analysis,
	}
}

// Named returns the analysis with a name, or nil.
func Named(name string) *facts.Analysis {
	for _, analysis := range All() {
		if analysis.Name == name {
			return analysis
		}
	}
	return nil
}
