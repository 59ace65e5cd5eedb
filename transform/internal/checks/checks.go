// Package checks has the passes that remove IS tests, guards and arms from Oberon modules.
//
// Oberon's typing needs most guards even where they cannot fail, so a proof is half of the work.
// The rules give the value a narrower static type in some other way, and the earlier in the
// lists a rule stands, the less it changes.
package checks

import (
	"slices"

	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Tests folds decided tests and arms, and drops the branches that are never taken.
var Tests = []rewrite.Rule{inEachBody(foldTests, foldArms)}

// Guards removes proven guards, and those arms of WITH that serve as guards.
var Guards = []rewrite.Rule{
	inEachBody(dropGuards, unwrapArms, fuseTests, unless(mayNarrow, guardOnce)),
	narrowDeclarations,
	inEachBody(guardOnce),
}

// A bodyRule is a rewrite.Rule that stays within one body.
type bodyRule func(*rewrite.Unit, *rewrite.Body) []*edit.Change

// unless holds a rule back where a better one may apply.
func unless(better func(*rewrite.Unit, *rewrite.Body) bool, rule bodyRule) bodyRule {
	return func(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
		if better(u, body) {
			return nil
		}
		return rule(u, body)
	}
}

// inEachBody gives each body the first of some rules that finds anything there. Two rules never
// work on one body at once, since each relies on the static types as they stand.
func inEachBody(rules ...bodyRule) rewrite.Rule {
	return func(u *rewrite.Unit) (changes []*edit.Change) {
		for _, body := range u.BodiesWithChecks() {
			for _, rule := range rules {
				if found := slices.DeleteFunc(rule(u, body), u.WasRefused); len(found) > 0 {
					changes = append(changes, found...)
					break
				}
			}
		}
		return changes
	}
}
