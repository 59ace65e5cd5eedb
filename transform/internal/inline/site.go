package inline

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A site is one call, with what it takes to put the body there.
type site struct {
	*callee
	call   *syntax.Call
	caller *rewrite.Body

	renaming     edit.Change // of the body's own names
	declarations []string    // of the caller's new variables
	delivered    bool        // the body leaves the result in the variable that is to have it
	prologue     []string    // assignments of arguments
}

// isHospitable reports whether the names that the body takes from outside mean the same at the call.
func (s *site) isHospitable() bool {
	if s.InCodeCall(s.call) {
		return false
	}
	// The procedures around the call count too: some compilers narrow their parameters for good within WITH.
	var changed []types.Object
	for proc := s.caller.Proc; proc != nil; proc = proc.Owner {
		changed = append(changed, proc)
	}
	for _, stmt := range s.caller.Statements {
		if rewrite.Covers(stmt.Range(), s.call.Span) {
			changed = append(changed, narrowed(s.Unit, stmt.Stmt)...)
		}
	}
	hospitable := true
	s.EachUse(s.body.Block, func(use syntax.Expr, object types.Object) {
		isFree := rewrite.Is[*syntax.Ident](use) && object.Declared().Owner != s.proc
		if slices.Contains(changed, object) || isFree && !s.MeansHere(use, s.caller.Scope, s.call.Pos) {
			hospitable = false
		}
	})
	return hospitable
}

// expand adds the edits that replace the call, and reports whether it could.
func (s *site) expand(c *edit.Change) bool {
	if !s.bindAll() {
		return false
	}
	if len(s.body.Stmts) == 1 && s.result != nil && len(s.declarations) == 0 && len(s.Comments(s.Extent(s.proc.Decl))) == 0 {
		return s.asExpression(c)
	}
	return s.asStatements(c)
}

func (s *site) asExpression(c *edit.Change) bool {
	value := syntax.Unparen(s.result.Value)
	isIgnored := rewrite.Is[*syntax.CallStmt](s.Parent(s.call))
	if isIgnored || !s.standsFor(s.call, value, s.proc.Signature.Result) || s.isEntangled(s.call, rewrite.Contains(value, s.Invokes)) {
		return false
	}
	old := syntax.Expr(s.call)
	if not, ok := s.Parent(old).(*syntax.Unary); ok && not.Op == syntax.Not && s.negate(value) {
		old = not
	}
	text := s.Excerpt(value.Range(), s.renaming.Edits)
	if param := slices.Index(s.proc.Signature.Params, s.Variable(value)); param >= 0 {
		// The argument ends up in the place of the call, and must suit that too.
		if value = syntax.Unparen(s.call.Args[param]); !s.standsFor(s.call, value, s.proc.Signature.Result) {
			return false
		}
	}
	return s.OneLine(s.result.Span) && s.replace(c, old, s.parenthesised(text, value, old))
}

// negate turns "=" into "#" and back, and reports whether the expression is such a comparison.
func (s *site) negate(e syntax.Expr) bool {
	comparison, ok := e.(*syntax.Binary)
	if !ok || comparison.Op != syntax.Equal && comparison.Op != syntax.NotEqual {
		return false
	}
	opposite := "="
	if comparison.Op == syntax.Equal {
		opposite = "#"
	}
	s.renaming.Replace(edit.Between(comparison.OpPos, comparison.OpPos+len(opposite)), opposite)
	return true
}

// isEntangled reports whether a compiler may order the evaluation of an expression and that of its
// neighbours in ways that differ. It need not choose the same order for a call as for its body.
func (s *site) isEntangled(e syntax.Expr, acts bool) bool {
	parent := s.Parent(e)
	var neighbours []syntax.Expr
	switch parent := parent.(type) {
	case *syntax.For, *syntax.Range:
		return true
	case *syntax.Assign:
		neighbours = []syntax.Expr{parent.Target, parent.Value}
	case *syntax.Index:
		neighbours = []syntax.Expr{parent.X, parent.Index}
	case *syntax.Call:
		neighbours = append([]syntax.Expr{parent.Fun}, parent.Args...)
	case *syntax.Binary:
		if !rewrite.ShortCircuits(parent) {
			neighbours = []syntax.Expr{parent.X, parent.Y}
		}
	}
	for _, other := range neighbours {
		if other != e && (rewrite.Contains(other, s.mayAct) || acts && !s.isFixed(other)) {
			return true
		}
	}
	outer, ok := parent.(syntax.Expr)
	return ok && s.isEntangled(outer, acts)
}

// mayAct reports whether a node is a call, other than of the callee if that is a mere formula.
func (s *site) mayAct(n syntax.Node) bool {
	return s.Invokes(n) && (s.ObjectOf(n.(*syntax.Call).Fun) != s.proc || rewrite.Contains(s.body.Block, s.Invokes))
}

// isFixed reports whether no call can change what an operand gives.
func (s *site) isFixed(e syntax.Expr) bool {
	mode := s.Meaning(e).Mode
	isPlainProcedure := mode == types.Procedure && s.ObjectOf(e).(*types.Proc).Receiver == nil
	return mode == types.Constant || isPlainProcedure || s.MayBeAssigned(e) && s.isLocation(e) || s.isOutOfReach(e)
}

func (s *site) asStatements(c *edit.Change) bool {
	stmt := s.caller.StatementAround(s.call).Stmt
	takesVariables := s.moves && s.caller.Proc != nil && !s.IsRaw(s.caller.Proc)
	if !s.deliver(stmt) || len(s.declarations) > maxNewVariables || len(s.declarations) > 0 && !takesVariables {
		return false
	}
	code, pos := s.code(), stmt.Range().Pos
	if s.delivered {
		code.End = s.body.Stmts[len(s.body.Stmts)-2].Range().End
	}
	extent := s.Extent(s.proc.Decl)
	before, after := s.Comments(edit.Between(extent.Pos, code.Pos)), s.Comments(edit.Between(code.End, extent.End))
	indent, aligned := s.bodyIndent()
	isPlain := s.OneLine(code) && len(before) == 0 && len(s.body.Statements) == len(s.body.Stmts)
	if !s.OneLine(code) && !aligned || !isPlain && !s.hasOwnLines(stmt) {
		return false
	}
	var text strings.Builder
	for _, comment := range before {
		text.WriteString(s.shifted(comment, nil, s.Indent(comment.Pos), pos) + s.Break(pos))
	}
	for _, assignment := range s.prologue {
		text.WriteString(assignment + ";" + s.Break(pos))
	}
	text.WriteString(s.shifted(code, s.renaming.Edits, indent, pos))
	for _, comment := range after {
		if !s.OneLine(comment) || !strings.HasPrefix(s.File.Slice(comment), "(*") {
			return false
		}
		text.WriteString(" " + s.File.Slice(comment))
	}
	if !s.replace(c, stmt, text.String()) {
		return false
	}
	s.DeclareVariables(c, s.caller, s.declarations)
	return true
}

// deliver makes a function's RETURN do what the statement does with the result, if that is simple.
func (s *site) deliver(stmt syntax.Stmt) bool {
	switch stmt := stmt.(type) {
	case *syntax.CallStmt:
		return stmt.Call == s.call && s.result == nil
	case *syntax.Return:
		return stmt.Value == syntax.Expr(s.call) && s.Dialect != types.Oberon07 && s.Destination(s.call) == s.proc.Signature.Result
	case *syntax.Assign:
		if stmt.Value != syntax.Expr(s.call) || !s.isLocation(stmt.Target) || s.Destination(s.call) != s.proc.Signature.Result {
			return false
		}
		if s.delivered {
			return true
		}
		if n := len(s.body.Stmts); n > 1 {
			if _, found := s.SemicolonAfter(s.body.Stmts[n-2]); !found {
				s.renaming.Insert(s.body.Stmts[n-2].Range().End, ";")
			}
		}
		s.Rewrite(&s.renaming, edit.Between(s.result.Pos, s.result.Value.Range().Pos), s.Source(stmt.Target)+" := ")
		return true
	}
	return false
}

// hasOwnLines reports whether no other code shares a line with a statement.
func (s *site) hasOwnLines(stmt syntax.Stmt) bool {
	end := stmt.Range().End
	if semicolon, found := s.SemicolonAfter(stmt); found {
		end = semicolon.End
	}
	return s.StartsLine(stmt.Range().Pos) && s.StartsLine(s.NextToken(end))
}

// bodyIndent returns the indentation of the body's statements, if any starts a line.
func (s *site) bodyIndent() (string, bool) {
	for _, stmt := range s.body.Stmts {
		if pos := stmt.Range().Pos; s.StartsLine(pos) {
			return s.Indent(pos), true
		}
	}
	return "", false
}

// shifted returns an edited span of the callee, moved from an indentation to that of a position.
func (s *site) shifted(span source.Span, edits []edit.Edit, indent string, to int) string {
	moved := edit.Change{Edits: slices.DeleteFunc(slices.Clone(edits), func(e edit.Edit) bool { return !rewrite.Covers(span, e.Span) })}
	s.Reindent(&moved, span, indent, s.Indent(to))
	return s.Excerpt(span, moved.Edits)
}

// replace puts text in the place of a node, unless that loses a comment or makes a line too long.
func (s *site) replace(c *edit.Change, n syntax.Node, text string) bool {
	span := n.Range()
	if len(s.Comments(span)) > 0 {
		return false
	}
	lines := s.Text[s.LineStart(span.Pos):span.Pos] + text + s.Text[span.End:s.LineEnd(span.End)]
	for line := range strings.SplitSeq(lines, s.Newline) {
		if len(line) > maxLine && len(text) > span.End-span.Pos {
			return false
		}
	}
	c.Replace(span, s.Respell(n, text))
	return true
}
