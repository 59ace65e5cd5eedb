package optimize

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/transform"
)

type optimizationReport struct {
	report.Header
	Summary struct {
		Dialect        string                   `json:"dialect"`
		Modules        int                      `json:"modules"`
		ModulesChanged int                      `json:"modules_changed"`
		ChecksBefore   int                      `json:"checks_before"`
		ChecksProven   int                      `json:"checks_proven"`
		ChecksAfter    int                      `json:"checks_after"`
		KeptByReason   map[transform.Reason]int `json:"kept_by_reason"`
		project.Assumptions
	} `json:"summary"`
	Edits []editReport `json:"edits"`
	Kept  []keptReport `json:"kept"`
	Notes []string     `json:"notes"`
}

type editReport struct {
	report.Location
	Pass        transform.Pass `json:"pass"`
	Description string         `json:"description"`
}

type keptReport struct {
	report.Location
	Kind   string           `json:"kind"`
	Text   string           `json:"text"`
	Reason transform.Reason `json:"reason"`
}

func reportOptimization(result *transform.Result, language string) *optimizationReport {
	r := &optimizationReport{Header: report.CurrentSchema, Edits: []editReport{}, Kept: []keptReport{}, Notes: report.OrEmpty(result.Notes)}
	s := &r.Summary
	s.Dialect, s.Modules, s.KeptByReason = language, len(result.Files), map[transform.Reason]int{}
	s.ChecksBefore, s.ChecksProven, s.ChecksAfter = result.ChecksBefore, result.ChecksProven, len(result.Kept)
	for _, file := range result.Files {
		if file.Changed() {
			s.ModulesChanged++
		}
	}
	for _, edit := range result.Edits {
		r.Edits = append(r.Edits, editReport{report.Locate(edit.Position), edit.Pass, edit.Description})
	}
	for _, kept := range result.Kept {
		s.KeptByReason[kept.Reason]++
		r.Kept = append(r.Kept, keptReport{report.Locate(kept.Position), kept.Kind.String(), kept.Text, kept.Reason})
	}
	return r
}

func (r *optimizationReport) printSummary(w io.Writer) {
	s := r.Summary
	fmt.Fprintf(w, "%s (%s), %d changed by %s\n", report.Count(s.Modules, "module"), s.Dialect, s.ModulesChanged, report.Count(len(r.Edits), "edit"))
	fmt.Fprint(w, s.Line())
	fmt.Fprintf(w, "checks: %d found, %d proven, %d removed, %d kept\n", s.ChecksBefore, s.ChecksProven, s.ChecksBefore-s.ChecksAfter, s.ChecksAfter)
	commonestFirst := func(a, b transform.Reason) int { return cmp.Or(s.KeptByReason[b]-s.KeptByReason[a], cmp.Compare(a, b)) }
	for _, reason := range slices.SortedFunc(maps.Keys(s.KeptByReason), commonestFirst) {
		fmt.Fprintf(w, "%6d kept: %s\n", s.KeptByReason[reason], reason)
	}
}
