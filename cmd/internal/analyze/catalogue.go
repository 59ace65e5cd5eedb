package analyze

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
)

// A Catalogue is the analyses on offer, the default first.
type Catalogue []*facts.Analysis

// NewCatalogue returns the built-in analyses, followed by some from outside.
func NewCatalogue(extra ...*facts.Analysis) (Catalogue, error) {
	catalogue := Catalogue(analyses.All())
	for _, analysis := range extra {
		switch {
		case analysis == nil || analysis.Name == "" || analysis.Run == nil:
			return nil, errors.New("an added analysis needs a Name and a Run function")
		case catalogue.Named(analysis.Name) != nil:
			return nil, fmt.Errorf("there are two analyses named %s", analysis.Name)
		}
		catalogue = append(catalogue, analysis)
	}
	return catalogue, nil
}

// Named returns the analysis with a name, or nil.
func (c Catalogue) Named(name string) *facts.Analysis {
	for _, analysis := range c {
		if analysis.Name == name {
			return analysis
		}
	}
	return nil
}

// Names lists the analyses by name.
func (c Catalogue) Names() (names []string) {
	for _, analysis := range c {
		names = append(names, analysis.Name)
	}
	return names
}

// OfTypes leaves out the classical analyses.
func (c Catalogue) OfTypes() Catalogue {
	return slices.DeleteFunc(slices.Clone(c), func(analysis *facts.Analysis) bool { return analysis.Classical })
}
