package strict

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A body checks the statements of one procedure or of the module.
type body struct {
	*finder
	proc    *types.Proc // nil for the module
	returns bool

	// What stands around the present node.
	conditions int
	counters   []types.Object
	narrowed   []*types.Var // by WITH or a type CASE
}

func (f *finder) body(block *syntax.Block, proc *types.Proc) {
	if block == nil {
		return
	}
	b := &body{finder: f, proc: proc}
	b.walk(block)
	if f.mindsBehaviour && f.Compilers.Any(func(c *compiler.Compiler) bool { return c.CopyLeavesStale }) {
		b.staleReads(block)
	}
	if proc == nil {
		return
	}
	if proc.Signature.Result != nil && !b.returns {
		f.report(compiler.MissingReturn, proc.Decl.Name, "the function "+proc.Name+" has no RETURN")
	}
	if f.enforced[compiler.UnsetVariable] {
		f.unsetVariables(proc)
	}
}

func (b *body) walk(n syntax.Node) { syntax.Inspect(n, b.visit) }

func (b *body) visit(n syntax.Node) bool {
	if stmt, ok := n.(syntax.Stmt); ok && b.mindsBehaviour {
		b.discards(stmt)
	}
	switch n := n.(type) {
	case syntax.Expr:
		b.expression(n)
	case *syntax.Assign:
		b.assigns(n.Target)
		b.transfers(n.Value, b.TypeOf(n.Target))
	case *syntax.Return:
		if b.returns = true; n.Value != nil && b.proc != nil {
			b.transfers(n.Value, b.proc.Signature.Result)
		}
	case *syntax.While:
		for _, branch := range n.Branches {
			b.loopCondition(branch.Cond)
		}
	case *syntax.Repeat:
		b.loopCondition(n.Cond)
	case *syntax.Branch:
		b.walk(n.Cond)
		b.conditionally(n.Body)
		return false
	case *syntax.Else:
		b.conditionally(n.Body)
		return false
	case *syntax.For:
		b.forLoop(n)
		return false
	case *syntax.With:
		b.with(n)
		return false
	case *syntax.Case:
		b.caseOf(n)
		return false
	}
	return true
}

// discards tells apart an access with more code beside it from one with less, since taking code away may
// turn a doubt into a fact: "(p.n > 0) & (ODD(2 * i) OR (p IS T))".
func (b *body) discards(stmt syntax.Stmt) {
	for _, d := range b.Discards(stmt) {
		if d.Access != "" {
			reason := fmt.Sprintf("the trap on NIL at %s, beside %d other parts, may be left out", d.Access, d.Beside)
			b.breaches = append(b.breaches, Breach{d.Pos, reason})
		}
	}
}

func (b *body) conditionally(block *syntax.Block) {
	b.conditions++
	b.walk(block)
	b.conditions--
}

func (b *body) loopCondition(cond syntax.Expr) {
	if b.Meaning(cond).Mode == types.Constant {
		b.report(compiler.ConstantLoop, cond, "the condition of a loop is constant")
	}
}

func (b *body) forLoop(loop *syntax.For) {
	step := int64(1)
	if loop.Step != nil && b.Meaning(loop.Step).Value != nil {
		step = b.Meaning(loop.Step).Value.Int
	}
	from, to := b.Meaning(loop.From).Value, b.Meaning(loop.To).Value
	if from != nil && to != nil && (step > 0 && from.Int > to.Int || step < 0 && from.Int < to.Int) {
		b.report(compiler.ConstantLoop, loop, "the range of a FOR is constant and empty")
	}
	b.assigns(loop.Var)
	for _, part := range []syntax.Expr{loop.Var, loop.From, loop.To, loop.Step} {
		b.walk(part)
	}
	b.counters = append(b.counters, b.ObjectOf(loop.Var))
	b.conditionally(loop.Body)
	b.counters = b.counters[:len(b.counters)-1]
}

func (b *body) assigns(target syntax.Expr) {
	if object := b.ObjectOf(target); object != nil && slices.Contains(b.counters, object) {
		b.report(compiler.AssignedCounter, target, object.Declared().Name+" is assigned in its own FOR")
	}
}

func (b *body) with(stmt *syntax.With) {
	for _, arm := range stmt.Arms {
		if v, ok := b.ObjectOf(arm.Var).(*types.Var); ok && is[*types.Pointer](v.Type) && b.isShared(v) {
			b.report(compiler.WithOnSharedPointer, arm, "WITH narrows "+v.Name+", which other procedures can assign")
		}
		if b.enforced[compiler.WithOnThreatenedPointer] && b.isThreatened(arm) {
			b.report(compiler.WithOnThreatenedPointer, arm, "the pointer of WITH is exported, or assigned")
		}
		b.arm(arm.Var, arm.Type, arm.Body)
	}
	if stmt.Else != nil {
		b.walk(stmt.Else)
	}
}

func (b *body) isShared(v *types.Var) bool {
	return v.Kind == types.RefParam || v.Captured || v.Owner != b.proc || v.Export != syntax.Private
}

// isThreatened reports whether an arm is on an exported pointer, or on one that it or a callee may assign.
func (b *body) isThreatened(arm *syntax.WithArm) (threatened bool) {
	v, ok := b.ObjectOf(arm.Var).(*types.Var)
	if !ok || !is[*types.Pointer](v.Type) {
		return false
	}
	isVariable := func(e syntax.Expr) bool {
		for b.Meaning(e).Guard {
			e = e.(*syntax.Call).Fun
		}
		return b.ObjectOf(e) == types.Object(v)
	}
	threatened = v.Export != syntax.Private
	syntax.Inspect(arm.Body, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign:
			threatened = threatened || isVariable(n.Target)
		case *syntax.Call:
			threatened = threatened || v.Captured && b.Invokes(n)
			for i, arg := range n.Args {
				threatened = threatened || b.TakesVariable(n, i) && isVariable(arg)
			}
		}
		return !threatened
	})
	return threatened
}

func (b *body) caseOf(stmt *syntax.Case) {
	isTypeCase := types.RecordOf(b.TypeOf(stmt.Subject)) != nil
	if v, ok := b.ObjectOf(stmt.Subject).(*types.Var); ok && isTypeCase {
		if v.Kind == types.Global || v.Kind == types.RefParam && is[*types.Pointer](v.Type) {
			b.report(compiler.CaseOnSharedVariable, stmt, "CASE narrows "+v.Name+", which is not the procedure's own")
		}
	}
	b.walk(stmt.Subject)
	for _, arm := range stmt.Arms {
		if isTypeCase {
			b.arm(stmt.Subject, arm.Labels[0].Low, arm.Body)
		} else {
			b.conditionally(arm.Body)
		}
	}
	if stmt.Else != nil {
		b.walk(stmt.Else)
	}
}

func (b *body) arm(variable, typeName syntax.Expr, block *syntax.Block) {
	b.walk(variable)
	b.walk(typeName)
	v, _ := b.ObjectOf(variable).(*types.Var)
	b.narrowed = append(b.narrowed, v)
	b.conditionally(block)
	b.narrowed = b.narrowed[:len(b.narrowed)-1]
}
