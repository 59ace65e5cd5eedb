// Package checks has the passes that remove IS tests, guards and arms from Oberon modules.
//
// Oberon's typing needs most guards even where they cannot fail, so a proof is half of the work.
// The rules give the value a narrower static type in some other way, and the earlier in the
// lists a rule stands, the less it changes.
//
// A rule decides what could change and how it would look; whether that pays, package price says.
// Which types arrive it asks of the analysis,
// and whether a value is unchanged it asks of package available. It states the fate of each check
// that it deletes, and package validator confirms that.
package checks

import (
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// The names of the rules.
const (
	Fold   = "fold"   // decided tests and arms
	Drop   = "drop"   // proven guards and arms that their context does not need
	Merge  = "merge"  // a test and the guards under it, into WITH
	Split  = "split"  // the same, for a test in a longer condition
	Narrow = "narrow" // declarations
	Share  = "share"  // one guard for several on a pointer, in a variable
	Region = "region" // one guard for several on a record, as WITH
	Cast   = "cast"   // SYSTEM.VAL
)

// Tests folds decided tests and arms, and drops the branches that are never taken.
var Tests = rewrite.Pass{Claims: true, BodyRules: []rewrite.BodyRule{
	named(Fold, foldTests), named(Fold, foldArms), dropEmptied,
}}

// Guards returns the pass that removes proven guards, and those arms of WITH that serve as guards. It is for one unit.
func Guards() rewrite.Pass {
	return rewrite.Pass{
		Claims: true,
		BodyRules: []rewrite.BodyRule{
			named(Drop, dropGuards), named(Drop, unwrapArms), fuseTests, splitTests, unlessNarrowed(guardOnce),
		},
		Rules: []rewrite.Rule{narrowDeclarations, inEachBody(castArms), inEachBody(guardOnce)},
	}
}

// named gives the changes of a rule its name.
func named(name string, rule rewrite.BodyRule) rewrite.BodyRule {
	return func(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
		changes := rule(u, body)
		for _, c := range changes {
			c.Rule = name
		}
		return changes
	}
}

// unlessNarrowed lets a rule wait where a narrower declaration may remove all guards, and not all but one.
func unlessNarrowed(rule rewrite.BodyRule) rewrite.BodyRule {
	var n *narrower // one for all bodies, since a family may have a member in each
	var version *types.Module
	return func(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
		if version != u.Tree.Module {
			n, version = newNarrower(u), u.Tree.Module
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
		for _, body := range u.Facts.BodiesWithChecks() {
			changes = append(changes, rule(u, body)...)
		}
		return changes
	}
}
