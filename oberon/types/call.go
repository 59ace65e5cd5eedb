package types

import (
	"fmt"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// call checks a call or a type guard. The call of a proper procedure has no type.
func (c *checker) call(e *syntax.Call) Meaning {
	if e.Braces {
		return c.constructor(e)
	}
	fun := c.expr(e.Fun)
	if method, ok := e.Fun.(*syntax.Selector); ok && fun.Mode == Procedure {
		c.mayCall(method.Name, fun.Object.(*Proc))
	}
	if builtin, ok := fun.Object.(*Builtin); ok {
		return c.builtinCall(e, builtin)
	}
	if fun.Mode != Procedure {
		c.requireValue(e.Fun, fun)
	}
	signature, callable := fun.Type.(*Signature)
	switch {
	case isInvalid(fun.Type):
		return c.unknownCall(e)
	case len(e.Args) == 1 && (isPointer(fun.Type) || is[*Record](fun.Type)):
		return c.guard(e, fun)
	case !callable:
		c.skipArguments(e)
		if is[*Array](fun.Type) && len(e.Args) > 0 {
			return c.refuse(e, `%s is an array, so it cannot be called; an index stands in "[ ]"`, e.Fun)
		}
		return c.refuse(e, "%s cannot be called: its type %s is not a procedure type", e.Fun, fun.Type)
	case c.countArguments(e, len(signature.Params), len(signature.Params)):
		for i, param := range signature.Params {
			c.argument(e.Args[i], param)
		}
	}
	if signature.Result == nil {
		return Meaning{}
	}
	return result(signature.Result, nil)
}

// skipArguments checks the arguments of a call whose parameters are not known.
func (c *checker) skipArguments(e *syntax.Call) {
	for _, arg := range e.Args {
		if m := c.expr(arg); m.Mode == Procedure {
			c.requireValue(arg, m)
		}
		c.noteAlias(arg)
	}
}

// noteAlias is told of a checked argument that is passed by reference. A guard or a cast does not hide the variable.
func (c *checker) noteAlias(arg syntax.Expr) {
	switch arg := syntax.Unparen(arg).(type) {
	case *syntax.Ident:
		if v, ok := c.module.ObjectOf(arg).(*Var); ok && v.Module == c.module {
			v.Aliased = true
		}
	case *syntax.Call:
		c.noteAlias(arg.Fun)
		for _, operand := range arg.Args {
			c.noteAlias(operand)
		}
	}
}

func (c *checker) countArguments(e *syntax.Call, least, most int) bool {
	if least <= len(e.Args) && len(e.Args) <= most {
		return true
	}
	wanted := fmt.Sprintf("%d to %d arguments", least, most)
	if least == 1 && most == 1 {
		wanted = "1 argument"
	} else if least == most {
		wanted = fmt.Sprintf("%d arguments", most)
	}
	c.errorf(e, "%s takes %s, not %d", e.Fun, wanted, len(e.Args))
	c.skipArguments(e)
	return false
}

func (c *checker) argument(e syntax.Expr, param *Var) {
	switch {
	case param.Kind == RefParam && param.marked && is[*Record](param.Type) && c.has(attributes):
		if m := c.value(e); !Assignable(param.Type, c.implied(param.Type, m.Type)) {
			c.mismatch(e, param)
		}
	case param.Kind == RefParam && !param.marked:
		c.variableArgument(e, param)
	case is[*Signature](param.Type) && param.Kind == ValueParam && c.passesNested(e, param.Type):
	case isOpenArray(param.Type):
		c.arrayArgument(e, param)
	default:
		c.assignedValue(e, param.Type, "the parameter")
	}
	if param.Kind == RefParam && param.Module.Origin != BuiltIn {
		c.noteAlias(e)
	}
}

func (c *checker) mismatch(e syntax.Expr, param *Var) {
	c.errorf(e, "the type of %s is %s, but the parameter %s needs %s", e, c.module.TypeOf(e), param.Name, param.Type)
}

func (c *checker) variableArgument(e syntax.Expr, param *Var) {
	m := c.value(e)
	if param.Decl.Flagged && isInvalid(param.Type) && m.Mode != Variable { // it may take NIL
		return
	}
	t := c.implied(param.Type, m.Type)
	if isVariable := t != m.Type || c.writable(e); isVariable && !c.referable(param.Type, e, t) {
		c.errorf(e, "the type of %s is %s, but the VAR parameter %s needs exactly %s", e, m.Type, param.Name,
			param.Type)
	}
}

func (c *checker) arrayArgument(e syntax.Expr, param *Var) {
	m, formal := c.value(e), param.Type.(*Array)
	switch {
	case c.takesString(formal, m):
	case isCharArray(formal) && !c.has(UnicodeStrings) && asText(m):
	case isCharArray(formal) && kindOf(m.Type) == Char && c.asInModula(e):
	case arrayCompatible(formal, c.implied(formal, m.Type)) || takesAnything(formal):
	case !c.passesLoosely(formal, e, m.Type):
		c.mismatch(e, param)
	}
}

// implied returns the type that a value has where another is wanted: that of a pointer's target, if it stands for that.
func (c *checker) implied(wanted, actual Type) Type {
	if c.has(impliedDereference) && IsStructured(wanted) {
		return pointee(actual)
	}
	return actual
}

// takesAnything reports whether a parameter is an open array of bytes, as which any variable can be seen.
func takesAnything(formal Type) bool { return isOpenArray(formal) && isByteArray(formal) }

func isByteArray(t Type) bool {
	a, ok := t.(*Array)
	return ok && (a.Elem == Type(rawByteType) || a.Elem == Type(byteType))
}

// referable reports whether a variable of the actual type can stand for a VAR parameter.
func (c *checker) referable(formal Type, e syntax.Expr, actual Type) bool {
	switch kind := kindOf(formal); {
	case arrayCompatible(formal, actual) || takesAnything(formal):
		return true
	case is[*Record](formal):
		return Assignable(formal, actual)
	case kind == AnyPtr:
		return isPointer(actual)
	case kind == Byte:
		return is[*Basic](actual) && SizeOf(actual) == 1
	case c.has(projectOberonLaw) && isByteArray(formal) && mayHaveSizeOf(actual, formal):
		c.depart(e, "passing a variable as an array of bytes of the same size is not standard Oberon")
		return true
	case c.has(projectOberonLaw) && areWords(formal, actual):
		c.depart(e, "LONGINT is taken for INTEGER here, as in Project Oberon; other compilers keep them apart")
		return true
	case isPointer(formal) && isPointer(actual) && Assignable(formal, actual) && c.admits(e, compiler.ExtensionForVar):
		c.leaveAlone(e.Range().Pos, "a callee may store a pointer of the base type in "+c.excerpt(e))
		return true
	}
	asBytes := isByteArray(formal) && SizeOf(formal) == SizeOf(actual) && (isNumeric(actual) || isByteArray(actual))
	return asBytes && c.asInModula(e) || c.passesLoosely(formal, e, actual)
}

func (c *checker) callStatement(e *syntax.Call) {
	switch m := c.expr(e); {
	case m.Guard:
		c.errorf(e, "a type guard is not a statement")
	case m.Mode == NoValue:
	case c.meaning(e.Fun).Mode == Predeclared:
		c.errorf(e, "the result of %s is not used", e.Fun)
	default:
		c.depart(e, "ignoring the result of a function procedure is not standard Oberon")
	}
}
