package checks

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// guardOnce replaces several guards on one unchanged value by one, at the place of the first. For
// a pointer that one goes into a variable; for a record it is a WITH. Under Unchecked, a pointer
// whose guards are all proven is cast instead.
func guardOnce(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
	h := newHoister(u, body)
	if len(h.checks) == 0 {
		return nil
	}
	for _, s := range body.Statements {
		h.hoistAt(s)
	}
	return append(h.regions, h.finish()...)
}

// A hoister works on one body. Its variables are declared together, so they make one change.
type hoister struct {
	*rewrite.Unit
	body     *rewrite.Body
	checks   map[*syntax.Call]*rewrite.Check // of the guards that may be replaced
	settled  map[*syntax.Call]bool
	declined map[*syntax.Call]bool
	operands map[*model.Place]*operand

	variables
	regions  []*edit.Change
	splitIfs map[*syntax.If]bool
}

// An operand is a place with the guards on it, in the order of the text.
type operand struct {
	guards  []*syntax.Call
	values  available.Values
	byValue map[model.Node][]*syntax.Call // nil until the values are followed
}

func newHoister(u *rewrite.Unit, body *rewrite.Body) *hoister {
	h := &hoister{
		Unit: u, body: body, checks: map[*syntax.Call]*rewrite.Check{}, settled: map[*syntax.Call]bool{},
		operands: map[*model.Place]*operand{}, splitIfs: map[*syntax.If]bool{}, declined: map[*syntax.Call]bool{},
	}
	for _, guard := range body.Guards {
		check := u.Facts.CheckAt(guard.Lparen)
		isTarget := isPointer(u.Tree.TypeOf(guard)) && u.Tree.MayBeAssigned(guard)
		if !check.HasOnePoint() || isTarget || isRepeated(u.Tree, guard) || types.IsUnknown(u.Tree.TypeOf(guard)) {
			continue
		}
		if u.Editor.Protected.Touches(guard.Span) {
			check.Entry.Obstacle = ledger.KeepComment
			continue
		}
		if h.operands[check.Operand] == nil {
			h.operands[check.Operand] = &operand{}
		}
		o := h.operands[check.Operand]
		o.guards, h.checks[guard] = append(o.guards, guard), check
	}
	for guard, check := range h.checks {
		if len(h.operands[check.Operand].guards) == 1 && !u.Unchecked {
			delete(h.checks, guard)
		}
	}
	return h
}

func isPointer(t types.Type) bool {
	_, ok := t.(*types.Pointer)
	return ok
}

// guardsIn returns those of some guards, in the order of the text, that end in a span.
func guardsIn(guards []*syntax.Call, span source.Span) []*syntax.Call {
	after := func(pos int) int { return sort.Search(len(guards), func(i int) bool { return guards[i].End > pos }) }
	return guards[after(span.Pos):after(span.End)]
}

// innerGuards returns those in the operand of a guard.
func (h *hoister) innerGuards(guard *syntax.Call) []*syntax.Call {
	return guardsIn(h.body.Guards, guard.Fun.Range())
}

func (h *hoister) hoistAt(s rewrite.Statement) {
	for _, guard := range guardsIn(h.body.Guards, s.Range()) {
		if h.checks[guard] == nil || h.settled[guard] {
			continue
		}
		switch g, possible := h.groupAt(s, guard); {
		case possible && h.reuseVariable(g):
		case h.castInPlace(s, guard):
		case !g.typed && h.castUnderTest(s, guard):
		case !possible:
		case isPointer(h.Tree.TypeOf(guard)):
			h.hoistPointer(g)
		default:
			h.hoistRecord(g)
		}
	}
}

// settle takes some guards off the list, with those inside and around them. The ones around get their
// turn in the next step.
func (h *hoister) settle(guards []*syntax.Call) {
	for _, guard := range guards {
		for _, inner := range guardsIn(h.body.Guards, guard.Span) {
			h.settled[inner] = true
		}
		for around, ok := h.Tree.Parent(guard).(syntax.Expr); ok; around, ok = h.Tree.Parent(around).(syntax.Expr) {
			if call, isCall := around.(*syntax.Call); isCall {
				h.settled[call] = true
			}
		}
	}
}

func (h *hoister) hoistPointer(g group) {
	if h.castIntoVariable(g) || h.castAndAssert(g) {
		return
	}
	switch g = h.withoutCopies(g); {
	case len(g.guards) < 2 || !slices.Contains(g.guards, g.first) || h.declined[g.first]:
	case !h.narrows(g.first) || !g.opens && !g.proven:
	case h.isWanted(g, true):
		h.guardIntoVariable(g)
	default:
		h.decline(g)
	}
}

// decline keeps a part of a group from being tried, when the whole was not wanted.
func (h *hoister) decline(g group) {
	for _, guard := range g.guards {
		h.declined[guard] = true
	}
}

// narrows reports whether a guard asks for more than the static type, so that every compiler makes it.
func (h *hoister) narrows(guard *syntax.Call) bool {
	return isProperExtension(h.Tree.TypeOf(guard), h.Tree.TypeOf(guard.Fun)) &&
		h.checks[guard].Undefined == model.OnlyNil
}

func (h *hoister) hoistRecord(g group) {
	name, typeName := h.Editor.Source(g.first.Fun), h.Editor.Source(g.first.Args[0])
	heading, traps := "WITH "+name+": "+typeName+" DO", true
	if h.Tree.Has(types.TypeCase) {
		heading, traps = "CASE "+name+" OF "+typeName+":", false
	} else if !h.Tree.Has(types.WithStatement) {
		return
	}
	if trapsAlike := g.proven || traps && g.opens; len(g.guards) < 2 || !trapsAlike || h.declined[g.first] {
		return
	}
	var code []syntax.Node
	for _, stmt := range g.at.Block.Stmts[g.at.Index:] {
		closesFunction := !h.Tree.Has(types.ReturnStatement) && rewrite.Is[*syntax.Return](stmt)
		if stmt.Range().Pos > g.guards[len(g.guards)-1].Pos || closesFunction {
			break
		}
		code = append(code, stmt)
	}
	plan := regionPlan{h.checks[g.first], g.first.Fun, h.Tree.TypeOf(g.first), g.mark.Node, code}
	r, possible := regionOf(h.Unit, plan)
	if !possible || r.gain() < 2 || !slices.Contains(r.guards, g.first) {
		return
	}
	c := &edit.Change{Pos: g.first.Pos, Rule: Region}
	c.Description = "guard " + h.Editor.Brief(g.first) + " once, for a region"
	h.Editor.Wrap(c, edit.Between(code[0].Range().Pos, code[len(code)-1].Range().End), heading)
	r.removeGuards(h.Unit, c, g.mark)
	if h.Editor.Allows(c) {
		h.regions = append(h.regions, c)
		h.settle(g.guards)
	} else {
		h.decline(g)
	}
}
