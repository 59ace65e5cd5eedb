package types

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// anyRecord is ANYREC. Where a dialect has it, it is the base of each record that names no other.
var anyRecord = func() *Record {
	r := &Record{Module: &Module{Origin: BuiltIn, Scope: &Scope{}}, layout: scalarLayout(0), attribute: syntax.Abstract}
	r.Name, r.Pointer = &TypeName{predeclared("ANYREC"), r}, &TypeName{Declaration: predeclared("ANYPTR")}
	r.Pointer.Type = &Pointer{Name: r.Pointer, Base: r, layout: scalarLayout(4), isStructural: true}
	return r
}()

// AnyRecord returns the record that all others extend in the dialects that have one. It is in no module's Records.
func AnyRecord() *Record { return anyRecord }

// Attribute returns what the declaration says about extending and allocating a record. Where a dialect has no
// attributes, a record without one is Extensible.
func (t *Record) Attribute() syntax.Attribute { return t.attribute }

func (t *Record) isAbstract() bool { return t.attribute == syntax.Abstract }

// minds reports whether the attributes of the module's own declarations are checked. A DEFINITION may leave some out.
func (c *checker) minds() bool { return c.has(attributes) && !c.module.Syntax.Definition }

func (c *checker) attributeOf(e *syntax.RecordType) syntax.Attribute {
	if !c.has(attributes) && !e.Abstract {
		return syntax.Extensible
	}
	return e.Attribute
}

// mayExtend checks that the attribute of a base allows an extension.
func (c *checker) mayExtend(at syntax.Node, base *Record) {
	switch {
	case !c.minds():
	case base.attribute == syntax.NoAttribute:
		c.errorf(at, "%s is final, so it cannot be extended; declare it EXTENSIBLE or ABSTRACT", base)
	case base.attribute == syntax.Limited && base.Module != c.module:
		c.errorf(at, "%s is LIMITED, so only module %s can extend it", base, base.Module.Name)
	}
}

// allocates checks that there may be a variable of just this type here, and notes that there is one.
func (c *checker) allocates(at syntax.Node, t Type) {
	switch r, _ := t.(*Record); {
	case r == nil:
	case r.attribute == syntax.Limited && r.Module != c.module && !c.module.Syntax.Definition:
		c.errorf(at, "%s is LIMITED, so only module %s can make one", r, r.Module.Name)
	case r.Module == c.module:
		r.IsAllocated = true
	}
}

// methodAttributes checks those of a method against the one that it redefines, which may be nil.
func (c *checker) methodAttributes(p *Proc) {
	d, inherited := p.heading(), p.Overrides
	if c.minds() && p.Record.mayHaveMore() && !d.New && inherited == nil { // it redefines one that is not seen
		p.CalledUnseen = true
	}
	if !c.minds() || p.Record.mayHaveMore() {
		return
	}
	switch name := d.Name.Name; {
	case d.New && inherited != nil:
		c.errorf(name, "%s redefines the method of %s, so it is not NEW", name, inherited.Record)
	case !d.New && inherited == nil && p.Name != finalizer:
		c.errorf(name, `%s redefines no method, so it needs ", NEW" after its heading`, name)
	case inherited != nil && inherited.isFinal():
		c.errorf(name, "the method %s of %s is final; declare that one EXTENSIBLE", name, inherited.Record)
	case d.Abstract && !p.Record.isAbstract():
		c.errorf(name, "%s is ABSTRACT, so its record must be too", name)
	}
}

// isFinal reports whether the dialect lets no extension redefine a method.
func (p *Proc) isFinal() bool {
	return p.Module.Has(attributes) && !p.Module.Syntax.Definition && p.heading().Attribute == syntax.NoAttribute
}

// finalizer is the method that the collector calls.
const finalizer = "FINALIZE"

// IsFinalizer reports whether the collector calls a method before it frees an object.
func (p *Proc) IsFinalizer() bool {
	return p.Receiver != nil && p.Name == finalizer && p.Module.Has(attributes)
}

// mayCall checks that a method is not exported just for others to implement.
func (c *checker) mayCall(name *syntax.Ident, p *Proc) {
	for p.Overrides != nil && p.Module == c.module {
		p = p.Overrides
	}
	if c.has(attributes) && p.Export == syntax.ReadOnly && p.Module != c.module {
		c.report(name.Pos, source.Error, p.Name+` has the mark "-", so only module `+p.Module.Name+" can call it")
	}
}

// narrowsResult reports whether a signature matches that of a redefined method but for a result that extends it.
func narrowsResult(own, inherited *Signature) bool {
	return is[*Pointer](own.Result) && Assignable(inherited.Result, own.Result) &&
		equal(&Signature{Params: own.Params}, &Signature{Params: inherited.Params})
}
