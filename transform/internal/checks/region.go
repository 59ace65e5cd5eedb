package checks

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A region is code that can stand under WITH v: T, with the checks that this makes superfluous.
type region struct {
	head   *rewrite.Check    // the check that becomes the arm
	guards []*syntax.Call    // they must go, as the type of v would no longer suit them
	arms   []*syntax.WithArm // inner ones for the same type
}

func (r region) gain() int { return len(r.guards) + len(r.arms) }

// removeGuards deletes the guards, each of which the head covers unless it is the head.
func (r region) removeGuards(u *rewrite.Unit, c *edit.Change, earlier *model.Mark) {
	for _, guard := range r.guards {
		if check := u.Facts.CheckAt(guard.Lparen); check == r.head {
			removeGuard(u.Editor, c, guard, check.Rewritten(earlier))
		} else {
			removeGuard(u.Editor, c, guard, check.CoveredBy(r.head))
		}
	}
}

// removeArms replaces the inner WITHs by their statements. Those that have other parts are left to unwrapArms.
func (r region) removeArms(u *rewrite.Unit, c *edit.Change) {
	for _, arm := range r.arms {
		if s := u.Tree.BodyOf(arm.Var).StatementAround(arm.Var); isPlain(s.Stmt.(*syntax.With)) {
			u.Editor.ReplaceByBlock(c, s, arm.Body)
			u.Editor.Folds(c)
		}
	}
}

// isPlain reports whether a WITH is one arm with some statements, and nothing else.
func isPlain(with *syntax.With) bool {
	return len(with.Arms) == 1 && with.Else == nil && len(with.Arms[0].Body.Stmts) > 0
}

// isSettled reports whether no run fails to match an arm, be it only that none gets there.
func isSettled(u *rewrite.Unit, arm *syntax.WithArm) bool {
	check := u.Facts.CheckAt(arm.Type.Range().Pos)
	return check.Holds() || check != nil && check.Verdict == facts.Unreached
}

// A regionPlan is a check on a variable, and code at whose start it could narrow that variable.
type regionPlan struct {
	head     *rewrite.Check
	variable syntax.Expr
	typ      types.Type
	start    model.Node
	code     []syntax.Node
}

// regionOf reports whether the variable can have the narrower type in the code.
func regionOf(u *rewrite.Unit, plan regionPlan) (r region, possible bool) {
	v, t := u.Tree.Variable(plan.variable), plan.typ
	if v == nil || !isProperExtension(t, u.Tree.TypeOf(plan.variable)) || !canBeNarrowed(v) {
		return region{}, false
	}
	r.head = plan.head
	for _, use := range usesIn(u.Tree, v, plan.code...) {
		if fits(u, use, t) {
			continue
		}
		switch parent := u.Tree.Parent(use).(type) {
		case *syntax.Call:
			if u.Tree.Meaning(parent).Guard && extends(t, u.Tree.TypeOf(parent)) && fits(u, parent, t) {
				r.guards = append(r.guards, parent)
				continue
			}
		case *syntax.WithArm:
			if u.Tree.TypeOf(parent.Type) == t && isSettled(u, parent) {
				r.arms = append(r.arms, parent)
				continue
			}
		}
		return region{}, false
	}
	return r, plan.compiles(u.Tree, v) && plan.keepsValue(u, r.guards)
}

// keepsValue reports whether some guards see the value that the variable has at the start.
func (plan regionPlan) keepsValue(u *rewrite.Unit, guards []*syntax.Call) bool {
	var nodes []model.Node
	for _, guard := range guards {
		check := u.Facts.CheckAt(guard.Lparen)
		if check == nil || check.Operand != plan.head.Operand {
			return false
		}
		for _, instance := range check.Entry.Copies {
			nodes = append(nodes, instance.Node)
		}
	}
	if len(nodes) == 0 {
		return true
	}
	values := u.Facts.Available(plan.head.Proc).Values(plan.head.Operand, plan.start, slices.Max(nodes))
	return !slices.ContainsFunc(nodes, func(n model.Node) bool {
		_, reached := values.Start(n)
		return reached && !values.Same(plan.start, n)
	})
}

// canBeNarrowed reports whether WITH can keep its promise about a variable. It cannot for a pointer
// that other code could assign meanwhile.
func canBeNarrowed(v *types.Var) bool {
	if _, isRecord := v.Type.(*types.Record); isRecord {
		return true
	}
	return v.Kind != types.RefParam && !v.Captured && v.Export == syntax.Private
}

// compiles reports whether the code neither assigns a pointer, nor names the procedure of which the
// variable is a parameter. Compilers of the OP2 line narrow the parameter itself: they refuse an argument
// of the declared type, and for one of the narrower type voc writes C with mismatched pointers.
func (plan regionPlan) compiles(tree *rewrite.Tree, v *types.Var) bool {
	isParam := v.Kind == types.ValueParam || v.Kind == types.RefParam
	suits := true
	for _, n := range plan.code {
		tree.EachUse(n, func(use syntax.Expr, object types.Object) {
			assigns := object == v && isPointer(plan.typ) && tree.MayBeAssigned(use)
			recurs := isParam && object == v.Owner
			suits = suits && !assigns && !recurs
		})
	}
	return suits
}
