// Package analyses lists the analyses. Each lives in a package of its own, reads only the
// program model, and fills a facts.Result.
package analyses

import (
	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
)

// All returns every analysis, the default first.
func All() []*facts.Analysis {
	return []*facts.Analysis{
		flow.Analysis,
		cfa.Analysis,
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
