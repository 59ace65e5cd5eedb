package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A location is an evaluated designator. The object p^ has the place of its pointer p.
type location struct {
	place  *model.Place // nil if the model does not follow what is there
	typ    types.Type
	within typeset.Set // what guards and WITH have shown about the value

	// through is the pointer that leads here, until the location is accessed. Computing an
	// address from NIL need not trap; reading or writing there does.
	through *model.Place
	// throughText is where that pointer is written.
	throughText source.Span
	// mayGoUnread says that a compiler may leave out the access, which then shows nothing.
	mayGoUnread bool
	// fixedTag says that it is a record whose dynamic type is its static one.
	fixedTag bool
	// raw says that it may overlay anything whose address is known.
	raw bool
}

// locate evaluates a designator, without reading what it designates.
func (b *body) locate(e syntax.Expr) location {
	at := b.designated(e)
	at.mayGoUnread = at.through != nil && b.mayDiscard(e)
	return at
}

func (b *body) designated(e syntax.Expr) location {
	if b.isOpaque(e) {
		return b.opaque(e)
	}
	t := b.module.TypeOf(e)
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Index:
		return b.elementOf(e)
	case *syntax.Deref:
		return b.follow(e.X)
	case *syntax.Call:
		if b.module.Meaning(e).Guard {
			return b.guard(e)
		}
	case *syntax.Ident, *syntax.Selector:
		if v, ok := b.module.ObjectOf(e).(*types.Var); ok && v.Kind == types.Field {
			return b.fieldOf(e.(*syntax.Selector), v)
		} else if ok {
			if e != b.target {
				b.use(v)
			}
			return b.variable(v, t)
		}
	}
	at := location{typ: t, within: typeset.All, fixedTag: isRecord(t)}
	if value := b.computed(e); value != nil {
		at.place = b.hold(value, t)
	} else if types.IsStructured(t) {
		at.place, at.raw = b.temp(t), true
	}
	return at
}

// follows reports whether the model has a place for a variable.
func (b *body) follows(v *types.Var) bool {
	if v.Module.Origin == types.BuiltIn || isRawParam(v) && !types.IsStructured(v.Type) {
		return false
	}
	return b.isValue(v.Type) || types.IsStructured(v.Type) || namesElements(v) || b.flags[v]
}

// use records that a variable is read or passed on here.
func (b *body) use(v *types.Var) {
	if b.Scalars && v.Kind != types.Field && b.follows(v) {
		b.Proc.Uses = append(b.Proc.Uses, model.Probe{Node: b.Here(), Place: b.cell(v).Place})
	}
}

// mention records a use of each variable in an expression that is not lowered here.
func (b *body) mention(e syntax.Expr) {
	if !b.Scalars {
		return
	}
	syntax.Inspect(e, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok {
			if v, ok := b.module.ObjectOf(name).(*types.Var); ok {
				b.use(v)
			}
		}
		return true
	})
}

func (b *body) variable(v *types.Var, t types.Type) location {
	at := location{typ: t, within: typeset.All, fixedTag: isRecord(t) && !carriesTag(v), raw: isRawParam(v)}
	if b.follows(v) {
		at.place = b.cell(v).Place
	}
	// WITH keeps its promise only for a variable that nothing else can assign.
	if t != v.Type && (isPlainLocal(v) || carriesTag(v)) {
		at.within = b.foreign(t)
	}
	return at
}

// follow goes from a pointer to its target. It leaves a record or array as it is.
func (b *body) follow(e syntax.Expr) location {
	at := b.locate(e)
	pointer, ok := at.typ.(*types.Pointer)
	if !ok {
		return at
	}
	b.access(&at)
	return location{
		place: at.place, typ: pointer.Base, within: at.within.Intersect(model.NotNil),
		through: at.place, throughText: e.Range(), raw: b.isForged(pointer),
	}
}

// part returns a field or element of the object at a location, still without its place.
func (at location) part(t types.Type) location {
	return location{
		typ: t, within: typeset.All, fixedTag: isRecord(t),
		through: at.through, throughText: at.throughText, raw: at.raw,
	}
}

// object returns the place of the record or array at a location, or nil if that lies in raw memory.
func (at location) object() *model.Place {
	if at.raw {
		return nil
	}
	return at.place
}

func (b *body) fieldOf(e *syntax.Selector, field *types.Var) location {
	record := b.follow(e.X)
	at := record.part(field.Type)
	if record.place != nil && (b.isValue(at.typ) || types.IsStructured(at.typ)) {
		at.place = b.program.FieldOf(record.place, b.cell(field))
	}
	return at
}

func (b *body) elementOf(e *syntax.Index) location {
	operands := []operand{{expr: e.X, located: true, followed: true}, {expr: e.Index}}
	b.evaluate(operands)
	array := operands[0].location
	at := array.part(b.module.TypeOf(e))
	isModelled := b.isValue(at.typ) || types.IsStructured(at.typ)
	if t, ok := array.typ.(*types.Array); ok && array.place != nil && isModelled {
		at.place = b.program.ElementOf(array.place, b.element(t), b.index(e))
	}
	return at
}

func (b *body) index(e *syntax.Index) model.Index {
	if b.isOpaque(e.Index) {
		return model.Index{}
	}
	meaning := b.module.Meaning(e.Index)
	if meaning.Mode == types.Constant && b.isSwitch(e.Index) {
		return model.Index{Known: true, Variable: b.switchFor(e.Index)}
	}
	if meaning.Mode == types.Constant {
		return model.Index{Known: true, Constant: meaning.Value.Int}
	}
	if v, ok := meaning.Object.(*types.Var); ok && namesElements(v) && !b.Calls(e.X) {
		return model.Index{Known: true, Variable: b.cell(v)}
	}
	return model.Index{}
}

// switchFor returns a variable that nothing assigns, to stand for an index made of declared constants.
// That is the same element each time, but may be the one that any other index means.
func (b *body) switchFor(index syntax.Expr) *model.Cell {
	text := b.module.File.Slice(index.Range())
	if b.switches[text] == nil {
		if b.switches == nil {
			b.switches = map[string]*model.Cell{}
		}
		cell := model.Cell{Kind: model.Temp, Name: text, Module: b.module.Name, Pos: index.Range().Pos, Owner: b.Proc}
		b.switches[text] = b.newCell(cell, b.module.TypeOf(index))
	}
	return b.switches[text]
}

// access notes that a location is read or written, which shows that the way there is not NIL.
func (b *body) access(at *location) {
	if at.through != nil {
		b.derefs = append(b.derefs, model.Probe{Node: b.Here(), Place: at.through})
		isSet := &model.Filter{
			Place: at.through, Keep: model.NotNil, Kind: model.Access, Source: b.inEdge(at.throughText),
		}
		switch edges := b.Proc.Edges; {
		case len(edges) > 0 && b.showsSet(edges[len(edges)-1], at.through):
		case at.mayGoUnread:
			b.optionally(func() { b.insist(isSet) })
		default:
			b.insist(isSet)
		}
		at.through = nil
	}
}

// address notes that a location is passed, copied or compared as a whole. That need not trap on NIL: a compiler may
// pass on its mere address, and it may lie so far into its record that reading it does no harm.
func (b *body) address(at location) {
	showsIt := func(filter *model.Filter) bool { return filter.Place == at.through }
	if at.mayGoUnread = true; !slices.ContainsFunc(b.certain, showsIt) {
		b.access(&at)
	}
}

// inEdge counts a span from the start of the text to which new edges belong.
func (b *body) inEdge(span source.Span) source.Span {
	return source.Span{Pos: span.Pos - b.Span.Pos, End: span.End - b.Span.Pos}
}

// showsSet reports whether an edge is the only way here, and has just shown that a pointer is not NIL.
func (b *body) showsSet(edge model.Edge, pointer *model.Place) bool {
	filter, ok := edge.Instr.(*model.Filter)
	isAccess := ok && filter.Kind == model.Access && filter.Keep == model.NotNil
	return isAccess && edge.To == b.Here() && filter.Place == pointer
}

// contents returns the value at a location; for a record, its dynamic type.
func (b *body) contents(at location) model.Expr {
	switch {
	case at.fixedTag:
		return &model.Literal{Type: b.classes[at.typ.(*types.Record)], Of: at.object()}
	case at.place == nil || at.raw && !isRecord(at.typ):
		return b.unknown(at.typ, "raw memory")
	}
	return &model.Load{Place: at.place, Within: at.within}
}

// hold returns a place that has a value.
func (b *body) hold(value model.Expr, t types.Type) *model.Place {
	if load, ok := value.(*model.Load); ok {
		return load.Place
	}
	temp := b.temp(t)
	b.Emit(&model.Assign{Dst: temp, Src: value})
	return temp
}

// overwrite copies a record or array to a location. A nil source may be any.
func (b *body) overwrite(at location, source *model.Place) {
	if parts := b.partsOf(at.typ); at.place != nil && len(parts) > 0 {
		b.Emit(&model.Overwrite{Dst: at.place, Cells: parts, Src: source})
	}
	if at.raw {
		b.Emit(&model.Clobber{})
	}
}

// store assigns to a location. A nil value is one that the model does not follow.
func (b *body) store(at location, value model.Expr) {
	if types.IsStructured(at.typ) {
		b.overwrite(at, nil)
		return
	}
	b.access(&at)
	if at.place == nil {
		b.giveAway(value, at.typ)
	} else {
		if value == nil {
			value = b.unknown(at.typ, "a computed value")
		}
		b.Emit(&model.Assign{Dst: at.place, Src: value})
	}
	if at.raw {
		b.Emit(&model.Clobber{})
	}
}

// giveAway notes that a value goes where the model cannot see it. A procedure may be called
// from there, and a pointer may come back.
func (b *body) giveAway(value model.Expr, t types.Type) {
	if value != nil && (isProcedure(t) || isPointer(t)) {
		b.Emit(&model.Assign{Dst: b.raw.sink.Place, Src: value})
	}
}
