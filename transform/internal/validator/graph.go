package validator

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A graph is that of one procedure, with what searches in it need.
type graph struct {
	*model.Proc
	found *facts.Result

	byTarget  []*model.Edge
	reachable lattice.Bits // nil until it is asked for
}

func (v *Validator) graphOf(proc *model.Proc) *graph {
	if v.graphs[proc] == nil {
		v.graphs[proc] = &graph{Proc: proc, found: v.found}
	}
	return v.graphs[proc]
}

// into returns the edges that lead to a node.
func (g *graph) into(n model.Node) []*model.Edge {
	if g.byTarget == nil {
		g.byTarget = make([]*model.Edge, len(g.Edges))
		for i := range g.Edges {
			g.byTarget[i] = &g.Edges[i]
		}
		slices.SortFunc(g.byTarget, func(a, b *model.Edge) int { return int(a.To - b.To) })
	}
	from := func(n model.Node) int {
		return sort.Search(len(g.byTarget), func(i int) bool { return g.byTarget[i].To >= n })
	}
	return g.byTarget[from(n):from(n+1)]
}

// walk visits the edges that leave a node, and goes on along those for which visit says so.
func (g *graph) walk(start model.Node, visit func(*model.Edge) bool) (seen lattice.Bits) {
	seen.Add(0)
	for pending := []model.Node{start}; len(pending) > 0; pending = pending[1:] {
		edges := g.Out(pending[0])
		for i := range edges {
			if to := edges[i].To; visit(&edges[i]) && to >= start && seen.Add(int(to-start)) {
				pending = append(pending, to)
			}
		}
	}
	return seen
}

// mayReach reports whether there is a path to a node on which each filter lets some type pass.
func (g *graph) mayReach(n model.Node) bool {
	if !g.found.Reached(model.Point{Proc: g.Proc, Node: n}) {
		return false
	}
	if g.reachable == nil {
		g.reachable = g.walk(model.Entry, g.isPassable)
	}
	return g.reachable.Has(int(n))
}

func (g *graph) isPassable(edge *model.Edge) bool {
	filter, filters := edge.Instr.(*model.Filter)
	return !filters || g.found.Types(model.Point{Proc: g.Proc, Node: edge.From}, filter.Place).Overlaps(filter.Keep)
}

// around returns the last statement that starts before a check, and the node at which the next starts.
func (g *graph) around(check *model.Check) (last model.Mark, end model.Node) {
	i := sort.Search(len(g.Statements), func(i int) bool { return g.Statements[i].Span.Pos > check.Pos })
	if end = g.Exit; i < len(g.Statements) {
		end = g.Statements[i].Node
	}
	if i > 0 {
		last = g.Statements[i-1]
	}
	return last, end
}

// isSilent reports whether an instruction does nothing that can be seen after a trap.
func isSilent(instr model.Instr) bool {
	switch instr := instr.(type) {
	case nil, *model.Filter, *model.Assume:
		return true
	case *model.Assign:
		return instr.Dst.Cell.Kind == model.Temp
	}
	return false
}

// leadsOneWay reports whether all runs from a test get to one node before they do anything. It moves the
// run that is furthest behind, until they have met.
func (g *graph) leadsOneWay(test *model.Check) bool {
	_, end := g.around(test)
	for runs := []model.Node{test.Node}; len(runs) > 0 && runs[0] < end; {
		edges := g.Out(runs[0])
		runs = runs[1:]
		for i := range edges {
			switch edge := &edges[i]; {
			case !g.isPassable(edge):
			case !isSilent(edge.Instr) || notesOutcome(edge.Instr) || edge.To < edge.From:
				return false
			default:
				runs = append(runs, edge.To)
			}
		}
		slices.Sort(runs)
		if runs = slices.Compact(runs); len(runs) == 1 {
			return true
		}
	}
	return false
}

// notesOutcome reports whether an instruction stores a truth value, by which runs that meet may part again.
func notesOutcome(instr model.Instr) bool {
	assign, ok := instr.(*model.Assign)
	return ok && assign.Dst.Cell.Bound == model.Booleans
}

// trapsOnNil reports whether every path from a guard follows its operand, within the statement and
// before it does anything else.
func (g *graph) trapsOnNil(guard *model.Check) bool {
	_, end := g.around(guard)
	traps, always := false, true
	g.walk(guard.Node, func(edge *model.Edge) bool {
		if edge.From == guard.Node && !g.belongsTo(edge, guard) {
			return false
		}
		if follows(edge.Instr, guard.Operand) {
			traps = true
			return false
		}
		always = always && isSilent(edge.Instr) && edge.From < edge.To && edge.To < end
		return always
	})
	return traps && always
}

// follows reports whether an instruction traps at once if a pointer is NIL, and is no check.
func follows(instr model.Instr, pointer *model.Place) bool {
	switch instr := instr.(type) {
	case *model.Filter:
		return instr.Kind == model.Access && instr.Place == pointer && !instr.Keep.Has(model.Nil)
	case *model.Call:
		return instr.Selector != nil && instr.Subject == pointer
	}
	return false
}

// startsWith reports whether every run of a statement gets to a guard, or traps, before it does
// anything but evaluate that guard's operand, in whichever order it takes the others.
func (g *graph) startsWith(statement model.Mark, guard *model.Check) bool {
	innermost, end := g.around(guard)
	starts := innermost.Span.Pos <= statement.Span.Pos && statement.Span.Contains(guard.Pos)
	isOnTheWay := func(n model.Node) bool { return statement.Node <= n && n <= guard.Node }
	g.walk(statement.Node, func(edge *model.Edge) bool {
		isOwn := edge.From == guard.Node && g.belongsTo(edge, guard)
		if isOwn || !g.isPassable(edge) || edge.From <= guard.Node && guard.Node < edge.To && g.followsOperands(edge) {
			return false
		}
		call, calls := edge.Instr.(*model.Call)
		isOperand := calls && guard.Span.Contains(call.Pos) && !slices.ContainsFunc(g.Unordered, isOnTheWay)
		starts = starts && (isSilent(edge.Instr) || isOperand) && statement.Node <= edge.To && edge.To < end
		return starts
	})
	return starts
}

// belongsTo reports whether an edge from a guard's node is the guard's. Unordered operands start at one
// node, and there the guards have their edges in the order in which they were lowered.
func (g *graph) belongsTo(edge *model.Edge, guard *model.Check) bool {
	if !slices.Contains(g.Unordered, guard.Node) {
		return true
	}
	var guards []*model.Check
	for _, check := range g.found.Program.Checks {
		if check.Point == guard.Point && check.Kind == model.GuardCheck {
			guards = append(guards, check)
		}
	}
	out := g.Out(guard.Node)
	for i := range out {
		if filter, ok := out[i].Instr.(*model.Filter); ok && filter.Kind == model.Guard && len(guards) > 0 {
			if guards[0] == guard {
				return edge == &out[i]
			}
			guards = guards[1:]
		}
	}
	return false
}

// followsOperands reports whether an edge is taken only when all of some unordered operands are evaluated.
func (g *graph) followsOperands(edge *model.Edge) bool {
	out := g.Out(edge.From)
	return edge == &out[len(out)-1] && slices.Contains(g.Unordered, edge.From)
}
