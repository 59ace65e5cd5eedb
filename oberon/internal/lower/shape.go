package lower

import (
	"strconv"

	"github.com/typeflow/typeflow/oberon/types"
)

// A shape is a type up to the differences that Oberon lets an assignment or a call bridge: the
// lengths of arrays, and the names of pointer and procedure types.
type shape string

func (l *lowering) shape(t types.Type) shape {
	s, known := l.shapes[t]
	if !known {
		s = l.spell(t)
		l.shapes[t] = s
	}
	return s
}

func (l *lowering) spell(t types.Type) shape {
	switch t := t.(type) {
	case *types.Record:
		return "record " + shape(strconv.Itoa(int(l.classes[t].ID)))
	case *types.Array:
		return "array " + l.shape(t.Elem)
	case *types.Pointer:
		if record, ok := t.Base.(*types.Record); ok {
			return "pointer " + l.shape(record)
		}
		return "pointer to array"
	case *types.Signature:
		// A procedure type may mention itself, so its parts are not spelled out in full.
		text := []byte("procedure ")
		for _, param := range t.Params {
			text = append(text, byte(param.Kind))
			text = append(strconv.AppendInt(text, int64(l.family(param.Type)), 10), ';')
		}
		return shape(strconv.AppendInt(text, int64(l.family(t.Result)), 10))
	}
	return "basic " + shape(strconv.Itoa(int(types.KindOf(t))))
}

// The families of the types that are not basic. That of a basic type is its kind.
const (
	procedures = int(types.Nil) + 1 + iota
	arrays
	arrayPointers
	firstHierarchy
)

// family is coarser than shape: a pointer may be passed by reference under WITH, as a variable of
// an extension, so all pointers into one hierarchy are one family.
func (l *lowering) family(t types.Type) int {
	if record := types.RecordOf(t); record != nil {
		for record.Base != nil {
			record = record.Base
		}
		return firstHierarchy + int(l.classes[record].ID)
	}
	switch t.(type) {
	case *types.Signature:
		return procedures
	case *types.Array:
		return arrays
	case *types.Pointer:
		return arrayPointers
	}
	return int(types.KindOf(t))
}
