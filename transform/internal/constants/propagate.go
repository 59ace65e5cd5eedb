package constants

import (
	"maps"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// An environment has the variables whose values are known at a point. It is nil where no run gets.
type environment map[*types.Var]value

func join(a, b environment) environment {
	if a == nil {
		return b
	}
	if b != nil {
		maps.DeleteFunc(a, func(v *types.Var, old value) bool {
			other, known := b[v]
			return !known || other.number != old.number
		})
	}
	return a
}

// A propagation finds the reads of variables that have one value.
type propagation struct {
	*rewrite.Survey
	known map[syntax.Expr]value
}

// block returns the environment after a block. It may change the one that it is given.
func (p *propagation) block(block *syntax.Block, env environment) environment {
	for _, stmt := range block.Stmts {
		if env != nil {
			env = p.statement(stmt, env)
		}
	}
	return env
}

func (p *propagation) statement(stmt syntax.Stmt, env environment) environment {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		p.evaluate(env, stmt.Target, stmt.Value)
		if target := p.Variable(stmt.Target); target != nil {
			delete(env, target)
			if v, known := p.eval(stmt.Value); known && fits(target.Type, v) && p.Confined(target) {
				env[target] = v
			}
		}
		return env
	case *syntax.CallStmt:
		p.evaluate(env, append([]syntax.Expr{stmt.Call.Fun}, stmt.Call.Args...)...)
		p.forget(env, stmt)
		return env
	case *syntax.Return, *syntax.Exit:
		p.evaluate(env, rewrite.PartsOf(stmt).Headings...)
		return nil
	case *syntax.If, *syntax.Case, *syntax.With:
		return p.choice(rewrite.PartsOf(stmt), env)
	}
	// What a loop leaves alone is the same in every round, and afterwards.
	p.forget(env, stmt)
	parts := rewrite.PartsOf(stmt)
	p.evaluate(env, parts.Headings...)
	for _, block := range parts.Blocks {
		p.block(block, maps.Clone(env))
	}
	return env
}

func (p *propagation) choice(parts rewrite.Parts, env environment) (after environment) {
	p.evaluate(env, parts.Headings...)
	for _, block := range parts.Blocks {
		after = join(after, p.block(block, maps.Clone(env)))
	}
	if !parts.HasElse {
		after = join(after, env)
	}
	return after
}

// evaluate notes the known reads in expressions that may be evaluated in any order.
func (p *propagation) evaluate(env environment, operands ...syntax.Expr) {
	for _, e := range operands {
		if rewrite.Contains(e, p.runsOtherCode) {
			p.forget(env, e)
		}
	}
	for _, e := range operands {
		syntax.Inspect(e, func(n syntax.Node) bool {
			if v, known := env[p.Variable(n)]; known && !p.MayBeAssigned(n.(syntax.Expr)) {
				p.known[n.(syntax.Expr)] = v
			}
			return len(env) > 0
		})
	}
}

// forget drops the variables that some code may assign.
func (p *propagation) forget(env environment, code syntax.Node) {
	syntax.Inspect(code, func(n syntax.Node) bool {
		if v := p.Variable(n); v != nil && p.MayBeAssigned(n.(syntax.Expr)) {
			delete(env, v)
		} else if p.runsOtherCode(n) {
			maps.DeleteFunc(env, func(v *types.Var, _ value) bool { return v.Captured })
		}
		return len(env) > 0
	})
}

// runsOtherCode reports whether a node is a call that may get to a procedure of this module.
func (p *propagation) runsOtherCode(n syntax.Node) bool {
	if !p.Invokes(n) {
		return false
	}
	callee, isStatic := p.ObjectOf(n.(*syntax.Call).Fun).(*types.Proc)
	return !isStatic || callee.Module.Origin != types.BuiltIn
}
