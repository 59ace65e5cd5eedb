package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// variables are those that hold guarded values in one body, with the edits that bring them in.
type variables struct {
	change       edit.Change
	descriptions []string
	moved        []ledger.Claim // on the guards that are written before earlier statements
	casts        bool

	loans     []loan
	named     map[guardedValue]string
	names     []string
	typeNames []string // of names
	rivals    map[types.Type][]types.Object
}

// Groups for one place and type share a variable: where one starts, the other has ended.
type guardedValue struct {
	place    *model.Place
	typ      types.Type
	optional bool
}

func (h *hoister) finish() []*edit.Change {
	if len(h.change.Edits) == 0 {
		return nil
	}
	h.change.Description = strings.Join(slices.Compact(h.descriptions), "; ")
	slices.SortStableFunc(h.moved, func(a, b ledger.Claim) int { return a.Earlier.Span.Pos - b.Earlier.Span.Pos })
	for _, claim := range h.moved {
		h.Editor.Claim(&h.change, claim)
	}
	if h.change.Rule = Share; h.casts {
		h.change.Rule = Cast
		h.Editor.ImportSystem(&h.change)
	}
	h.Editor.DeclareVariables(&h.change, h.body, h.declarations())
	return []*edit.Change{&h.change}
}

// declarations lists the variables of one type together.
func (v *variables) declarations() (lists []string) {
	var order []string
	byType := map[string][]string{}
	for i, typeName := range v.typeNames {
		if byType[typeName] == nil {
			order = append(order, typeName)
		}
		byType[typeName] = append(byType[typeName], v.names[i])
	}
	for _, typeName := range order {
		lists = append(lists, strings.Join(byType[typeName], ", ")+": "+typeName)
	}
	return lists
}

func (h *hoister) describe(guards []*syntax.Call, description string) {
	if len(h.descriptions) == 0 {
		h.change.Pos = guards[0].Pos
	}
	h.descriptions = append(h.descriptions, description)
	h.settle(guards)
}

// isWanted reports whether one group would be allowed as a change of its own, so that none rides on the
// saving of another. With assigns, its first guard goes into a variable; otherwise all of them are replaced.
func (h *hoister) isWanted(g group, assigns bool) bool {
	const name = "v"
	c := &edit.Change{Rule: Share}
	for _, guard := range g.guards {
		c.Replace(guard.Span, h.Editor.Respell(guard, name))
	}
	if assigns {
		h.Editor.InsertBefore(c, g.at, name+" := "+h.Editor.Source(g.first))
		h.Editor.Claim(c, h.checks[g.first].Rewritten(g.mark))
		for _, inner := range h.innerGuards(g.first) {
			h.Editor.Claim(c, h.Facts.CheckAt(inner.Lparen).Rewritten(g.mark))
		}
		if h.named[h.keyOf(g)] == "" && h.freeVariable(g) == nil {
			h.Editor.DeclareVariables(c, h.body, []string{name + ": " + h.Editor.Source(g.first.Args[0])})
		}
	}
	return h.Editor.Allows(c)
}

func (h *hoister) keyOf(g group) guardedValue {
	return guardedValue{h.checks[g.first].Operand, h.Tree.TypeOf(g.first), g.optional}
}

// guardIntoVariable lets the first guard of a group, assigned to a variable, cover the others.
func (h *hoister) guardIntoVariable(g group) {
	first := h.checks[g.first]
	name := h.variableFor(g)
	h.assignBefore(g, name+" := "+h.Editor.Source(g.first))
	h.moved = append(h.moved, first.Rewritten(g.mark))
	for _, guard := range g.guards {
		if h.replace(g, guard, name); guard != g.first {
			h.Editor.Claim(&h.change, h.checks[guard].CoveredBy(first))
		}
	}
}

// assignBefore writes an assignment that has the first guard's operand, with the guards in that.
func (h *hoister) assignBefore(g group, assignment string) {
	h.Editor.InsertBefore(&h.change, g.at, assignment)
	for _, inner := range h.innerGuards(g.first) {
		h.moved = append(h.moved, h.Facts.CheckAt(inner.Lparen).Rewritten(g.mark))
	}
}

// variableFor settles a group, and returns the variable that is to hold its value.
func (h *hoister) variableFor(g group) string {
	var name string
	if v := h.freeVariable(g); v != nil && h.named[h.keyOf(g)] == "" {
		name, h.loans = v.Name, append(h.loans, loan{v, h.extentOf(g)})
	} else {
		name = h.declare(h.keyOf(g), g.first.Fun, g.first.Args[0])
	}
	h.describe(g.guards, "keep "+h.Editor.Brief(g.first)+" in "+name)
	return name
}

// declare returns the variable for the value of an operand, seen as of a type.
func (h *hoister) declare(key guardedValue, operand, typeName syntax.Expr) string {
	name, declared := h.named[key]
	if !declared || !isNamed(key.place) {
		name = rewrite.FreshName(h.body.Scope, h.names, h.wishes(operand, typeName)...)
		if h.named == nil {
			h.named = map[guardedValue]string{}
		}
		h.named[key], h.names = name, append(h.names, name)
		h.typeNames = append(h.typeNames, h.Editor.Source(typeName))
	}
	return name
}

// replace puts a variable in the place of a guard of a group.
func (h *hoister) replace(g group, guard *syntax.Call, name string) {
	h.change.Replace(guard.Span, h.Editor.Respell(guard, name))
	if guard != g.first {
		for _, inner := range h.innerGuards(guard) {
			h.Editor.Claim(&h.change, h.Facts.Proven(h.Facts.CheckAt(inner.Lparen)))
		}
	}
}

// reuseVariable lets the variable of "c := s(Circle)" stand for the guards that follow.
func (h *hoister) reuseVariable(g group) bool {
	assign, ok := g.at.Stmt.(*syntax.Assign)
	if !ok || assign.Value != syntax.Expr(g.first) || len(g.guards) < 2 || !h.narrows(g.first) {
		return false
	}
	v, first := h.Tree.Variable(assign.Target), h.checks[g.first]
	variable, assigned := storeAfter(first.Check)
	if v == nil || variable == nil || !isPointer(v.Type) || h.Tree.TypeOf(assign.Target) != h.Tree.TypeOf(g.first) {
		return false
	}
	values := h.Facts.Available(first.Proc).Values(variable, assigned, h.checks[g.guards[len(g.guards)-1]].Node)
	later := slices.DeleteFunc(slices.Clone(g.guards), func(guard *syntax.Call) bool {
		return guard == g.first || !values.Same(assigned, h.checks[guard].Node) ||
			h.isSetIn(v, edit.Between(assign.End, through(g.at, guard).End)) || h.isNarrowedAt(guard, v, g.at.Block)
	})
	if len(later) == 0 || !h.isWanted(group{guards: later}, false) {
		return false
	}
	h.loans = append(h.loans, loan{v, through(g.at, later[len(later)-1])})
	for _, guard := range later {
		claim := h.checks[guard].CoveredBy(first)
		claim.Variable = variable
		h.Editor.Claim(&h.change, claim)
		h.replace(g, guard, v.Name)
	}
	h.describe(slices.Insert(later, 0, g.first), "use "+v.Name+" for "+h.Editor.Brief(g.first))
	return true
}

// storeAfter returns the place to which a guard's value goes at once, and the node after that; or nil.
func storeAfter(guard *model.Check) (*model.Place, model.Node) {
	passed := guard.Proc.Out(guard.Node)[0].To
	for _, edge := range guard.Proc.Out(passed) {
		if store, ok := edge.Instr.(*model.Assign); ok && edge.Span.Contains(guard.Pos) && passed > guard.Node {
			return store.Dst, edge.To
		}
	}
	return nil, 0
}

// isNarrowedAt reports whether a WITH or a type CASE within a block gives a variable another type
// where a guard stands.
func (h *hoister) isNarrowedAt(guard *syntax.Call, v *types.Var, block *syntax.Block) bool {
	for s := h.body.StatementAround(guard); s.Block != block; {
		inner := s.Block
		s, _ = h.body.OwnerOf(inner)
		switch stmt := s.Stmt.(type) {
		case *syntax.With:
			narrows := func(arm *syntax.WithArm) bool { return arm.Body == inner && h.Tree.ObjectOf(arm.Var) == v }
			if slices.ContainsFunc(stmt.Arms, narrows) {
				return true
			}
		case *syntax.Case:
			if h.Tree.ObjectOf(stmt.Subject) == v {
				return true
			}
		}
	}
	return false
}
