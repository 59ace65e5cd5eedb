package solpass

import (
	"math/big"
	"strconv"

	"github.com/typeflow/typeflow/analyses/constants"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// Constants folds the operators whose operands are known, and drops the branches that are then
// never taken. A variable that stands alone says more than its value, unless it is a condition.
func (u *Unit) Constants() (changes []*edit.Change) {
	reads := u.constantReads()
	for _, e := range u.exprs {
		whole := u.enclosed(e)
		if !is[*syntax.Binary](e) && (!is[*syntax.Ident](e) || conditionOf(u.parents[whole]) != whole) {
			continue
		}
		value := u.eval(e, reads)
		if value.Type == nil || value.Type.ID == model.Nil {
			continue
		}
		holds := value.Type.ID != model.False
		text, l := strconv.FormatBool(holds), primary
		if value.Type.ID == model.Int {
			text, l = strconv.FormatInt(value.Int, 10), levelOfNumber(value.Int)
		}
		c := &edit.Change{Pos: e.Range().Pos, Description: "replace " + u.brief(e) + " by " + text}
		if !u.foldBranches(c, e, holds, nil) {
			u.replace(c, e, text, l)
		}
		changes = append(changes, c)
	}
	return changes
}

// constantReads returns, by position, the value of each read on which all copies that run agree.
func (u *Unit) constantReads() map[int]model.Literal {
	found, err := constants.Full.Run(u.facts.Program, facts.Options{})
	if err != nil || found.Partial {
		return nil
	}
	u.facts.Notes = append(u.facts.Notes, found.Notes...)
	values := map[int]model.Literal{}
	for _, proc := range found.Program.Procs {
		for _, read := range proc.Reads {
			if at := (model.Point{Proc: proc, Node: read.Node}); found.Reached(at) {
				value, known := found.Constant(at, read.Place)
				if earlier, seen := values[read.Span.Pos]; !known || seen && earlier != value {
					value = model.Literal{}
				}
				values[read.Span.Pos] = value
			}
		}
	}
	return values
}

// eval returns the value of an expression that has no effect and does not trap. Its Type is nil
// if there is none.
func (u *Unit) eval(e syntax.Expr, reads map[int]model.Literal) model.Literal {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Ident:
		return reads[e.Pos]
	case *syntax.Integer:
		return model.Literal{Type: u.facts.Program.Types[model.Int], Int: e.Value}
	case *syntax.Binary:
		return u.fold(e, u.eval(e.Left, reads), u.eval(e.Right, reads))
	}
	return model.Literal{}
}

func (u *Unit) fold(e *syntax.Binary, left, right model.Literal) model.Literal {
	x, y, types := big.NewInt(left.Int), big.NewInt(right.Int), u.facts.Program.Types
	if left.Type != types[model.Int] || right.Type != left.Type || e.Op == syntax.Divide && right.Int <= 0 {
		return model.Literal{}
	}
	if !e.Op.IsArithmetic() {
		if order := x.Cmp(y); map[syntax.Operator]bool{
			syntax.Equal: order == 0, syntax.NotEqual: order != 0, syntax.Less: order < 0,
			syntax.LessEqual: order <= 0, syntax.Greater: order > 0, syntax.GreaterEqual: order >= 0,
		}[e.Op] {
			return model.Literal{Type: types[model.True]}
		}
		return model.Literal{Type: types[model.False]}
	}
	calculate := map[syntax.Operator]func(x, y *big.Int) *big.Int{
		syntax.Add: x.Add, syntax.Subtract: x.Sub, syntax.Multiply: x.Mul, syntax.Divide: x.Div,
	}
	if result := calculate[e.Op](x, y); result.IsInt64() {
		return model.Literal{Type: types[model.Int], Int: result.Int64()}
	}
	return model.Literal{}
}
