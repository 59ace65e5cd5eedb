package lower

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// rawMemory is what SYSTEM and code procedures do behind the type system's back.
type rawMemory struct {
	// forged holds the targets of pointers that are made from something else. A store through
	// such a pointer may hit anything whose address is known.
	forged map[target]bool
	// sink takes the procedures whose address is known.
	sink *model.Cell
	// forgesProcs says that a procedure value is made from a number, as a module loader does.
	forgesProcs bool
	// exposedSorts has those of the Refs whose address is known.
	exposedSorts map[int]bool
}

// A target names the base of a pointer type in all versions of its module.
type target struct {
	shape
	name string // of an array, or else of the pointer to it
}

func (l *lowering) targetOf(pointer *types.Pointer) target {
	t := target{shape: l.shape(pointer.Base)}
	if array, ok := pointer.Base.(*types.Array); ok {
		if name := cmp.Or(array.Name, pointer.Name); name != nil && name.Module != nil {
			t.name = name.Module.Name + "." + name.Name
		}
	}
	return t
}

func (l *lowering) isForged(pointer *types.Pointer) bool {
	return len(l.raw.forged) > 0 && l.raw.forged[l.targetOf(pointer)]
}

func (l *lowering) declareRawMemory() {
	l.raw.forged, l.raw.exposedSorts = map[target]bool{}, map[int]bool{}
	l.raw.sink = l.program.NewCell(model.Cell{Kind: model.Global, Name: "raw memory", Visible: true})
}

// findRawMemory runs before any statement is lowered, since it decides how stores are.
func (l *lowering) findRawMemory(given []*types.Module) {
	for _, m := range given {
		for _, call := range m.SystemCalls {
			l.noteSystemCall(m, call)
		}
		for _, proc := range m.Procs {
			l.noteCode(proc)
		}
	}
}

func (l *lowering) noteSystemCall(m *types.Module, call *syntax.Call) {
	args := call.Args
	switch m.ObjectOf(call.Fun).Declared().Name {
	case "ADR":
		l.exposeVariable(m, args[0])
	case "VAL":
		to, from := m.TypeOf(args[0]), m.TypeOf(args[1])
		if isPlainCast(to, from) {
			return
		}
		l.forge(to)
		l.exposeTarget(from)
		if types.IsStructured(to) || types.IsStructured(from) && !l.onlyReadsData(to, from) {
			l.exposeObjects(to)
			l.exposeVariable(m, args[1])
		}
	case "GET", "GETREG":
		l.forge(m.TypeOf(args[1]))
	case "PUT", "PUTREG":
		l.exposeTarget(m.TypeOf(args[1]))
	case "NEW":
		l.forge(m.TypeOf(args[0]))
	}
}

// onlyReadsData reports whether a cast makes a number of some bytes that hold no pointer. It gives no address away,
// unless it is passed or assigned as a variable, and that is seen where it happens.
func (l *lowering) onlyReadsData(to, from types.Type) bool {
	return isScalar(to) && !isRecord(from) && len(l.partsOf(from)) == 0 && types.SizeOf(to) <= types.SizeOf(from)
}

// isPlainCast reports whether SYSTEM.VAL only moves a pointer up or down its own hierarchy.
func isPlainCast(to, from types.Type) bool {
	if !isPointer(to) || !isPointer(from) {
		return false
	}
	a, b := types.RecordOf(to), types.RecordOf(from)
	return to == from || types.KindOf(to) == types.AnyPtr || a != nil && b != nil && (a.Extends(b) || b.Extends(a))
}

func (l *lowering) forge(t types.Type) {
	switch t := t.(type) {
	case *types.Pointer:
		l.raw.forged[l.targetOf(t)] = true
		l.expose(l.partsOf(t.Base)...)
	case *types.Signature:
		l.raw.forgesProcs = true
	}
}

// noteCode exposes whatever the text of a code procedure may name.
func (l *lowering) noteCode(proc *types.Proc) {
	notInName := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	code := proc.Module.File.Slice(proc.Decl.Code)
	words := strings.FieldsFunc(code, notInName) // C spells a name Module_name
	words = append(words, strings.FieldsFunc(code, func(r rune) bool { return r != '_' && notInName(r) })...)
	for _, word := range words {
		switch object := proc.Scope.Lookup(word).(type) {
		case *types.Var:
			if object.Owner != proc {
				l.exposeVar(object)
				l.exposeTarget(object.Type)
			}
		case *types.Proc:
			l.publish(object)
		}
	}
}

func (l *lowering) expose(cells ...*model.Cell) {
	l.mark(func(cell *model.Cell) { cell.Exposed = true }, cells...)
}

func (l *lowering) exposeVar(v *types.Var) {
	switch {
	case carriesTag(v):
		l.exposeObjects(v.Type)
	case types.IsStructured(v.Type):
		l.expose(l.partsOf(v.Type)...)
	default:
		l.expose(l.cell(v))
	}
}

// exposeVariable notes that the address of a designator is known. That of a field or element
// gives away the whole record or array.
func (l *lowering) exposeVariable(m *types.Module, e syntax.Expr) {
	whole := func(x syntax.Expr) {
		if t := m.TypeOf(x); isPointer(t) {
			l.exposeTarget(t)
		} else {
			l.exposeVariable(m, x)
		}
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Index:
		whole(e.X)
	case *syntax.Deref:
		whole(e.X)
	case *syntax.Call:
		if m.Meaning(e).Guard {
			l.exposeVariable(m, e.Fun)
		} else if isCast(m, e) {
			l.exposeVariable(m, e.Args[1])
		}
	default:
		switch object := m.ObjectOf(e).(type) {
		case *types.Proc:
			l.publish(object)
		case *types.Var:
			if object.Kind == types.Field {
				whole(e.(*syntax.Selector).X)
			} else {
				l.exposeVar(object)
			}
		}
	}
}

// exposeTarget notes that the address is known of whatever a pointer of the type points to.
func (l *lowering) exposeTarget(t types.Type) {
	if pointer, ok := t.(*types.Pointer); ok {
		l.exposeObjects(pointer.Base)
	} else if types.KindOf(t) == types.AnyPtr {
		l.exposeObjects(t)
	}
}

func (l *lowering) exposeObjects(t types.Type) {
	if l.exposed[t] {
		return
	}
	l.exposed[t] = true
	l.expose(l.partsOf(t)...)
	base, _ := t.(*types.Record)
	for _, m := range l.modules {
		for _, record := range m.Records {
			if types.KindOf(t) == types.AnyPtr || base != nil && record.Extends(base) {
				l.expose(l.partsOf(record)...)
			}
		}
	}
}

// exposeAliases runs last: the address of a Ref is that of any argument that it may have.
func (l *lowering) exposeAliases() {
	for _, cell := range l.program.Cells {
		if cell.Kind == model.Ref && cell.Exposed {
			l.raw.exposedSorts[cell.Sort] = true
		}
	}
	l.exposeReferenced(l.program.Cells)
	for _, m := range l.modules {
		for _, proc := range m.Procs {
			if l.raw.forgesProcs && isCommand(proc) {
				l.publish(proc)
			}
		}
	}
}

func (d *declarations) exposeReferenced(cells []*model.Cell) {
	for _, cell := range cells {
		cell.Exposed = cell.Exposed || cell.Referenced && d.raw.exposedSorts[cell.Sort]
	}
}

// isRawParam reports whether a VAR parameter takes arguments of other types than its own.
func isRawParam(param *types.Var) bool {
	t := param.Type
	if array, ok := t.(*types.Array); ok && array.Len < 0 {
		t = array.Elem
	}
	kind := types.KindOf(t)
	isByte := kind == types.Byte || kind == types.Integer && t.(*types.Basic).Unsigned && t != param.Type
	return param.Kind == types.RefParam && (isByte || types.KindOf(param.Type) == types.AnyPtr)
}

func isCast(m *types.Module, call *syntax.Call) bool {
	builtin, ok := m.ObjectOf(call.Fun).(*types.Builtin)
	return ok && builtin.Name == "VAL"
}
