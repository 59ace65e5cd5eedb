package devirtualize

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// callDirectly names the callee in the calls through a procedure variable that always holds it.
func callDirectly(view *calls.View, sites []*calls.Site) (changes []*edit.Change) {
	for _, s := range sites {
		if s.IsStatic() || s.Receiver != nil || s.Callee == nil || s.MayBeNil || !canSkip(view, s) {
			continue
		}
		// A parameter would stay in the heading, and look as if it mattered.
		v := view.Tree.Variable(s.Fun)
		isParameter := v != nil && (v.Kind == types.ValueParam || v.Kind == types.RefParam)
		if name, visible := view.NameOf(s.Callee, s); visible && !isParameter && !view.Tree.InCodeCall(s.Call) {
			c := &edit.Change{Pos: s.Pos}
			c.Description = "call " + name + " directly, in place of " + view.Editor.Brief(s.Fun)
			c.Replace(s.Fun.Range(), view.Editor.Respell(s.Fun, name))
			changes = append(changes, c)
		}
	}
	return changes
}

// canSkip reports whether finding the procedure variable of a call cannot trap. Where that follows a
// pointer, the pointer must be a variable that is known not to be NIL.
func canSkip(view *calls.View, s *calls.Site) bool {
	effects := view.Tree.Effects(s.Fun, nil)
	field, isField := s.Fun.(*syntax.Selector)
	if effects != evaluation.TrapsOnNil || !isField || view.Tree.Variable(field.X) == nil {
		return effects == 0
	}
	call, stmt := s.Model, s.Caller.StatementAround(s.Call).Stmt
	head := evaluation.Head(stmt)
	callsFirst := head == nil || !view.Tree.PrecedesCalls(head, s.Fun) || rewrite.Is[*syntax.While](stmt)
	if callsFirst || call.Subject.Parent == nil || call.Subject.Parent.Parent != nil {
		return false
	}
	return !view.Facts.TypesAt(view.Facts.PointBefore(s.Call), call.Subject.Parent).Has(model.Nil)
}
