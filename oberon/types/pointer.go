package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// An awaitedType is a name in a pointer's base, which its scope has yet to declare.
type awaitedType struct {
	name *syntax.Ident
	use  func(Type)
}

// pointsToAnything recognises POINTER TO ANYREC, Component Pascal's way to say SYSTEM.PTR.
func (c *checker) pointsToAnything(e *syntax.PointerType) bool {
	base, ok := e.Base.(*syntax.NamedType)
	if !ok {
		return false
	}
	const anyRecord = "ANYREC"
	_, later := c.awaited[anyRecord]
	if later || c.module.File.Slice(base.Span) != anyRecord || c.current.Lookup(anyRecord) != nil {
		return false
	}
	c.depart(e, "POINTER TO ANYREC is not standard Oberon; it is taken as SYSTEM.PTR")
	return true
}

func (c *checker) pointer(e *syntax.PointerType, t *Pointer) {
	if e.Untagged && c.has(attributes) {
		c.referredType(e.Base)
		c.module.seesUnknown = true
		return
	}
	switch base := e.Base.(type) {
	case *syntax.RecordType:
		r := &Record{Module: c.module}
		c.setBase(base, t, r)
		c.laterRecord(base, r)
		return
	case *syntax.NamedType:
		if c.await(base, func(declared Type) { c.setBase(base, t, declared) }) {
			t.awaitsBase = true
			return
		}
	case *syntax.ArrayType:
		a := &Array{Len: -1, Elem: invalidType}
		if base.Lengths == nil && c.await(base.Elem, func(declared Type) { c.lateElements(base, a, declared) }) {
			t.Base = a
			return
		}
	}
	c.setBase(e.Base, t, c.referredType(e.Base))
}

// laterRecord fills in the record that a pointer declares. Some compilers let its fields have types that are
// declared later, and then it waits for those.
func (c *checker) laterRecord(e *syntax.RecordType, r *Record) {
	if c.takes(compiler.LaterFieldType) && !c.module.Syntax.Definition {
		for _, field := range e.Fields {
			if c.isUndeclared(field.Type) && c.await(field.Type, func(Type) { c.laterRecord(e, r) }) {
				c.admits(field.Type, compiler.LaterFieldType)
				return
			}
		}
	}
	c.record(e, r)
}

func (c *checker) isUndeclared(e syntax.Type) bool {
	return c.current.Lookup(c.module.File.Slice(e.Range())) == nil
}

// await puts off the use of a type name until the current scope declares it. It reports
// whether the type is such a name.
func (c *checker) await(e syntax.Type, use func(Type)) bool {
	if t, ok := e.(*syntax.NamedType); ok {
		if name, ok := t.Name.(*syntax.Ident); ok {
			if waiting, later := c.awaited[name.Name]; later {
				c.awaited[name.Name] = append(waiting, awaitedType{name, use})
				return true
			}
		}
	}
	return false
}

func (c *checker) lateElements(e *syntax.ArrayType, a *Array, elem Type) {
	c.depart(e.Elem, "an element type that is declared after its array is not standard Oberon")
	a.Elem = elem
	a.measure()
}

func (c *checker) setBase(at syntax.Node, t *Pointer, base Type) {
	if t.awaitsBase = false; !IsStructured(base) {
		c.errorf(at, "a pointer can point only to a record or an array, not to %s", base)
		return
	}
	if a, ok := base.(*Array); ok && a.isUntagged && c.has(attributes) { // it may point into any variable
		c.module.seesUnknown = true
		return
	}
	t.Base = base
	if r, ok := base.(*Record); ok && r.Module == c.module && r.Pointer == nil {
		r.Pointer = t.Name
	}
}
