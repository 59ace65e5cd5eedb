package types

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// receiverRecord returns the record that a receiver binds its procedure to, or nil after an error.
func (c *checker) receiverRecord(receiver *Var) *Record {
	r, at := RecordOf(receiver.Type), receiver.Decl.Type
	switch {
	case r == nil && IsUnknown(receiver.Type) && !c.diagnostics.HasErrors() && c.omission == nil:
		c.errorf(at, "procedures can be bound only to the record types of this module, and %s is not one", at)
	case r == nil || is[*Pointer](receiver.Type) == (receiver.Kind == RefParam):
		c.errorf(at, "a receiver is a pointer to a record, or a VAR parameter of a record type; this %s is neither",
			receiver.Type)
	case r.Module != c.module:
		c.errorf(at, "procedures can be bound to %s only in module %s; extend the type here", receiver.Type,
			r.Module.Name)
	case c.proc != nil:
		c.errorf(at, "a type-bound procedure cannot be nested in another procedure")
	default:
		return r
	}
	return nil
}

func (c *checker) bind(name *syntax.Ident, p *Proc) {
	c.define(name, p)
	if p.Record == nil {
		return
	}
	if earlier := p.Record.members[p.Name]; earlier != nil {
		c.redeclare(name, p, earlier)
		return
	}
	p.Record.Methods = append(p.Record.Methods, p)
	p.Record.addMember(p)
}

func (t *Record) addMember(member Object) {
	if t.members == nil {
		t.members = map[string]Object{}
	}
	t.members[member.Declared().Name] = member
}

// linkOverrides relates bound procedures to those of the bases, which may be declared after them.
func (c *checker) linkOverrides() {
	for _, r := range c.module.Records {
		for _, f := range r.Fields {
			if p, ok := r.Base.Member(f.Name, c.module).(*Proc); ok && p.Module == c.module && p.visible > f.Pos {
				c.errorf(p.heading().Name, "%s is already a field of the extension %s; rename one of them", p.Name, r)
			}
		}
		if !r.isAbstract() {
			c.requireCode(r)
		}
		for _, p := range r.Methods {
			switch inherited := r.Base.Member(p.Name, c.module).(type) {
			case *Proc:
				c.override(p, inherited)
			case *Var:
				c.declaredTwice(p.heading().Name.Name, inherited)
			}
			c.methodAttributes(p)
		}
	}
}

// requireCode reports the abstract procedures that a record inherits and does not override.
func (c *checker) requireCode(r *Record) {
	for base := r.Base; base != nil && base.isAbstract(); base = base.Base {
		for _, p := range base.Methods {
			if p.heading().Abstract && r.Member(p.Name, c.module) == Object(p) {
				c.report(r.pos, source.Error,
					r.String()+" must override the abstract "+p.Name+", or be ABSTRACT itself")
			}
		}
	}
}

func (c *checker) override(p, inherited *Proc) {
	if p.Overrides = inherited; p.conditional {
		c.leaveAlone(p.Pos, "only some settings override "+p.Name)
	}
	switch name := p.heading().Name.Name; {
	case !equal(p.Signature, inherited.Signature) &&
		(!c.has(attributes) || !narrowsResult(p.Signature, inherited.Signature)):
		c.errorf(name, "%s must be a %s, like the procedure of %s that it overrides", name, inherited.Signature,
			inherited.Record)
	case p.Receiver.Kind != inherited.Receiver.Kind:
		c.errorf(name, "%s must take its receiver in the same way as the procedure of %s that it overrides", name,
			inherited.Record)
	}
}

func (p *Proc) heading() *syntax.ProcDecl {
	if p.Decl != nil {
		return p.Decl
	}
	return p.Forward
}

// superCall checks "r.P^".
func (c *checker) superCall(e *syntax.Deref, method *syntax.Selector) Meaning {
	outermost := c.proc
	for outermost != nil && outermost.Owner != nil {
		outermost = outermost.Owner
	}
	receiver := method.X
	if deref, ok := receiver.(*syntax.Deref); ok {
		receiver = deref.X
	}
	if outermost == nil || outermost.Receiver == nil || c.module.ObjectOf(receiver) != Object(outermost.Receiver) {
		c.depart(e, "calling an overridden procedure other than on the receiver is not standard Oberon")
	}
	r := RecordOf(c.module.TypeOf(receiver))
	overridden, ok := r.Base.Member(method.Name.Name, c.module).(*Proc)
	if !ok && r.mayHaveMore() {
		return invalid()
	}
	if !ok {
		return c.refuse(e, `no base of %s has a procedure %s; remove the "^"`, r, method.Name)
	}
	return meaningOf(overridden)
}
