// Package constants replaces variables by the numbers and truth values that they are known to
// hold, and folds the arithmetic and the conditions that this decides.
//
// The values come from the analysis "constants", which is told nothing about declared constants.
// Those are switches and documentation, so the result must stay right when a maintainer changes one.
package constants

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules is the pass.
var Rules = []rewrite.Rule{propagateAndFold}

type propagation struct{ *rewrite.Unit }

func propagateAndFold(u *rewrite.Unit) (changes []*edit.Change) {
	p := &propagation{u}
	folder := rewrite.Folder{Unit: u, Decide: func(e syntax.Expr) (truth, decided bool) {
		v, known := p.eval(e)
		return v.number != 0, known && types.KindOf(u.Tree.TypeOf(e)) == types.Boolean
	}}
	for _, body := range u.Tree.Bodies() {
		changes = append(changes, folder.FoldConditions(body)...)
	}
	if len(changes) > 0 {
		return changes
	}
	return p.substitute()
}

// A candidate is an expression with variables that a literal could stand for.
type candidate struct {
	syntax.Expr
	value
	reads []*types.Var
}

// substitute replaces a variable only if that rids the text of all its reads. A literal for the
// first value of a counter, say, would only hide what the code has in common.
func (p *propagation) substitute() (changes []*edit.Change) {
	candidates, replaceable := p.candidates(), map[*types.Var]int{}
	for _, c := range candidates {
		for _, v := range c.reads {
			replaceable[v]++
		}
	}
	// A parameter would stay in the heading, and look as if it mattered.
	vanishes := func(v *types.Var) bool {
		return v != nil && v.Kind != types.ValueParam && p.Facts.Confined(v) && replaceable[v] == p.countReads(v)
	}
	for _, c := range candidates {
		assign, _ := p.Tree.Parent(c.Expr).(*syntax.Assign)
		worthwhile := assign != nil && vanishes(p.Tree.Variable(assign.Target))
		for _, v := range c.reads {
			worthwhile = worthwhile || vanishes(v)
		}
		if worthwhile {
			change := &edit.Change{Pos: c.Range().Pos}
			change.Description = "replace " + p.Editor.Brief(c.Expr) + " by " + c.text
			change.Replace(c.Range(), p.Editor.Respell(c.Expr, c.text))
			changes = append(changes, change)
		}
	}
	return changes
}

func (p *propagation) countReads(v *types.Var) (count int) {
	for _, use := range p.Tree.Uses(v) {
		if assign, ok := p.Tree.Parent(use).(*syntax.Assign); !ok || assign.Target != use {
			count++
		}
	}
	return count
}

func (p *propagation) candidates() (found []candidate) {
	for _, body := range p.Tree.Bodies() {
		syntax.Inspect(body.Block, func(n syntax.Node) bool {
			e, ok := n.(syntax.Expr)
			if !ok {
				return true
			}
			v, known := p.eval(e)
			if !known {
				return p.Tree.Builtin(e) != "ASSERT" && !p.Tree.CallsCode(e)
			}
			c := candidate{Expr: e, value: v}
			p.Tree.EachUse(e, func(use syntax.Expr, _ types.Object) {
				if variable := p.Tree.Variable(use); variable != nil {
					c.reads = append(c.reads, variable)
				}
			})
			if len(c.reads) > 0 && !rewrite.Contains(e, p.namesNumber) && p.takesLiteral(e, v, body.Scope) {
				found = append(found, c)
			}
			return false
		})
	}
	return found
}

// maxMuteName is the length up to which a name such as n or tmp says nothing about a value.
const maxMuteName = 3

// namesNumber reports whether a node is a variable that serves as a named constant, as after
// "limit := 500".
func (p *propagation) namesNumber(n syntax.Node) bool {
	v := p.Tree.Variable(n)
	hasTellingName := v != nil && len(v.Name) > maxMuteName && types.KindOf(v.Type) == types.Integer
	return hasTellingName && slices.ContainsFunc(p.Tree.Uses(v), func(use syntax.Expr) bool {
		assign, ok := p.Tree.Parent(use).(*syntax.Assign)
		return ok && p.Tree.Meaning(assign.Value).Mode == types.Constant
	})
}

// takesLiteral reports whether the code around an expression would compile, and compute the same,
// with a literal there. That has the smallest type that holds it, and compilers reason about it.
func (p *propagation) takesLiteral(e syntax.Expr, v value, scope *types.Scope) bool {
	if p.Facts.OrderMatters(e, nil) {
		return false
	}
	kind := types.KindOf(p.Tree.TypeOf(e))
	if to, ok := p.Tree.Destination(e).(*types.Basic); ok {
		if kind == types.Boolean {
			return to.Kind == kind && rewrite.IsPredeclared(v.text, scope)
		}
		return kind == types.Integer && holds(to, v.number)
	}
	switch consumer, operand := p.Tree.Consumer(e); consumer := consumer.(type) {
	case *syntax.For:
		return holds(p.Tree.TypeOf(consumer.Var), v.number)
	case *syntax.Binary:
		if _, known := p.eval(rewrite.OtherOperand(consumer, operand)); known {
			return false // a compiler would work out what eval refused to
		}
	}
	return kind == types.Integer && p.Tree.TakesConstant(e, v.number)
}
