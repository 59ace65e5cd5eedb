package evaluation

import (
	"math"
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A variety says how little a compiler can know of a value from its expression.
type variety uint8

const (
	fixed   variety = iota // it may find the value constant
	varying                // it cannot, but may know bounds or bits of it
	free                   // it must reckon with every value of the type, as for a variable or a call
)

// A term is an expression as a flow has seen it.
type term struct {
	syntax.Expr
	variety variety
	access  string // as in a Discard
	reads   int    // variables, tests and calls
}

// A flow follows values from the variables of an expression up to its result, and notes where they may get lost.
type flow struct {
	Account
	found []Discard
	// twins has what the expression reads more than once, and so may cancel: "p.n - p.n", "b & ~b".
	twins []int
}

func (a Account) varies(e syntax.Expr) bool { return (&flow{Account: a}).whole(e).variety != fixed }

func (f *flow) discard(t term, beside int) {
	if t.reads > 0 {
		f.found = append(f.found, Discard{t.Range(), t.access, beside})
	}
}

// whole follows an expression that is no operand of another.
func (f *flow) whole(e syntax.Expr) term {
	outer := f.twins
	var room [8]int
	f.twins = repeated(f.keysIn(e, room[:0]))
	t := f.follow(e)
	f.twins = outer
	return t
}

func (f *flow) follow(e syntax.Expr) term {
	t := term{Expr: e}
	if mode := f.module.Meaning(e).Mode; mode == types.Constant && f.Builtin(e) == "" || mode == types.TypeExpr {
		return t
	}
	switch e := e.(type) {
	case *syntax.Paren:
		return f.follow(e.X)
	case *syntax.Unary:
		if t = f.follow(e.X); f.kindOf(e) != types.Boolean {
			t.variety = min(t.variety, varying)
		}
		return t
	case *syntax.Binary:
		if e.Op != syntax.Is {
			return f.operation(e)
		}
	case *syntax.Set:
		for _, bound := range Unsequenced(e) {
			part := f.follow(bound)
			f.discard(part, 0)
			t.reads += part.reads
		}
		return t
	case *syntax.Call:
		if f.Builtin(e) != "" {
			return f.predeclared(e)
		}
	}
	t.variety, t.access, t.reads = free, f.accessIn(e), 1
	test, isTest := e.(*syntax.Binary)
	_, isTwin := slices.BinarySearch(f.twins, f.keyOf(e))
	if isTwin || isTest && f.TestsStaticType(test.X, test.Y) {
		t.variety = fixed
	}
	return t
}

// accessIn follows the indexes and arguments of a designator, call or test, and names its last access.
func (f *flow) accessIn(e syntax.Expr) string {
	through := func(x syntax.Expr, name string) string {
		if inner := f.accessIn(x); f.effectsOfFollowing(x) == 0 {
			return inner
		}
		return name
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Selector:
		return through(e.X, e.Name.Name)
	case *syntax.Deref:
		return through(e.X, "^")
	case *syntax.Index:
		f.whole(e.Index)
		return through(e.X, "[]")
	case *syntax.Binary:
		return through(e.X, "IS")
	case *syntax.Call:
		for _, arg := range e.Args {
			if value := f.whole(arg); f.CallsCode(e) {
				f.discard(value, 0)
			}
		}
		if inner := f.accessIn(e.Fun); f.module.Meaning(e).Guard {
			return inner
		}
	}
	return ""
}

func (f *flow) predeclared(call *syntax.Call) term {
	t, name, meaning := term{Expr: call}, f.Builtin(call), f.module.Meaning(call)
	for _, arg := range call.Args {
		if meaning.Mode == types.NoValue {
			f.whole(arg)
			continue
		}
		value := f.follow(arg)
		if t.reads += value.reads; value.variety == free && f.CallsOne(call, types.Conversion) {
			t.variety, t.access = varying, value.access
		} else {
			f.discard(value, 0)
		}
	}
	if name == "LEN" && meaning.Mode != types.Constant {
		t.variety = varying
	}
	return f.asTruth(t)
}

// asTruth says of a truth value that varies that it is free, since there are only two.
func (f *flow) asTruth(t term) term {
	if t.variety == varying && f.kindOf(t.Expr) == types.Boolean {
		t.variety = free
	}
	return t
}

func (f *flow) operation(e *syntax.Binary) term {
	x, y := f.follow(e.X), f.follow(e.Y)
	t := term{Expr: e, reads: x.reads + y.reads}
	xShows, yShows := f.shows(e, x, y), f.shows(e, y, x)
	if xShows || yShows {
		t.variety = varying
	}
	if f.isSum(e) && min(x.variety, y.variety) != fixed && max(x.variety, y.variety) == free {
		t.variety = free
	}
	if !xShows {
		f.discard(x, y.reads)
	}
	// The right operand of & and OR is wanted wherever it is evaluated. That of IN may be skipped.
	isSkipped := e.Op == syntax.In && f.MaySkip(e, e.Y)
	if isSkipped || !yShows && (!ShortCircuits(e) || y.variety == fixed) {
		f.discard(y, x.reads)
	}
	if t.access = y.access; t.access == "" {
		t.access = x.access
	}
	return f.asTruth(t)
}

func (f *flow) isSum(e *syntax.Binary) bool {
	return (e.Op == syntax.Plus || e.Op == syntax.Minus) && f.kindOf(e) != types.Set
}

// shows reports whether the result of an operation is certain to depend on one of its operands.
func (f *flow) shows(e *syntax.Binary, operand, other term) bool {
	_, compares := relations[e.Op]
	isConstant := f.module.Meaning(other.Expr).Mode == types.Constant || f.kindOf(other.Expr) == types.Nil
	switch {
	case operand.variety == fixed:
		return false
	case f.isSum(e):
		return true
	case other.variety != fixed:
		return operand.variety == free || other.variety == free
	case operand.variety != free || !isConstant:
		return false
	case compares:
		return f.isInRange(e.Op, operand.Expr, other.Expr)
	case e.Op == syntax.In:
		return f.kindOf(operand.Expr) == types.Set || f.module.Meaning(other.Expr).Value.Int != 0
	}
	// A declared constant may be turned to 0 or 1.
	n, isNumber := f.Folded(other.Expr)
	return isNumber && n > 1 && f.IsSpelledOut(other.Expr) && (e.Op == syntax.Times || operand.Range().Pos < e.OpPos)
}

// isInRange reports whether some values of an operand's type stand in a relation to a constant, and others do not.
func (f *flow) isInRange(relation syntax.Token, operand, constant syntax.Expr) bool {
	least, greatest := int64(0), int64(math.MaxUint8)
	switch f.kindOf(operand) {
	case types.Integer:
		t := f.module.TypeOf(operand).(*types.Basic)
		least, greatest = t.Min(), t.Max()
	case types.Char:
	default:
		return true
	}
	n, isNumber := f.Folded(constant)
	if value := f.module.Meaning(constant).Value; !isNumber && value != nil && len(value.Text) == 1 {
		n, isNumber = int64(value.Text[0]), true
	}
	isEquation := relation == syntax.Equal || relation == syntax.NotEqual
	return isNumber && (least < n && n < greatest || isEquation && (n == least || n == greatest))
}

// keyOf returns a number that is the same for two designators or tests that differ at most in guards, "^" and indexes.
// Each call has its own.
func (a Account) keyOf(e syntax.Expr) int {
	const spread = 1_000_003
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Selector:
		return a.keyOf(e.X)*spread + a.keyOf(e.Name)
	case *syntax.Deref:
		return a.keyOf(e.X)
	case *syntax.Index:
		return a.keyOf(e.X) * spread
	case *syntax.Binary:
		return a.keyOf(e.X)*spread + a.keyOf(e.Y)
	case *syntax.Call:
		if a.module.Meaning(e).Guard {
			return a.keyOf(e.Fun)
		}
	case *syntax.Ident:
		key := 0
		for _, letter := range []byte(e.Name) {
			key = key*math.MaxInt8 + int(letter)
		}
		return key
	}
	return -e.Range().End
}

// keysIn appends the keys of what an expression reads as operands.
func (a Account) keysIn(e syntax.Expr, keys []int) []int {
	if a.module.Meaning(e).Mode == types.Constant {
		return keys
	}
	switch e := e.(type) {
	case *syntax.Paren:
		return a.keysIn(e.X, keys)
	case *syntax.Unary:
		return a.keysIn(e.X, keys)
	case *syntax.Binary:
		if e.Op != syntax.Is {
			return a.keysIn(e.Y, a.keysIn(e.X, keys))
		}
	case *syntax.Call:
		if a.Builtin(e) != "" {
			for _, arg := range e.Args {
				keys = a.keysIn(arg, keys)
			}
			return keys
		}
	}
	return append(keys, a.keyOf(e))
}

// repeated returns the keys that occur more than once, in order.
func repeated(keys []int) (twins []int) {
	slices.Sort(keys)
	for i := 1; i < len(keys); i++ {
		if keys[i] == keys[i-1] {
			twins = append(twins, keys[i])
		}
	}
	return twins
}
