package checks

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A region is code that can stand under WITH v: T, with the checks that this makes superfluous.
type region struct {
	guards []*syntax.Call // they must go, as the type of v would no longer suit them
	arms   int            // inner WITHs for the same type, which unwrapArms then takes
}

func (r region) gain() int { return len(r.guards) + r.arms }

func (r region) removeGuards(u *rewrite.Unit, c *edit.Change) {
	for _, guard := range r.guards {
		removeGuard(u, c, guard)
	}
}

// regionOf reports whether the variable that a name denotes can have a narrower type in some code.
func regionOf(u *rewrite.Unit, name syntax.Expr, t types.Type, code ...syntax.Node) (r region, possible bool) {
	v, ok := u.ObjectOf(name).(*types.Var)
	if !ok || !rewrite.Is[*syntax.Ident](name) || !isProperExtension(t, u.TypeOf(name)) || !canBeNarrowed(v) || mentionsOwner(u, v, code) {
		return region{}, false
	}
	_, isPointer := t.(*types.Pointer)
	if isPointer && isAssignedIn(u, v, code) {
		return region{}, false
	}
	for _, use := range usesIn(u, v, code...) {
		if fits(u, use, t) {
			continue
		}
		switch parent := u.Parent(use).(type) {
		case *syntax.Call:
			if u.Meaning(parent).Guard && extends(t, u.TypeOf(parent)) && keepsType(u, parent) && fits(u, parent, t) {
				r.guards = append(r.guards, parent)
				continue
			}
		case *syntax.WithArm:
			if u.TypeOf(parent.Type) == t && u.CheckAt(parent.Type.Range().Pos).Holds() {
				r.arms++
				continue
			}
		}
		return region{}, false
	}
	return r, true
}

// keepsType reports whether a guard's operand still has the type that it had at the start of the
// region. A record always has; a pointer that is not assigned may yet be changed through its address.
func keepsType(u *rewrite.Unit, guard *syntax.Call) bool {
	_, isRecord := u.TypeOf(guard).(*types.Record)
	check := u.CheckAt(guard.Lparen)
	return isRecord || check != nil && (check.Verdict == facts.Holds || !check.Operand.Cell.Exposed)
}

// canBeNarrowed reports whether every compiler allows WITH on a variable. Some refuse a pointer
// that other code could assign meanwhile.
func canBeNarrowed(v *types.Var) bool {
	if _, isRecord := v.Type.(*types.Record); isRecord {
		return true
	}
	return v.Kind != types.RefParam && !v.Captured && v.Export == syntax.Private
}

// mentionsOwner reports whether code names the procedure of which v is a parameter. Compilers of
// the OP2 line narrow the parameter itself, and then refuse arguments of the declared type.
func mentionsOwner(u *rewrite.Unit, v *types.Var, code []syntax.Node) (mentions bool) {
	if v.Kind != types.ValueParam && v.Kind != types.RefParam {
		return false
	}
	outsideRegions(u, v, code, func(n syntax.Node) {
		if name, ok := n.(*syntax.Ident); ok && name.Name == v.Owner.Name {
			mentions = true
		}
	})
	return mentions
}

func isAssignedIn(u *rewrite.Unit, v *types.Var, code []syntax.Node) (assigned bool) {
	for _, n := range code {
		u.EachUse(n, func(use syntax.Expr, object types.Object) {
			assigned = assigned || object == v && u.MayBeAssigned(use)
		})
	}
	return assigned
}
