package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A question is a recorded check, with the values that some compiler takes for a yes.
type question struct {
	*model.Check
	operand location
	mayPass typeset.Set
}

// ask evaluates the operand of a check and records the check.
func (b *body) ask(kind model.CheckKind, subject operand, typeName syntax.Expr, span source.Span, pos int) question {
	before := len(b.derefs)
	subject.located = true
	b.evaluateOne(&subject)
	at := subject.location
	b.access(&at)
	if at.place == nil || at.fixedTag {
		at = location{place: b.hold(b.contents(at), at.typ), typ: at.typ, within: typeset.All}
	}
	at.mayGoUnread = b.mayDiscard(subject.expr)
	record := types.RecordOf(b.module.TypeOf(typeName))
	class := b.classes[record]
	check := &model.Check{
		Kind: kind, Span: span, Operand: at.place, Type: class, Passes: class.Extensions,
		Undefined: model.OnlyNil, Derefs: slices.Clone(b.derefs[before:]),
	}
	b.Check(check, pos)

	q := question{check, at, check.Passes}
	if types.RecordOf(at.typ) == record {
		// Some compilers do not look: they take the static type at its word.
		check.Undefined, q.mayPass = typeset.All.Minus(check.Passes), typeset.All
	} else if b.NilMay(compiler.NilHasEveryType) || kind == model.GuardCheck && b.NilMayPassGuard() {
		q.mayPass = q.mayPass.Union(model.OnlyNil)
	}
	return q
}

func (b *body) answer(q question, yes, no *model.Label) {
	b.Branch(&model.Filter{Place: q.Operand, Keep: q.mayPass}, yes)
	mayFail := model.NotNil.Minus(q.Passes)
	// Where a test is left out its outcome makes no difference, so one way on covers NIL.
	if b.NilMay(compiler.NilHasNoType) || q.operand.mayGoUnread {
		mayFail = mayFail.Union(model.OnlyNil)
	}
	b.Branch(&model.Filter{Place: q.Operand, Keep: mayFail}, no)
}

func (b *body) guard(e *syntax.Call) location {
	q := b.ask(model.GuardCheck, operand{expr: e.Fun, of: e}, e.Args[0], e.Span, e.Lparen)
	b.insist(&model.Filter{Place: q.Operand, Keep: q.mayPass, Kind: model.Guard})
	at := q.operand
	at.typ, at.within = b.module.TypeOf(e), at.within.Intersect(q.mayPass)
	return at
}

// insist emits a filter whose other runs trap.
func (b *body) insist(filter *model.Filter) {
	b.Emit(filter)
	b.certain = append(b.certain, filter)
}

// A typeSwitch is a WITH or a type CASE, as far as it is lowered.
type typeSwitch struct {
	last *model.Check
	done model.Label
}

func (b *body) with(stmt *syntax.With) {
	var s typeSwitch
	for _, arm := range stmt.Arms {
		b.typeArm(&s, arm.Var, []syntax.Expr{arm.Type}, arm.Body)
	}
	b.endSwitch(&s, stmt.Else)
}

func (b *body) typeCase(stmt *syntax.Case) {
	var s typeSwitch
	for _, arm := range stmt.Arms {
		labels := make([]syntax.Expr, len(arm.Labels))
		for i, label := range arm.Labels {
			labels[i] = label.Low
		}
		b.typeArm(&s, stmt.Subject, labels, arm.Body)
	}
	b.endSwitch(&s, stmt.Else)
}

func (b *body) typeArm(s *typeSwitch, subject syntax.Expr, typeNames []syntax.Expr, block *syntax.Block) {
	var yes, no model.Label
	for i, name := range typeNames {
		if i > 0 {
			b.Bind(&no)
		}
		if b.isOpaque(subject) || b.isOpaque(name) {
			b.opaqueArm(subject, &yes, &no)
			s.last = nil
			continue
		}
		q := b.ask(model.ArmCheck, operand{expr: subject}, name, name.Range(), name.Range().Pos)
		q.Previous, s.last = s.last, q.Check
		b.answer(q, &yes, &no)
	}
	b.Bind(&yes)
	b.block(block)
	b.Branch(nil, &s.done)
	b.Bind(&no)
}

func (b *body) endSwitch(s *typeSwitch, part *syntax.Else) {
	if s.last != nil {
		s.last.Last = part == nil && !b.MissesQuietly()
	}
	b.noMatch(part, &s.done)
}
