package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// Facts are what is known about a tree.
type Facts struct {
	*Knowledge
	tree *Tree
	book *ledger.Book

	trees     map[*types.Module]*Tree
	checks    map[*ledger.Entry]*Check
	graphs    map[*model.Proc]*available.Graph
	constants map[*model.Proc]map[int]model.Literal // by the position of a variable's use
}

func newFacts(tree *Tree, known *Knowledge, book *ledger.Book) *Facts {
	return &Facts{
		known, tree, book, map[*types.Module]*Tree{tree.Module: tree},
		map[*ledger.Entry]*Check{}, map[*model.Proc]*available.Graph{}, map[*model.Proc]map[int]model.Literal{},
	}
}

// treeOf returns the tree of this module or of an imported one.
func (f *Facts) treeOf(m *types.Module) *Tree {
	if f.trees[m] == nil {
		f.trees[m] = newTree(m)
	}
	return f.trees[m]
}

// TypesAt returns what a place may hold at a point.
func (f *Facts) TypesAt(at model.Point, place *model.Place) typeset.Set {
	return f.Types.Types(at, place)
}

// Reached reports whether a run may get to a point.
func (f *Facts) Reached(at model.Point) bool { return f.Types.Reached(at) }

// A Check is one of the model's, with the verdict on it and its entry in the ledger.
type Check struct {
	*model.Check
	facts.Judgement
	Entry *ledger.Entry
}

// Holds reports whether the check succeeds for every value that reaches it, NIL included.
func (c *Check) Holds() bool { return c != nil && c.Verdict == facts.Holds && !c.MayBeUndefined }

// HasOnePoint reports whether the check stands at just one node of the graph.
func (c *Check) HasOnePoint() bool { return c != nil && len(c.Entry.Copies) == 1 }

// Proven is the claim that a check's outcome is known.
func (f *Facts) Proven(check *Check) ledger.Claim { return f.book.Prove(check.Entry) }

// CoveredBy is the claim that another check does the work of this one.
func (c *Check) CoveredBy(other *Check) ledger.Claim {
	return ledger.Claim{Entry: c.Entry, Fate: ledger.Covered, By: other.Entry}
}

// Rewritten is the claim that a check is written again: in its place, or before an earlier statement.
func (c *Check) Rewritten(earlier *model.Mark) ledger.Claim {
	return ledger.Claim{Entry: c.Entry, Fate: ledger.Kept, Earlier: earlier}
}

// ProcOf returns the form in the model of a procedure, or for nil of the module's body.
func (f *Facts) ProcOf(proc *types.Proc) *model.Proc { return f.Model.ProcOf(f.tree.Module, proc) }

// ConstantAt returns the one value that a variable has where it is read.
func (f *Facts) ConstantAt(name *syntax.Ident) (value model.Literal, known bool) {
	proc := f.Scalars.ProcOf(f.tree.Module, f.tree.BodyOf(name).Proc)
	if f.constants[proc] == nil {
		f.constants[proc] = map[int]model.Literal{}
		for _, read := range proc.Reads {
			if value, known := f.Values.Constant(model.Point{Proc: proc, Node: read.Node}, read.Place); known {
				f.constants[proc][read.Span.Pos] = value
			}
		}
	}
	value, known = f.constants[proc][name.Pos]
	return value, known
}

// BodiesWithChecks returns those that have one, in the order of the text.
func (f *Facts) BodiesWithChecks() (bodies []*Body) {
	for _, body := range f.tree.bodies {
		if f.HasChecks(body.Block) {
			bodies = append(bodies, f.tree.indexed(body))
		}
	}
	return bodies
}

// ChecksIn returns the entries of the checks in a span.
func (f *Facts) ChecksIn(span source.Span) []*ledger.Entry { return f.book.In(span) }

// HasChecks reports whether the text of a node holds any.
func (f *Facts) HasChecks(n syntax.Node) bool { return len(f.ChecksIn(n.Range())) > 0 }

// CheckAt returns the check whose site is at a position, or nil if nothing is known about it.
func (f *Facts) CheckAt(pos int) *Check {
	entry := f.book.At(pos)
	if entry == nil || len(entry.Copies) == 0 {
		return nil
	}
	if f.checks[entry] == nil {
		f.checks[entry] = &Check{entry.Copies[0], entry.Judgement, entry}
	}
	return f.checks[entry]
}

// MarkOf returns the node before a statement of a procedure.
func MarkOf(proc *model.Proc, stmt syntax.Stmt) *model.Mark {
	i, _ := slices.BinarySearchFunc(proc.Statements, stmt.Range().Pos, func(mark model.Mark, pos int) int {
		return mark.Span.Pos - pos
	})
	return &proc.Statements[i]
}

// PointBefore returns the point at which the statement starts that an expression stands in.
func (f *Facts) PointBefore(e syntax.Expr) model.Point {
	body := f.tree.BodyOf(e)
	proc := f.ProcOf(body.Proc)
	return model.Point{Proc: proc, Node: MarkOf(proc, body.StatementAround(e).Stmt).Node}
}

// Available returns the analysis of where the places of a procedure keep their values.
func (f *Facts) Available(proc *model.Proc) *available.Graph {
	if f.graphs[proc] == nil {
		f.graphs[proc] = available.In(proc, f.Types.Effects)
	}
	return f.graphs[proc]
}
