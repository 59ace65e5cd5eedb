package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/sol/syntax"
)

// A condition is the two edges that leave the node of a decision.
type condition struct {
	holds, fails model.Instr
	value        model.Expr // of the condition, where it holds
}

// decide lowers e up to the decision, and returns the edges for the caller to add.
func (b *body) decide(e syntax.Expr) condition {
	b.Span = e.Range()
	if test, ok := syntax.Unparen(e).(*syntax.InstanceOf); ok {
		return b.test(test)
	}
	value := b.value(e)
	// A comparison is no filter on types, even with nil: the thesis takes both of its branches.
	if op, ok := value.(*model.Op); ok && op.Operator.Compares() {
		return condition{&model.Assume{Cond: op, Holds: true}, &model.Assume{Cond: op}, b.boolean(true)}
	}
	place := b.placeOf(value, e)
	isFalse, isNotFalse := split(place, typeset.Of(model.False))
	return condition{isNotFalse, isFalse, place.Read()}
}

func (b *body) test(e *syntax.InstanceOf) condition {
	place, class := b.placeOf(b.value(e.X), e.X), b.types[b.info.ClassOf[e.Class]]
	test := &model.Check{Kind: model.TestCheck, Span: e.Span, Operand: place, Type: class, Passes: class.Exact}
	b.Check(test, e.Keyword.Pos)
	is, isNot := split(place, class.Exact)
	return condition{is, isNot, b.boolean(true)}
}

func split(place *model.Place, types typeset.Set) (inside, outside *model.Filter) {
	return &model.Filter{Place: place, Keep: types, Kind: model.Branch},
		&model.Filter{Place: place, Keep: typeset.All.Minus(types), Kind: model.Branch}
}

// choose lowers a decision between two arms that meet again.
func (b *body) choose(cond syntax.Expr, then, otherwise func()) {
	var second, end model.Label
	outer := b.Span
	c := b.decide(cond)
	b.Branch(c.fails, &second)
	b.Emit(c.holds)
	b.Span = outer
	then()
	b.Branch(nil, &end)
	b.Bind(&second)
	otherwise()
	b.Merge(&end)
}

func (b *body) while(dst *model.Place, e *syntax.While) {
	var end model.Label
	outer, head := b.Span, b.LoopHead()
	c := b.decide(e.Cond)
	b.Branch(c.fails, &end)
	b.Emit(c.holds)
	b.Span = outer
	b.block(nil, e.Body)
	b.Back(head)
	b.Bind(&end)
	b.store(dst, b.boolean(false))
}

func (b *body) repeat(dst *model.Place, e *syntax.Repeat) {
	var end model.Label
	outer, head := b.Span, b.LoopHead()
	b.block(nil, e.Body)
	c := b.decide(e.Cond)
	b.Branch(c.holds, &end)
	b.Emit(c.fails)
	b.Span = outer
	b.Back(head)
	b.Bind(&end)
	b.store(dst, c.value)
}
