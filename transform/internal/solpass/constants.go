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

// Constants replaces the variables that hold one number or truth value, folds the operators on
// numbers, and drops the branches that are then never taken.
func (u *Unit) Constants() (changes []*edit.Change) {
	reads := u.constantReads()
	for _, e := range u.exprs {
		var value model.Literal
		switch e := e.(type) {
		case *syntax.Ident:
			value = reads[e.Pos]
		case *syntax.Binary:
			value = u.fold(e)
		}
		send, _ := u.parents[u.enclosed(e)].(*syntax.Send)
		if value.Type == nil || value.Type.ID == model.Nil || send != nil && send.Receiver == u.enclosed(e) {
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

// fold returns the value of an operator on two numbers. Its Type is nil if there is none, or a trap.
func (u *Unit) fold(e *syntax.Binary) model.Literal {
	left, isLeft := syntax.Unparen(e.Left).(*syntax.Integer)
	right, isRight := syntax.Unparen(e.Right).(*syntax.Integer)
	if !isLeft || !isRight || e.Op == syntax.Divide && right.Value <= 0 {
		return model.Literal{}
	}
	x, y, types := big.NewInt(left.Value), big.NewInt(right.Value), u.facts.Program.Types
	if !e.Op.IsArithmetic() {
		if order := x.Cmp(y); map[syntax.Operator]bool{
			syntax.Equal: order == 0, syntax.NotEqual: order != 0, syntax.Less: order < 0,
			syntax.LessEqual: order <= 0, syntax.Greater: order > 0, syntax.GreaterEqual: order >= 0,
		}[e.Op] {
			return model.Literal{Type: types[model.True]}
		}
		return model.Literal{Type: types[model.False]}
	}
	calculate := map[syntax.Operator]func(x, y *big.Int) *big.Int{syntax.Add: x.Add, syntax.Subtract: x.Sub, syntax.Multiply: x.Mul, syntax.Divide: x.Div}
	if result := calculate[e.Op](x, y); result.IsInt64() {
		return model.Literal{Type: types[model.Int], Int: result.Int64()}
	}
	return model.Literal{}
}
