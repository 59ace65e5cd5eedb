package checks

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// guardOnce replaces several guards on one unchanged value by one, at the place of the first. For
// a pointer that one goes into a variable; for a record it is a WITH. Under Unchecked, a pointer
// whose guards are all proven is cast instead.
func guardOnce(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
	if len(body.Guards) == 0 {
		return nil
	}
	h := newHoister(u, body)
	for _, s := range body.Statements {
		h.hoistAt(s)
	}
	if c := (&edit.Change{Pos: u.Syntax.Pos, Description: "import SYSTEM"}); h.wantsSystem && u.ImportSystem(c) && !u.WasRefused(c) {
		return []*edit.Change{c}
	}
	return append(h.regions, h.finish()...)
}

// A hoister works on one body. Its variables are declared together, so they make one change.
type hoister struct {
	*rewrite.Unit
	body    *rewrite.Body
	checks  map[*syntax.Call]*rewrite.Check
	settled map[*syntax.Call]bool
	guards  map[*model.Place][]*syntax.Call
	changes map[*model.Place][]int
	stores  map[*types.Var][]int

	variables
	regions     []*edit.Change
	wantsSystem bool
}

func newHoister(u *rewrite.Unit, body *rewrite.Body) *hoister {
	h := &hoister{
		Unit: u, body: body, checks: map[*syntax.Call]*rewrite.Check{}, settled: map[*syntax.Call]bool{},
		guards: map[*model.Place][]*syntax.Call{}, changes: map[*model.Place][]int{}, stores: map[*types.Var][]int{},
	}
	for _, guard := range body.Guards {
		_, isPointer := u.TypeOf(guard).(*types.Pointer)
		if check := u.CheckAt(guard.Lparen); check != nil && (!isPointer || !u.MayBeAssigned(guard)) {
			h.guards[check.Operand], h.checks[guard] = append(h.guards[check.Operand], guard), check
		}
	}
	return h
}

// A group is guards on one value, and the statement before which one check can stand for them all.
type group struct {
	at     rewrite.Statement
	first  *syntax.Call
	guards []*syntax.Call // first among them
}

func (h *hoister) hoistAt(s rewrite.Statement) {
	for _, guard := range guardsIn(h.body.Guards, s.Range()) {
		if h.checks[guard] == nil || h.settled[guard] {
			continue
		}
		if _, isPointer := h.TypeOf(guard).(*types.Pointer); isPointer {
			h.hoistPointer(group{at: s, first: guard})
		} else {
			h.hoistRecord(group{at: s, first: guard})
		}
	}
}

// gather fills a group, and reports whether its first guard sees the value from before the statement.
func (h *hoister) gather(g *group, moreChangers []int) bool {
	check := h.checks[g.first]
	place := check.Operand
	if !isNamed(place) {
		g.guards = []*syntax.Call{g.first}
		loops := rewrite.Is[*syntax.While](g.at.Stmt) || rewrite.Is[*syntax.For](g.at.Stmt)
		return !loops && opens(h.Unit, g.at.Stmt, g.first) && !rewrite.Contains(g.first, h.Invokes)
	}
	r := reach{Unit: h.Unit, guards: h.guards[place]}
	if len(r.guards) == 1 && !h.Unchecked {
		return false
	}
	if _, known := h.changes[place]; !known {
		h.changes[place] = h.Changers(check)
	}
	r.changers = [][]int{h.changes[place], moreChangers}
	r.statements(g.at.Block.Stmts[g.at.Index:])
	t := h.TypeOf(g.first)
	g.guards = slices.DeleteFunc(r.reached, func(other *syntax.Call) bool {
		return h.settled[other] || !extends(t, h.TypeOf(other)) || !fits(h.Unit, other, t)
	})
	return slices.Contains(g.guards, g.first)
}

// isNamed reports whether two guards with a place as their operand mean one location.
func isNamed(place *model.Place) bool { return !place.Vague && place.Root().Kind != model.Temp }

// settle takes a group's guards off the list, with those inside and around them. The ones around
// get their turn in the next step.
func (h *hoister) settle(g group) {
	for _, guard := range g.guards {
		for _, inner := range guardsIn(h.body.Guards, guard.Span) {
			h.settled[inner] = true
		}
		for around, ok := h.Parent(guard).(syntax.Expr); ok; around, ok = h.Parent(around).(syntax.Expr) {
			if call, isCall := around.(*syntax.Call); isCall {
				h.settled[call] = true
			}
		}
	}
}

func (h *hoister) hoistPointer(g group) {
	if h.reuseVariable(g) || h.castInPlace(g) || !h.gather(&g, nil) {
		return
	}
	opening := opens(h.Unit, g.at.Stmt, g.first)
	before, evaluable := h.typesBefore(g)
	idle := slices.DeleteFunc(slices.Clone(g.guards), func(guard *syntax.Call) bool { return !isIdle(h.Unit, guard) })
	castable := h.Unchecked && (opening || evaluable) && slices.Contains(idle, g.first)
	// Casting a value that is only tested later would leave it in a variable that it does not fit,
	// so that is done only for a guard in the statement's own conditions.
	proven := evaluable && before.SubsetOf(h.checks[g.first].Passes)
	castable = castable && (opening || proven || isOwnPart(g.first, g.at.Stmt))
	switch {
	case castable && h.canCast() && (len(idle) > 1 || isStep(h.Parent(g.first), g.first)):
		g.guards = idle
		h.intoVariable(g, h.cast(g.first))
	case len(g.guards) > 1 && (opening || proven) && isProperExtension(h.TypeOf(g.first), h.TypeOf(g.first.Fun)):
		h.intoVariable(g, h.Source(g.first))
	}
}

// isOwnPart reports whether a guard in a statement lies outside the statement's blocks.
func isOwnPart(guard *syntax.Call, stmt syntax.Stmt) (own bool) {
	syntax.Inspect(stmt, func(n syntax.Node) bool {
		own = own || n == guard
		return !rewrite.Is[*syntax.Block](n)
	})
	return own
}

// typesBefore returns what the guarded value is before the group's statement, if it can be
// evaluated there without a trap.
func (h *hoister) typesBefore(g group) (before typeset.Set, evaluable bool) {
	check, operand := h.checks[g.first], g.first.Fun
	at, analysed := h.PointBefore(check.Proc, g.at.Stmt)
	if !analysed || !h.Harmless(operand, true) || rewrite.Contains(operand, rewrite.Is[*syntax.Call]) || h.isRenamed(g.first) {
		return before, false
	}
	for place := check.Operand.Parent; place != nil; place = place.Parent {
		// Records and arrays on the way hold nothing, so only pointers can fail this.
		if h.Facts().Types(at, place).Has(model.Nil) {
			return before, false
		}
	}
	before = h.Facts().Types(at, check.Operand)
	return before, !before.IsEmpty()
}

// isRenamed reports whether a guard's operand starts at a variable that was brought in after the analysis.
func (h *hoister) isRenamed(guard *syntax.Call) bool {
	_, existed := h.History.Back(guard.Pos)
	return !existed
}

func (h *hoister) hoistRecord(g group) {
	if !h.gather(&g, nil) || len(g.guards) < 2 {
		return
	}
	before, evaluable := h.typesBefore(g)
	proven := evaluable && before.SubsetOf(h.checks[g.first].Passes)
	name, typeName := h.Source(g.first.Fun), h.Source(g.first.Args[0])
	heading := "WITH " + name + ": " + typeName + " DO"
	if h.Dialect == types.Oberon07 {
		heading = "CASE " + name + " OF " + typeName + ":" // which need not trap
	}
	if !proven && (h.Dialect == types.Oberon07 || !opens(h.Unit, g.at.Stmt, g.first)) {
		return
	}
	var code []syntax.Node
	for _, stmt := range g.at.Block.Stmts[g.at.Index:] {
		if stmt.Range().Pos > g.guards[len(g.guards)-1].Pos || h.Dialect == types.Oberon07 && rewrite.Is[*syntax.Return](stmt) {
			break
		}
		code = append(code, stmt)
	}
	r, possible := regionOf(h.Unit, g.first.Fun, h.TypeOf(g.first), code...)
	if !possible || r.gain() < 2 {
		return
	}
	c := &edit.Change{Pos: g.first.Pos, Description: "guard " + h.Brief(g.first) + " once, for a region"}
	h.Wrap(c, edit.Between(code[0].Range().Pos, code[len(code)-1].Range().End), heading)
	r.removeGuards(h.Unit, c)
	h.regions = append(h.regions, c)
	h.settle(g)
}
