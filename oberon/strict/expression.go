package strict

import (
	"math"
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// expression checks a node, but not its operands.
func (b *body) expression(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Ident:
		b.name(e)
	case *syntax.Index:
		limit := int64(math.MaxInt32)
		if array, ok := b.TypeOf(e.X).(*types.Array); ok && array.Len >= 0 {
			limit = array.Len - 1
		}
		b.within(e.Index, 0, limit, "an index")
	case *syntax.Set:
		for _, element := range e.Elems {
			b.element(element.Low, b.TypeOf(e))
			if element.High != nil {
				b.element(element.High, b.TypeOf(e))
				if low, folded := b.Folded(element.Low); folded {
					b.within(element.High, low, math.MaxInt64, "the end of a range")
				}
			}
		}
	case *syntax.Binary:
		b.operation(e)
	case *syntax.Call:
		switch {
		case b.Meaning(e).Guard:
			b.check(e.Fun, e.Args[0])
		case b.Invokes(e):
			b.call(e)
		default:
			b.predeclared(e)
		}
	}
}

func (b *body) name(name *syntax.Ident) {
	object := b.ObjectOf(name)
	if object == nil {
		return
	}
	b.declaredBefore(name, object)
	// Some compilers narrow a parameter by changing its declaration, and so the heading of the
	// procedure, for as long as the arm lasts.
	if proc, ok := object.(*types.Proc); ok && len(b.narrowed) > 0 {
		formals := b.foundInOnePass(proc, name.Pos).Signature.Params
		if slices.ContainsFunc(b.narrowed, func(v *types.Var) bool { return slices.Contains(formals, v) }) {
			b.report(compiler.NarrowedFormal, name, name.Name+" is used where one of its parameters is narrowed")
		}
	}
	if v, ok := object.(*types.Var); ok && v.Kind != types.Field && v.Owner != nil && v.Owner != b.proc {
		b.report(compiler.IntermediateVariable, name, v.Name+" belongs to an enclosing procedure")
	}
}

// within checks an operand that a compiler may reduce to a number.
func (b *body) within(e syntax.Expr, least, greatest int64, role string) {
	if value, folded := b.Folded(e); folded && (value < least || value > greatest) {
		b.report(compiler.ConstantOutOfRange, e, role+" is constant and out of range")
	}
}

func (b *body) element(e syntax.Expr, set types.Type) {
	if basic, ok := set.(*types.Basic); ok && basic.Kind == types.Set {
		b.within(e, 0, int64(basic.Bits-1), "an element of a set")
	}
}

func (b *body) operation(e *syntax.Binary) {
	switch e.Op {
	case syntax.Is:
		b.check(e.X, e.Y)
	case syntax.In:
		b.element(e.X, b.TypeOf(e.Y))
	case syntax.Div, syntax.Mod:
		b.within(e.Y, 1, math.MaxInt64, "a divisor")
	case syntax.Slash:
		if divisor, folded := b.Folded(e.Y); folded && divisor == 0 {
			b.report(compiler.ConstantOutOfRange, e, "a divisor is constant and out of range")
		}
	case syntax.Plus, syntax.Minus, syntax.Times:
		if value := b.Meaning(e).Value; value != nil && value.Int != int64(int32(value.Int)) && isInteger(b.TypeOf(e)) {
			b.report(compiler.ConstantOverflow, e, "an operation on constants overflows")
		}
	case syntax.Equal, syntax.NotEqual:
		if b.Meaning(e.Y).Mode != types.Constant && (b.isCondition(e.X) || b.isCondition(e.Y)) {
			b.report(compiler.ComparedRelation, e, "a condition is compared with what is no constant")
		}
		if b.Meaning(e.X).Mode == types.Procedure || b.Meaning(e.Y).Mode == types.Procedure {
			b.report(compiler.ComparedProcedure, e, "a declared procedure is compared")
		} else {
			b.transfers(e.X, b.TypeOf(e.Y))
		}
	}
}

// isCondition reports whether a truth value is worked out by an operator or a predeclared function, and so may be
// left in the processor's flags.
func (b *body) isCondition(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	basic, ok := b.TypeOf(e).(*types.Basic)
	isOperation := is[*syntax.Binary](e) || is[*syntax.Unary](e) || b.Builtin(e) != ""
	return ok && basic.Kind == types.Boolean && isOperation && b.Meaning(e).Mode != types.Constant
}

func isInteger(t types.Type) bool {
	basic, ok := t.(*types.Basic)
	return ok && basic.Kind == types.Integer
}

func (b *body) check(operand, typeName syntax.Expr) {
	if b.TestsStaticType(operand, typeName) {
		b.report(compiler.CheckForStaticType, typeName, "a check asks for the type that its operand has anyway")
	}
}

// transfers checks a value that is assigned, passed or returned. Two procedure types, or pointers
// to arrays, match for some compilers only if they are one and the same.
func (b *body) transfers(value syntax.Expr, to types.Type) {
	from := b.TypeOf(value)
	if from == to || b.Meaning(value).Mode == types.Procedure {
		return
	}
	pointsToArray := func(t types.Type) bool { return is[*types.Pointer](t) && types.RecordOf(t) == nil }
	if is[*types.Signature](from) && is[*types.Signature](to) || pointsToArray(from) && pointsToArray(to) {
		b.report(compiler.UnnamedTypeMismatch, value, from.String()+" is taken for a type declared apart")
	}
}

func (b *body) call(call *syntax.Call) {
	signature, known := b.TypeOf(call.Fun).(*types.Signature)
	if !known {
		return
	}
	isRecursive := b.proc != nil && b.ObjectOf(call.Fun) == types.Object(b.proc)
	if isRecursive && b.conditions == 0 && b.proc.Receiver == nil {
		b.report(compiler.EndlessRecursion, call, b.proc.Name+" calls itself under no condition")
	}
	for i, arg := range call.Args[:min(len(call.Args), len(signature.Params))] {
		formal := signature.Params[i]
		b.transfers(arg, formal.Type)
		if formal.Kind == types.RefParam {
			b.assigns(arg)
		}
	}
}

func (b *body) predeclared(call *syntax.Call) {
	for i, arg := range call.Args {
		if b.TakesVariable(call, i) {
			b.assigns(arg)
		}
	}
	switch args := call.Args; b.Builtin(call) {
	case "ASSERT":
		if holds, folded := b.Folded(args[0]); folded && holds == 0 {
			b.report(compiler.FalseAssertion, call, "an assertion reduces to FALSE")
		}
	case "CHR":
		b.within(args[0], 0, math.MaxUint8, "the code of a character")
	case "INCL", "EXCL":
		b.element(args[1], b.TypeOf(args[0]))
	case "ASR", "LSL", "ROR":
		b.within(args[1], 0, 31, "a shift")
	case "NEW":
		for _, length := range args[1:] {
			b.within(length, 1, math.MaxInt32, "the length of an array")
		}
	}
}
