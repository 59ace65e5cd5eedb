// Package inline replaces calls of small procedures by their bodies, within one module.
//
// A tiny body without checks, comments or calls into the module is copied to each call that can
// take it. A somewhat larger one moves if its procedure is private and has one call. Either way
// the module is left with fewer calls of its own procedures, so the pass comes to an end.
package inline

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules is the pass.
var Rules = []rewrite.Rule{inlineCalls}

// Beyond these limits a call says more than its body would.
const (
	maxCopiedStatements = 2
	maxCopiedBytes      = 50
	maxMovedStatements  = 4
	maxNewVariables     = 1
	maxLine             = 100
)

// A callee is a procedure whose body can stand elsewhere.
type callee struct {
	*rewrite.Survey
	proc   *types.Proc
	body   *rewrite.Body
	result *syntax.Return // the last statement of a function
	// moves says that the procedure goes with its one call.
	moves bool
}

func inlineCalls(u *rewrite.Unit) (changes []*edit.Change) {
	survey := u.Survey()
	for _, body := range u.Bodies() {
		if p := asCallee(survey, body); p != nil {
			if c := p.inline(); c != nil {
				changes = append(changes, c)
			}
		}
	}
	return changes
}

func asCallee(s *rewrite.Survey, body *rewrite.Body) *callee {
	proc := body.Proc
	if proc == nil || proc.Receiver != nil || proc.Forward != nil || len(body.Stmts) == 0 || len(body.Statements) > maxMovedStatements {
		return nil
	}
	p := &callee{Survey: s, proc: proc, body: body}
	if proc.Signature.Result != nil {
		if p.result, _ = body.Stmts[len(body.Stmts)-1].(*syntax.Return); p.result == nil {
			return nil
		}
	}
	p.moves = len(s.Uses(proc)) == 1 && p.canGo()
	onlyVariables := !slices.ContainsFunc(proc.Decl.Decls, func(d syntax.Decl) bool { return !rewrite.Is[*syntax.VarDecl](d) })
	if !onlyVariables || rewrite.Contains(body.Block, p.needsFrame) || !p.moves && !p.isTiny() || s.ReadsUnset(body.Block, proc.Locals) {
		return nil
	}
	return p
}

func (p *callee) canGo() bool { return p.proc.Export == syntax.Private && !p.NamedInCode(p.proc.Name) }

// needsFrame reports whether a node depends on standing in a procedure of its own.
func (p *callee) needsFrame(n syntax.Node) bool {
	if call, ok := n.(*syntax.Call); ok {
		builtin, _ := p.ObjectOf(call.Fun).(*types.Builtin)
		return builtin != nil && builtin.System || p.CallsCode(call)
	}
	if e, ok := n.(syntax.Expr); ok {
		return p.ObjectOf(e) == p.proc
	}
	leaves, ok := n.(*syntax.Return)
	return ok && leaves != p.result
}

func (p *callee) isTiny() bool {
	callsOwn := func(n syntax.Node) bool {
		if !p.Invokes(n) {
			return false
		}
		other, isStatic := p.ObjectOf(n.(*syntax.Call).Fun).(*types.Proc)
		return !isStatic || other.Receiver != nil || other.Module == p.Module
	}
	code := p.code()
	return len(p.body.Statements) <= maxCopiedStatements && p.OneLine(code) && code.End-code.Pos <= maxCopiedBytes &&
		len(p.Comments(p.Extent(p.proc.Decl))) == 0 && !p.hasChecks() && !rewrite.Contains(p.body.Block, callsOwn)
}

func (p *callee) hasChecks() bool {
	return len(p.body.Tests)+len(p.body.Guards) > 0 || slices.ContainsFunc(p.body.Statements, func(s rewrite.Statement) bool {
		return len(narrowed(p.Unit, s.Stmt)) > 0
	})
}

// narrowed returns the variables to which a WITH or type CASE gives another type.
func narrowed(u *rewrite.Unit, stmt syntax.Stmt) (variables []types.Object) {
	switch stmt := stmt.(type) {
	case *syntax.With:
		for _, arm := range stmt.Arms {
			variables = append(variables, u.ObjectOf(arm.Var))
		}
	case *syntax.Case:
		if types.RecordOf(u.TypeOf(stmt.Subject)) != nil {
			variables = append(variables, u.ObjectOf(stmt.Subject))
		}
	}
	return variables
}

// code returns the span from the first statement to the last.
func (p *callee) code() source.Span {
	return edit.Between(p.body.Stmts[0].Range().Pos, p.body.Stmts[len(p.body.Stmts)-1].Range().End)
}

func growth(c *edit.Change) (bytes int) {
	for _, e := range c.Edits {
		bytes += len(e.Text) - (e.End - e.Pos)
	}
	return bytes
}

// inline returns the change that replaces all calls that can be, or nil if none can.
func (p *callee) inline() *edit.Change {
	c := &edit.Change{Description: "inline " + p.proc.Name}
	uses, replaced, done := p.Uses(p.proc), 0, 0
	for _, use := range uses {
		call, ok := p.Parent(use).(*syntax.Call)
		if !ok || call.Fun != use || call.Pos < done || call.Pos < p.proc.Pos {
			continue
		}
		if s := (&site{callee: p, call: call, caller: p.BodyOf(call)}); s.isHospitable() && s.expand(c) {
			if replaced++; replaced == 1 {
				c.Pos = call.Pos
			}
			done = call.End
		}
	}
	// A procedure earns its keep if it saves more text than it takes, or any while some calls need it.
	allowance := 0
	if replaced == len(uses) {
		allowance = p.proc.Decl.End - p.proc.Decl.Pos
	}
	if replaced == 0 || !p.moves && growth(c) > allowance {
		return nil
	}
	c.Claim(p.proc.Decl.Span)
	if replaced == len(uses) && p.canGo() {
		p.RemoveProcedure(c, p.proc)
	}
	return c
}
