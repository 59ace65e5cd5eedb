package viewer

import (
	"slices"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
)

// A Choice is an analysis and a way of running it.
type Choice struct {
	Analysis *facts.Analysis
	Options  facts.Options
	// Erase leaves out the declared types, as if the program were untyped.
	Erase bool
}

// Untyped ends the name of a choice that erases.
const Untyped = ".untyped"

// id names the choice in links and in the paths of documents.
func (c Choice) id() string {
	id := c.Analysis.Name
	if c.Options.Solver != "" {
		id += "." + string(c.Options.Solver)
	}
	if c.Options.NilStart {
		id += ".nil-start"
	}
	if c.Erase {
		id += Untyped
	}
	return id
}

// choices returns the chosen analyses, and after them the others that a reader can switch to.
func (o Options) choices(typed bool) (offered []Choice) {
	all := slices.Clone(o.Chosen)
	usual := o.Offered[0]
	all = append(all, Choice{Analysis: usual})
	// Those from outside come early, since an exported page that runs out of room leaves out the last.
	for _, builtIn := range []bool{false, true} {
		for _, analysis := range o.Offered {
			if builtIn == (analyses.Named(analysis.Name) != nil) {
				all = append(all, Choice{Analysis: analysis})
			}
		}
	}
	all = append(all, Choice{Analysis: usual, Options: facts.Options{Solver: facts.Alternate}})
	for _, analysis := range o.Offered {
		if !analysis.Classical {
			all = append(all, Choice{Analysis: analysis, Erase: true})
		}
	}
	for _, c := range all {
		c.Erase = c.Erase && typed
		if !slices.ContainsFunc(offered, func(earlier Choice) bool { return earlier.id() == c.id() }) {
			offered = append(offered, c)
		}
	}
	return offered
}
