package explain

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/transform"
)

type checkExplanation struct {
	report.Site
	// Optimize is "removes", "keeps", "replaces" or "refuses". Reason goes with all but the first.
	Optimize string `json:"optimize"`
	By       string `json:"by,omitempty"` // the check that replaces it
	Reason   string `json:"reason,omitempty"`
	// Fate is that of the ledger, and Why words it.
	Fate transform.Fate `json:"fate,omitempty"`
	Why  string         `json:"why,omitempty"`
	// Against are the types that keep it from being proven, and Chains say where they come from.
	Against   []string      `json:"against"`
	Chains    []chainReport `json:"chains"`
	Obstacles []stepReport  `json:"obstacles"`
	Help      []string      `json:"help"`
}

// An adviser knows what optimize does, and what it would do with other flags.
type adviser struct {
	explainer
	actual, unchecked, everyRule *trial
	closed                       *trial // its program has no main module if there is no evident one
}

func (x explainer) explainChecks(actual *trial) []checkExplanation {
	unchecked, closed := actual.options, actual.program
	unchecked.Unchecked, closed.Mains = true, nil
	if tops := closed.TopModules(); len(tops) == 1 {
		closed.Mains = tops
	}
	everyRule := actual.options
	everyRule.Rules = []transform.Rule{transform.AllRules}
	a := adviser{
		x, actual, newTrial(actual.program, unchecked), newTrial(actual.program, everyRule),
		newTrial(closed, actual.options),
	}
	checks := []checkExplanation{}
	for _, copies := range x.line.checks {
		checks = append(checks, a.explain(copies))
	}
	return checks
}

func (a adviser) explain(copies []*model.Check) checkExplanation {
	check, j := copies[0], a.result.Judge(copies...)
	c := checkExplanation{
		Site: report.Site{
			Location: report.Locate(check.Position()), Kind: check.Kind.String(), Text: checkText(check),
			Types: a.names(j.Types), Verdict: j.Verdict,
		},
		Against: []string{}, Chains: []chainReport{}, Obstacles: []stepReport{}, Help: []string{},
	}
	if entry, err := a.actual.entry(check); err != nil {
		c.Optimize, c.Reason = "refuses", err.Error()
	} else if c.setFate(entry); c.Optimize == "removes" {
		return c
	}
	reason := transform.Reason(c.Reason)
	against := typesAgainst(check, j, reason)
	chains := a.Chains(against, operandsOf(copies)...)
	c.Against, c.Chains = a.names(against), a.reportChains(chains)
	if j.Verdict == facts.Undecided {
		c.Obstacles = a.obstacles(check)
	}
	if c.Optimize != "refuses" {
		c.Help = append(c.Help, a.help(check, reason, chains, len(c.Obstacles) > 0)...)
	}
	return c
}

func (c *checkExplanation) setFate(entry *transform.Entry) {
	c.Fate, c.Why, c.Optimize = entry.Fate, report.Why(entry), "removes"
	kept := entry.Kept
	if entry.Fate == transform.FateCovered && c.Verdict == facts.Undecided {
		kept = entry.By.Kept // which still does the work of this one
	}
	if kept == nil {
		return
	}
	c.Optimize, c.Reason = "keeps", string(kept.Reason)
	if kept.Kind != entry.Kind || kept.Position != entry.Position {
		c.Optimize, c.By = "replaces", kept.Kind.String()+" "+oneLine(kept.Text)
	}
}

// typesAgainst returns the types without which a check would be proven, or could go.
func typesAgainst(check *model.Check, j facts.Judgement, reason transform.Reason) typeset.Set {
	switch {
	case reason == transform.MayBeNil || j.Verdict == facts.AlwaysNil:
		return j.Types.Intersect(check.Undefined)
	case j.Verdict == facts.Undecided || reason == transform.AlwaysFails:
		return j.Types.Minus(check.Passes).Minus(check.Undefined)
	}
	return typeset.Set{}
}

func (a adviser) obstacles(check *model.Check) []stepReport {
	if check.Operand.Vague {
		what := "the analysis cannot tell which element this is, so earlier tests of it count for nothing"
		return reportSteps([]origin.Step{{File: check.Proc.File, Span: check.Span, What: what}})
	}
	return reportSteps(a.Spoilers(check))
}
