package strict

import (
	"maps"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// contents is what a local may hold at some point.
type contents uint8

const (
	nothing contents = 1 << iota
	nilValue
	someValue
)

// An initialisation follows Vostok's reasoning about the locals of a procedure. Outside loops, it
// refuses a read that no assignment precedes. Outside all conditions, it also refuses one that only
// some paths have prepared, and a way through a pointer that some path has set to NIL.
type initialisation struct {
	*finder
	holds             map[*types.Var]contents
	conditions, loops int
}

func (f *finder) unsetVariables(proc *types.Proc) {
	s := &initialisation{finder: f, holds: map[*types.Var]contents{}}
	for _, v := range proc.Locals {
		s.holds[v] = nothing
	}
	s.walk(proc.Decl.Body)
}

func (s *initialisation) walk(n syntax.Node) { syntax.Inspect(n, s.visit) }

func (s *initialisation) visit(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.Ident:
		s.read(n, nothing)
	case *syntax.Selector:
		s.read(n.X, nilValue)
	case *syntax.Deref:
		s.read(n.X, nilValue)
	case *syntax.Assign:
		s.walk(n.Value)
		if basic, ok := s.TypeOf(n.Value).(*types.Basic); ok && basic.Kind == types.Nil {
			s.assign(n.Target, nilValue)
		} else {
			s.assign(n.Target, someValue)
		}
		return false
	case *syntax.Call:
		s.call(n)
		return false
	case *syntax.If:
		s.choice(n.Branches, n.Else)
		return false
	case *syntax.Case:
		s.walk(n.Subject)
		arms := make([]*syntax.Branch, len(n.Arms))
		for i, arm := range n.Arms {
			arms[i] = &syntax.Branch{Body: arm.Body}
		}
		s.choice(arms, n.Else)
		return false
	case *syntax.While, *syntax.Repeat, *syntax.For:
		s.loop(n)
		return false
	}
	return true
}

// read checks that a local does not hold something.
func (s *initialisation) read(e syntax.Expr, refused contents) {
	v, _ := s.ObjectOf(e).(*types.Var)
	held := s.holds[v]
	if held&refused != 0 && s.loops == 0 && (s.conditions == 0 || held == refused) {
		s.report(compiler.UnsetVariable, e, v.Name+" may have no value where it is used")
	}
}

// assign notes a store to a variable, or to a part of an array or record.
func (s *initialisation) assign(target syntax.Expr, value contents) {
	var whole syntax.Expr
	switch target := target.(type) {
	case *syntax.Ident:
		if v, ok := s.ObjectOf(target).(*types.Var); ok && s.holds[v] != 0 {
			s.holds[v] = value
		}
		return
	case *syntax.Index:
		s.walk(target.Index)
		whole = target.X
	case *syntax.Selector:
		whole = target.X
	}
	if whole == nil || is[*types.Pointer](s.TypeOf(whole)) {
		s.walk(target)
	} else {
		s.assign(whole, someValue)
	}
}

func (s *initialisation) call(call *syntax.Call) {
	s.walk(call.Fun)
	for i, arg := range call.Args {
		if s.TakesVariable(call, i) {
			s.assign(arg, someValue)
		} else if s.Builtin(call) != "LEN" {
			s.walk(arg)
		}
	}
}

func (s *initialisation) choice(branches []*syntax.Branch, otherwise *syntax.Else) {
	after := map[*types.Var]contents{}
	take := func(block *syntax.Block) {
		before := maps.Clone(s.holds)
		if block != nil {
			s.walk(block)
		}
		for v, held := range s.holds {
			after[v] |= held
		}
		s.holds = before
	}
	outer := s.conditions
	for _, branch := range branches {
		s.walk(branch.Cond)
		s.conditions = outer + 1
		take(branch.Body)
	}
	if otherwise != nil {
		take(otherwise.Body)
	} else {
		take(nil)
	}
	s.holds, s.conditions = after, outer
}

func (s *initialisation) loop(loop syntax.Node) {
	if counted, ok := loop.(*syntax.For); ok {
		s.assign(counted.Var, someValue)
	}
	s.loops++
	syntax.Inspect(loop, func(n syntax.Node) bool { return n == loop || s.visit(n) })
	s.loops--
}
