package types

import "github.com/typeflow/typeflow/oberon/syntax"

// declarations declares the names of one scope. The bodies of its procedures are checked afterwards.
func (c *checker) declarations(decls []syntax.Decl) {
	if c.has(typesInAnyOrder) {
		c.inAnyOrder(decls)
		return
	}
	for i, d := range decls {
		if d, ok := d.(*syntax.TypeDecl); ok {
			c.awaited[d.Name.Name.Name] = nil
			c.mindEarlyUses(d.Name.Name, decls[:i+1])
		}
	}
	for _, d := range decls {
		c.declareOne(d)
	}
}

func (c *checker) declareOne(d syntax.Decl) {
	switch d := d.(type) {
	case *syntax.ConstDecl:
		c.constDecl(d)
	case *syntax.TypeDecl:
		c.typeDecl(d)
	case *syntax.VarDecl:
		c.varDecl(d)
	case *syntax.ProcDecl:
		c.procHeading(d)
	}
	c.hideVarying(d)
}

func (c *checker) constDecl(d *syntax.ConstDecl) {
	constant := &Const{Declaration: c.declaration(d.Name), Type: invalidType, procedure: c.procedureConstant(d)}
	if constant.procedure == nil {
		value := c.constant(d.Value)
		constant.Type, constant.Value = value.Type, value.Value
	}
	c.declare(d.Name.Name, constant)
}

func (c *checker) typeDecl(d *syntax.TypeDecl) {
	name := &TypeName{Declaration: c.declaration(d.Name), Type: invalidType}
	waiting := c.awaited[name.Name]
	delete(c.awaited, name.Name)
	if alias, ok := d.Type.(*syntax.NamedType); ok {
		name.Type = c.namedType(alias.Name)
		c.declare(d.Name.Name, name)
	} else {
		c.declare(d.Name.Name, name) // first, since the type may refer to itself
		c.typ(d.Type, name)
		c.define(d.Name.Name, name)
	}
	for _, w := range waiting {
		*c.meaning(w.name) = c.use(name)
		w.use(name.Type)
	}
	for _, a := range c.unsized {
		a.measure()
	}
	c.unsized = nil
}

func (c *checker) varDecl(d *syntax.VarDecl) {
	var t Type
	if array, ok := d.Type.(*syntax.ArrayType); ok && array.Computed && c.proc != nil {
		t = c.computedArray(array)
	} else {
		t = c.storedType(d.Type)
	}
	kind, list := Global, &c.module.Globals
	if c.proc != nil {
		kind, list = Local, &c.proc.Locals
	}
	for _, def := range d.Names {
		v := &Var{Declaration: c.declaration(def), Kind: kind, Type: t, Decl: d}
		if c.declare(def.Name, v); c.module.ObjectOf(def.Name) == Object(v) {
			*list = append(*list, v)
		}
	}
}

func (c *checker) procHeading(d *syntax.ProcDecl) {
	p := &Proc{Declaration: c.declaration(d.Name), Signature: &Signature{}, Scope: &Scope{outer: c.current}}
	if d.Receiver != nil {
		if p.Receiver = c.parameters(d.Receiver)[0]; p.Receiver.marked && is[*Record](p.Receiver.Type) {
			p.Receiver.Kind = RefParam // a record must bring its dynamic type
		}
		p.Record = c.receiverRecord(p.Receiver)
	}
	c.signature(d.Signature, p.Signature)
	if announced := c.announced(p); announced != nil && !d.Forward {
		c.fulfil(announced, p, d)
		p = announced
	} else {
		c.declareProc(d.Name.Name, p)
	}
	if d.Forward {
		p.Forward = d
	} else {
		p.Decl = d
	}
	p.CalledUnseen = p.CalledUnseen || d.Closing || d.Rescue != nil || p.IsFinalizer()
	if c.adoptParameters(p); isVariadic(d.Signature) {
		if c.hide(p); p.Owner != nil {
			c.leaveAlone(p.Pos, "a nested procedure takes any number of arguments")
		}
	}
}

func (c *checker) declareProc(name *syntax.Ident, p *Proc) {
	c.module.Procs = append(c.module.Procs, p)
	if p.Receiver == nil {
		c.declare(name, p)
	} else {
		c.bind(name, p)
	}
}

// announced returns the forward declaration that awaits a procedure, or nil.
func (c *checker) announced(p *Proc) *Proc {
	var earlier Object
	if p.Receiver == nil {
		earlier = c.current.own(p.Name)
	} else if p.Record != nil {
		earlier = p.Record.members[p.Name]
	}
	if announced, ok := earlier.(*Proc); ok && announced.Decl == nil {
		return announced
	}
	return nil
}

// fulfil makes a procedure that was declared forward stand for the full declaration.
func (c *checker) fulfil(announced, full *Proc, d *syntax.ProcDecl) {
	receiversDiffer := full.Receiver != nil && full.Receiver.Kind != announced.Receiver.Kind
	if receiversDiffer || !equal(announced.Signature, full.Signature) {
		c.errorf(d.Name, "%s is a %s, but was declared forward as a %s", d.Name.Name, full.Signature,
			announced.Signature)
	}
	announced.Pos, announced.Export = full.Pos, max(announced.Export, full.Export)
	announced.Signature, announced.Receiver, announced.Scope = full.Signature, full.Receiver, full.Scope
	c.define(d.Name.Name, announced)
}

func (c *checker) adoptParameters(p *Proc) {
	adopt := func(v *Var) {
		v.Owner = p
		if p.Scope.own(v.Name) == nil {
			p.Scope.insert(v)
		} else if p.Receiver != nil && v.Name == p.Receiver.Name {
			c.errorf(v.Decl, "the parameter %s has the name of the receiver; rename one of them", v.Name)
		}
	}
	if p.Receiver != nil {
		adopt(p.Receiver)
	}
	for _, v := range p.Signature.Params {
		adopt(v)
	}
}

// bodies checks the procedures among the declarations of the current scope.
func (c *checker) bodies(decls []syntax.Decl) {
	for _, d := range decls {
		if d, ok := d.(*syntax.ProcDecl); ok {
			switch p := c.module.ObjectOf(d.Name.Name).(*Proc); {
			case p.Decl == nil:
				c.errorf(d.Name, "%s is declared forward, but its full declaration does not follow", d.Name.Name)
			case !d.Forward:
				c.procBody(p)
			}
		}
	}
}

func (c *checker) procBody(p *Proc) {
	outerScope, outerProc := c.current, c.proc
	c.current, c.proc = p.Scope, p
	c.declarations(p.Decl.Decls)
	c.bodies(p.Decl.Decls)
	if body := p.Decl.Body; body != nil {
		if c.returned = false; p.Decl.Rescue != nil {
			c.declareException(p.Decl.Rescue)
		}
		c.block(body)
		switch name := p.Decl.Name.Name; {
		case c.returned || p.Signature.Result == nil:
		case !c.has(ReturnStatement):
			c.errorf(name, "the function procedure %s must end with RETURN and its result", name)
		default:
			c.depart(name, "this function procedure has no RETURN")
		}
	}
	c.current, c.proc = outerScope, outerProc
}
