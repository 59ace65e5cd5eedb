package compare

import (
	"io"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// A document is the JSON of a comparison, but for its long lists.
type document struct {
	report.Header
	Rows        []*row       `json:"rows"`
	Conclusions []conclusion `json:"conclusions"`
}

type conclusion struct {
	Program string `json:"program"` // empty if it is about all
	Text    string `json:"text"`
}

type differenceReport struct {
	variant
	report.Location
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Types has what each analysis finds, and under "run" what the run saw.
	Types map[string][]string `json:"types"`
}

type erasureReport struct {
	Program string `json:"program"`
	report.Location
	Kind     string   `json:"kind"`
	Text     string   `json:"text"`
	Analyses []string `json:"analyses"`
	Typed    judgment `json:"typed"`
	Erased   judgment `json:"erased"`
	// Types are those of the typed program. The erased one has the Added too, and lacks the Removed.
	Types   []string `json:"types"`
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
}

func (o Options) printJSON(to io.Writer, studies []*study) error {
	doc := document{report.CurrentSchema, gather(studies, (*trial).rows), []conclusion{}}
	var erasures []erasure
	var differences []difference
	for _, s := range studies {
		for _, text := range s.conclusions() {
			doc.Conclusions = append(doc.Conclusions, conclusion{s.program, text})
		}
		if !o.Libraries || o.Sites { // of a large library they are gigabytes
			erasures = append(erasures, s.erasures()...)
			differences = append(differences, gather([]*study{s}, (*trial).differences)...)
		}
	}
	if o.Libraries {
		for _, text := range overviewOf(studies).conclusions() {
			doc.Conclusions = append(doc.Conclusions, conclusion{Text: text})
		}
	}
	return report.StreamJSON(to, doc,
		reportsOf("sites", differences, difference.report), reportsOf("erasures", erasures, erasure.report))
}

// reportsOf spells each item only as it is written, since the names of all their types may not fit in memory.
func reportsOf[Item, Report any](name string, items []Item, spell func(Item) Report) report.List {
	return report.ListOf(name, func(yield func(Report) bool) {
		for _, item := range items {
			if !yield(spell(item)) {
				return
			}
		}
	})
}

func (d difference) report() differenceReport {
	site := d.analyses[0].sites[d.site]
	doc := differenceReport{d.variant, report.Locate(site.Position()), site.Kind(), site.Text(), map[string][]string{}}
	for _, r := range d.rows() {
		doc.Types[r.Analysis] = d.model.TypeNames(r.sites[d.site].Types, site.Proc.Module)
	}
	return doc
}

func (e erasure) report() erasureReport {
	site, typed, erased := e.typed, e.written().model, e.study.erased().model
	module := site.Proc.Module
	return erasureReport{
		Program: e.program, Location: report.Locate(site.Position()), Kind: site.Kind(), Text: site.Text(),
		Analyses: e.analyses, Typed: judgmentOf(e.typed), Erased: judgmentOf(e.erased),
		Types:   typed.TypeNames(e.typed.Types, module),
		Added:   erased.TypeNames(e.erased.Types.Minus(e.typed.Types), module),
		Removed: typed.TypeNames(e.typed.Types.Minus(e.erased.Types), module),
	}
}
