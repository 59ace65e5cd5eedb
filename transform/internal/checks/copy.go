package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// fuseCopies does what fuseTests and splitTests do, for a pointer that WITH cannot take, such as a field:
//
//	obj := f.obj; WITH obj: Text DO Show(obj) ELSE END
//
// Under Unchecked the guards are cast instead, which leaves the IF as it is.
func fuseCopies(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
	if u.Unchecked || !hasWithElse(u) || len(body.Tests) == 0 || len(body.Guards) == 0 {
		return nil
	}
	cp := copier{newHoister(u, body), map[copyName]string{}}
	isOther := func(s rewrite.Statement) bool { return !rewrite.Is[*syntax.If](s.Stmt) }
	choices := slices.DeleteFunc(slices.Clone(body.Statements), isOther)
	slices.SortFunc(choices, func(a, b rewrite.Statement) int { return a.Range().Pos - b.Range().Pos })
	done := 0
	for _, s := range choices {
		if s.Range().Pos >= done && (cp.fuseRun(s) || cp.splitLast(s)) {
			done = s.Range().End
		}
	}
	if done == 0 || mayNarrow(u, body) {
		return nil
	}
	return cp.finish()
}

// A copier rewrites statements of which none holds another, so that they can share their variables.
type copier struct {
	*hoister
	copies map[copyName]string
}

type copyName struct{ wish, typeName string }

// asArm returns a branch as an arm on a copy of what a condition tests, or nil if it cannot be one.
func (cp copier) asArm(branch *syntax.Branch, cond syntax.Expr) *testedBranch {
	test, check := asTest(cp.Unit, cond)
	if test == nil || !cp.canCopy(test, check) {
		return nil
	}
	arm := &testedBranch{branch, test, region{head: check}}
	if cp.operands[check.Operand] != nil {
		guards := cp.guardsSeeing(check, check.Node, cp.TypeOf(test.Y), edit.Between(test.End, branch.Body.End))
		arm.guards = slices.DeleteFunc(guards, func(guard *syntax.Call) bool { return !cp.OneLine(guard.Span) })
	}
	return arm
}

// canCopy reports whether the operand of a test is a plain path to a pointer, whose type can be declared.
// A variable of the procedure itself is not copied, since one name for it is better than two.
func (cp copier) canCopy(test *syntax.Binary, check *rewrite.Check) bool {
	if v := cp.Variable(test.X); v != nil && v.Kind != types.RefParam && v.Owner == cp.body.Proc {
		return false
	}
	isPlain := isNamed(check.Operand) && !cp.Calls(test.X) && !cp.HasChecks(test.X) && cp.OneLine(test.Span)
	narrows := isProperExtension(cp.TypeOf(test.Y), cp.TypeOf(test.X)) && check.Undefined == model.OnlyNil
	return isPlain && narrows && cp.pointerName(cp.TypeOf(test.X)) != ""
}

// pointerName returns how the body can name a pointer type, or "".
func (cp copier) pointerName(t types.Type) string {
	pointer, ok := t.(*types.Pointer)
	if !ok || pointer.Name == nil {
		return ""
	}
	name, scope := pointer.Name, cp.body.Scope
	if scope.Lookup(name.Name) == types.Object(name) {
		return name.Name
	}
	for _, listed := range cp.Syntax.Imports {
		imported, visible := scope.Lookup(listed.Alias.Name).(*types.Import)
		if visible && imported.Imported == name.Module && name.Export != syntax.Private {
			return imported.Name + "." + name.Name
		}
	}
	return ""
}

// fuseRun handles neighbouring branches whose conditions are tests of one operand.
func (cp copier) fuseRun(s rewrite.Statement) bool {
	stmt := s.Stmt.(*syntax.If)
	arms := make([]*testedBranch, len(stmt.Branches))
	for i, branch := range stmt.Branches {
		arms[i] = cp.asArm(branch, branch.Cond)
	}
	lead := slices.IndexFunc(arms, func(arm *testedBranch) bool { return arm != nil && arm.gain() > 0 })
	if lead < 0 {
		return false
	}
	for i, arm := range arms {
		if arm != nil && arm.head.Operand != arms[lead].head.Operand {
			arms[i] = nil
		}
	}
	best, found := bestRun(cp.Unit, cp.body, s, arms)
	if !found {
		return false
	}
	name, assignment := cp.copyFor(best.arms...)
	best.nest(cp.Unit, &cp.change, stmt, assignment, name)
	return true
}

// splitLast handles a test that stands last or first in the condition of a split.
func (cp copier) splitLast(s rewrite.Statement) bool {
	sp, possible := splitOf(cp.Unit, s)
	if !possible || levelsAbove(cp.body, s) >= maxLevels {
		return false
	}
	arm, from, code := cp.asArm(sp.branch, sp.cond.Y), sp.cond, sp.statements()
	if (arm == nil || arm.gain() == 0) && len(sp.stmt.Branches) == 1 {
		from, _ = sp.opening()
		arm, code = cp.asArm(sp.branch, from.X), sp.stmt.Span
	}
	if arm == nil || arm.gain() == 0 {
		return false
	}
	name, assignment := cp.copyFor(arm)
	sp.takeOut(&cp.change, arm.test, arm.head, from)
	cp.Wrap(&cp.change, code, assignment+"\nWITH "+armOf(cp.Unit, name, arm.test), "ELSE")
	return true
}

// copyFor puts a variable in the place of the guards of some arms. It returns that, and the
// assignment that is to stand before the first arm.
func (cp copier) copyFor(arms ...*testedBranch) (name, assignment string) {
	operand := arms[0].test.X
	wishes := cp.copyWishes(arms[0].test, len(arms) > 1)
	key := copyName{wishes[0], cp.pointerName(cp.TypeOf(operand))}
	if cp.copies[key] == "" {
		cp.copies[key] = cp.newVariable(key.typeName, wishes)
	}
	name = cp.copies[key]
	for _, arm := range arms {
		g := group{mark: &model.Mark{Span: edit.Between(arm.head.Span.End, arm.head.Span.End)}}
		for _, guard := range arm.guards {
			cp.Claim(&cp.change, cp.checks[guard].CoveredBy(arm.head))
			cp.replace(g, guard, name)
		}
		if arm.gain() > 0 {
			cp.describe(arm.guards, "merge the tests and guards on "+cp.Brief(operand)+" into WITH "+name)
		}
	}
	return name, name + " := " + cp.Source(operand) + ";"
}

// copyWishes returns names for the copy in "f.obj IS Text": text, objText and so on; or, for one that
// is tested for several types, obj and fObj.
func (cp copier) copyWishes(test *syntax.Binary, several bool) []string {
	if !several {
		return cp.wishes(test.X, test.Y)
	}
	v, isVariable := cp.ObjectOf(test.X).(*types.Var)
	if !isVariable {
		return []string{"element", "item"}
	}
	owner, capital := "the", strings.ToUpper(v.Name[:1])+v.Name[1:]
	if field, ok := test.X.(*syntax.Selector); ok && cp.ObjectOf(field.X) != nil {
		owner = lowerFirstWord(cp.ObjectOf(field.X).Declared().Name)
	}
	return []string{lowerFirstWord(v.Name), owner + capital}
}
