package explain

import (
	"slices"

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
	// Against are the types that keep it from being proven, and Chains say where they come from.
	Against   []string      `json:"against"`
	Chains    []chainReport `json:"chains"`
	Obstacles []stepReport  `json:"obstacles"`
	Help      []string      `json:"help"`
}

// An adviser knows what optimize does, and what it would do with other flags.
type adviser struct {
	explainer
	actual, unchecked *trial
	closed            *trial // its program has no main module if there is no evident one
}

func (x explainer) explainChecks(actual *trial) []checkExplanation {
	unchecked, closed := actual.options, actual.program
	unchecked.Unchecked, closed.Mains = true, nil
	if tops := closed.TopModules(); len(tops) == 1 {
		closed.Mains = tops
	}
	a := adviser{x, actual, newTrial(actual.program, unchecked, x.line), newTrial(closed, actual.options, x.line)}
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
			Location: report.Locate(check.Position()), Kind: check.Kind.String(), Text: checkText(check), Types: a.names(j.Types), Verdict: j.Verdict,
		},
		Optimize: "removes", Against: []string{}, Chains: []chainReport{}, Obstacles: []stepReport{}, Help: []string{},
	}
	var reason transform.Reason
	switch kept, err := a.actual.kept(check); {
	case err != nil:
		c.Optimize, c.Reason = "refuses", err.Error()
	case kept == nil:
		return c
	default:
		c.Optimize, c.Reason, reason = "keeps", string(kept.Reason), kept.Reason
		if !isAt(*kept, check) {
			c.Optimize, c.By = "replaces", kept.Kind.String()+" "+oneLine(kept.Text)
		}
	}
	against := typesAgainst(check, j, reason)
	chains := a.Chains(against, operandsOf(copies)...)
	c.Against, c.Chains = a.names(against), a.reportChains(chains)
	if j.Verdict == facts.Undecided {
		c.Obstacles = a.obstacles(check)
	}
	if c.Optimize != "refuses" {
		c.Help = report.OrEmpty(slices.DeleteFunc(a.help(check, reason, chains, len(c.Obstacles) > 0), func(h string) bool { return h == "" }))
	}
	return c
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

func (a adviser) help(check *model.Check, reason transform.Reason, against []origin.Chain, obstructed bool) (help []string) {
	switch {
	case reason == transform.MayBeNil:
		help = append(help, "a test against NIL before it may help")
	case reason == transform.PassIsOff:
		help = append(help, "--passes tests,guards may help")
	case obstructed && (check.Operand.Parent != nil || !check.Operand.Cell.IsPrivate() || check.Operand.Cell.Kind == model.Ref):
		help = append(help, "if the value is not meant to change, copying it to a local variable and testing that may help")
	}
	if (reason == transform.NeededForType || reason == transform.MayBeNil) && check.Kind != model.TestCheck && !a.actual.options.Unchecked {
		help = append(help, a.unchecked.advice(check, reason, "--unchecked", "writes SYSTEM.VAL for proven guards"))
	}
	const closes = "rules out unseen clients"
	switch fromClients := slices.ContainsFunc(against, func(c origin.Chain) bool { return c.Origin == origin.Unseen }); {
	case a.actual.program.Oberon == nil || a.actual.program.IsClosed() || !fromClients:
	case a.closed.program.Main() == "":
		help = append(help, "--main MODULE, which "+closes+", may help")
	default:
		help = append(help, a.closed.advice(check, reason, "--main "+a.closed.program.Main(), closes))
	}
	return append(help, narrowerExport(against))
}

// narrowerExport names the exports through which unseen code brings in types.
func narrowerExport(chains []origin.Chain) string {
	var names []string
	for _, chain := range chains {
		switch cell := chain.Opening; {
		case cell == nil || cell.Kind == model.Element:
		case cell.Writable:
			names = append(names, cell.QualifiedName())
		case cell.Owner.Public:
			names = append(names, cell.Owner.QualifiedName())
		}
	}
	if len(names) == 0 {
		return ""
	}
	slices.Sort(names)
	return "a narrower export of " + report.Abridge(slices.Compact(names)) + " may help"
}
