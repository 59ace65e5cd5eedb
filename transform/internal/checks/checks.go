// Package checks has the passes that remove IS tests, guards and arms from Oberon modules.
//
// Oberon's typing needs most guards even where they cannot fail, so a proof is half of the work.
// The rules give the value a narrower static type in some other way, and the earlier in the
// lists a rule stands, the less it changes.
//
// A rule decides what to change and how it is to look. Which types arrive it asks of the analysis,
// and whether a value is unchanged it asks of package available. It states the fate of each check
// that it deletes, and package validator confirms that.
package checks

import (
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Tests folds decided tests and arms, and drops the branches that are never taken.
var Tests = rewrite.Pass{Claims: true, BodyRules: []rewrite.BodyRule{foldTests, foldArms, dropEmptied}}

// Guards returns the pass that removes proven guards, and those arms of WITH that serve as guards. It is for one unit.
func Guards() rewrite.Pass {
	return rewrite.Pass{
		Claims:    true,
		BodyRules: []rewrite.BodyRule{dropGuards, unwrapArms, fuseTests, splitTests, unlessNarrowed(guardOnce)},
		Rules:     []rewrite.Rule{narrowDeclarations, inEachBody(castArms), inEachBody(guardOnce)},
	}
}

// unlessNarrowed lets a rule wait where a narrower declaration may remove all guards, and not all but one.
func unlessNarrowed(rule rewrite.BodyRule) rewrite.BodyRule {
	var n *narrower // one for all bodies, since a family may have a member in each
	var version *types.Module
	return func(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
		if version != u.Module {
			n, version = newNarrower(u), u.Module
		}
		if n.start(body) {
			return nil
		}
		return rule(u, body)
	}
}

// inEachBody lets a body rule wait until the rules before it have found nothing in the whole module.
func inEachBody(rule rewrite.BodyRule) rewrite.Rule {
	return func(u *rewrite.Unit) (changes []*edit.Change) {
		for _, body := range u.BodiesWithChecks() {
			changes = append(changes, rule(u, body)...)
		}
		return changes
	}
}
