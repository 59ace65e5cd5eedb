package strict

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// maxName is the length of the longest name that every compiler takes.
const maxName = 31

// namesOfC has what voc and Ofront pass on as it is, although it is a keyword of a later C, a macro
// of the C compiler, or a name that the generated code uses.
var namesOfC = []string{
	"NULL", "alignas", "alignof", "alloca", "bool", "constexpr", "false", "i386", "inline", "linux", "memcpy",
	"nullptr", "restrict", "static_assert", "strcmp", "sun", "thread_local", "true", "typeof", "typeof_unqual", "unix",
}

// IsSafeName reports whether every compiler takes a name that is new in its scope.
func IsSafeName(name string) bool {
	return len(name) <= maxName && !syntax.IsReserved(name) && !slices.Contains(namesOfC, name)
}

// declarations checks those of a procedure or, without one, of the module.
func (f *finder) declarations(decls []syntax.Decl, owner *types.Proc) {
	scope := f.Scope
	if owner != nil {
		scope = owner.Scope
	}
	for _, decl := range decls {
		switch decl := decl.(type) {
		case *syntax.ConstDecl:
			f.declared(decl.Name, owner)
		case *syntax.TypeDecl:
			f.declared(decl.Name, owner)
			f.typeExpr(decl.Type, typeContext{scope: scope, declaring: f.ObjectOf(decl.Name.Name)})
		case *syntax.VarDecl:
			f.variables(decl, owner, typeContext{scope: scope})
		case *syntax.ProcDecl:
			f.declared(decl.Name, owner)
			f.procedure(decl)
		}
	}
}

func (f *finder) procedure(decl *syntax.ProcDecl) {
	proc, ok := f.ObjectOf(decl.Name.Name).(*types.Proc)
	if !ok {
		return
	}
	heading := typeContext{scope: f.Scope}
	if proc.Owner != nil {
		heading.scope = proc.Owner.Scope
	}
	if decl.Receiver != nil {
		heading = f.variables(decl.Receiver, proc, heading)
	}
	f.signature(decl.Signature, proc, heading)
	f.declarations(decl.Decls, proc)
	if decl.Body != nil {
		f.body(decl.Body, proc)
	}
}

// declared checks a new name, which is local if it has an owner.
func (f *finder) declared(def *syntax.IdentDef, owner *types.Proc) {
	name := def.Name.Name
	if len(name) > maxName {
		f.report(compiler.LongName, def, "the name "+name+" is too long")
	}
	if owner == nil {
		return
	}
	if slices.Contains(namesOfC, name) {
		f.report(compiler.NameOfC, def, "the name "+name+" means something else in C")
	}
	if f.enforced[compiler.Shadowing] {
		if outer := f.Scope.Lookup(name); outer != nil && outer.Declared().Pos < def.Pos {
			f.report(compiler.Shadowing, def, "the local name "+name+" hides another")
		}
	}
}

// A typeContext is what stands around a type expression.
type typeContext struct {
	scope     *types.Scope
	declaring types.Object       // the type whose declaration this is, or nil
	hiding    []*syntax.IdentDef // the fields and parameters so far, of the records and signatures around
	inherited *types.Record      // the base of the record around, or nil
	isBase    bool               // of a pointer
}

// variables checks a declaration of variables, fields or parameters, and returns the context of the next.
func (f *finder) variables(decl *syntax.VarDecl, owner *types.Proc, c typeContext) typeContext {
	for _, name := range decl.Names {
		f.declared(name, owner)
	}
	c.hiding, c.isBase = append(c.hiding, decl.Names...), false
	f.typeExpr(decl.Type, c)
	return c
}

func (f *finder) signature(signature *syntax.Signature, owner *types.Proc, c typeContext) {
	for _, params := range signature.Params {
		c = f.variables(params, owner, c)
	}
	f.typeExpr(signature.Result, c)
}

func (f *finder) typeExpr(t syntax.Type, c typeContext) {
	if named, ok := t.(*syntax.NamedType); ok {
		f.typeName(named.Name, c)
		return
	}
	c.isBase = false
	switch t := t.(type) {
	case *syntax.ArrayType:
		f.typeExpr(t.Elem, c)
	case *syntax.PointerType:
		c.isBase = true
		f.typeExpr(t.Base, c)
	case *syntax.ProcType:
		f.signature(t.Signature, nil, c)
	case *syntax.RecordType:
		if t.Base != nil {
			f.typeExpr(t.Base, c)
			c.inherited = types.RecordOf(f.TypeOf(t.Base.Name))
		}
		for _, fields := range t.Fields {
			c = f.variables(fields, nil, c)
		}
	}
}

func (f *finder) typeName(e syntax.Expr, c typeContext) {
	if qualified, ok := e.(*syntax.Selector); ok {
		e = qualified.X
	}
	name, ok := e.(*syntax.Ident)
	if !ok || f.ObjectOf(name) == nil {
		return
	}
	object := f.ObjectOf(name)
	hides := func(def *syntax.IdentDef) bool { return def.Name.Name == name.Name }
	isInherited := c.inherited != nil && is[*types.Var](c.inherited.Member(name.Name, f.Module))
	switch {
	case isInherited || slices.ContainsFunc(c.hiding, hides) || c.scope.Lookup(name.Name) != object:
		f.report(compiler.HiddenTypeName, name, "the name of the type "+name.Name+" is hidden")
	case c.isBase:
	case object == c.declaring:
		f.report(compiler.TypeInItself, name, "the type "+name.Name+" is named in its own declaration")
	default:
		f.declaredBefore(name, object)
	}
}

// declaredBefore checks that a name of this module follows its declaration.
func (f *finder) declaredBefore(name *syntax.Ident, object types.Object) {
	if proc, ok := object.(*types.Proc); ok {
		object = f.foundInOnePass(proc, name.Pos)
	}
	if f.isYetToCome(object, name.Pos) {
		f.report(compiler.UseBeforeDeclaration, name, name.Name+" is used before its declaration")
	}
}

// foundInOnePass returns the procedure that a compiler takes for another when it has read up to a position. For an
// override further down, that is the one that it overrides.
func (f *finder) foundInOnePass(proc *types.Proc, pos int) *types.Proc {
	for proc.Overrides != nil && f.isYetToCome(proc, pos) {
		proc = proc.Overrides
	}
	return proc
}

func (f *finder) isYetToCome(object types.Object, pos int) bool {
	if proc, ok := object.(*types.Proc); ok && proc.Forward != nil && proc.Forward.Pos < pos {
		return false
	}
	return object.Declared().Module == f.Module && object.Declared().Pos > pos
}
