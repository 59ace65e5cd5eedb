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
		ChecksByFate   map[transform.Fate]int   `json:"checks_by_fate"`
		project.Assumptions
	} `json:"summary"`
	Edits  []editReport  `json:"edits"`
	Kept   []keptReport  `json:"kept"`
	Ledger []entryReport `json:"ledger"`
	Notes  []string      `json:"notes"`
}

type editReport struct {
	report.Location
	Pass        transform.Pass `json:"pass"`
	Rule        transform.Rule `json:"rule"`
	Description string         `json:"description"`
}

type keptReport struct {
	report.Location
	Kind   string           `json:"kind"`
	Text   string           `json:"text"`
	Reason transform.Reason `json:"reason"`
	Rule   transform.Rule   `json:"rule,omitempty"` // that would remove it
}

// An entryReport is the fate of one check of the original.
type entryReport struct {
	report.Location
	Kind string           `json:"kind"`
	Text string           `json:"text"`
	Fate transform.Fate   `json:"fate"`
	Why  string           `json:"why"`
	Pass transform.Pass   `json:"pass,omitempty"`
	By   *report.Location `json:"by,omitempty"` // of the check that covers it
}

func reportEntry(entry *transform.Entry) entryReport {
	r := entryReport{
		Location: report.Locate(entry.Position), Kind: entry.Kind.String(), Text: entry.Text,
		Fate: entry.Fate, Why: report.Why(entry), Pass: entry.Pass,
	}
	if entry.By != nil {
		r.By = new(report.Locate(entry.By.Position))
	}
	return r
}

func reportOptimization(result *transform.Result, language string) *optimizationReport {
	r := &optimizationReport{
		Header: report.CurrentSchema, Edits: []editReport{}, Kept: []keptReport{}, Ledger: []entryReport{},
		Notes: report.OrEmpty(result.Notes),
	}
	s := &r.Summary
	s.Dialect, s.Modules, s.KeptByReason = language, len(result.Files), map[transform.Reason]int{}
	s.ChecksBefore, s.ChecksProven, s.ChecksAfter = result.ChecksBefore, result.ChecksProven, len(result.Kept)
	for _, file := range result.Files {
		if file.Changed() {
			s.ModulesChanged++
		}
	}
	for _, edit := range result.Edits {
		r.Edits = append(r.Edits, editReport{report.Locate(edit.Position), edit.Pass, edit.Rule, edit.Description})
	}
	for _, kept := range result.Kept {
		s.KeptByReason[kept.Reason]++
		r.Kept = append(r.Kept,
			keptReport{report.Locate(kept.Position), kept.Kind.String(), kept.Text, kept.Reason, kept.Rule})
	}
	s.ChecksByFate = map[transform.Fate]int{}
	for _, entry := range result.Ledger {
		s.ChecksByFate[entry.Fate]++
		r.Ledger = append(r.Ledger, reportEntry(entry))
	}
	return r
}

// removals words the fates of the checks that went.
var removals = []struct {
	fate transform.Fate
	why  string
}{
	{transform.FateProven, "its outcome is known"},
	{transform.FateCovered, "a kept check covers it"},
	{transform.FateDropped, "it is in code that never runs"},
}

func (r *optimizationReport) printSummary(w io.Writer) {
	s := r.Summary
	fmt.Fprintf(w, "%s (%s), %d changed by %s\n",
		report.Count(s.Modules, "module"), s.Dialect, s.ModulesChanged, report.Count(len(r.Edits), "edit"))
	fmt.Fprint(w, s.Line())
	fmt.Fprintf(w, "checks: %d found, %d proven, %d removed, %d kept\n",
		s.ChecksBefore, s.ChecksProven, s.ChecksBefore-s.ChecksAfter, s.ChecksAfter)
	for _, removal := range removals {
		if n := s.ChecksByFate[removal.fate]; n > 0 {
			fmt.Fprintf(w, "%6d removed: %s\n", n, removal.why)
		}
	}
	commonestFirst := func(a, b transform.Reason) int {
		return cmp.Or(s.KeptByReason[b]-s.KeptByReason[a], cmp.Compare(a, b))
	}
	for _, reason := range slices.SortedFunc(maps.Keys(s.KeptByReason), commonestFirst) {
		fmt.Fprintf(w, "%6d kept: %s\n", s.KeptByReason[reason], reason)
	}
}
