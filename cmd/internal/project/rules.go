package project

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/transform"
)

// RuleNames returns the words that --rules and the key rules take.
func RuleNames() []string {
	names := []string{string(transform.TidyRules), string(transform.AllRules)}
	for _, rule := range transform.Rules() {
		names = append(names, string(rule))
	}
	return names
}

// ParseRules reads a list of names with commas between them.
func ParseRules(list string) (rules []transform.Rule, err error) {
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.TrimSpace(name); !slices.Contains(RuleNames(), name) {
			return nil, fmt.Errorf("there is no rule %q; choose from %s", name, strings.Join(RuleNames(), ", "))
		}
		rules = append(rules, transform.Rule(name))
	}
	return rules, nil
}

// rulesUnder returns the rules of the options, or those of typeflow.toml, or else the default of the commands.
func (p Program) rulesUnder(options transform.Options) []transform.Rule {
	switch {
	case len(options.Rules) > 0:
		return options.Rules
	case len(p.rules) > 0:
		return p.rules
	case options.Unchecked:
		return []transform.Rule{transform.AllRules}
	}
	return []transform.Rule{transform.TidyRules}
}
