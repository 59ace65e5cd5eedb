package types

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// typ returns the type that a type expression denotes. A new type takes the name, if there is one.
func (c *checker) typ(e syntax.Type, name *TypeName) Type {
	switch e := e.(type) {
	case *syntax.ScalarType:
		return c.scalarType(e)
	case *syntax.ArrayType:
		if e.Dynamic {
			return c.dynamicArray(e, name)
		}
		t := named(name, &Array{Name: name, isUntagged: e.Untagged})
		c.array(e, e.Lengths, t, c.partType)
		return t
	case *syntax.RecordType:
		t := named(name, &Record{Name: name, Module: c.module})
		c.record(e, t)
		return t
	case *syntax.PointerType:
		if c.pointsToAnything(e) {
			return named(name, c.anyPointer)
		}
		t := named(name, &Pointer{Name: name, Base: invalidType, layout: scalarLayout(c.pointerSize)})
		t.isStructural = c.has(equalPointers)
		c.laterBase(t, func() { c.pointer(e, t) })
		return t
	case *syntax.ProcType:
		t := named(name, &Signature{Name: name, layout: scalarLayout(c.pointerSize)})
		if c.later(func() { c.signature(e.Signature, t) }); isVariadic(e.Signature) {
			return named[Type](name, invalidType)
		}
		return t
	}
	return c.namedType(e.(*syntax.NamedType).Name)
}

// named gives a name its type before the type is filled in, so that the type can refer to itself.
func named[T Type](name *TypeName, t T) T {
	if name != nil {
		name.Type = t
	}
	return t
}

func (c *checker) namedType(name syntax.Expr) Type {
	m := c.expr(name)
	if m.Mode == TypeExpr {
		return m.Type
	}
	if !isInvalid(m.Type) {
		c.errorf(name, "%s is not a type", name)
	}
	return invalidType
}

// storedType checks the type of a variable or field, whose size must be known.
func (c *checker) storedType(e syntax.Type) Type { return c.sized(e, c.partType(e)) }

func (c *checker) sized(e syntax.Type, t Type) Type {
	if isOpenArray(t) {
		c.errorf(e, "an open array can only be a parameter or a pointer's base; give it a length")
		return invalidType
	}
	if r, ok := t.(*Record); ok && r.isAbstract() {
		c.errorf(e, "%s is abstract, so no variable can have it; use a pointer or an extension", t)
	}
	c.allocates(e, t)
	return t
}

func (c *checker) partType(e syntax.Type) Type {
	t := c.typ(e, nil)
	if !layoutOf(t).complete() {
		c.errorf(e, "%s cannot contain itself; use a pointer", e)
		return invalidType
	}
	return t
}

// referredType checks the type of a parameter or of a pointer's base. Being reached through a
// reference, it may be an array of a type that is still being declared.
func (c *checker) referredType(e syntax.Type) Type {
	array, ok := e.(*syntax.ArrayType)
	if !ok {
		return c.typ(e, nil)
	}
	t := &Array{isUntagged: array.Untagged}
	c.array(array, array.Lengths, t, c.referredType)
	return t
}

// withinLimits reports a type that has just become too deep or too large.
func (c *checker) withinLimits(at syntax.Node, l layout) bool {
	switch {
	case l.depth > maxTypeDepth:
		c.errorf(at, "this type is nested or extended more than %d levels deep", maxTypeDepth)
	case l.size > maxTypeSize:
		c.errorf(at, "this type takes more than %d bytes", maxTypeSize)
	default:
		return true
	}
	return false
}

// array fills in an array with the first of the lengths that are left.
func (c *checker) array(e *syntax.ArrayType, lengths []syntax.Expr, t *Array, elementType func(syntax.Type) Type) {
	t.Len, t.Elem = -1, invalidType
	switch {
	case len(lengths) == 0:
		t.Elem = elementType(e.Elem)
	case len(lengths) == 1:
		c.arrayLength(lengths[0], t)
		t.Elem = c.sized(e.Elem, elementType(e.Elem))
	case c.withinLimits(e, layout{depth: len(lengths)}):
		inner := &Array{}
		c.arrayLength(lengths[0], t)
		c.array(e, lengths[1:], inner, elementType)
		t.Elem = inner
	}
	if t.measure(); !c.withinLimits(e, t.layout) {
		t.Elem, t.layout = invalidType, scalarLayout(0)
	}
	if !t.complete() {
		c.unsized = append(c.unsized, t)
	}
}

func (c *checker) arrayLength(e syntax.Expr, t *Array) {
	n, ok := c.integerConstant(e)
	if ok && n < 0 {
		c.errorf(e, "the length of an array cannot be negative, and this is %d", n)
	} else if ok && n == 0 {
		c.depart(e, "an array of length 0 is not standard Oberon")
	}
	if t.Len, t.lengthUnknown = n, !ok || n < 0; t.lengthUnknown {
		t.Len = unknownLength
	}
}

// unknownLength stands for the length of an array where that is unknown.
const unknownLength = 1 << 20

func (c *checker) record(e *syntax.RecordType, t *Record) {
	l := scalarLayout(0)
	if t.pos, t.attribute = e.Pos, c.attributeOf(e); e.Base != nil {
		if t.Base = c.recordBase(e.Base); c.isPlatformClass(t.Base) {
			t.Base, t.inheritsUnknown, l.unknown = anyRecord, true, true
		} else if t.Base != nil {
			l, t.baseUnknown = l.followedBy(t.Base.layout), t.Base.baseUnknown
		} else {
			t.baseUnknown, l.unknown = true, true
		}
	} else if c.has(attributes) && !e.Untagged {
		t.Base = anyRecord
	}
	// A record without a tag may lie anywhere in memory, and no guard on it is checked. A foreign one has bases of
	// its platform.
	if (e.Untagged || c.module.Syntax.Foreign) && c.has(attributes) {
		t.baseUnknown, c.module.seesUnknown = true, true
	}
	c.module.Records = append(c.module.Records, t)
	for _, d := range e.Fields {
		fieldType := c.storedType(d.Type)
		for _, def := range d.Names {
			c.field(def.Name, t, &Var{Declaration: c.declaration(def), Kind: Field, Type: fieldType, Decl: d})
			l = l.followedBy(layoutOf(fieldType))
		}
		c.hideVarying(d)
	}
	l.size = roundUp(l.size, l.align)
	startsWithin := func(branch source.Span) bool { return e.Contains(branch.Pos) }
	if slices.ContainsFunc(c.module.Syntax.Conditional, startsWithin) {
		l.unknown, c.module.seesUnknown = true, true
	}
	if t.layout = l; !c.withinLimits(e, l) {
		t.Base, t.baseUnknown, t.layout = nil, true, scalarLayout(0)
	}
}

// isPlatformClass reports whether a base is an unknown class of the JVM or .NET. Its extensions are checked as any are.
func (c *checker) isPlatformClass(base *Record) bool {
	left := c.module.Compilers
	return (base == nil || base.baseUnknown) && left.Reading(compiler.PlatformType) == left
}

func (c *checker) recordBase(e *syntax.NamedType) *Record {
	t := c.namedType(e.Name)
	c.needBase(t)
	base := RecordOf(t)
	switch {
	case is[*Pointer](t) && t.(*Pointer).awaitsBase:
		c.errorf(e, "the record that %s points to must be declared before it is extended", e)
	case base == nil:
		c.errorf(e, "a record can extend only a record, not %s", t)
	case !base.complete():
		c.errorf(e, "%s cannot be extended inside its own declaration", e)
	default:
		if is[*Pointer](t) && !c.uses(pointerAsBase) {
			c.borrows(e.Pos, "a pointer type as the base of a record")
		}
		c.mayExtend(e, base)
		return base
	}
	return nil
}

func (c *checker) field(name *syntax.Ident, r *Record, f *Var) {
	f.Owner = nil
	c.define(name, f)
	if earlier := r.Member(f.Name, c.module); earlier != nil {
		c.redeclare(name, f, earlier)
		return
	}
	r.Fields = append(r.Fields, f)
	r.addMember(f)
}

func (c *checker) signature(e *syntax.Signature, t *Signature) {
	t.layout = scalarLayout(c.pointerSize)
	var names Scope
	for _, d := range e.Params {
		for i, v := range c.parameters(d) {
			if earlier := names.own(v.Name); earlier != nil {
				c.declaredTwice(d.Names[i].Name, earlier)
			} else {
				names.insert(v)
			}
			t.Params = append(t.Params, v)
			t.depth = max(t.depth, layoutOf(v.Type).depth+1)
		}
	}
	if e.Result != nil {
		if t.Result = c.typ(e.Result, nil); IsStructured(t.Result) && !c.admits(e.Result, compiler.StructuredResult) {
			c.errorf(e.Result, "a procedure cannot return a record or an array; use a VAR parameter or a pointer")
		}
		t.depth = max(t.depth, layoutOf(t.Result).depth+1)
	}
	if !c.withinLimits(e, t.layout) {
		t.Params, t.Result, t.depth = nil, nil, 0
	}
}

func (c *checker) parameters(d *syntax.VarDecl) []*Var {
	t, kind := c.referredType(d.Type), ValueParam
	if d.ByRef || d.In && !is[*Array](t) && (isPointer(t) || !is[*Basic](t)) { // IN passes these by reference
		kind = RefParam
	}
	if d.Seq || d.Flagged && c.has(attributes) {
		t, c.module.seesUnknown = invalidType, true
	} else if kind == ValueParam {
		c.allocates(d.Type, t)
	}
	params := make([]*Var, len(d.Names))
	for i, def := range d.Names {
		if def.Export == syntax.Public || def.Export == syntax.ReadOnly && d.ByRef {
			c.errorf(def, "a parameter takes no export mark")
		}
		params[i] = &Var{Declaration: c.declaration(def), Kind: kind, Type: t, Decl: d}
		params[i].marked, params[i].conditional = d.In || d.Const || def.Export == syntax.ReadOnly, false
		params[i].Export = syntax.Private
		c.define(def.Name, params[i])
	}
	return params
}
