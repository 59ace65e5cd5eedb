// Package calls tells the passes what they need to know about calls, across the borders of modules:
// which dynamic calls have one callee, which procedures are recursive or named at all, and which
// calls are hot.
//
// A call is hot if it may run many times for one run of a command: it stands in a loop, or in a
// procedure that calls itself or that a hot call reaches. That is an estimate from the text, and only
// ever decides whether a rewrite is worth making.
package calls

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

const (
	// fewTurns is the number up to which a FOR with constant bounds does not count as a loop.
	fewTurns = 4
	// fewCallees is the number up to which the callees of a hot call are hot too.
	fewCallees = 4
)

// A Graph is the calls of a program as it was analysed. It is never changed, so goroutines may share it.
type Graph struct {
	dynamic map[position]*Call
	procs   map[*types.Proc]*node
	named   map[*types.Proc]bool
	code    string // the text of all code procedures
}

type position struct {
	module string
	pos    int
}

// A node is a procedure, or the body of a module.
type node struct {
	proc      *types.Proc // nil for a body, and for unseen code
	analysed  *model.Proc
	out       []*Call // its calls, static ones too
	in        []*Call // the dynamic calls that may reach it
	hot       bool
	recursive bool
}

// A Call is one as it was analysed. It is dynamic if it names a bound procedure or a procedure variable.
type Call struct {
	Module *types.Module
	Syntax *syntax.Call
	Model  *model.Call
	Hot    bool
	// Sole is the one procedure that it can reach, or nil.
	Sole *types.Proc
	// MayBeNil says that the receiver or the procedure variable may be NIL, so that the call traps.
	MayBeNil bool

	callees []*node
}

// IsReached reports whether some run makes the call, and finds a callee.
func (d *Call) IsReached() bool { return len(d.callees) > 0 }

// NewGraph returns the graph of a program, given the result of analysing it.
func NewGraph(program *oberon.Program, result *facts.Result) *Graph {
	g := &Graph{dynamic: map[position]*Call{}, procs: map[*types.Proc]*node{}, named: map[*types.Proc]bool{}}
	declared, written := map[position]*types.Proc{}, map[position]*Call{}
	var code strings.Builder
	for _, m := range program.Given() {
		for _, proc := range m.Procs {
			declared[position{m.Name, proc.Decl.Pos}] = proc
			code.WriteString(m.File.Slice(proc.Decl.Code))
			g.read(m, proc, proc.Decl.Body, written)
		}
		g.read(m, nil, m.Syntax.Body, written)
	}
	g.code = code.String()

	nodes := make([]*node, len(result.Program.Procs))
	for i, analysed := range result.Program.Procs {
		nodes[i] = &node{analysed: analysed}
		if proc := declared[position{analysed.Module, analysed.Span.Pos}]; proc != nil && !analysed.Implicit {
			nodes[i].proc, g.procs[proc] = proc, nodes[i]
		}
	}
	for _, call := range result.Program.Calls {
		at := position{call.Proc.Module, call.Pos}
		if site := written[at]; site != nil {
			g.connect(at, site, call, result.Resolve(call), nodes)
		}
	}
	markRecursion(nodes)
	spreadHeat(nodes)
	return g
}

// read notes the calls in a body, and the procedures that it names.
func (g *Graph) read(m *types.Module, owner *types.Proc, body *syntax.Block, written map[position]*Call) {
	if body == nil {
		return
	}
	account, loopEnd := evaluation.Of(m), 0
	syntax.Inspect(body, func(n syntax.Node) bool {
		if isLoop(m, n) {
			loopEnd = max(loopEnd, n.Range().End)
		}
		if e, ok := n.(syntax.Expr); ok {
			if proc, ok := m.ObjectOf(e).(*types.Proc); ok && proc != owner {
				g.named[proc] = true
			}
		}
		if account.Invokes(n) {
			call := n.(*syntax.Call)
			at := position{m.Name, evaluation.SiteOf(call.Fun)}
			written[at] = &Call{Module: m, Syntax: call, Hot: call.Pos < loopEnd}
		}
		return true
	})
}

// isLoop reports whether a node is a statement that may repeat its parts many times.
func isLoop(m *types.Module, n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.While, *syntax.Repeat, *syntax.Loop:
		return true
	case *syntax.For:
		from, to := m.Meaning(n.From).Value, m.Meaning(n.To).Value
		return from == nil || to == nil || max(to.Int-from.Int, from.Int-to.Int) >= fewTurns
	}
	return false
}

func (g *Graph) connect(at position, site *Call, call *model.Call, found facts.Resolution, nodes []*node) {
	// A call that is lowered more than once has no one verdict.
	isFirst := site.Model == nil
	site.Model, site.Sole = call, nil
	for _, callee := range found.Callees {
		site.callees = append(site.callees, nodes[callee.ID])
	}
	caller := nodes[call.Proc.ID]
	caller.out = append(caller.out, site)
	site.Hot = site.Hot && found.Verdict != facts.Unreached
	if call.Callee != nil {
		return
	}
	g.dynamic[at] = site
	for _, callee := range site.callees {
		callee.in = append(callee.in, site)
	}
	if isFirst && found.Verdict == facts.Monomorphic && found.NotUnderstood.SubsetOf(model.OnlyNil) {
		site.Sole, site.MayBeNil = site.callees[0].proc, !found.NotUnderstood.IsEmpty()
	}
}

// markRecursion finds the procedures that lie on a cycle, by Tarjan's strongly connected components.
func markRecursion(nodes []*node) {
	var stack []*node
	low, done := map[*node]int{}, len(nodes)+1
	var visit func(*node)
	visit = func(n *node) {
		stack = append(stack, n)
		depth := len(stack)
		low[n] = depth
		for _, site := range n.out {
			for _, callee := range site.callees {
				if low[callee] == 0 {
					visit(callee)
				}
				low[n], n.recursive = min(low[n], low[callee]), n.recursive || callee == n
			}
		}
		if low[n] == depth {
			component := stack[depth-1:]
			for _, member := range component {
				low[member], member.recursive = done, member.recursive || len(component) > 1
			}
			stack = stack[:depth-1]
		}
	}
	for _, n := range nodes {
		if low[n] == 0 {
			visit(n)
		}
	}
}

func spreadHeat(nodes []*node) {
	var warm func(*node)
	pass := func(site *Call) {
		if site.Hot = site.IsReached(); len(site.callees) <= fewCallees {
			for _, callee := range site.callees {
				warm(callee)
			}
		}
	}
	warm = func(n *node) {
		if !n.hot {
			n.hot = true
			for _, site := range n.out {
				pass(site)
			}
		}
	}
	for _, n := range nodes {
		for _, site := range n.out {
			if site.Hot || slices.Contains(site.callees, n) {
				pass(site)
			}
		}
	}
}
