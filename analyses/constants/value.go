package constants

import (
	"math/big"
	"strconv"

	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A value is a set of types and, if that has Int, possibly the one number. The zero value is the least.
type value struct {
	types  typeset.Set
	exact  bool
	number int64
}

func valueOf(literal *model.Literal) value {
	if literal.Type.ID == model.Int {
		return value{model.OnlyInt, true, literal.Int}
	}
	return value{types: literal.Type.Exact}
}

func (v value) literal(program *model.Program) (model.Literal, bool) {
	for _, t := range program.Types[:model.Int+1] {
		if v.types == t.Exact && (v.exact || t.ID != model.Int) {
			return model.Literal{Type: t, Int: v.number}, true
		}
	}
	return model.Literal{}, false
}

// show gives "" for a value that is no constant.
func (v value) show(program *model.Program) string {
	switch literal, known := v.literal(program); {
	case !known:
		return ""
	case v.exact:
		return strconv.FormatInt(v.number, 10)
	default:
		return literal.Type.Name
	}
}

func (v value) join(w value) value {
	if !v.types.Has(model.Int) {
		v, w = w, v
	}
	if w.types.Has(model.Int) && (!w.exact || w.number != v.number) {
		v.exact, v.number = false, 0
	}
	v.types = v.types.Union(w.types)
	return v
}

func (v value) within(types typeset.Set) value {
	if v.types = v.types.Intersect(types); !v.types.Has(model.Int) {
		return value{types: v.types}
	}
	return v
}

// values implements places.Values.
type values struct{ sets places.Sets }

func (l values) Top(cell *model.Cell) value             { return value{types: l.sets.Top(cell)} }
func (l values) Fit(cell *model.Cell, v value) value    { return v.within(l.sets.Top(cell)) }
func (values) Join(a, b value) value                    { return a.join(b) }
func (values) Types(_ *model.Cell, v value) typeset.Set { return v.types }
func (l values) Show(v value, _ string) string          { return v.show(l.sets.Program) }

func (values) Narrow(v value, keep typeset.Set, _ model.FilterKind) (value, bool) {
	v = v.within(keep)
	return v, !v.types.IsEmpty()
}

func (l values) Eval(e model.Expr, at func(*model.Place) value) value {
	switch e := e.(type) {
	case *model.Load:
		return at(e.Place).within(e.Within)
	case *model.Literal:
		return valueOf(e)
	case *model.Op:
		x, y := l.Eval(e.X, at), l.Eval(e.Y, at)
		if x.types.IsEmpty() || y.types.IsEmpty() {
			return value{}
		}
		if x.exact && y.exact && x.types == model.OnlyInt && y.types == model.OnlyInt {
			return fold(e, x.number, y.number)
		}
	}
	return value{types: model.TypesOf(e, nil)}
}

func fold(op *model.Op, x, y int64) value {
	if op.Operator.Compares() {
		if compare(op.Operator, x, y) {
			return value{types: typeset.Of(model.True)}
		}
		return value{types: typeset.Of(model.False)}
	}
	result, defined := calculate(op.Operator, big.NewInt(x), big.NewInt(y))
	if !defined || !result.IsInt64() || !fits(result.Int64(), op.Bits) {
		return value{types: model.OnlyInt}
	}
	return value{model.OnlyInt, true, result.Int64()}
}

func fits(n int64, bits int) bool { return bits > 0 && (n>>(bits-1) == 0 || n>>(bits-1) == -1) }

func calculate(operator model.Operator, x, y *big.Int) (result *big.Int, defined bool) {
	switch {
	case operator == model.Add:
		return x.Add(x, y), true
	case operator == model.Sub:
		return x.Sub(x, y), true
	case operator == model.Mul:
		return x.Mul(x, y), true
	case y.Sign() <= 0:
		return nil, false
	case operator == model.Div:
		return x.Div(x, y), true
	}
	return x.Mod(x, y), true
}

func compare(operator model.Operator, x, y int64) bool {
	switch operator {
	case model.Equal:
		return x == y
	case model.NotEqual:
		return x != y
	case model.Less:
		return x < y
	case model.LessEqual:
		return x <= y
	case model.Greater:
		return x > y
	}
	return x >= y
}
