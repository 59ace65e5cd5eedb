package finding

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// A graph has what a walk backwards through a procedure needs. Its edges are those that the text means runs to take.
type graph struct {
	into   [][]*model.Edge // by node
	checks map[model.Node]*model.Check
	// ruledOut has the nodes to which the text has a further way, which the facts rule out.
	ruledOut lattice.Bits
}

func (f *Finder) graph(proc *model.Proc) *graph {
	if f.graphs[proc] != nil {
		return f.graphs[proc]
	}
	g := &graph{into: make([][]*model.Edge, proc.NodeCount()), checks: map[model.Node]*model.Check{}}
	for _, check := range f.checks[proc] {
		g.checks[check.Node] = check
	}
	var inText lattice.Bits // the nodes that some way leads to
	inText.Add(int(model.Entry))
	for i := range proc.Edges { // only loops lead backwards, to a node that is reached already
		edge := &proc.Edges[i]
		if !inText.Has(int(edge.From)) || edge.SkipsAccess() {
			continue
		}
		if inText.Add(int(edge.To)); g.reaches(edge.From) && f.isMeant(edge, g.checks[edge.From]) {
			g.into[edge.To] = append(g.into[edge.To], edge)
		} else {
			g.ruledOut.Add(int(edge.To))
		}
	}
	f.graphs[proc] = g
	return g
}

func (g *graph) reaches(n model.Node) bool { return n == model.Entry || len(g.into[n]) > 0 }

// isMeant is false for a filter that nothing passes, or only a NIL that some compiler lets through a check. What lies
// behind that would be a second finding about one fault, or one about code that does not run.
func (f *Finder) isMeant(edge *model.Edge, check *model.Check) bool {
	filter, filters := edge.Instr.(*model.Filter)
	if !filters {
		return f.result.Reached(start(edge))
	}
	passing := f.result.Types(start(edge), filter.Place).Intersect(filter.Keep)
	return !passing.IsEmpty() && (check == nil || !passing.SubsetOf(check.Undefined))
}

// runs reports whether the text means a run to get to a point.
func (f *Finder) runs(at model.Point) bool {
	return f.result.Reached(at) && f.graph(at.Proc).reaches(at.Node)
}

func start(edge *model.Edge) model.Point { return model.Point{Proc: edge.Proc, Node: edge.From} }

// accessOn returns the filter of an edge at which the text follows a pointer, or nil.
func accessOn(edge *model.Edge) *model.Filter {
	if filter, ok := edge.Instr.(*model.Filter); ok && filter.Kind == model.Access && filter.Source.End > 0 {
		return filter
	}
	return nil
}

// nilTestOn returns the filter of an edge that is one outcome of a comparison with NIL, or nil.
func nilTestOn(edge *model.Edge) *model.Filter {
	if filter, ok := edge.Instr.(*model.Filter); ok && filter.Kind == model.Branch && filter.Source.End > 0 {
		return filter
	}
	return nil
}

// spanOf returns the least text that an edge stands for.
func (f *Finder) spanOf(edge *model.Edge) source.Span {
	switch instr := edge.Instr.(type) {
	case *model.Call:
		return nameAt(instr.Site)
	case *model.Filter:
		if instr.Source.End > 0 {
			return source.Span{Pos: edge.Span.Pos + instr.Source.Pos, End: edge.Span.Pos + instr.Source.End}
		}
		if check := f.graph(edge.Proc).checks[edge.From]; check != nil {
			return check.Span
		}
	}
	return edge.Span
}

// changes reports whether an edge may give a place another value.
func (f *Finder) changes(edge *model.Edge, place *model.Place) bool {
	switch edge.Instr.(type) {
	case nil, *model.Filter, *model.Assume:
		return false
	}
	effects := f.result.Effects
	return effects == nil || place.DependsOn(func(cell *model.Cell) bool { return effects.Changes(edge.Instr, cell) })
}
