package viewer

import (
	"strings"
	"unicode"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

type figuresDocument struct {
	Accepted bool         `json:"accepted"`
	Solver   facts.Solver `json:"solver,omitempty"`
	Rounds   int          `json:"rounds"`
	Steps    int          `json:"steps"`
	// Milliseconds is left out of an exported page, which is the same on every run.
	Milliseconds *float64        `json:"milliseconds,omitempty"`
	Total        tally           `json:"total"`
	Modules      []tally         `json:"modules"`
	Notes        []string        `json:"notes,omitempty"`
	Findings     []finding       `json:"findings,omitempty"`
	Listing      []facts.Section `json:"listing,omitempty"`
}

type tally struct {
	Checks      int `json:"checks"`
	Redundant   int `json:"redundant"`
	Calls       int `json:"calls"`
	Polymorphic int `json:"polymorphic"`
	Dead        int `json:"dead"`
}

type finding struct {
	spot
	Message string `json:"message"`
}

func (t *tally) add(site facts.Site) {
	if site.Check != nil {
		t.Checks++
	} else {
		t.Calls++
	}
	if site.Redundant {
		t.Redundant++
	}
	if site.Verdict == facts.Polymorphic {
		t.Polymorphic++
	}
}

func (r *run) figures(timed bool) (figuresDocument, error) {
	moduleOf := r.viewer.moduleOf
	return read(r.verdicts, func(a *analysed) figuresDocument {
		doc := figuresDocument{
			Accepted: a.Summarise().Accepted, Solver: a.Solver, Rounds: a.Rounds, Steps: a.Steps, Notes: a.Notes,
			Modules: make([]tally, len(moduleOf)),
		}
		if timed {
			doc.Milliseconds = new(a.took.Seconds() * 1000)
		}
		for _, site := range a.sites() {
			doc.Total.add(site)
			doc.Modules[moduleOf[site.Proc.File].id].add(site)
		}
		for _, proc := range a.DeadProcs() {
			doc.Total.Dead++
			doc.Modules[moduleOf[proc.File].id].Dead++
		}
		for _, f := range a.Findings() {
			doc.Findings = append(doc.Findings, finding{moduleOf[f.Proc.File].spot(f.Pos), f.Message})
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
	Types   some[string]  `json:"types"`
	// Set tells apart the sets of which Types has the same start.
	Set     string        `json:"set"`
	Callees some[procRef] `json:"callees"`
}

func (r *run) sites(m *module) ([]siteEntry, error) {
	return read(r.verdicts, func(a *analysed) []siteEntry {
		entries, words := []siteEntry{}, wording{program: a.Program, module: m.procs[0].Module}
		for _, site := range a.sites() {
			if site.Proc.File == m.file {
				entries = append(entries, siteEntry{
					spot: m.spot(site.Pos), Span: m.span(spanOf(site)), Proc: site.Proc.ID, Node: site.Node,
					Kind: site.Kind(), Text: site.Text(), Verdict: site.Verdict,
					Types: words.types(site.Types), Set: site.Types.String(), Callees: words.procs(site.Callees),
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
	text := site.Proc.File.Text
	rest := strings.TrimLeftFunc(text[site.Pos:], func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' })
	return source.Span{Pos: site.Pos, End: len(text) - len(strings.TrimPrefix(rest, ":"))}
}
