package graph

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Calls is the call graph that an analysis found.
type Calls struct {
	result           *facts.Result
	callees, callers [][]neighbour // by procedure
}

// A neighbour is the other end of all the calls between two procedures.
type neighbour struct {
	proc *model.Proc
	// dynamic says that none of them names its callee.
	dynamic bool
	// escaped says that they reach it only as one of the Escaped.
	escaped bool
}

// mostEscaped is how many escaped callees a tree shows for one caller. A handler's call may have hundreds.
const mostEscaped = 6

// NewCalls gathers the calls that may run.
func NewCalls(result *facts.Result) *Calls {
	procs := result.Program.Procs
	c := &Calls{result, make([][]neighbour, len(procs)), make([][]neighbour, len(procs))}
	made := make([][]*model.Call, len(procs))
	resolver := resolver{result, EscapedIn(result), map[dispatch][]neighbour{}, make([]int, len(procs))}
	for _, call := range result.Program.Calls {
		made[call.Proc.ID] = append(made[call.Proc.ID], call)
	}
	for _, root := range result.Roots {
		if root != result.Program.Main {
			c.callers[root.ID] = []neighbour{{proc: result.Program.Unseen, dynamic: !root.Public}}
		}
	}
	for _, caller := range procs {
		c.callees[caller.ID] = resolver.calleesOf(made[caller.ID])
		for _, n := range c.callees[caller.ID] {
			c.callers[n.proc.ID] = append(c.callers[n.proc.ID], neighbour{caller, n.dynamic, n.escaped})
		}
	}
	return c
}

// A resolver works out calls that are alike only once, since thousands may each reach thousands of callees.
type resolver struct {
	result  *facts.Result
	escaped *Escaped
	known   map[dispatch][]neighbour
	rank    []int // by procedure: its place among the callees at hand, from 1
}

// A dispatch is all that the callees of a dynamic call depend on.
type dispatch struct {
	selector           *model.Selector
	args               int
	subjects, admitted typeset.Set
}

// calleesOf returns each callee of some calls once.
func (r resolver) calleesOf(calls []*model.Call) (callees []neighbour) {
	for _, call := range calls {
		for _, n := range r.resolve(call) {
			if i := r.rank[n.proc.ID] - 1; i >= 0 {
				callees[i] = neighbour{n.proc, n.dynamic && callees[i].dynamic, n.escaped && callees[i].escaped}
			} else {
				callees = append(callees, n)
				r.rank[n.proc.ID] = len(callees)
			}
		}
	}
	for _, n := range callees {
		r.rank[n.proc.ID] = 0
	}
	return callees
}

func (r resolver) resolve(call *model.Call) []neighbour {
	if call.Callee != nil {
		if !r.result.Reached(call.Point) {
			return nil
		}
		return []neighbour{{proc: call.Callee}}
	}
	key := dispatch{call.Selector, len(call.Args), r.result.Types(call.Point, call.Subject), call.Subject.Cell.Bound}
	callees, isKnown := r.known[key]
	if !isKnown {
		for _, target := range r.result.Program.Dispatch(call, key.subjects) {
			callees = append(callees, neighbour{target.Proc, true, false})
		}
		for _, callee := range r.escaped.Callees(call, key.subjects) {
			callees = append(callees, neighbour{callee, true, true})
		}
		r.known[key] = callees
	}
	return callees
}

// abridged leaves out the escaped callees of a procedure if they are many, and counts them.
func (c *Calls) abridged(proc *model.Proc) (callees []neighbour, leftOut int) {
	all := c.callees[proc.ID]
	callees = slices.DeleteFunc(slices.Clone(all), func(n neighbour) bool { return n.escaped })
	if leftOut = len(all) - len(callees); leftOut <= mostEscaped {
		return all, 0
	}
	return callees, leftOut
}

func (c *Calls) reached(proc *model.Proc) bool {
	return proc == c.result.Program.Unseen || c.result.Reached(model.Point{Proc: proc})
}

// box names a procedure as it is written inside a module.
func (c *Calls) box(n neighbour, module string) *tree {
	t := &tree{name: n.proc.QualifiedName(), ref: n.proc.ID, dynamic: n.dynamic}
	if n.proc.Module == module {
		t.name = n.proc.Name
	}
	if n.proc.File == nil {
		t.ref = noRef
	}
	if !c.reached(n.proc) {
		t.class, t.detail = "unreached", "never called"
	}
	return t
}

// Draw unfolds the calls that some procedures make into trees, with names as inside a module.
// Each of the procedures has its callees at its first mention, breadth first; later mentions are marked.
func (c *Calls) Draw(procs []*model.Proc, module string) Drawing {
	given, unfolded := map[*model.Proc]bool{}, map[*model.Proc]bool{}
	for _, proc := range procs {
		given[proc] = true
	}
	// Those that none of the others calls come first. What is left after them lies on cycles.
	var called, starts []*model.Proc
	for _, proc := range procs {
		isOtherGiven := func(n neighbour) bool { return given[n.proc] && n.proc != proc && !n.escaped }
		if !c.reached(proc) || slices.ContainsFunc(c.callers[proc.ID], isOtherGiven) {
			called = append(called, proc)
		} else {
			starts = append(starts, proc)
		}
	}
	var roots []*tree
	for _, proc := range append(starts, called...) {
		if !unfolded[proc] {
			roots = append(roots, c.unfold(proc, module, given, unfolded))
		}
	}
	return drawOutline(roots)
}

func (c *Calls) unfold(start *model.Proc, module string, given, unfolded map[*model.Proc]bool) *tree {
	type mention struct {
		proc *model.Proc
		box  *tree
	}
	root := c.box(neighbour{proc: start}, module)
	unfolded[start] = true
	for queue := []mention{{start, root}}; len(queue) > 0; queue = queue[1:] {
		caller := queue[0]
		callees, leftOut := c.abridged(caller.proc)
		for _, n := range callees {
			child := c.box(n, module)
			caller.box.children = append(caller.box.children, child)
			if unfolded[n.proc] && len(c.callees[n.proc.ID]) > 0 {
				child.class, child.detail = "again", "…"
			} else if given[n.proc] {
				unfolded[n.proc], queue = true, append(queue, mention{n.proc, child})
			}
		}
		if leftOut > 0 {
			caller.box.children = append(caller.box.children, &tree{
				name: fmt.Sprint(leftOut, " known procedures"), class: "many", ref: caller.proc.ID, dynamic: true,
			})
		}
	}
	return root
}

// DrawAround draws a procedure between its callers and its callees, the escaped ones last.
func (c *Calls) DrawAround(proc *model.Proc) Drawing {
	boxes := func(neighbours []neighbour) (trees []*tree) {
		for _, escaped := range []bool{false, true} {
			for _, n := range neighbours {
				if n.escaped == escaped {
					trees = append(trees, c.box(n, proc.Module))
				}
			}
		}
		return trees
	}
	centre := c.box(neighbour{proc: proc}, proc.Module)
	centre.class += " centre"
	centre.children = boxes(c.callees[proc.ID])
	return drawBetween(boxes(c.callers[proc.ID]), centre)
}

// DOT returns the calls that some procedures make, and with callers also the calls of them.
func (c *Calls) DOT(procs []*model.Proc, callers bool) []byte {
	nodes, edges := []string{"rankdir=LR", "node [shape=box, style=rounded]"}, []string{}
	declared := map[*model.Proc]bool{}
	declare := func(proc *model.Proc) {
		if !declared[proc] {
			declared[proc] = true
			nodes = append(nodes,
				fmt.Sprintf("p%d [label=%s]%s", proc.ID, quote(proc.QualifiedName()), dashedIf(!c.reached(proc))))
		}
	}
	link := func(from, to *model.Proc, dynamic bool) {
		declare(from)
		declare(to)
		edges = append(edges, fmt.Sprintf("p%d -> p%d%s", from.ID, to.ID, dashedIf(dynamic)))
	}
	for _, proc := range procs {
		declare(proc)
		callees := c.callees[proc.ID]
		if !callers {
			callees, _ = c.abridged(proc)
		}
		for _, n := range callees {
			link(proc, n.proc, n.dynamic)
		}
		for _, n := range c.callers[proc.ID] {
			if callers && !slices.Contains(procs, n.proc) {
				link(n.proc, proc, n.dynamic)
			}
		}
	}
	return dot("calls", append(nodes, edges...))
}

func dashedIf(dashed bool) string {
	if dashed {
		return " [style=dashed]"
	}
	return ""
}
