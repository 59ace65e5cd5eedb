package heap

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
)

// cloning says which calls get an instance of their callee to themselves. It chooses as an inliner
// would, callees first: a procedure is cloned if it can gain by that, and if its copies, with those
// of all that it calls in turn, are within a limit. So where the room ends, the small constructors
// and accessors at the bottom stay apart and only their larger callers are shared.
type cloning struct {
	rank   []int // by procedure, from 1: a call of a higher rank closes a cycle
	cloned []bool
}

// How many edges all clones together may have: so many for each of the program's, up to a maximum.
const clonedPerEdge, maxClonedEdges = 24, 120_000

// callbackWeight favours the enumerators, whose callers each have their own kind of data.
const callbackWeight = 256

// clones reports whether a call from one procedure gets its own instance of another.
func (c cloning) clones(caller, callee *model.Proc) bool {
	return c.cloned[callee.ID] && c.rank[callee.ID] < c.rank[caller.ID]
}

// A candidate is a procedure that runs.
type candidate struct {
	proc    *model.Proc
	callees []*candidate // of lower rank, once for each call
	rank    int
	sites   int  // that call it
	relates bool // it or a callee moves a wanted value to where a caller can find it
	gains   bool
	weight  int // how many times the limit it may take
	size    int // in edges, with the clones of its callees; 0 if it is not cloned
}

func chooseClones(base *constraint.Solution, d *demand) cloning {
	procs := base.Program.Procs
	candidates := rankCandidates(base, d)
	room := min(maxClonedEdges, clonedPerEdge*d.edges)
	for limit := room; edgesOfClones(candidates, limit) > room; {
		limit = limit * 2 / 3
	}
	c := cloning{make([]int, len(procs)), make([]bool, len(procs))}
	for _, candidate := range candidates {
		c.rank[candidate.proc.ID], c.cloned[candidate.proc.ID] = candidate.rank, candidate.size > 0
	}
	return c
}

// rankCandidates returns the procedures that run, callees first.
func rankCandidates(base *constraint.Solution, d *demand) (ranked []*candidate) {
	byProc := make([]candidate, len(base.Program.Procs))
	var visit func(*model.Proc)
	visit = func(proc *model.Proc) {
		c := &byProc[proc.ID]
		if c.proc != nil {
			return
		}
		c.proc, c.relates, c.weight = proc, d.relates(base, proc), 1
		if takesCallback(base, proc) {
			c.weight = callbackWeight
		}
		for _, edge := range proc.Edges {
			call, ok := edge.Instr.(*model.Call)
			if !ok || len(base.Callees(call)) > maxCallees {
				continue
			}
			// A callback must not put its enumerator above the callers that it leads back to.
			isCallback := call.Subject != nil && call.Selector == nil && call.Subject.Cell.Kind == model.Param
			for _, proc := range base.Callees(call) {
				if !isCallback {
					visit(proc)
				}
				if callee := &byProc[proc.ID]; callee.rank != 0 {
					callee.sites++
					c.callees, c.relates = append(c.callees, callee), c.relates || callee.gains
				}
			}
		}
		ranked = append(ranked, c)
		c.rank, c.gains = len(ranked), c.relates && d.passesWanted(proc)
	}
	for _, proc := range base.Program.Procs {
		if base.Runs(proc) {
			visit(proc)
		}
	}
	return ranked
}

// edgesOfClones chooses under a limit on the edges of one procedure's copies, and returns those of all.
func edgesOfClones(candidates []*candidate, limit int) (total int) {
	for _, c := range candidates {
		inner := 0
		for _, callee := range c.callees {
			inner += callee.size
		}
		if c.size = len(c.proc.Edges) + inner; !c.gains || c.sites == 0 || c.size*c.sites > limit*c.weight {
			c.size, total = 0, total+inner
		} else {
			total -= len(c.proc.Edges) // it needs no common instance, as a rule
		}
	}
	return total
}

// passesWanted reports whether a procedure's callers give it or get from it something wanted.
func (d *demand) passesWanted(proc *model.Proc) bool {
	isWanted := func(cell *model.Cell) bool { return cell != nil && d.wanted[cell.ID] }
	return isWanted(proc.Result) || slices.ContainsFunc(proc.Params, isWanted) ||
		slices.ContainsFunc(proc.Aggregates, isWanted)
}

// takesCallback reports whether a procedure is given one of several others, and something to pass to it.
func takesCallback(base *constraint.Solution, proc *model.Proc) bool {
	return len(proc.Params) > 1 && slices.ContainsFunc(proc.Params, func(param *model.Cell) bool {
		procs := base.Holds(param).Minus(withoutFields)
		for first := range procs.Elems() {
			return base.Program.Types[first].Proc != nil && procs.Len() > 1
		}
		return false
	})
}

// relates reports whether a procedure stores something wanted where it outlasts the call, or calls
// something that its callers may choose.
func (d *demand) relates(base *constraint.Solution, proc *model.Proc) (found bool) {
	outlasts := func(place *model.Place) {
		cell := place.Cell
		isOutlet := !cell.IsVariable() || cell.Kind == model.Result || cell.Kind == model.Ref
		found = found || isOutlet && d.wanted[cell.ID] && !d.pooled[cell.ID]
	}
	for _, edge := range proc.Edges {
		model.EachStore(edge.Instr, outlasts)
		switch instr := edge.Instr.(type) {
		case *model.Overwrite:
			found = found || d.wanted[instr.Dst.Cell.ID]
		case *model.Call:
			found = found || len(base.Callees(instr)) > 1
		}
	}
	return found
}
