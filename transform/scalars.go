package transform

import (
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// scalars are the facts about variables and their values that the classical passes need. They
// come from a model of their own, and are found while the types are.
type scalars struct {
	work   errgroup.Group
	model  *model.Program // nil if no classical pass runs
	values *facts.Result  // nil unless constants are propagated
}

func startScalars(program *oberon.Program, options *Options) *scalars {
	s := &scalars{}
	if slices.ContainsFunc([]Pass{DeadCode, Constants, Devirtualize, Inline}, options.runs) {
		s.work.Go(func() error { return s.find(program, options) })
	}
	return s
}

func (s *scalars) find(program *oberon.Program, options *Options) (err error) {
	lowering := options.lowering()
	lowering.Scalars, lowering.Portable = true, true
	if s.model, err = program.Lower(lowering); err != nil || !options.runs(Constants) {
		return err
	}
	s.values, err = analyses.Named("constants").Run(s.model, facts.Options{MaxSteps: options.AnalysisOptions.MaxSteps})
	return err
}

// addTo waits for the facts. It gives each module its own, and adds their notes to those about the types.
func (s *scalars) addTo(found *facts.Result, byModule map[string]*rewrite.Facts) error {
	if err := s.work.Wait(); err != nil {
		return err
	}
	if s.model != nil {
		rewrite.AddVariables(byModule, s.model)
	}
	if s.values != nil {
		rewrite.AddConstants(byModule, s.values)
		found.Notes = append(found.Notes, s.values.Notes...)
	}
	return nil
}
