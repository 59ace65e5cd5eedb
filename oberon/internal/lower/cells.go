package lower

import (
	"strconv"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/types"
)

// A shape is a type up to the differences that Oberon lets an assignment or a call bridge: the
// lengths of arrays, and the names of pointer and procedure types.
type shape int

func (s shape) String() string { return strconv.Itoa(int(s)) }

func (l *lowering) shape(t types.Type) shape {
	s, known := l.shapeOf[t]
	if !known {
		s = shape(l.shapes.Number(l.spell(t)))
		l.shapeOf[t] = s
	}
	return s
}

func (l *lowering) spell(t types.Type) string {
	switch t := t.(type) {
	case *types.Record:
		return "record " + strconv.Itoa(int(l.classes[t].ID))
	case *types.Array:
		return "array " + l.shape(t.Elem).String()
	case *types.Pointer:
		if record, ok := t.Base.(*types.Record); ok {
			return "pointer " + l.shape(record).String()
		}
		return "pointer to array"
	case *types.Signature:
		// A procedure type may mention itself, so its parts are not spelled out in full.
		text := []byte("procedure ")
		for _, param := range t.Params {
			text = append(text, byte(param.Kind))
			text = append(strconv.AppendInt(text, int64(l.family(param.Type)), 10), ';')
		}
		return string(text) + l.family(t.Result).String()
	}
	return "basic " + strconv.Itoa(int(kindOf(t)))
}

// family is coarser than shape: a pointer may be passed by reference under WITH, as a variable of
// an extension, so all pointers into one hierarchy are one family.
func (l *lowering) family(t types.Type) shape {
	if record := types.RecordOf(t); record != nil {
		for record.Base != nil {
			record = record.Base
		}
		return l.shape(record)
	}
	switch t.(type) {
	case *types.Signature:
		return shape(l.shapes.Number("procedure"))
	case *types.Array:
		return shape(l.shapes.Number("array"))
	}
	return l.shape(t)
}

func kindOf(t types.Type) types.Kind {
	if basic, ok := t.(*types.Basic); ok {
		return basic.Kind
	}
	return types.Invalid
}

func isPointer(t types.Type) bool {
	_, ok := t.(*types.Pointer)
	return ok || kindOf(t) == types.AnyPtr
}

func isProcedure(t types.Type) bool {
	_, ok := t.(*types.Signature)
	return ok
}

func isRecord(t types.Type) bool {
	_, ok := t.(*types.Record)
	return ok
}

func isStructured(t types.Type) bool {
	_, ok := t.(*types.Array)
	return ok || isRecord(t)
}

func isScalar(t types.Type) bool {
	kind := kindOf(t)
	return kind != types.Invalid && kind != types.AnyPtr && kind != types.Nil && kind != types.String
}

// isValue reports whether the model follows values of a type.
func (l *lowering) isValue(t types.Type) bool {
	isReference := isPointer(t) || isProcedure(t)
	return isReference && !l.isUnknown(t) || kindOf(t) == types.Nil || l.Scalars && isScalar(t)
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

// namesElements reports whether a variable may stand as the index in a place. Stores to it are
// then lowered even without Scalars.
func namesElements(v *types.Var) bool { return v.Indexes && isPlainLocal(v) }

var cellKinds = [...]model.CellKind{
	types.Global: model.Global, types.Local: model.Local, types.ValueParam: model.Param,
	types.RefParam: model.Ref, types.Field: model.Field,
}

// cell returns the cell of a variable or field.
func (l *lowering) cell(v *types.Var) *model.Cell {
	cell := l.cells[v]
	if cell == nil {
		kind := cellKinds[v.Kind]
		if kind == model.Ref && isStructured(v.Type) {
			kind = model.Param
		}
		declared := model.Cell{Kind: kind, Name: v.Name, Holder: l.holders[v], Module: v.Module.Name, Pos: v.Pos}
		if kind != model.Field {
			declared.Owner, declared.Captured = l.procs[v.Owner], v.Captured && v.Owner != nil
		}
		cell = l.newCell(declared, v.Type)
		l.cells[v] = cell
	}
	return cell
}

// element returns the cell of an array's elements.
func (l *lowering) element(array *types.Array) *model.Cell {
	s := l.shape(array.Elem)
	if l.elements[s] == nil {
		l.elements[s] = l.newCell(model.Cell{Kind: model.Element, Name: "ARRAY OF " + array.Elem.String()}, array.Elem)
	}
	return l.elements[s]
}

func (l *lowering) newCell(cell model.Cell, t types.Type) *model.Cell {
	cell.Bound, cell.Foreign = l.declared(t)
	cell.Sort = l.sorts.Number(l.family(t))
	switch t := t.(type) {
	case *types.Record:
		cell.Aggregate = l.classes[t]
	case *types.Array:
		cell.Aggregate = l.program.Types[model.Array]
	}
	switch {
	case cell.IsVariable() || isStructured(t):
	case isScalar(t):
		cell.Initial = cell.Foreign
	default:
		cell.Initial = model.OnlyNil
	}
	return l.program.NewCell(cell)
}

// partsOf returns the cells of the values inside a record or array, not following pointers.
func (l *lowering) partsOf(t types.Type) []*model.Cell {
	if !isStructured(t) {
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
