package compare

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
)

// A study is all that is measured on one program.
type study struct {
	program string
	// trials has that of the program as written, and for Oberon a second one without its declarations.
	trials []*trial
}

func (s *study) written() *trial { return s.trials[0] }

// erased returns nil for a program that has no declarations.
func (s *study) erased() *trial {
	if len(s.trials) == 1 {
		return nil
	}
	return s.trials[1]
}

// A variant is a program, with or without its declarations.
type variant struct {
	Program string `json:"program"`
	Typing  string `json:"typing"` // "typed", "erased" or "untyped"
}

// A trial is the analyses and the run on one variant. All its lists of sites, and those of its twin, are in one order.
type trial struct {
	variant
	model    *model.Program
	analyses []*row
	run      *row // or nil
}

func (t *trial) rows() []*row {
	if t.run == nil {
		return t.analyses
	}
	return append(slices.Clone(t.analyses), t.run)
}

// A row has the figures of one analysis, or of the run. What it cannot know is nil.
type row struct {
	variant
	Analysis string `json:"analysis"`
	*expense
	Checks           int      `json:"checks"`
	Proven           int      `json:"proven"`
	Calls            int      `json:"calls"`
	PolymorphicCalls int      `json:"polymorphic_calls"`
	DeadProcedures   *int     `json:"dead_procedures"`
	Types            int      `json:"types"`
	Seen             *int     `json:"seen"`
	Missed           *int     `json:"missed"`
	Verdict          string   `json:"verdict"`
	Notes            []string `json:"notes"`
	// Sound says that the sets cover every run, for all that is known.
	Sound *bool            `json:"sound"`
	Risks *facts.RiskCount `json:"risks"`

	MonomorphicCalls int     `json:"monomorphic_calls"`
	MedianTypes      float64 `json:"median_types"`
	// FellBack says that the answer is, in whole or in part, coarser than the analysis's own. Notes say where.
	FellBack bool `json:"fell_back"`

	sites []facts.Site
}

func (r *row) isSound() bool { return r.Sound != nil && *r.Sound }

func (r *row) misses() int {
	if r.Missed == nil {
		return 0
	}
	return *r.Missed
}

const (
	runName  = "run"
	accepted = "accepted"
	rejected = "rejected"
)

func (o Options) study(console report.Console, p subject, chosen []*facts.Analysis) (*study, error) {
	progress := console.Progress()
	defer progress.Clear()
	var watched *watchedRun
	if !o.NoRun && !o.Libraries {
		var err error
		progress.Show(p.name + ": running it")
		if watched, err = watch(p.Program); err != nil {
			progress.Clear()
			console.Notes(p.name + ": no run to compare with: " + err.Error())
		}
	}
	typings := []string{"typed", "erased"}
	if p.SOL != nil {
		typings = []string{"untyped"}
	}
	s := &study{program: p.name}
	for _, typing := range typings {
		lowered, err := p.Lower(false, typing == "erased")
		if err != nil {
			return nil, err
		}
		t := &trial{variant: variant{p.name, typing}, model: lowered}
		if watched != nil {
			t.run = t.count(runName, watched.result(lowered).Sites())
			t.run.Seen, t.run.Missed, t.run.Verdict = new(t.run.Types), new(0), watched.end
		}
		for i, analysis := range chosen {
			progress.Show(fmt.Sprintf("%s, %s: %s, %d of %d", t.Program, typing, analysis.Name, i+1, len(chosen)))
			r, err := t.analyse(analysis, o.AnalysisOptions)
			if err != nil {
				return nil, err
			}
			for _, note := range r.Notes {
				progress.Clear()
				console.Notes(t.Program + ", " + typing + ": " + note)
			}
			t.analyses = append(t.analyses, r)
		}
		s.trials = append(s.trials, t)
	}
	if o.Libraries {
		return s, nil
	}
	return s, s.timeAgain()
}

func (t *trial) analyse(analysis *facts.Analysis, options facts.Options) (*row, error) {
	result, spent, err := measure(func() (*facts.Result, error) { return analysis.Run(t.model, options) })
	if err != nil {
		return nil, err
	}
	r, summary := t.count(analysis.Name, result.Sites()), result.Summarise()
	r.expense, r.Notes, r.Risks = spent, report.OrEmpty(result.Notes), new(result.CountRisks())
	r.FellBack = len(r.Notes) > 0
	if r.DeadProcedures, r.Verdict = &summary.DeadProcedures, rejected; summary.Accepted {
		r.Verdict = accepted
	}
	// An analysis of types that may drive a rewrite claims to be sound. A partial result or the run can refute that.
	r.Sound = new(analysis.NoRewrite == "" && !result.Partial && r.misses() == 0)
	return r, nil
}

// count returns a row with the figures of some sites.
func (t *trial) count(name string, sites []facts.Site) *row {
	r := &row{variant: t.variant, Analysis: name, Notes: []string{}, MedianTypes: medianTypes(sites), sites: sites}
	if t.run != nil {
		r.Seen, r.Missed = new(0), new(0)
	}
	for i, site := range sites {
		r.Types += site.Types.Len()
		if site.Check != nil {
			r.Checks++
		} else {
			r.Calls++
		}
		if site.Redundant || site.Check != nil && site.Verdict == facts.Unreached {
			r.Proven++
		}
		switch site.Verdict {
		case facts.Polymorphic:
			r.PolymorphicCalls++
		case facts.Monomorphic:
			r.MonomorphicCalls++
		}
		if t.run != nil {
			seen := t.run.sites[i].Types
			*r.Seen += seen.Len()
			*r.Missed += seen.Minus(site.Types).Len()
		}
	}
	return r
}

// medianTypes is 0 without sites.
func medianTypes(sites []facts.Site) float64 {
	if len(sites) == 0 {
		return 0
	}
	sizes := make([]int, len(sites))
	for i, site := range sites {
		sizes[i] = site.Types.Len()
	}
	slices.Sort(sizes)
	return float64(sizes[(len(sizes)-1)/2]+sizes[len(sizes)/2]) / 2
}
