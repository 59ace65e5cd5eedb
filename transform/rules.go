package transform

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/transform/internal/checks"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A Rule names one kind of change. The passes Tests and Guards have several; each other pass is one rule of its
// own name.
type Rule string

// These stand for several rules in Options.Rules.
const (
	// TidyRules takes from the rules on checks just the changes that make the code simpler.
	TidyRules Rule = "tidy"
	// AllRules takes every change.
	AllRules Rule = "all"
)

// Rules returns the names of the rules.
func Rules() (rules []Rule) {
	for _, pass := range AllPasses() {
		rules = append(rules, pass.rules()...)
	}
	return rules
}

func (p Pass) rules() []Rule {
	switch p {
	case Tests:
		return []Rule{checks.Fold}
	case Guards:
		return []Rule{checks.Drop, checks.Merge, checks.Split, checks.Narrow, checks.Share, checks.Region, checks.Cast}
	}
	return []Rule{Rule(p)}
}

// completeRules adds the passes of the rules that are named. If only names are given, no other pass is left
// but those on checks, whose rules still say which checks they would remove.
func (o *Options) completeRules() error {
	for _, rule := range o.Rules {
		if rule != TidyRules && rule != AllRules && !slices.Contains(Rules(), rule) {
			return fmt.Errorf("there is no rule %q", rule)
		}
	}
	passes := slices.DeleteFunc(slices.Clone(o.Passes), func(p Pass) bool {
		return p != Tests && p != Guards && !o.takes(Rule(p))
	})
	for _, pass := range AllPasses() {
		isNamed := slices.ContainsFunc(pass.rules(), func(rule Rule) bool { return slices.Contains(o.Rules, rule) })
		if isNamed && !slices.Contains(passes, pass) {
			passes = append(passes, pass)
		}
	}
	o.Passes = passes
	return nil
}

// takes reports whether a rule may make any change.
func (o *Options) takes(rule Rule) bool {
	covers := func(chosen Rule) bool { return chosen == rule || chosen == TidyRules || chosen == AllRules }
	return len(o.Rules) == 0 || slices.ContainsFunc(o.Rules, covers)
}

func (o *Options) choice() (choice rewrite.Choice) {
	if len(o.Rules) == 0 || slices.Contains(o.Rules, AllRules) {
		return choice
	}
	// A cast is never simpler than its guard, and is only written for those who have asked.
	choice.Tidy, choice.Rules = slices.Contains(o.Rules, TidyRules), []string{checks.Cast}
	for _, rule := range o.Rules {
		choice.Rules = append(choice.Rules, string(rule))
	}
	return choice
}
