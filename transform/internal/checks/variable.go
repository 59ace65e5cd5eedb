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

// variables are those that hold guarded values in one body, with the edits that bring them in.
type variables struct {
	change       edit.Change
	descriptions []string
	named        map[guardedValue]string
	names        []string
	declarations []string
}

// Groups for one place and type share a variable: where one starts, the other has ended.
type guardedValue struct {
	place *model.Place
	typ   types.Type
}

func (h *hoister) finish() []*edit.Change {
	if len(h.change.Edits) == 0 {
		return nil
	}
	h.change.Description = strings.Join(slices.Compact(h.descriptions), "; ")
	h.DeclareVariables(&h.change, h.body, h.declarations)
	return []*edit.Change{&h.change}
}

func (h *hoister) describe(g group, description string) {
	if len(h.descriptions) == 0 {
		h.change.Pos = g.first.Pos
	}
	h.descriptions = append(h.descriptions, description)
	h.settle(g)
}

// intoVariable assigns a value to a new variable, which then stands for the group's guards.
func (h *hoister) intoVariable(g group, value string) {
	key := guardedValue{h.checks[g.first].Operand, h.TypeOf(g.first)}
	name, declared := h.named[key]
	if !declared || !isNamed(key.place) {
		name = rewrite.FreshName(h.body.Scope, h.names, h.wishes(g.first)...)
		if h.named == nil {
			h.named = map[guardedValue]string{}
		}
		h.named[key], h.names = name, append(h.names, name)
		h.declarations = append(h.declarations, name+": "+h.Source(g.first.Args[0]))
	}
	h.InsertBefore(&h.change, g.at, name+" := "+value)
	h.replaceGuards(g.guards, name)
	h.describe(g, "keep "+h.Brief(g.first)+" in "+name)
}

func (h *hoister) replaceGuards(guards []*syntax.Call, name string) {
	for _, guard := range guards {
		h.Rewrite(&h.change, edit.Between(guard.Pos, guard.Fun.Range().End), name)
		removeGuard(h.Unit, &h.change, guard)
	}
}

// wishes returns names for the value of a guard such as f.obj(Texts.Text): text, objText, textsText.
func (h *hoister) wishes(guard *syntax.Call) []string {
	typeName := h.ObjectOf(guard.Args[0]).Declared()
	wishes := []string{lowerFirstWord(typeName.Name)}
	if v, ok := h.ObjectOf(guard.Fun).(*types.Var); ok && !strings.EqualFold(v.Name, typeName.Name) {
		wishes = append(wishes, lowerFirstWord(v.Name)+typeName.Name)
		if h.hasRival(guard) {
			slices.Reverse(wishes)
		}
	}
	if typeName.Module != h.Module {
		wishes = append(wishes, lowerFirstWord(strings.TrimSuffix(typeName.Module.Name, "s"))+typeName.Name)
	}
	return append(wishes, "as"+strings.ToUpper(typeName.Name[:1])+typeName.Name[1:])
}

// hasRival reports whether another value is about to be kept for the same type, whose name then does not tell them apart.
func (h *hoister) hasRival(guard *syntax.Call) bool {
	seen := map[*model.Place]bool{}
	for other, check := range h.checks {
		if h.TypeOf(other) == h.TypeOf(guard) && h.ObjectOf(other.Fun) != h.ObjectOf(guard.Fun) {
			if seen[check.Operand] || h.Unchecked {
				return true
			}
			seen[check.Operand] = true
		}
	}
	return false
}

// lowerFirstWord makes "Frame" into "frame", and "HTTPLink" into "httpLink".
func lowerFirstWord(name string) string {
	capitals := len(name) - len(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if capitals > 1 && capitals < len(name) {
		capitals--
	}
	return strings.ToLower(name[:capitals]) + name[capitals:]
}

// reuseVariable lets the local of "c := s(Circle)" stand for the guards that follow.
func (h *hoister) reuseVariable(g group) bool {
	assign, ok := g.at.Stmt.(*syntax.Assign)
	if !ok || assign.Value != syntax.Expr(g.first) || !isProperExtension(h.TypeOf(g.first), h.TypeOf(g.first.Fun)) {
		return false
	}
	v, ok := h.ObjectOf(assign.Target).(*types.Var)
	if !ok || v.Kind == types.Field || !canBeNarrowed(v) || v.Type != h.TypeOf(g.first) {
		return false
	}
	stores, allSeen := h.storesTo(v)
	later, _ := slices.BinarySearch(stores, assign.End)
	if !allSeen || !h.gather(&g, stores[later:]) || len(g.guards) < 2 {
		return false
	}
	h.replaceGuards(slices.DeleteFunc(slices.Clone(g.guards), func(guard *syntax.Call) bool { return guard == g.first }), v.Name)
	h.describe(g, "use "+v.Name+" for "+h.Brief(g.first))
	return true
}

// storesTo returns where a variable of this body may be assigned, unless its address may be kept.
func (h *hoister) storesTo(v *types.Var) (positions []int, allSeen bool) {
	if known, asked := h.stores[v]; asked {
		return known, known != nil
	}
	for _, use := range h.Uses(v) {
		if !h.MayBeAssigned(use) {
			continue
		}
		formal, parent := h.Formal(use), h.Parent(use)
		if formal == nil && !rewrite.Is[*syntax.Assign](parent) && h.Builtin(parent) != "NEW" || formal != nil && formal.Type != v.Type {
			positions = nil
			break
		}
		positions = append(positions, use.Range().Pos)
	}
	h.stores[v] = positions
	return positions, positions != nil
}

// castInPlace writes SYSTEM.VAL for a proven guard that gives a whole value. Compilers do not let
// a selector follow a cast.
func (h *hoister) castInPlace(g group) bool {
	guard := g.first
	parent := h.Parent(guard)
	if !h.Unchecked || !isIdle(h.Unit, guard) || isStep(parent, guard) || testedAs(h.Unit, guard) != nil ||
		!isOwnPart(guard, g.at.Stmt) || !h.canCast() {
		return false
	}
	system, _ := h.System(h.body.Scope)
	h.change.Insert(guard.Pos, system+".VAL("+h.Source(guard.Args[0])+", ")
	h.Rewrite(&h.change, edit.Between(guard.Fun.Range().End, guard.End), ")")
	g.guards = []*syntax.Call{guard}
	h.describe(g, "cast "+h.Brief(guard))
	return true
}

// canCast reports whether SYSTEM is at hand, and asks for it if not.
func (h *hoister) canCast() bool {
	name, usable := h.System(h.body.Scope)
	h.wantsSystem = h.wantsSystem || name == ""
	return usable
}

func (h *hoister) cast(guard *syntax.Call) string {
	system, _ := h.System(h.body.Scope)
	return system + ".VAL(" + h.Source(guard.Args[0]) + ", " + h.Source(guard.Fun) + ")"
}
