package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func isPointer(t types.Type) bool {
	_, ok := t.(*types.Pointer)
	return ok || types.KindOf(t) == types.AnyPtr
}

func isProcedure(t types.Type) bool {
	_, ok := t.(*types.Signature)
	return ok
}

func isRecord(t types.Type) bool {
	_, ok := t.(*types.Record)
	return ok
}

func isScalar(t types.Type) bool {
	kind := types.KindOf(t)
	return kind != types.Invalid && kind != types.AnyPtr && kind != types.Nil && kind != types.String
}

// isValue reports whether the model follows values of a type.
func (l *lowering) isValue(t types.Type) bool {
	isReference := isPointer(t) || isProcedure(t)
	return isReference && !l.isUnknown(t) || types.KindOf(t) == types.Nil || l.Scalars && isScalar(t)
}

// carriesTag reports whether a variable is a record that may be of an extension of its type.
func carriesTag(v *types.Var) bool {
	return isRecord(v.Type) && evaluation.SharesArgument(v)
}

// isPassed reports whether a parameter is among the model's.
func (l *lowering) isPassed(param *types.Var) bool { return l.isValue(param.Type) || carriesTag(param) }

// isAggregateParam reports whether a parameter is among the model's Aggregates.
func (l *lowering) isAggregateParam(param *types.Var) bool {
	return !l.isPassed(param) && len(l.partsOf(param.Type)) > 0
}

func isPlainLocal(v *types.Var) bool {
	return (v.Kind == types.Local || v.Kind == types.ValueParam) && !v.Captured
}

// hasOneName reports whether no procedure sees a variable both as itself and as a VAR parameter. Only such a scalar
// can be followed without Scalars, since stores through the parameter are then not lowered.
func hasOneName(v *types.Var) bool {
	isOwn := v.Kind != types.RefParam && v.Kind != types.Field && v.Export == syntax.Private
	return isOwn && (!v.Captured || !v.Aliased)
}

// namesElements reports whether a variable may stand as the index in a place. Stores to it are then lowered.
func namesElements(v *types.Var) bool { return v.Indexes && hasOneName(v) }

var cellKinds = [...]model.CellKind{
	types.Global: model.Global, types.Local: model.Local, types.ValueParam: model.Param,
	types.RefParam: model.Ref, types.Field: model.Field,
}

// cell returns the cell of a variable or field.
func (l *lowering) cell(v *types.Var) *model.Cell {
	cell := l.cells[v]
	if cell == nil {
		cell = l.findCell(v)
		l.cells[v] = cell
	}
	return cell
}

func (l *lowering) declareCell(v *types.Var) *model.Cell {
	kind := cellKinds[v.Kind]
	if kind == model.Ref && types.IsStructured(v.Type) {
		kind = model.Param
	}
	declared := model.Cell{Kind: kind, Name: v.Name, Module: v.Module.Name, Pos: v.Pos}
	if kind == model.Field {
		declared.Holder = l.holders[v].Name
	} else {
		declared.Owner, declared.Captured = l.procs[v.Owner], v.Captured && v.Owner != nil
	}
	return l.newCell(declared, v.Type)
}

// element returns the cell of an array's elements.
func (l *lowering) element(array *types.Array) *model.Cell {
	s := l.shape(array.Elem)
	if l.elements[s] == nil {
		l.elements[s] = l.findElement(s, array.Elem)
	}
	return l.elements[s]
}

func (l *lowering) newCell(cell model.Cell, t types.Type) *model.Cell {
	l.setType(&cell, t)
	switch {
	case cell.IsVariable() || types.IsStructured(t):
	case isScalar(t):
		cell.Initial = cell.Foreign
	default:
		cell.Initial = model.OnlyNil
	}
	return l.program.NewCell(cell)
}

func (l *lowering) setType(cell *model.Cell, t types.Type) {
	cell.Bound, cell.Foreign = l.declared(t)
	cell.Sort = l.family(t)
	switch t := t.(type) {
	case *types.Record:
		cell.Aggregate = l.classes[t]
	case *types.Array:
		cell.Aggregate = l.program.Types[model.Array]
	}
}

// partsOf returns the cells of the values inside a record or array, not following pointers.
func (l *lowering) partsOf(t types.Type) []*model.Cell {
	if !types.IsStructured(t) {
		return nil
	}
	parts, known := l.parts[t]
	if known {
		return parts
	}
	seen := map[*model.Cell]bool{}
	add := func(cells ...*model.Cell) {
		for _, cell := range cells {
			if !seen[cell] {
				seen[cell], parts = true, append(parts, cell)
			}
		}
	}
	switch t := t.(type) {
	case *types.Array:
		if l.isValue(t.Elem) {
			add(l.element(t))
		}
		add(l.partsOf(t.Elem)...)
	case *types.Record:
		if t.Base != nil {
			add(l.partsOf(t.Base)...)
		}
		for _, field := range t.Fields {
			if l.isValue(field.Type) {
				add(l.cell(field))
			}
			add(l.partsOf(field.Type)...)
		}
	}
	l.parts[t] = parts
	return parts
}
