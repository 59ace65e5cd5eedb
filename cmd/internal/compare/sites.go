package compare

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A difference is a site on which the analyses of a trial differ.
type difference struct {
	*trial
	site int
}

func (t *trial) differences() (list []difference) {
	for i, site := range t.analyses[0].sites {
		if slices.ContainsFunc(t.analyses, func(r *row) bool { return r.sites[i].Types != site.Types }) {
			list = append(list, difference{t, i})
		}
	}
	return list
}

// An erasure is what leaving out the declarations does to a site, under all analyses to which it does the same.
type erasure struct {
	*study
	typed, erased *facts.Site
	analyses      []string
}

type judgment struct {
	Verdict facts.Verdict `json:"verdict"`
	// MayFail says that an object may arrive on which the site traps.
	MayFail bool `json:"may_fail"`
}

func judgmentOf(site *facts.Site) judgment {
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
	for i := range typed.analyses[0].sites {
		for _, group := range s.analysesAlikeAt(i) {
			first := group[0]
			e := erasure{study: s, typed: &typed.analyses[first].sites[i], erased: &erased.analyses[first].sites[i]}
			for _, j := range group {
				e.analyses = append(e.analyses, typed.analyses[j].Analysis)
			}
			if judgmentOf(e.typed) != judgmentOf(e.erased) {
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
