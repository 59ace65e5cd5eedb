package lsp

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// arrivals returns the types that a designator can have where it stands, and the procedure there. That is nil if the
// designator holds no object, or the model does not follow it.
//
// The model ties its edges to statements and conditions, not to names. So the answer covers each use of the designator
// in one of those, except that a check knows its own operand.
func (k knowledge) arrivals(name mention) (all typeset.Set, _ *model.Proc) {
	at := name.expr.Range()
	proc, statement := k.statementAt(at.Pos)
	if !varies(name.object.(*types.Var)) {
		return all, nil
	} else if proc == nil {
		return k.passed(name)
	}
	for _, check := range k.Program.Checks {
		if check.Proc == proc && check.Span.Pos == at.Pos && name.is(check.Operand) {
			return k.Judge(check).Types, proc
		}
	}
	uses := name.usesIn(proc, statement)
	for _, use := range uses {
		all = all.Union(k.Types(model.Point{Proc: proc, Node: use.Node}, use.Place))
	}
	if len(uses) == 0 {
		return all, nil
	}
	return all, proc
}

func varies(v *types.Var) bool {
	switch t := v.Type.(type) {
	case *types.Pointer, *types.Signature:
		return true
	case *types.Record:
		return v.Kind == types.RefParam
	case *types.Basic:
		return t.Kind == types.AnyPtr
	}
	return false
}

// statementAt returns the innermost statement around an offset, and its procedure; or nil.
func (k knowledge) statementAt(offset int) (in *model.Proc, statement model.Mark) {
	for _, proc := range k.Program.Procs {
		if !k.isHere(proc) {
			continue
		}
		for _, mark := range proc.Statements {
			if mark.Span.Contains(offset) && (in == nil || isWithin(mark.Span, statement.Span)) {
				in, statement = proc, mark
			}
		}
	}
	return in, statement
}

// passed returns what the callers pass for a parameter.
func (k knowledge) passed(name mention) (none typeset.Set, _ *model.Proc) {
	for _, proc := range k.Program.Procs {
		isIt := func(param *model.Cell) bool { return name.is(param.Place) }
		if i := slices.IndexFunc(proc.Params, isIt); i >= 0 && k.isHere(proc) {
			return k.Types(model.Point{Proc: proc, Node: model.Entry}, proc.Params[i].Place), proc
		}
	}
	return none, nil
}

// usesIn returns where a statement reads the designator or, if it is the target, where it has stored to it.
func (m mention) usesIn(proc *model.Proc, statement model.Mark) []model.Probe {
	var loads, stores []model.Probe
	var place *model.Place // as it is used anywhere in the procedure
	var nodes []model.Node
	at := m.expr.Range()
	for _, edge := range proc.Edges {
		isHere := isWithin(at, edge.Span) && isWithin(edge.Span, statement.Span) && edge.Instr != nil
		if isHere {
			nodes = append(nodes, edge.From)
		}
		load := func(used *model.Place) {
			for ; used != nil; used = used.Parent {
				if !m.is(used) {
					continue
				} else if place = used; isHere {
					loads = append(loads, model.Probe{Node: edge.From, Place: used})
				}
			}
		}
		model.EachLoad(edge.Instr, load)
		model.EachStore(edge.Instr, func(stored *model.Place) {
			if load(stored.Parent); isHere && m.is(stored) {
				stores = append(stores, model.Probe{Node: edge.To, Place: stored})
			}
		})
	}
	switch {
	case stores != nil && (loads == nil || m.isTarget()):
		return stores
	case loads != nil || place == nil || hasIndex(place):
		return loads
	case nodes == nil && m.isInSimpleStatement():
		nodes = []model.Node{statement.Node}
	}
	for _, node := range nodes { // the use has left no trace, as when the pointer has just been followed
		loads = append(loads, model.Probe{Node: node, Place: place})
	}
	return loads
}

func hasIndex(place *model.Place) bool {
	return place != nil && (place.Cell.Kind == model.Element || hasIndex(place.Parent))
}

// statement returns the innermost one around the name, or nil.
func (m mention) statement() (found syntax.Stmt) {
	syntax.Inspect(m.module.Syntax, func(n syntax.Node) bool {
		isAround := n.Range().Contains(m.name.Pos)
		if statement, ok := n.(syntax.Stmt); ok && isAround {
			found = statement
		}
		return isAround
	})
	return found
}

func (m mention) isTarget() bool {
	assign, ok := m.statement().(*syntax.Assign)
	return ok && assign.Target == m.expr
}

func (m mention) isInSimpleStatement() bool {
	switch m.statement().(type) {
	case *syntax.Assign, *syntax.CallStmt, *syntax.Return:
		return true
	}
	return false
}

// is reports whether the designator means a place, whichever elements of arrays the two select.
func (m mention) is(place *model.Place) bool {
	for e := m.expr; place != nil; {
		v, isNamed := m.module.ObjectOf(e).(*types.Var)
		switch step := e.(type) {
		case *syntax.Paren:
			e = step.X
		case *syntax.Deref:
			e = step.X
		case *syntax.Index:
			if place.Cell.Kind != model.Element {
				return false
			}
			e, place = step.X, place.Parent
		case *syntax.Call:
			if !m.module.Meaning(e).Guard {
				return false
			}
			e = step.Fun
		default:
			cell := place.Cell
			if !isNamed || cell.Pos != v.Pos || cell.Name != v.Name || cell.Module != v.Module.Name {
				return false
			}
			selector, isSelector := e.(*syntax.Selector)
			if !isSelector || v.Kind != types.Field {
				return place.Parent == nil
			}
			e, place = selector.X, place.Parent
		}
	}
	return false
}
