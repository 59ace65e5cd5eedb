package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// A Rule finds changes to a module as it stands. Those that touch each other are not made
// together, and the rule is asked again until it finds none.
type Rule func(*Unit) []*edit.Change

// A BodyRule is a Rule that looks at one body with checks, and changes only its procedure.
type BodyRule func(*Unit, *Body) []*edit.Change

// A Pass is rules under a name, each list in the order of preference.
type Pass struct {
	Name      string
	BodyRules []BodyRule
	Rules     []Rule
	// Claims says that its rules give each check that they delete a fate, for the validator to confirm.
	Claims bool
}

// moduleBody stands for the module's own body among the positions of procedures.
const moduleBody = -1

// Step makes the first changes that some passes find, and reports whether there were any. The facts must be
// brought up to date before the next step.
//
// Each body gets the first body rule that finds anything there. Two rules never work on one body at once, since each
// relies on the static types as they stand. The other rules have their turn when no body rule finds anything.
func (u *Unit) Step(passes []Pass) bool {
	for {
		u.proposals = map[*edit.Change]*ledger.Proposal{}
		proposals := u.fromBodyRules(passes)
		if len(proposals) == 0 {
			proposals = u.fromRules(passes)
		}
		if len(proposals) == 0 || u.step(proposals) {
			return len(proposals) > 0
		}
	}
}

func (u *Unit) fromBodyRules(passes []Pass) (proposals []*ledger.Proposal) {
	if !slices.ContainsFunc(passes, func(p Pass) bool { return len(p.BodyRules) > 0 }) {
		return nil
	}
	bodies := u.unsettledBodies()
	u.unsettled = []int{}
	for _, body := range bodies {
		if found := u.firstInBody(passes, body); len(found) > 0 {
			proposals, u.unsettled = append(proposals, found...), append(u.unsettled, body.key())
		}
	}
	return proposals
}

func (u *Unit) firstInBody(passes []Pass, body *Body) []*ledger.Proposal {
	for _, pass := range passes {
		for _, rule := range pass.BodyRules {
			if found := u.admit(pass, rule(u, body)); len(found) > 0 {
				return found
			}
		}
	}
	return nil
}

func (u *Unit) fromRules(passes []Pass) []*ledger.Proposal {
	for _, pass := range passes {
		for _, rule := range pass.Rules {
			if found := u.admit(pass, rule(u)); len(found) > 0 {
				u.unsettle(found)
				return found
			}
		}
	}
	return nil
}

// unsettle has the body rules look again at the bodies that some changes edit.
func (u *Unit) unsettle(proposals []*ledger.Proposal) {
	for _, p := range proposals {
		for _, e := range p.Edits {
			for _, body := range u.bodiesAround(e.Pos) {
				u.unsettled = append(u.unsettled, body.key())
			}
		}
	}
	slices.Sort(u.unsettled)
	u.unsettled = slices.Compact(u.unsettled)
}

func (b *Body) key() int {
	if b.Proc == nil {
		return moduleBody
	}
	return b.Proc.Decl.Pos
}

func (u *Unit) unsettledBodies() (bodies []*Body) {
	if u.unsettled == nil {
		return u.BodiesWithChecks()
	}
	slices.Sort(u.unsettled)
	for _, body := range u.allBodies() {
		if _, found := slices.BinarySearch(u.unsettled, body.key()); found {
			bodies = append(bodies, u.indexed(body))
		}
	}
	return bodies
}
