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

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Graph is the calls of a program as it was analysed. It is never changed, so goroutines may share it.
type Graph struct {
	dynamic  map[position]*Call
	procs    map[*types.Proc]*node
	named    map[*types.Proc]bool // by another module, or as a value
	hotLoops map[position]bool
	code     string // the text of all code procedures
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
	leaves    bool    // it may reach a built-in module, the machine or unseen code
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

// A builder makes a graph.
type builder struct {
	*Graph
	written map[position]*Call
	loops   []loop
}

// NewGraph returns the graph of a program, given the result of analysing it.
func NewGraph(program *oberon.Program, result *facts.Result) *Graph {
	b := &builder{written: map[position]*Call{}, Graph: &Graph{
		dynamic: map[position]*Call{}, procs: map[*types.Proc]*node{},
		named: map[*types.Proc]bool{}, hotLoops: map[position]bool{},
	}}
	declared := map[position]*node{}
	var code strings.Builder
	for _, m := range program.Given() {
		for _, proc := range m.Procs {
			n := &node{proc: proc}
			declared[position{m.Name, proc.Decl.Pos}] = n
			code.WriteString(m.File.Slice(proc.Decl.Code))
			b.read(m, n, proc.Decl.Body)
		}
		b.read(m, &node{}, m.Syntax.Body)
	}
	b.code = code.String()

	nodes := make([]*node, len(result.Program.Procs))
	for i, analysed := range result.Program.Procs {
		nodes[i] = &node{leaves: true}
		if n := declared[position{analysed.Module, analysed.Span.Pos}]; n != nil && !analysed.Implicit {
			nodes[i], b.procs[n.proc], n.analysed = n, n, analysed
		}
	}
	for _, call := range result.Program.Calls {
		b.connect(call, result.Resolve(call), nodes)
	}
	markRecursion(nodes)
	b.findHeat(nodes)
	return b.Graph
}

// read notes the calls and loops in a body, and the procedures that it names.
func (b *builder) read(m *types.Module, owner *node, body *syntax.Block) {
	if body == nil {
		return
	}
	account := evaluation.Of(m)
	syntax.Inspect(body, func(n syntax.Node) bool {
		if isLoop(m, n) {
			b.loops = append(b.loops, loop{m.Name, n.Range(), owner})
		}
		e, ok := n.(syntax.Expr)
		if !ok {
			return true
		}
		switch object := m.ObjectOf(e).(type) {
		case *types.Proc:
			b.named[object] = b.named[object] || object.Module != m || object.UsedAsValue
			// Without a guard, a call may come to name the procedure that its callee overrides.
			for base := object.Overrides; base != nil; base = base.Overrides {
				b.named[base] = b.named[base] || base.Module != m
			}
		case *types.Builtin:
			owner.leaves = owner.leaves || object.System && object.Name != "VAL"
		}
		if account.Invokes(e) {
			site := &Call{Module: m, Syntax: e.(*syntax.Call)}
			b.written[position{m.Name, evaluation.SiteOf(site.Syntax.Fun)}] = site
			owner.out = append(owner.out, site)
		}
		return true
	})
}

// connect gives a call the callees that the analysis has found.
func (b *builder) connect(call *model.Call, found facts.Resolution, nodes []*node) {
	at := position{call.Proc.Module, call.Pos}
	site := b.written[at]
	if site == nil {
		return
	}
	// A call that is lowered more than once has no one verdict.
	isFirst := site.Model == nil
	site.Model, site.Sole = call, nil
	for _, callee := range found.Callees {
		site.callees = append(site.callees, nodes[callee.ID])
	}
	if call.Callee != nil {
		return
	}
	b.dynamic[at] = site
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
