package viewer

import (
	"context"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/framework/model"
)

type figuresDocument struct {
	Accepted bool `json:"accepted"`
	// Acceptance says that in words, with the reason.
	Acceptance string          `json:"acceptance"`
	Risks      facts.RiskCount `json:"risks"`
	Solver     facts.Solver    `json:"solver,omitempty"`
	Rounds     int             `json:"rounds"`
	Steps      int             `json:"steps"`
	// Milliseconds is left out of an exported page, which is the same on every run.
	Milliseconds *float64        `json:"milliseconds,omitempty"`
	Total        tally           `json:"total"`
	Modules      []tally         `json:"modules"`
	Notes        []string        `json:"notes,omitempty"`
	Listing      []facts.Section `json:"listing,omitempty"`
}

type tally struct {
	Checks      int `json:"checks"`
	Redundant   int `json:"redundant"`
	Calls       int `json:"calls"`
	Polymorphic int `json:"polymorphic"`
	Dead        int `json:"dead"`
}

func (t *tally) add(site facts.Site) {
	switch {
	case site.Check == nil:
		t.Calls++
	case site.Check.Kind == model.OperandCheck:
		return
	default:
		t.Checks++
	}
	if site.Redundant {
		t.Redundant++
	}
	if site.Verdict == facts.Polymorphic {
		t.Polymorphic++
	}
}

func (r *run) figures(ctx context.Context, timed bool) (figuresDocument, error) {
	moduleOf := r.viewer.moduleOf
	return read(ctx, r.verdicts, func(a *analysed) figuresDocument {
		doc := figuresDocument{
			Accepted: a.Summarise().Accepted, Risks: a.CountRisks(), Solver: a.Solver, Rounds: a.Rounds, Steps: a.Steps,
			Notes: a.Notes, Modules: make([]tally, len(moduleOf)),
		}
		if doc.Acceptance = analyze.Acceptance(doc.Accepted, doc.Risks); doc.Accepted {
			doc.Acceptance += ": no call, guard or operation can meet an object on which it fails"
		}
		if timed {
			doc.Milliseconds = new(a.took.Seconds() * 1000)
		}
		for _, site := range a.sites() {
			m := moduleOf[site.Proc.File]
			doc.Total.add(site.Site)
			doc.Modules[m.id].add(site.Site)
		}
		for _, proc := range a.DeadProcs() {
			doc.Total.Dead++
			doc.Modules[moduleOf[proc.File].id].Dead++
		}
		if a.Listing != nil && r.viewer.small {
			doc.Listing = a.Listing()
		}
		return doc
	})
}
