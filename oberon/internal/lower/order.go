package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// An operand is one of several expressions that a compiler may evaluate in any order.
type operand struct {
	expr syntax.Expr
	// located asks for the location and not the value; followed, for that of a pointer's target.
	located, followed bool
	// of is the node whose operand it is, where that may skip or repeat it; else nil.
	of syntax.Node

	value    model.Expr
	location location
}

// usualOperands is how many operands of a call have room on the stack.
const usualOperands = 8

// evaluate lowers operands so that the graph covers every order.
//
// Without a call among them, order does not matter: nothing changes, and nothing is seen before
// a trap. With one, the operands that a call can affect, or that tell something about types,
// become loops at one node, and so cannot lean on each other's checks.
func (b *body) evaluate(operands []operand) {
	var delicate []int // indexes, since pointers would move all operands to the heap
	if len(operands) > 1 && b.anyCalls(operands) {
		passed := b.passedByReference(operands)
		for i, o := range operands {
			if !b.isInert(o.expr, o.located && !o.followed, passed) {
				delicate = append(delicate, i)
			}
		}
		if len(delicate) == 1 {
			b.evaluateOne(&operands[delicate[0]])
		} else {
			b.inAnyOrder(operands, delicate, passed)
		}
	}
	for i := range operands {
		if !slices.Contains(delicate, i) {
			b.evaluateOne(&operands[i])
		}
	}
}

func (b *body) anyCalls(operands []operand) bool {
	for i := range operands {
		if b.Calls(operands[i].expr) {
			return true
		}
	}
	return false
}

// evaluateOne lowers an operand as often as some compiler evaluates it.
func (b *body) evaluateOne(o *operand) {
	switch {
	case o.of == nil || isAtom(o.expr):
		b.evaluateOnce(o)
	case b.MaySkip(o.of, o.expr) && b.Effects(o.expr, nil) != 0:
		b.optionally(func() { b.evaluateOnce(o) })
		o.value, o.location = nil, location{}
	case b.MayRepeat(o.of, o.expr) && b.Calls(o.expr):
		var enough model.Label
		head := b.LoopHead()
		b.evaluateOnce(o)
		b.Branch(nil, &enough)
		b.Back(head)
		b.Bind(&enough)
	default:
		b.evaluateOnce(o)
	}
}

// isAtom reports whether an expression is a name or a literal, of which it cannot show how often it is evaluated.
func isAtom(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Ident, *syntax.Literal:
		return true
	}
	return false
}

// optionally lowers code that some compiler leaves out.
func (b *body) optionally(lower func()) {
	var skipped model.Label
	certain := len(b.certain)
	b.Branch(nil, &skipped)
	b.Emit(nil)
	lower()
	b.Merge(&skipped)
	b.certain = b.certain[:certain]
}

// insideConstant lowers what a constant may yet do: the calls in LEN(a[F()]).
func (b *body) insideConstant(e syntax.Expr) {
	switch e.(type) {
	case *syntax.Literal, *syntax.Ident, *syntax.Selector:
		return
	}
	syntax.Inspect(e, func(n syntax.Node) bool {
		length, ok := n.(*syntax.Call)
		if !ok || b.Builtin(length) != "LEN" {
			return true
		}
		if b.mention(length); b.Calls(length) {
			b.optionally(func() { b.locate(length.Args[0]) })
		}
		return false
	})
}

func (b *body) evaluateOnce(o *operand) {
	switch {
	case o.followed:
		o.location = b.follow(o.expr)
	case o.located:
		o.location = b.locate(o.expr)
	default:
		o.value = b.value(o.expr)
	}
}

// inAnyOrder lowers the operands with the given indexes as loops at one node.
func (b *body) inAnyOrder(operands []operand, indexes []int, passed []*model.Cell) {
	changeable := func(cell *model.Cell) bool {
		if cell.Aggregate != nil { // a record or array stays where it is, and keeps its type
			return false
		}
		return !cell.IsPrivate() || cell.Kind == model.Ref || cell.Exposed || slices.Contains(passed, cell)
	}
	temps := make([]*model.Place, len(operands))
	for _, i := range indexes {
		o := &operands[i]
		if t := b.module.TypeOf(o.expr); o.located || b.isValue(t) {
			temps[i] = b.temp(t)
			temps[i].Cell.Expr = o.expr.Range()
			b.Emit(&model.Assign{Dst: temps[i], Src: &model.Unset{}})
		}
	}
	certain := len(b.certain)
	hub := b.LoopHead()
	b.Proc.Unordered = append(b.Proc.Unordered, hub)
	for _, i := range indexes {
		o := &operands[i]
		b.evaluateOne(o)
		if o.located {
			b.pin(&o.location, temps[i], changeable)
		} else if o.value != nil && temps[i] != nil {
			b.Emit(&model.Assign{Dst: temps[i], Src: o.value})
			o.value = temps[i].Read()
		}
		b.Back(hub)
	}
	b.Emit(nil)
	// By now every operand has been evaluated, so what they showed about steady places holds.
	for _, filter := range b.certain[certain:] {
		if filter.Place.Root().Kind != model.Temp && !filter.Place.DependsOn(changeable) {
			b.Emit(&model.Filter{Place: filter.Place, Keep: filter.Keep, Kind: model.Access})
		}
	}
}

// pin keeps a location from moving with the pointers that led to it, by putting a temporary in
// the place of the object that it lies in, or that it is.
func (b *body) pin(at *location, temp *model.Place, changeable func(*model.Cell) bool) {
	place := at.place
	at.through = nil
	switch {
	case place == nil:
	case types.IsStructured(at.typ):
		if isRecord(at.typ) {
			b.Emit(&model.Assign{Dst: temp, Src: b.contents(*at)})
		}
		at.place, temp.Cell.Pins = temp, place
	case place.Parent != nil && (place.Root().Kind == model.Temp || place.MovesWith(changeable)):
		at.place, temp.Cell.Pins = b.program.ElementOf(temp, place.Cell, model.Index{}), place.Parent
	}
}

// passedByReference returns the variables that the calls among some operands may assign as arguments.
func (b *body) passedByReference(operands []operand) (passed []*model.Cell) {
	for _, o := range operands {
		syntax.Inspect(o.expr, func(n syntax.Node) bool {
			call, ok := n.(*syntax.Call)
			if !ok || !b.Invokes(call) {
				return true
			}
			for i, param := range b.signatureOf(call).Params {
				v := b.variableNamed(call.Args[i])
				if v != nil && param.Kind == types.RefParam && !types.IsStructured(v.Type) {
					passed = append(passed, b.cell(v))
				}
			}
			return true
		})
	}
	return passed
}

// variableNamed returns the whole variable that an expression is, guarded or cast or not, or nil.
func (b *body) variableNamed(e syntax.Expr) *types.Var {
	if call, ok := e.(*syntax.Call); ok && b.module.Meaning(call).Guard {
		return b.variableNamed(call.Fun)
	} else if ok && isCast(b.module, call) {
		return b.variableNamed(call.Args[1])
	}
	if v, ok := b.module.ObjectOf(e).(*types.Var); ok && v.Kind != types.Field {
		return v
	}
	return nil
}

// isInert reports whether an operand has no call or check, and reads nothing that the model
// follows and a call can change. With onlyLocated, its own value is not read.
func (b *body) isInert(e syntax.Expr, onlyLocated bool, passed []*model.Cell) bool {
	inert := true
	syntax.Inspect(e, func(n syntax.Node) bool {
		part, ok := n.(syntax.Expr)
		if !ok || !inert {
			return inert
		}
		meaning := b.module.Meaning(part)
		switch part := part.(type) {
		case *syntax.Call:
			inert = !meaning.Guard && !b.Invokes(part)
		case *syntax.Binary:
			inert = part.Op != syntax.Is
		}
		if !inert || meaning.Mode != types.Variable || onlyLocated && (part == e || isNameOf(part, e)) {
			return inert
		}
		if v := b.variableNamed(part); v != nil && isPlainLocal(v) && b.follows(v) {
			inert = !b.cell(v).Exposed && !slices.Contains(passed, b.cell(v))
		} else {
			inert = !b.isValue(meaning.Type) && !b.flags[v] && (v == nil || !namesElements(v))
		}
		return inert
	})
	return inert
}

func isNameOf(name, e syntax.Expr) bool {
	selector, ok := e.(*syntax.Selector)
	return ok && syntax.Expr(selector.Name) == name
}
