package types

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// extension returns the meaning of a name that only some compilers predeclare, if the program may use it.
// The names of SYSTEM come with their prefix.
func (c *checker) extension(at *syntax.Ident, name string) (m Meaning, taken bool) {
	readers, spec := c.module.Compilers.Declaring(name)
	if spec == nil {
		readers, spec = c.evidence.possible.Declaring(name)
	}
	if spec == nil || !c.module.Syntax.Definition && !c.evidence.takes(readers, spec.Evidence) {
		return Meaning{}, false
	}
	isBorrowed := spec.Same == name
	if isBorrowed {
		c.showsOberon07()
	}
	c.noteExtension(at.Pos, name, clue{readers: readers, evidence: spec.Evidence}, isBorrowed)
	if spec.Suspends {
		c.leaveAlone(at.Pos, "it starts a coroutine")
	}
	switch {
	case spec.Same != "":
		return meaningOf(c.predeclared(spec.Same)), true
	case spec.Params == nil:
		return invalid(), true
	}
	short, inSystem := strings.CutPrefix(name, systemPrefix)
	b := &Builtin{Declaration: predeclared(short), System: inSystem, home: everyDialect, extension: spec}
	for _, param := range spec.Params {
		class, isChanged := strings.CutPrefix(param, "VAR ")
		if isChanged {
			b.params += strings.ToUpper(argumentLetters[class])
		} else {
			b.params += argumentLetters[class]
		}
	}
	return meaningOf(b), true
}

const systemPrefix = "SYSTEM."

// argumentLetters turns the words of [compiler.Builtin] into the letters of a builtinSpec.
var argumentLetters = map[string]string{
	"integer": "i", "number": "n", "text": "x", "char": "c", "set": "s", "pointer": "p", "any": "v",
}

// predeclared returns a name of the universe or of SYSTEM, from whichever dialect has it.
func (c *checker) predeclared(name string) Object {
	short, inSystem := strings.CutPrefix(name, systemPrefix)
	for _, u := range [...]*universe{c.universe, universeOf(Oberon07, Wide, 0)} {
		scope := u.scope
		if inSystem {
			scope = u.system.Scope
		}
		if obj := scope.own(short); obj != nil {
			return obj
		}
	}
	return nil
}

// extensionCall finishes the call of a compiler's own procedure whose arguments are of the right classes.
func (c *checker) extensionCall(e *syntax.Call, b *Builtin) Meaning {
	if b.extension.Result == "" {
		return Meaning{}
	}
	t := c.predeclared(b.extension.Result).(*TypeName).Type
	if len(e.Args) == 0 || b.System {
		return result(t, nil)
	}
	// A function that makes a set or a character of a number may stand in a constant expression.
	if x := c.meaning(e.Args[0]); x.Value != nil && len(e.Args) == 1 && isInteger(x.Type) && kindOf(t) == Set {
		return fromBits(t, x.Value.Int)
	} else if x.Value != nil && isInteger(x.Type) && kindOf(t) == Char {
		return result(t, character(x.Value.Int))
	}
	return result(t, nil)
}

// foldsElsewhere reports whether an expression calls a compiler's own function with constants, which it may fold.
func (c *checker) foldsElsewhere(e syntax.Expr) bool {
	calls, variables := false, false
	syntax.Inspect(e, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok {
			b, isBuiltin := c.module.ObjectOf(name).(*Builtin)
			calls = calls || isBuiltin && b.extension != nil
			variables = variables || c.meaning(name).Mode == Variable
		}
		return true
	})
	return calls && !variables
}

// extremum checks MIN and MAX of two values.
func (c *checker) extremum(e *syntax.Call, name string) Meaning {
	x, y := c.value(e.Args[0]), c.value(e.Args[1])
	t := c.operandType(x, y)
	if c.asChar(x) && c.asChar(y) {
		if t = x.Type.(*Basic); includes(y.Type.(*Basic), t) {
			t = y.Type.(*Basic)
		}
	}
	switch {
	case t == nil || t.Kind == Set:
		return c.refuse(e, "%s cannot be applied to %s and %s", name, x.Type, y.Type)
	case x.Value == nil || y.Value == nil || x.Type != y.Type && t.Kind == Real:
		return result(t, nil)
	case (compareConstants(x, y) < 0) == (name == "MIN"):
		return *x
	}
	return *y
}

// concatenation folds "+" on constant strings and characters. It returns the zero Meaning for other operands.
func (c *checker) concatenation(e *syntax.Binary, x, y *Meaning) Meaning {
	isText := func(m *Meaning) bool { return m.Value != nil && (kindOf(m.Type) == String || kindOf(m.Type) == Char) }
	if e.Op != syntax.Plus || !isText(x) || !isText(y) || !c.admits(operator(e), compiler.Concatenation) {
		return c.joinedStrings(e, x, y)
	}
	const longestString = 1 << 16 // a few constants that double each other would otherwise fill the memory
	if len(x.Value.Text)+len(y.Value.Text) > longestString {
		return c.refuse(e, "this string is longer than %d characters", longestString)
	}
	if c.has(UnicodeStrings) {
		return unicodeString(x.Value.Text + y.Value.Text)
	}
	return result(stringType, &Value{Text: x.Value.Text + y.Value.Text})
}

// importNames checks "FROM M IMPORT a, b". The names stand in a scope around the module's own.
func (c *checker) importNames(entry *syntax.Import, module *Import) {
	c.define(entry.Name, module)
	names := &Scope{outer: c.module.Scope.outer}
	for _, name := range entry.From.Names {
		obj := c.imported(module.Imported, name).Object
		if obj == nil || obj.Declared().Name != name.Name || module.conditional {
			obj = &Const{Declaration: c.declaration(&syntax.IdentDef{Name: name}), Type: invalidType}
			c.module.seesUnknown = true
		}
		c.define(name, obj)
		names.insert(obj)
	}
	if c.module.Scope.outer = names; module.conditional {
		c.leaveAlone(entry.Pos, "only some settings import names from "+entry.Name.Name)
	}
}

// constructor checks "T{…}", or a choice of values by conditional compilation. The result is unknown.
func (c *checker) constructor(e *syntax.Call) Meaning {
	if _, isChoice := e.Fun.(*syntax.Setting); isChoice {
		c.expr(e.Fun)
	} else {
		c.namedType(e.Fun)
	}
	*c.meaning(e.Fun) = invalid()
	c.skipArguments(e)
	return invalid()
}

// scalarType declares the constants of an enumeration. They and their type are unknown, and hold no pointer.
func (c *checker) scalarType(e *syntax.ScalarType) Type {
	for _, def := range e.Names {
		constant := &Const{Declaration: c.declaration(def), Type: invalidType}
		if c.proc == nil {
			constant.Export = syntax.Public // as its type may be
		}
		c.declare(def.Name, constant)
	}
	return invalidType
}

// dynamicArray checks "ARRAY * OF T", which is a pointer to an open array that is always dereferenced.
func (c *checker) dynamicArray(e *syntax.ArrayType, name *TypeName) Type {
	a := &Array{}
	t := named(name, &Pointer{Name: name, Base: a, layout: scalarLayout(c.pointerSize), implicit: true})
	c.array(e, nil, a, c.referredType)
	return t
}

// computedArray checks "ARRAY VAR n OF T", an open array among the local variables.
func (c *checker) computedArray(e *syntax.ArrayType) Type {
	for _, length := range e.Lengths {
		c.integerValue(length)
		syntax.Inspect(length, func(n syntax.Node) bool {
			if call, ok := n.(*syntax.Call); ok && c.meaning(call.Fun).Mode != Predeclared {
				c.leaveAlone(call.Pos, "the length of an array calls a procedure or has a guard")
			}
			return true
		})
	}
	t := c.storedType(e.Elem)
	for range max(1, len(e.Lengths)) {
		a := &Array{Len: -1, Elem: t}
		a.measure()
		t = a
	}
	return t
}

// isVariadic reports whether a procedure takes a varying number of arguments.
func isVariadic(s *syntax.Signature) bool {
	return slices.ContainsFunc(s.Params, func(d *syntax.VarDecl) bool { return d.Seq || d.Optional })
}

// passesNested reports whether an argument is a nested procedure that suits its parameter, and is taken as that.
func (c *checker) passesNested(e syntax.Expr, formal Type) bool {
	name, ok := e.(*syntax.Ident)
	if !ok || c.proc == nil || !c.takes(compiler.NestedArgument) {
		return false
	}
	p, ok := c.expr(name).Object.(*Proc)
	if !ok || p.Owner == nil || !equal(formal, p.Signature) {
		return false
	}
	c.leaveAlone(name.Pos, "it passes a nested procedure as an argument")
	return c.admits(e, compiler.NestedArgument)
}

// declareException declares the name in a handler as something unknown.
func (c *checker) declareException(rescue *syntax.Rescue) {
	c.declare(rescue.Name, &Const{Declaration: c.declaration(&syntax.IdentDef{Name: rescue.Name}), Type: invalidType})
}
