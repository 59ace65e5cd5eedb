package explain

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// help says what may let a check go that stays for a reason. Obstructed says that something known of it was lost.
func (a adviser) help(check *model.Check, reason transform.Reason, against []origin.Chain, obstructed bool) []string {
	return slices.Concat(
		adviseEdit(check, reason, obstructed),
		a.adviseRules(check, reason),
		a.adviseDialect(check, reason),
		a.adviseUnchecked(check, reason),
		a.adviseClosing(check, reason, against),
		narrowerExport(against),
	)
}

func adviseEdit(check *model.Check, reason transform.Reason, obstructed bool) []string {
	operand := check.Operand
	isLocalVariable := operand.Parent == nil && operand.Cell.IsPrivate() && operand.Cell.Kind != model.Ref
	switch {
	case reason == transform.MayBeNil:
		return []string{"a test against NIL before it may help"}
	case reason == transform.PassIsOff:
		return []string{"--passes tests,guards may help"}
	case reason == transform.Protected:
		return []string{"taking away the comment (* typeflow: keep *) may help"}
	case obstructed && !isLocalVariable:
		return []string{"if the value is not meant to change, copying it to a local variable and testing that may help"}
	}
	return nil
}

// adviseRules names the rule that would remove a check which the chosen ones keep.
func (a adviser) adviseRules(check *model.Check, reason transform.Reason) []string {
	if reason != transform.Untidy && reason != transform.RuleIsOff {
		return nil
	}
	advice := a.everyRule.advice(check, reason, "--rules all", "makes every rewrite")
	if entry, err := a.actual.entry(check); err == nil && entry.Kept != nil && len(advice) > 0 {
		advice = append(advice, "--rules "+string(entry.Kept.Rule)+" shows just the rewrites of that kind")
	}
	return advice
}

func (a adviser) adviseDialect(check *model.Check, reason transform.Reason) []string {
	program := a.actual.program.Oberon
	if program == nil || reason != transform.NeededForType || check.Operand.Parent != nil {
		return nil
	} else if m := program.Module(check.Proc.Module); m == nil || m.Rival == types.DetectDialect {
		return nil
	}
	return []string{"--dialect oberon2 with --rules all may help: the module also fits Oberon-07, which has no WITH"}
}

func (a adviser) adviseUnchecked(check *model.Check, reason transform.Reason) []string {
	proven := reason == transform.NeededForType || reason == transform.MayBeNil
	if !proven || check.Kind == model.TestCheck || a.actual.options.Unchecked {
		return nil
	}
	return a.unchecked.advice(check, reason, "--unchecked", "writes SYSTEM.VAL for proven guards")
}

func (a adviser) adviseClosing(check *model.Check, reason transform.Reason, against []origin.Chain) []string {
	const effect = "rules out unseen clients"
	isLibrary := a.actual.program.Oberon != nil && !a.actual.program.IsClosed()
	fromClients := slices.ContainsFunc(against, func(c origin.Chain) bool { return c.Origin == origin.Unseen })
	switch main := a.closed.program.Main(); {
	case !isLibrary || !fromClients:
		return nil
	case main == "":
		return []string{"--main MODULE or --closed, which " + effect + ", may help"}
	default:
		return a.closed.advice(check, reason, "--main "+main, effect)
	}
}

// narrowerExport names the exports through which unseen code brings in types.
func narrowerExport(chains []origin.Chain) []string {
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
		return nil
	}
	slices.Sort(names)
	return []string{"a narrower export of " + report.Abridge(slices.Compact(names)) + " may help"}
}
