package viewer

import (
	"context"
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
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
	Problems     []problemEntry  `json:"problems,omitempty"`
	Listing      []facts.Section `json:"listing,omitempty"`
}

type tally struct {
	Checks      int `json:"checks"`
	Redundant   int `json:"redundant"`
	Calls       int `json:"calls"`
	Polymorphic int `json:"polymorphic"`
	Dead        int `json:"dead"`
}

// A problemEntry is a site that has a risk or a finding.
type problemEntry struct {
	spot
	Risk    facts.Risk `json:"risk,omitempty"`
	Message string     `json:"message"`
}

// A judgedSite is a check, a dynamic call or an operand, with what may go wrong there.
type judgedSite struct {
	facts.Site
	risk    facts.Risk
	finding string // or ""
}

func judgeSites(result *facts.Result) (sites []judgedSite) {
	findings := map[model.Site]string{}
	for _, finding := range result.Findings() {
		findings[finding.Site] = finding.Message
	}
	for _, site := range result.SitesAndOperands() {
		sites = append(sites, judgedSite{site, result.RiskAt(site), findings[site.Site]})
	}
	return sites
}

// problem says what may go wrong at the site, or returns "".
func (s judgedSite) problem(words *wording.Words) string {
	const fewTypes = 3
	switch {
	case s.finding != "" || s.risk == facts.NoRisk:
		return s.finding
	case s.risk == facts.UnprovenNil:
		return fmt.Sprintf("the value at the %s %s may be NIL", s.Kind(), s.Text())
	case s.Failing.Len() > fewTypes:
		return fmt.Sprintf("the %s %s traps on %d of the %d types that may arrive",
			s.Kind(), s.Text(), s.Failing.Len(), s.Types.Len())
	}
	return fmt.Sprintf("the %s %s traps on %s", s.Kind(), s.Text(), words.Set(s.Failing))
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
			if message := site.problem(a.words.For(site.Proc.Module)); message != "" {
				doc.Problems = append(doc.Problems, problemEntry{m.spot(site.Pos), site.risk, message})
			}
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

type siteEntry struct {
	spot
	Span    span          `json:"span"`
	Proc    int           `json:"proc"`
	Node    model.Node    `json:"node"`
	Kind    string        `json:"kind"`
	Text    string        `json:"text"`
	Verdict facts.Verdict `json:"verdict"`
	Risk    facts.Risk    `json:"risk,omitempty"`
	Problem string        `json:"problem,omitempty"`
	// Finding says that the problem is a likely fault, which is worth a line in the source.
	Finding bool                 `json:"finding,omitempty"`
	Types   wording.Some[string] `json:"types"`
	// Set tells apart the sets of which Types has the same start.
	Set     string                     `json:"set"`
	Callees wording.Some[wording.Proc] `json:"callees"`
}

func (r *run) sites(ctx context.Context, m *module) ([]siteEntry, error) {
	return read(ctx, r.verdicts, func(a *analysed) []siteEntry {
		entries, words := []siteEntry{}, a.words.For(m.procs[0].Module)
		for _, site := range a.sites() {
			if site.Proc.File == m.file {
				entries = append(entries, siteEntry{
					spot: m.spot(site.Pos), Span: m.span(spanOf(site.Site)), Proc: site.Proc.ID, Node: site.Node,
					Kind: site.Kind(), Text: site.Text(), Verdict: site.Verdict,
					Risk: site.risk, Problem: site.problem(words), Finding: site.finding != "",
					Types: words.Types(site.Types), Set: site.Types.String(), Callees: words.Procs(site.Callees),
				})
			}
		}
		return entries
	})
}

// spanOf returns the text to mark: a whole check, or the name at which a call stands.
func spanOf(site facts.Site) source.Span {
	if site.Check != nil {
		return site.Check.Span
	}
	return wording.NameAt(site.Proc.File, site.Pos)
}
