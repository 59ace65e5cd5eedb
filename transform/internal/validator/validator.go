// Package validator confirms on the flow graph what a change claims about the checks that it
// removes or moves. The rules are many, and read the syntax; this package is small, reads only the
// model and the solution of the analysis, and shares no code with them. A fault in a rule therefore
// costs a rewrite, unless the validator has the same fault. CompCert guards its larger passes so.
//
// A proven check has one outcome for all types that reach it. If it may meet NIL, the statement must
// trap on that by itself before it does anything else. A covered check is reached only through the
// passing edge of another for the same or a narrower type, and nothing on the way changes the
// operand. A check that is moved to before a statement cannot fail there, or else is the first thing
// that the statement does. A dropped check cannot be reached, or is a test that cannot trap and
// whose outcome makes no difference.
//
// It is sound if the model covers every run, and the solution and its effects cover the model.
package validator

import (
	"errors"
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// A Validator judges the changes to one file that are proposed for one step.
type Validator struct {
	found  *facts.Result
	graphs map[*model.Proc]*graph
}

// New returns a validator that takes an analysis at its word.
func New(found *facts.Result) *Validator {
	return &Validator{found, map[*model.Proc]*graph{}}
}

// Review completes the claims of a proposal, and returns an objection to them or nil.
func (v *Validator) Review(book *ledger.Book, p *ledger.Proposal) error {
	if err := book.Complete(p); err != nil || p.Moves {
		return err
	}
	claims := p.Claims
	r := review{Validator: v, moved: map[*ledger.Entry]*model.Mark{}, searches: map[source]*search{}}
	for _, claim := range claims {
		r.moved[claim.Entry] = claim.Earlier
	}
	for _, claim := range claims {
		if len(claim.Entry.Copies) == 0 {
			return fmt.Errorf("nothing is known about %s", claim.Entry.Original.Text)
		}
		for _, check := range claim.Entry.Copies {
			if err := r.confirm(claim, check); err != nil {
				return fmt.Errorf("%s is not %s: %w", claim.Entry.Original.Text, claim.Fate, err)
			}
		}
	}
	return nil
}

// A review is the work on one change.
type review struct {
	*Validator
	moved    map[*ledger.Entry]*model.Mark
	searches map[source]*search
}

func (r review) confirm(claim ledger.Claim, check *model.Check) error {
	if claim.Earlier != nil {
		if err := r.mayComeEarlier(check, *claim.Earlier, claim.Fate == ledger.Kept); err != nil {
			return err
		}
	}
	switch claim.Fate {
	case ledger.Proven:
		if err := r.proven(check, claim.AssertsSet); err != nil || claim.By == nil {
			return err
		}
		return r.sameValue(claim, check)
	case ledger.Covered:
		return r.covered(claim, check)
	case ledger.Dropped:
		return r.dropped(check)
	}
	return nil
}

func (v *Validator) dropped(check *model.Check) error {
	switch g := v.graphOf(check.Proc); {
	case !g.mayReach(check.Node):
		return nil
	case check.Kind != model.TestCheck || !g.leadsOneWay(check):
		return errors.New("a run may reach it")
	case v.typesAt(check.Proc, check.Node, check.Operand).Overlaps(check.Undefined):
		return errors.New("it may trap")
	}
	return v.operandIsIdle(check)
}

func (v *Validator) typesAt(proc *model.Proc, n model.Node, place *model.Place) typeset.Set {
	return v.found.Types(model.Point{Proc: proc, Node: n}, place)
}

func (v *Validator) proven(check *model.Check, assertsSet bool) error {
	types := v.typesAt(check.Proc, check.Node, check.Operand)
	defined := types.Minus(check.Undefined)
	if check.Kind == model.GuardCheck {
		if !defined.SubsetOf(check.Passes) || !types.Minus(defined).SubsetOf(model.OnlyNil) {
			return errors.New("it may fail")
		}
		if types != defined && !assertsSet && !v.graphOf(check.Proc).trapsOnNil(check) {
			return errors.New("it may meet NIL, and nothing else traps on that in time")
		}
		return nil
	}
	switch {
	case types != defined:
		return errors.New("it may trap")
	case defined.Overlaps(check.Passes) && !defined.SubsetOf(check.Passes):
		return errors.New("its outcome varies")
	}
	return v.operandIsIdle(check)
}

// operandIsIdle confirms that the operand of a test need not be evaluated.
func (v *Validator) operandIsIdle(check *model.Check) error {
	for _, deref := range check.Derefs {
		if v.typesAt(check.Proc, deref.Node, deref.Place).Has(model.Nil) {
			return errors.New("a pointer on the way to its operand may be NIL")
		}
	}
	if hasOpenIndex(check.Operand) && !v.graphOf(check.Proc).wasAccessed(check.Operand, check.Node) {
		return errors.New("an index on the way to its operand may be out of range")
	}
	return nil
}

// hasOpenIndex reports whether a path has an index that is no constant. A temporary stands for a named one.
func hasOpenIndex(place *model.Place) bool {
	for ; place != nil; place = place.Parent {
		if index := place.Index.Variable; place.Vague || index != nil && index.Kind != model.Temp {
			return true
		}
	}
	return false
}

func (r review) covered(claim ledger.Claim, check *model.Check) error {
	if claim.By == nil || len(claim.By.Copies) != 1 {
		return errors.New("nothing is known about the check that should cover it")
	}
	by := claim.By.Copies[0]
	switch {
	case by.Undefined != model.OnlyNil:
		return errors.New("some compilers skip the check that should cover it")
	case check.Kind == model.ArmCheck && by.Kind == model.ArmCheck && check.Node < by.Node:
		return r.leftToNextArm(check, by)
	case check.Kind != model.GuardCheck:
		return errors.New("its outcome is needed")
	case !by.Passes.SubsetOf(check.Passes):
		return errors.New("it asks for more than the check that should cover it")
	}
	return r.sameValue(claim, check)
}

// leftToNextArm confirms that an arm never matches, and that a later one traps on NIL in its stead.
func (v *Validator) leftToNextArm(arm, next *model.Check) error {
	for between := next; between != arm; {
		if between = between.Previous; between == nil || between.Operand != next.Operand {
			return errors.New("the arm that should cover it is about another variable")
		}
		if v.typesAt(arm.Proc, between.Node, arm.Operand).Overlaps(between.Passes) {
			return errors.New("an arm may match")
		}
	}
	for _, edge := range next.Proc.Out(next.Node) {
		if filter, ok := edge.Instr.(*model.Filter); !ok || filter.Keep.Has(model.Nil) {
			return errors.New("NIL may pass the arm that should cover it")
		}
	}
	return nil
}

// sameValue confirms that a check's operand has the value that another check saw.
func (r review) sameValue(claim ledger.Claim, check *model.Check) error {
	if len(claim.By.Copies) != 1 {
		return errors.New("nothing is known about the check whose value it takes")
	}
	by := claim.By.Copies[0]
	if by.Proc != check.Proc || by.Operand != check.Operand || check.Operand.Vague {
		return errors.New("the check whose value it takes may be about another location")
	}
	from := source{node: by.Node, operand: check.Operand, variable: claim.Variable, passes: typeset.All}
	if earlier := r.moved[claim.By]; earlier != nil {
		from.node = earlier.Node
	} else if claim.Fate == ledger.Covered {
		from.passes = by.Passes.Union(model.OnlyNil)
	}
	if r.searches[from] == nil {
		r.searches[from] = &search{graph: r.graphOf(check.Proc), source: from}
	}
	return r.searches[from].confirm(check.Node)
}

// mayComeEarlier confirms that the operand of a guard can be evaluated before a statement, and
// checked there too.
func (v *Validator) mayComeEarlier(guard *model.Check, statement model.Mark, checked bool) error {
	g := v.graphOf(guard.Proc)
	if guard.Kind != model.GuardCheck {
		return errors.New("it is no guard")
	}
	if g.startsWith(statement, guard) {
		return nil
	}
	if hasOpenIndex(guard.Operand) || guard.Operand.Root().Kind == model.Temp {
		return errors.New("its operand cannot be evaluated earlier")
	}
	for _, deref := range guard.Derefs {
		if v.typesAt(guard.Proc, statement.Node, deref.Place).Has(model.Nil) {
			return errors.New("a pointer on the way to its operand may be NIL where it would go")
		}
	}
	if checked && !v.typesAt(guard.Proc, statement.Node, guard.Operand).SubsetOf(guard.Passes) {
		return errors.New("it may fail where it would go")
	}
	s := search{graph: g, source: source{node: statement.Node, operand: guard.Operand, passes: typeset.All}}
	return s.confirm(guard.Node)
}
