// Package checks has the passes that remove IS tests, guards and arms from Oberon modules.
//
// Oberon's typing needs most guards even where they cannot fail, so a proof is half of the work.
// The rules give the value a narrower static type in some other way, and the earlier in the
// lists a rule stands, the less it changes.
package checks

import (
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Tests folds decided tests and arms, and drops the branches that are never taken.
var Tests = []rewrite.Rule{inEachBody(foldTests), inEachBody(foldArms)}

// Guards removes proven guards, and those arms of WITH that serve as guards.
var Guards = []rewrite.Rule{
	inEachBody(dropGuards), inEachBody(unwrapArms), inEachBody(fuseTests), narrowDeclarations, guardOnce,
}

func inEachBody(find func(*rewrite.Unit, *rewrite.Body) []*edit.Change) rewrite.Rule {
	return func(u *rewrite.Unit) (changes []*edit.Change) {
		if u.HasChecks() {
			for _, body := range u.Bodies() {
				changes = append(changes, find(u, body)...)
			}
		}
		return changes
	}
}
