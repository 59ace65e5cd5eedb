package compare

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A difference is a site on which the analyses differ.
type difference struct {
	variant
	report.Location
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Types has what each analysis finds, and under "run" what the run saw.
	Types map[string][]string `json:"types"`
}

func (t *trial) differences() (list []difference) {
	for i, site := range t.analyses[0].sites {
		if !slices.ContainsFunc(t.analyses, func(r *row) bool { return r.sites[i].Types != site.Types }) {
			continue
		}
		d := difference{t.variant, report.Locate(site.Position()), site.Kind(), site.Text(), map[string][]string{}}
		for _, r := range t.rows() {
			d.Types[r.Analysis] = t.model.TypeNames(r.sites[i].Types, site.Proc.Module)
		}
		list = append(list, d)
	}
	return list
}

// An erasure is what leaving out the declarations does to a site, under all analyses to which it does the same.
type erasure struct {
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

type judgment struct {
	Verdict facts.Verdict `json:"verdict"`
	// MayFail says that an object may arrive on which the site traps.
	MayFail bool `json:"may_fail"`
}

func judgmentOf(site facts.Site) judgment {
	return judgment{site.Verdict, !site.Failing.Minus(model.OnlyNil).IsEmpty()}
}

func (j judgment) String() string {
	if j.MayFail {
		return string(j.Verdict) + ", may fail"
	}
	return string(j.Verdict)
}

// erasures returns the sites at which typed and erased differ: first those whose judgment changes, then the others.
func (s *study) erasures() []erasure {
	typed, erased := s.written(), s.erased()
	if erased == nil {
		return nil
	}
	var changed, others []erasure
	for i, site := range typed.analyses[0].sites {
		for _, group := range s.analysesAlikeAt(i) {
			before, after := typed.analyses[group[0]].sites[i], erased.analyses[group[0]].sites[i]
			module := site.Proc.Module
			e := erasure{
				Program: s.program, Location: report.Locate(site.Position()), Kind: site.Kind(), Text: site.Text(),
				Typed: judgmentOf(before), Erased: judgmentOf(after),
				Types:   typed.model.TypeNames(before.Types, module),
				Added:   erased.model.TypeNames(after.Types.Minus(before.Types), module),
				Removed: typed.model.TypeNames(before.Types.Minus(after.Types), module),
			}
			for _, j := range group {
				e.Analyses = append(e.Analyses, typed.analyses[j].Analysis)
			}
			if e.Typed != e.Erased {
				changed = append(changed, e)
			} else {
				others = append(others, e)
			}
		}
	}
	return append(changed, others...)
}

// analysesAlikeAt returns the numbers of the analyses whose types at a site change by erasure, in groups that agree.
func (s *study) analysesAlikeAt(site int) (groups [][]int) {
	typesOf := func(analysis int) [2]typeset.Set {
		typed, erased := s.written().analyses[analysis], s.erased().analyses[analysis]
		return [2]typeset.Set{typed.sites[site].Types, erased.sites[site].Types}
	}
	for analysis := range s.written().analyses {
		types := typesOf(analysis)
		if types[0] == types[1] {
			continue
		}
		if i := slices.IndexFunc(groups, func(group []int) bool { return typesOf(group[0]) == types }); i >= 0 {
			groups[i] = append(groups[i], analysis)
		} else {
			groups = append(groups, []int{analysis})
		}
	}
	return groups
}
