package inline

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A site is one call, with what it takes to put the body there. Its own methods speak of the
// calling module, and those of its template of the callee's.
type site struct {
	*inliner
	*calls.Site
	t     *template
	stmt  rewrite.Statement
	limit limit
	moves bool // the procedure goes with this call, so its comments come along

	params []*types.Var  // the receiver first
	args   []syntax.Expr // one for each
	stores []rewrite.Store

	renaming     edit.Change // of the names in the body
	substituted  map[*types.Var]syntax.Expr
	variables    []string // the caller's new ones
	declarations []string
	prologue     []string // assignments of arguments
	delivered    bool     // the body leaves the result in the variable that is to have it

	change       edit.Change
	isExpression bool // nothing but the call is replaced
}

func newSite(in *inliner, t *template, call *calls.Site) *site {
	s := &site{inliner: in, Site: call, t: t, stmt: call.Caller.StatementAround(call.Call)}
	s.params, s.args, s.substituted = t.proc.Signature.Params, call.Args, map[*types.Var]syntax.Expr{}
	s.stores = in.Tree.StoresOf(call.Call, t.proc)
	if call.Receiver != nil {
		s.params = append([]*types.Var{t.proc.Receiver}, s.params...)
		s.args = append([]syntax.Expr{call.Receiver}, s.args...)
	}
	return s
}

// end returns the offset before which no other call can be replaced in the same step.
func (s *site) end() int {
	if s.isExpression {
		return s.End
	}
	return s.Editor.LineEnd(s.stmt.Range().End)
}

func (s *site) growth() (bytes int) {
	for _, e := range s.change.Edits {
		bytes += len(e.Text) - (e.End - e.Pos)
	}
	return bytes
}

// expand works out the edits that replace the call, and reports whether it could.
func (s *site) expand() bool {
	if len(s.args) != len(s.params) || s.Tree.PassesTarget(s.Call) {
		return false
	}
	if s.Facts.OrderMatters(s.Call, s.calleeOf) || !s.receiverSuits() {
		return false
	}
	if !s.translateNames() || !s.bindAll() || s.isRepeated() && (!s.t.isFormula() || len(s.prologue) > 0) {
		return false
	}
	callStmt, isStatement := s.stmt.Stmt.(*syntax.CallStmt)
	switch isStatement = isStatement && callStmt.Call == s.Call; {
	case s.t.returns == nil:
		return isStatement && s.place(s.t.body.Stmts, nil)
	case isStatement: // the result is ignored
		return false
	case s.delivered:
		return s.place(s.t.body.Stmts[:len(s.t.body.Stmts)-1], nil)
	case s.t.result() == nil:
		return s.limit.reshapes && s.redirectReturns() && s.place(s.t.body.Stmts, nil)
	}
	return s.giveResult()
}

// isRepeated reports whether some compiler may make the call twice.
func (s *site) isRepeated() bool {
	for e := syntax.Expr(s.Call); e != nil; e, _ = s.Tree.Parent(e).(syntax.Expr) {
		if rewrite.Is[*syntax.For](s.Tree.Parent(e)) || s.Tree.MayRepeat(s.Tree.Parent(e), e) {
			return true
		}
	}
	return false
}

// receiverSuits reports whether a bound call can do without the look at its receiver.
func (s *site) receiverSuits() bool {
	if s.Receiver == nil {
		return true
	}
	record := types.RecordOf(s.Tree.TypeOf(s.Receiver))
	if record == nil || !record.Extends(s.t.proc.Record) || s.Tree.Calls(s.Receiver) {
		return false
	}
	return !s.MayBeNil || s.Facts.TrapsOnNil(s.t.proc.Receiver) && !slices.ContainsFunc(s.Args, s.Tree.Calls)
}

// giveResult puts a function's result in the place of the call, and the rest of its body before the statement.
func (s *site) giveResult() bool {
	value, result := s.t.result(), s.t.proc.Signature.Result
	given := expression{s.t.Unit, value}
	if arg := s.substituted[s.t.Tree.Variable(value)]; arg != nil {
		if given = (expression{s.Unit, arg}); s.t.Tree.Variable(value).Type != result {
			return false
		}
	}
	// A function that gives a number is a name for it.
	namesNumber := given.Tree.Meaning(given.Expr).Mode == types.Constant && s.t.Tree.IsSpelledOut(value)
	if namesNumber || !s.t.Editor.OneLine(value.Range()) || !s.standsFor(given, expression{s.Unit, s.Call}, result) {
		return false
	}
	// A call is made all the same, but its loads would not be.
	if s.followsPointer(value) && s.Tree.MayDiscard(s.stmt.Stmt, s.Call) {
		return false
	}
	// A predeclared function may be worked out in another width if there is a call in its argument.
	if s.Tree.Within(s.Call, s.isArithmeticFunction) {
		return false
	}
	var old syntax.Expr = s.Call
	text := s.operandOf(value)
	if not := negationOf(s.Tree, old); not != nil {
		old, text = not, s.negated(value)
	}
	replacement := &edit.Edit{Span: old.Range(), Text: s.Editor.Respell(old, text.within(s.Tree.Parent(old), old))}

	before := s.t.body.Stmts[:len(s.t.body.Stmts)-1]
	if len(before)+len(s.prologue)+len(s.comments(s.t.Editor.Extent(s.t.proc.Decl))) == 0 {
		s.isExpression = true
		return s.placeExpression(*replacement)
	}
	return s.opensStatement() && len(s.t.Editor.Comments(value.Range())) == 0 && s.place(before, replacement)
}

// followsPointer reports whether the result, with the arguments in it, may trap on NIL.
func (s *site) followsPointer(result syntax.Expr) bool {
	effects := s.t.Tree.Effects(result, nil)
	for _, arg := range s.substituted {
		effects |= s.Tree.Effects(arg, nil)
	}
	return effects&^evaluation.TrapsOnValue != 0
}

func (s *site) isArithmeticFunction(n syntax.Node) bool {
	name := s.Tree.Builtin(n)
	if name == "" || name == "ORD" {
		return false
	}
	kind := types.KindOf(s.Tree.TypeOf(n.(syntax.Expr)))
	return kind == types.Integer || kind == types.Real
}

// opensStatement reports whether the call is made once whenever its statement runs, before all else that counts.
func (s *site) opensStatement() bool {
	head := evaluation.Head(s.stmt.Stmt)
	isWholeValue := s.Tree.Parent(s.Call) == head && !isCompound(s.stmt.Stmt)
	if head == nil || isLoop(s.stmt.Stmt) || !isWholeValue && !s.limit.reshapes {
		return false
	}
	return s.Tree.IsCertain(head, s.Call) && s.Tree.PrecedesCalls(head, s.Call)
}

// redirectReturns makes each RETURN of a function do what the statement does with the result, if that is simple.
func (s *site) redirectReturns() bool {
	if s.Tree.Destination(s.Call) != s.t.proc.Signature.Result {
		return false
	}
	switch stmt := s.stmt.Stmt.(type) {
	case *syntax.Return:
		return stmt.Value == syntax.Expr(s.Call) && s.Tree.Has(types.ReturnStatement)
	case *syntax.Assign:
		target := s.Editor.Source(stmt.Target)
		for _, leave := range s.t.returns {
			if s.instance(leave.Value.Range()) == target {
				return false
			}
			s.renaming.Replace(edit.Between(leave.Pos, leave.Value.Range().Pos), target+" := ")
		}
		return stmt.Value == syntax.Expr(s.Call) && s.isLocation(stmt.Target)
	}
	return false
}

// comments returns those in a span of the callee that come along.
func (s *site) comments(span source.Span) []source.Span {
	if !s.moves {
		return nil
	}
	return s.t.Editor.Comments(span)
}

// instance returns a span of the body as it reads at the call.
func (s *site) instance(span source.Span, more ...edit.Edit) string {
	isOutside := func(e edit.Edit) bool { return !rewrite.Covers(span, e.Span) }
	edits := slices.DeleteFunc(slices.Concat(s.renaming.Edits, more), isOutside)
	return strings.ReplaceAll(s.t.Editor.Excerpt(span, edits), s.t.Editor.Newline, s.Editor.Newline)
}
