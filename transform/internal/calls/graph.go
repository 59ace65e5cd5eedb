// Package calls tells the passes what they need to know about calls, across the borders of modules:
// which dynamic calls have one callee, which procedures other modules use, and which
// calls are hot.
//
// A call is hot if its own cost may matter: it stands in a loop or a recursion that only computes, or
// in a procedure that such a call reaches. Beside input, output or unseen code, that cost is nothing.
// Heat is an estimate from the text, and only ever decides whether a rewrite is worth making.
package calls

import (
	"strings"

	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A Graph is the calls of a program at the start of a round. It is never changed, so goroutines may share it.
type Graph struct {
	known *rewrite.Knowledge
	nodes []*node // by the IDs of the model's procedures
	code  string  // the text of all code procedures
}

// A node is a procedure, or the body of a module.
type node struct {
	id      int
	proc    *types.Proc // nil for a body, and for unseen code
	out     []*Site
	outside []*Site // the bound calls in other modules that may reach it
	named   bool    // by another module, or as a value
	leaves  bool    // it may reach a built-in module, the machine or unseen code
	hot     bool
}

// NewGraph returns the graph of a program that has just been analysed.
func NewGraph(program *oberon.Program, known *rewrite.Knowledge) *Graph {
	g := &Graph{known: known, nodes: make([]*node, len(known.Model.Procs))}
	for id := range g.nodes {
		g.nodes[id] = &node{id: id, leaves: true}
	}
	var code strings.Builder
	for _, m := range program.Given() {
		for _, proc := range m.Procs {
			if code.WriteString(m.File.Slice(proc.Decl.Code)); proc.Decl.Body != nil {
				*g.nodeOf(proc) = node{id: g.nodeOf(proc).id, proc: proc}
			}
		}
	}
	g.code = code.String()
	var loops [][]*Site
	for _, m := range program.Given() {
		r := g.newReader(m)
		for _, proc := range m.Procs {
			loops = append(loops, g.enter(r, proc, proc.Decl.Body)...)
			for base := proc.Overrides; base != nil; base = base.Overrides {
				if base.Module != m && base.Decl.New { // without it, proc would have to be NEW
					g.nodeOf(base).named = true
				}
			}
		}
		loops = append(loops, g.enter(r, nil, m.Syntax.Body)...)
	}
	g.findHeat(loops)
	return g
}

func (g *Graph) nodeOf(proc *types.Proc) *node {
	return g.nodes[g.known.Model.ProcOf(proc.Module, proc).ID]
}

// enter notes the calls in a body and the procedures that it names, and returns the calls of each loop.
func (g *Graph) enter(r *reader, proc *types.Proc, body *syntax.Block) (loops [][]*Site) {
	if body == nil {
		return nil
	}
	owner := g.nodes[g.known.Model.ProcOf(r.module, proc).ID]
	owner.out, loops = r.read(proc, body)
	for _, site := range owner.out {
		owner.leaves = owner.leaves || site.Model == nil
		for i := 0; site.Receiver != nil && !site.IsSuper && i < len(site.callees); i++ {
			if callee := site.callees[i]; callee.proc != nil && callee.proc.Module != r.module {
				callee.outside = append(callee.outside, site)
			}
		}
	}
	syntax.Inspect(body, func(n syntax.Node) bool {
		e, ok := n.(syntax.Expr)
		if !ok {
			return true
		}
		switch object := r.module.ObjectOf(e).(type) {
		case *types.Proc:
			// Without a guard, a call may come to name the procedure that its callee overrides.
			for named := object; named != nil && named.Module.Origin != types.BuiltIn; named = named.Overrides {
				g.nodeOf(named).named = g.nodeOf(named).named || named.Module != r.module || named.UsedAsValue
			}
		case *types.Builtin:
			owner.leaves = owner.leaves || object.System && object.Name != "VAL"
		}
		return true
	})
	return loops
}
