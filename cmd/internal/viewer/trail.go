package viewer

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A trailDocument says where the types at a site come from, as the command explain does.
type trailDocument struct {
	Chains wording.Some[chainEntry] `json:"chains"`
	// Obstacles are where something that would prove a check is lost.
	Obstacles wording.Some[stepEntry] `json:"obstacles"`
}

type chainEntry struct {
	Types wording.Some[string] `json:"types"`
	// Against says that the site does not pass for them.
	Against bool        `json:"against,omitempty"`
	Loose   bool        `json:"loose,omitempty"`
	Steps   []stepEntry `json:"steps"`
}

type stepEntry struct {
	// Spot is nil if the page has no text for it.
	Spot *spot  `json:"spot,omitempty"`
	Text string `json:"text"`
	What string `json:"what"`
}

const mostChains = 12

// trail takes the number of a site in the document of sites.
func (r *run) trail(ctx context.Context, number int) (doc trailDocument, err error) {
	if r.Analysis.Classical {
		return doc, errors.New(r.Analysis.Name + " is not about types, so they have no trail")
	}
	a, err := r.everything(ctx)
	if err != nil {
		return doc, err
	}
	a.Lock()
	defer a.Unlock()
	if number >= len(a.sites()) {
		return doc, ErrNoDocument
	}
	site, v := a.sites()[number], r.viewer
	against, entries := typesAgainst(site), []chainEntry{}
	for i, types := range []typeset.Set{against, site.Types.Minus(against)} {
		chains := a.tracer().Chains(types, site.uses()...)
		slices.SortStableFunc(chains, func(a, b origin.Chain) int { return len(a.Steps) - len(b.Steps) })
		for _, chain := range chains {
			if len(entries) == mostChains {
				doc.Chains.More++
				continue
			}
			named := a.words.For(site.Proc.Module).Types(chain.Types)
			entries = append(entries, chainEntry{named, i == 0, chain.Loose, v.stepEntries(chain.Steps)})
		}
	}
	var obstacles []origin.Step
	if site.Verdict == facts.Undecided && !site.Check.Operand.Vague {
		obstacles = a.tracer().Spoilers(site.Check)
	}
	doc.Chains.First, doc.Obstacles = entries, wording.StartOf(v.stepEntries(obstacles), mostChains)
	return doc, nil
}

// typesAgainst returns those that keep a check from being proven, or on which a call fails.
func typesAgainst(site judgedSite) typeset.Set {
	if site.Verdict == facts.Undecided {
		return site.Types.Minus(site.Check.Passes).Minus(site.Check.Undefined)
	}
	return site.Failing
}

func (v *Viewer) stepEntries(steps []origin.Step) []stepEntry {
	const longest = 60
	entries := []stepEntry{}
	for _, step := range steps {
		entry := stepEntry{What: step.What}
		if step.File != nil {
			text := []rune(strings.Join(strings.Fields(step.File.Slice(step.Span)), " "))
			if len(text) > longest {
				text = append(text[:longest-1], '…')
			}
			entry.Text = string(text)
		}
		if m := v.moduleOf[step.File]; m != nil {
			entry.Spot = new(m.spot(step.Span.Pos))
		}
		entries = append(entries, entry)
	}
	return entries
}
