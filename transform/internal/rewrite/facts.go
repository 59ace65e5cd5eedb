package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// Knowledge is what is known about the whole program. It is brought up to date after each step.
type Knowledge struct {
	Model *oberon.Model
	Types *facts.Result
	// Scalars is a model that has numbers and truth values too, and Values their analysis. Each is nil
	// unless a pass needs it.
	Scalars *oberon.Model
	Values  *facts.Result
}

// Follow brings the knowledge up to date with new versions of some modules: it lowers and solves again the procedures
// that differ. It returns the modules for which that cannot be done, and about which nothing is known any more.
func (k *Knowledge) Follow(modules []*types.Module) (behind []*types.Module, err error) {
	behind, err = follow(k.Model, k.Types, modules)
	if err != nil || k.Scalars == nil {
		return behind, err
	}
	more, err := follow(k.Scalars, k.Values, modules)
	return append(behind, more...), err
}

func follow(m *oberon.Model, found *facts.Result, modules []*types.Module) (behind []*types.Module, err error) {
	edited, behind := m.Follow(modules)
	switch {
	case found == nil:
		return behind, nil
	case found.Update == nil:
		return modules, nil
	}
	return behind, found.Update(edited)
}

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

// ProcOf returns the form in the model of a procedure, or for nil of the module's body.
func (u *Unit) ProcOf(proc *types.Proc) *model.Proc { return u.Known.Model.ProcOf(u.Module, proc) }

// ConstantAt returns the one value that a variable has where it is read.
func (u *Unit) ConstantAt(name *syntax.Ident) (value model.Literal, known bool) {
	proc := u.Known.Scalars.ProcOf(u.Module, u.BodyOf(name).Proc)
	if u.constants[proc] == nil {
		u.constants[proc] = map[int]model.Literal{}
		for _, read := range proc.Reads {
			if value, known := u.Known.Values.Constant(model.Point{Proc: proc, Node: read.Node}, read.Place); known {
				u.constants[proc][read.Span.Pos] = value
			}
		}
	}
	value, known = u.constants[proc][name.Pos]
	return value, known
}

// BodiesWithChecks returns those that have one, in the order of the text.
func (u *Unit) BodiesWithChecks() (bodies []*Body) {
	for _, body := range u.allBodies() {
		if u.HasChecks(body.Block) {
			bodies = append(bodies, u.indexed(body))
		}
	}
	return bodies
}

// ChecksIn returns the entries of the checks in a span.
func (u *Unit) ChecksIn(span source.Span) []*ledger.Entry { return u.journal.Book().In(span) }

// HasChecks reports whether the text of a node holds any.
func (u *Unit) HasChecks(n syntax.Node) bool { return len(u.ChecksIn(n.Range())) > 0 }

// CheckAt returns the check whose site is at a position, or nil if nothing is known about it.
func (u *Unit) CheckAt(pos int) *Check {
	entry := u.journal.Book().At(pos)
	if entry == nil || len(entry.Copies) == 0 {
		return nil
	}
	if u.checks[entry] == nil {
		u.checks[entry] = &Check{entry.Copies[0], entry.Judgement, entry}
	}
	return u.checks[entry]
}

// MarkOf returns the node before a statement of a procedure.
func MarkOf(proc *model.Proc, stmt syntax.Stmt) *model.Mark {
	i, _ := slices.BinarySearchFunc(proc.Statements, stmt.Range().Pos, func(mark model.Mark, pos int) int {
		return mark.Span.Pos - pos
	})
	return &proc.Statements[i]
}

// PointBefore returns the point at which the statement starts that an expression stands in.
func (u *Unit) PointBefore(e syntax.Expr) model.Point {
	body := u.BodyOf(e)
	proc := u.ProcOf(body.Proc)
	return model.Point{Proc: proc, Node: MarkOf(proc, body.StatementAround(e).Stmt).Node}
}

// Available returns the analysis of where the places of a procedure keep their values.
func (u *Unit) Available(proc *model.Proc) *available.Graph {
	if u.graphs[proc] == nil {
		u.graphs[proc] = available.In(proc, u.Known.Types.Effects)
	}
	return u.graphs[proc]
}
