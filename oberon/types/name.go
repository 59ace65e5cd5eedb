package types

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// A region is a part of the text in which WITH or a type CASE gives a variable another type.
type region struct {
	variable *Var
	narrowed Type
}

func (c *checker) declaration(def *syntax.IdentDef) Declaration {
	pos := def.Name.Pos
	d := Declaration{
		Name: def.Name.Name, Pos: pos, Export: def.Export, Module: c.module, Owner: c.proc,
		visible: pos, conditional: c.isConditional(pos),
	}
	if !c.has(underscores) && strings.Contains(d.Name, "_") {
		c.depart(def, "underscores in names are not standard Oberon")
	}
	if c.module.Syntax.Definition && d.Export == syntax.Private {
		d.Export = syntax.Public
	}
	return d
}

// declare enters an object in the current scope.
func (c *checker) declare(name *syntax.Ident, obj Object) {
	c.define(name, obj)
	d := obj.Declared()
	if d.Export != syntax.Private && c.proc != nil && !c.module.Syntax.Definition {
		c.errorf(name, "%s is local to a procedure and cannot be exported; remove the mark", name)
	}
	if _, isVar := obj.(*Var); d.Export == syntax.ReadOnly && !isVar {
		c.depart(name, `the export mark "-" is meant for variables and fields`)
	}
	if earlier := c.current.own(name.Name); earlier != nil {
		c.redeclare(name, obj, earlier)
		return
	}
	if d.conditional && c.current.outer.Lookup(name.Name) != nil {
		c.leaveAlone(name.Pos, "only some settings let "+name.Name+" hide an outer name")
	}
	c.current.insert(obj)
}

func (c *checker) redeclare(name *syntax.Ident, later, earlier Object) {
	if _, isImport := earlier.(*Import); isImport && c.admits(name, compiler.HiddenImport) {
		c.current.replace(earlier, later)
	} else if !c.isVariant(name, later, earlier) {
		c.declaredTwice(name, earlier)
	}
}

func (c *checker) declaredTwice(name *syntax.Ident, earlier Object) {
	d := earlier.Declared()
	c.errorf(name, "%s is already declared at %s; rename one of them", name, d.Module.File.Position(d.Pos))
}

// define records what a name denotes.
func (c *checker) define(name *syntax.Ident, obj Object) { *c.meaning(name) = meaningOf(obj) }

func meaningOf(obj Object) Meaning {
	switch obj := obj.(type) {
	case *Const:
		if obj.Value == nil {
			return Meaning{Type: invalidType, Object: obj}
		}
		return Meaning{Type: obj.Type, Object: obj, Value: obj.Value, Mode: Constant}
	case *TypeName:
		return Meaning{Type: obj.Type, Object: obj, Mode: TypeExpr}
	case *Var:
		return Meaning{Type: obj.Type, Object: obj, Mode: Variable}
	case *Proc:
		return Meaning{Type: obj.Signature, Object: obj, Mode: Procedure}
	case *Builtin:
		return Meaning{Object: obj, Mode: Predeclared}
	}
	return Meaning{Object: obj}
}

// lookup finds the object whose scope a name lies in. A scope starts at the declaration,
// but failing all others, a later one is taken: all headings are declared before any body is checked.
func (c *checker) lookup(name *syntax.Ident) Object {
	c.need(name)
	var later Object
	for s := c.current; s != nil; s = s.outer {
		if obj := s.own(name.Name); obj != nil && c.isVisible(obj.Declared(), name.Pos) {
			if later != nil {
				return c.eitherMeaning(name, obj, later)
			}
			return obj
		} else if later == nil {
			later = obj
		}
	}
	if _, isType := later.(*TypeName); later != nil && (!isType || !c.has(typesInAnyOrder)) {
		c.usedEarly(name)
	}
	return later
}

func (c *checker) isVisible(d *Declaration, pos int) bool {
	return d.visible <= pos || d.Module != c.module
}

func (c *checker) usedEarly(name *syntax.Ident) {
	c.depart(name, "a use before the declaration is not standard Oberon; reorder them or add a forward declaration")
}

func (c *checker) ident(name *syntax.Ident) Meaning {
	obj := c.lookup(name)
	if obj == nil {
		obj = c.nonstandard(name)
	}
	if t, ok := obj.(*TypeName); ok && t.Module == nil && t.Type == Type(byteType) {
		c.fitsOnly(inOberon07)
	}
	if obj != nil {
		return c.use(obj)
	}
	if m, taken := c.extension(name, name.Name); taken {
		return m
	}
	if obj = c.scope.own(strings.ToUpper(name.Name)); obj != nil && c.admits(name, compiler.LowerCase) {
		return meaningOf(obj)
	}
	if !c.isInactive(name.Name) {
		c.notDeclared(name)
	}
	return invalid()
}

// nonstandard finds a name that only some compilers predeclare, or returns nil.
func (c *checker) nonstandard(name *syntax.Ident) Object {
	switch name.Name {
	case "BYTE":
		if m, taken := c.extension(name, name.Name); taken {
			return m.Object
		}
		c.borrows(name.Pos, name.Name)
		return c.system.Scope.own("BYTE")
	case "CAST":
		c.depart(name, "CAST is not standard Oberon; it is taken as SYSTEM.VAL")
		return c.system.Scope.own("VAL")
	}
	if c.implicit != nil {
		if p, ok := c.implicit.Scope.own(name.Name).(*Proc); ok {
			c.depart(name, name.Name+" is not standard Oberon; it is taken as unseen code")
			c.addImport(c.implicit)
			return p
		}
	}
	return nil
}

// notDeclared reports a name once a module.
func (c *checker) notDeclared(name *syntax.Ident) {
	if c.undeclared[name.Name] {
		return
	}
	if c.undeclared == nil {
		c.undeclared = map[string]bool{}
	}
	c.undeclared[name.Name] = true
	if universeOf(Oberon07, Wide, 0).scope.own(name.Name) != nil {
		c.needsOberon07(name.Pos, name.Name)
		return
	}
	if universeOf(ComponentPascal, Wide, 0).scope.own(name.Name) != nil {
		c.needsPascal(name.Pos, name.Name)
		return
	}
	if _, spec := Oberon07.Compilers().Declaring(name.Name); spec != nil && spec.Evidence == compiler.Distinctive {
		c.showsOberon07()
	}
	c.errorf(name, "%s is not declared; %s", name, c.adviceOn(name.Name))
}

// use returns the meaning of a name at this place.
func (c *checker) use(obj Object) Meaning {
	if d := obj.Declared(); d.Module == c.module {
		d.isNamed = true
	}
	m := meaningOf(obj)
	v, ok := obj.(*Var)
	if !ok {
		if p, ok := obj.(*Proc); ok && p.hidden {
			return invalid()
		}
		if k, ok := obj.(*Const); ok && k.procedure != nil {
			return c.use(k.procedure)
		}
		return m
	}
	if v.Module == c.module {
		v.Captured = v.Captured || v.Owner != c.proc
		m.ReadOnly = v.marked || !c.has(CopiedStructures) && v.Kind == ValueParam && IsStructured(v.Type)
	} else {
		m.ReadOnly = !c.has(WritableImports) || v.Export == syntax.ReadOnly
	}
	for _, r := range slices.Backward(c.regions) {
		if r.variable == v {
			m.Type = r.narrowed
			break
		}
	}
	return m
}

// imported returns the meaning of a name from another module.
func (c *checker) imported(from *Module, name *syntax.Ident) Meaning {
	if from == nil {
		return invalid()
	}
	obj := from.Scope.own(name.Name)
	if from == c.system && obj == nil && c.takes(compiler.LowerCase) {
		obj = from.Scope.own(strings.ToUpper(name.Name))
	}
	// A compiler that is beyond doubt may have its own version of a common name.
	if from == c.system && (obj == nil || c.module.Compilers.Len() == 1) {
		if m, taken := c.extension(name, systemPrefix+name.Name); taken {
			return m
		}
	}
	isLibrary := from.Origin == BuiltIn && from != c.system
	if obj == nil && isLibrary && from.Dialect.has(Reflection) { // the built-in text has a part of the module
		c.cannotRun(name.Pos, from.Name+"."+name.Name)
		return invalid()
	}
	if obj == nil && (from.Incomplete || isLibrary && c.admits(name, compiler.IsoLibrary)) {
		return invalid()
	}
	if _, isImport := obj.(*Import); obj == nil || isImport {
		if from == c.system && universeOf(Oberon07, Wide, 0).system.Scope.own(name.Name) != nil {
			c.needsOberon07(name.Pos, "SYSTEM."+name.Name)
			return invalid()
		}
		return c.refuse(name, "module %s does not declare %s%s", from.Name, name,
			suggestion(name.Name, exportsOf(from)))
	}
	if obj.Declared().Export == syntax.Private && len(from.Syntax.Inactive) > 0 { // another setting may export it
		return invalid()
	}
	if obj.Declared().Export == syntax.Private {
		return c.refuse(name, `module %s does not export %s; mark it with "*" there`, from.Name, name)
	}
	return c.use(obj)
}
