package constants

import (
	"math"
	"strconv"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A value is an integer or a truth value.
type value struct {
	number int64
	text   string // as the program spelled it, if it did
}

func integer(n int64) value { return value{n, strconv.FormatInt(n, 10)} }

func truth(holds bool) value {
	if holds {
		return value{1, "TRUE"}
	}
	return value{0, "FALSE"}
}

// holds reports whether an integer type has a number and its negation, and every compiler reads
// that as a literal.
func holds(t types.Type, n int64) bool {
	basic, ok := t.(*types.Basic)
	return ok && basic.Kind == types.Integer && basic.Min() <= n && max(n, -n) <= min(basic.Max(), math.MaxInt32)
}

// eval returns the value of an expression, unless that is unknown or takes an overflow or a trap.
func (p *propagation) eval(e syntax.Expr) (v value, known bool) {
	switch e := e.(type) {
	case *syntax.Ident:
		if holds, decided := p.Tree.Truth(e); decided {
			return truth(holds), true
		}
		v, known = p.valueOf(e)
	case *syntax.Literal:
		if e.Kind == syntax.Integer && p.Tree.IsSpelledOut(e) {
			v, known = value{p.Tree.Meaning(e).Value.Int, e.Text}, true
		}
	case *syntax.Paren:
		return p.eval(e.X)
	case *syntax.Unary:
		if v, known = p.eval(e.X); e.Op == syntax.Not {
			v = truth(v.number == 0)
		} else if e.Op == syntax.Minus {
			v = integer(-v.number)
		}
	case *syntax.Binary:
		if x, ok := p.eval(e.X); ok {
			if y, ok := p.eval(e.Y); ok {
				v.number, known = evaluation.Apply(e.Op, x.number, y.number)
				if v = integer(v.number); types.KindOf(p.Tree.TypeOf(e)) == types.Boolean {
					v = truth(v.number != 0)
				}
			}
		}
	}
	return v, known && fits(p.Tree.TypeOf(e), v)
}

// valueOf returns the value of a variable where it is read, spelled as where it is assigned.
func (p *propagation) valueOf(name *syntax.Ident) (v value, known bool) {
	literal, known := p.Facts.ConstantAt(name)
	variable := p.Tree.Variable(name)
	switch {
	case !known || variable == nil || !p.Facts.Confined(variable):
		return value{}, false
	case literal.Type.ID != model.Int:
		return truth(literal.Type.ID == model.True), true
	}
	for _, use := range p.Tree.Uses(variable) {
		if assign, ok := p.Tree.Parent(use).(*syntax.Assign); ok && rewrite.Is[*syntax.Literal](assign.Value) {
			if spelled, ok := p.eval(assign.Value); ok && spelled.number == literal.Int {
				return spelled, true
			}
		}
	}
	return integer(literal.Int), true
}

func fits(t types.Type, v value) bool {
	return types.KindOf(t) == types.Boolean || holds(t, v.number)
}
