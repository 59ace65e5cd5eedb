package rewrite

import (
	"sort"

	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// Facts is the part of an analysis's result that is about one module.
type Facts struct {
	*facts.Result
	constants map[int]model.Literal // by the position of a variable's use
	// variables are those of all modules, and their fields, in a model with scalars; or nil.
	variables map[declaration]*model.Cell
}

// A declaration is the position of a name in a module's text.
type declaration struct {
	module string
	pos    int
}

// A Check is one of the model's, with the verdict on it and its entry in the ledger.
type Check struct {
	*model.Check
	facts.Judgement
	Entry *ledger.Entry
	// NotBefore is a position in the analysed text. The operand now starts at a variable that has
	// its value only from there on.
	NotBefore int
}

// Holds reports whether the check succeeds for every value that reaches it, NIL included.
func (c *Check) Holds() bool { return c != nil && c.Verdict == facts.Holds && !c.MayBeUndefined }

// HidesIndex reports whether the operand was an element, or lay in one, before a variable took the place of that.
// The facts are still about the element, and say nothing of whether it can be evaluated.
func (c *Check) HidesIndex() bool {
	return c.NotBefore > 0 && c.Operand.DependsOn(func(cell *model.Cell) bool { return cell.Kind == model.Element })
}

// HasOnePoint reports whether the check stands at just one node of the graph.
func (c *Check) HasOnePoint() bool { return c != nil && len(c.Entry.Copies) == 1 }

// SplitFacts returns the facts for each module, by its name.
func SplitFacts(result *facts.Result) map[string]*Facts {
	byModule := map[string]*Facts{}
	for _, proc := range result.Program.Procs {
		if byModule[proc.Module] == nil {
			byModule[proc.Module] = &Facts{Result: result, constants: map[int]model.Literal{}}
		}
	}
	return byModule
}

// AddVariables gives each module the variables and fields of a model in which scalars are lowered too.
func AddVariables(byModule map[string]*Facts, scalars *model.Program) {
	variables := map[declaration]*model.Cell{}
	for _, cell := range scalars.Cells {
		if cell.Kind <= model.Ref || cell.Kind == model.Field {
			variables[declaration{cell.Module, cell.Pos}] = cell
		}
	}
	for _, f := range byModule {
		f.variables = variables
	}
}

// AddConstants gives each module the uses of its variables that an analysis of values finds constant.
func AddConstants(byModule map[string]*Facts, values *facts.Result) {
	for _, proc := range values.Program.Procs {
		f := byModule[proc.Module]
		for _, read := range proc.Reads {
			if value, known := values.Constant(model.Point{Proc: proc, Node: read.Node}, read.Place); known {
				f.constants[read.Span.Pos] = value
			}
		}
	}
}

// ConstantAt returns the one value that the variable has which is read at a position.
func (u *Unit) ConstantAt(pos int) (value model.Literal, known bool) {
	old, existed := u.History.Back(pos)
	value, known = u.facts.constants[old]
	return value, known && existed
}

// Facts returns the result of the analysis. Its positions are those that History leads back to.
func (u *Unit) Facts() *facts.Result { return u.facts.Result }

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
	if entry == nil || len(entry.Copies) == 0 || u.outdated[entry] {
		return nil
	}
	earlier := u.checks[entry]
	if earlier != nil && earlier.Check == entry.Copies[0] {
		return earlier
	}
	check := &Check{Check: entry.Copies[0], Judgement: u.facts.Judge(entry.Copies...), Entry: entry}
	if earlier != nil { // it has moved, and its operand is still what other rewrites have made of it
		check.NotBefore, check.OperandMayTrap = earlier.NotBefore, check.OperandMayTrap || earlier.OperandMayTrap
	}
	u.checks[entry] = check
	return check
}

// Outdate leaves the checks in a span to the next round, since the graph around them will be another.
func (u *Unit) Outdate(span source.Span) {
	for _, entry := range u.ChecksIn(span) {
		u.outdated[entry] = true
	}
}

// PointBefore returns the point at which a statement of a procedure starts, if it was analysed.
func (u *Unit) PointBefore(proc *model.Proc, stmt syntax.Stmt) (model.Point, bool) {
	mark := u.MarkOf(proc, stmt)
	if _, existed := u.History.Back(stmt.Range().Pos); !existed || mark == nil {
		return model.Point{}, false
	}
	return model.Point{Proc: proc, Node: mark.Node}, true
}

// MarkOf returns the analysed statement that a statement is, or at whose start it was put in; or nil.
// For an IF whose first branch was an ELSIF, it returns the condition of that.
func (u *Unit) MarkOf(proc *model.Proc, stmt syntax.Stmt) *model.Mark {
	start, _ := u.History.Back(stmt.Range().Pos)
	head := start
	if choice, ok := stmt.(*syntax.If); ok {
		head, _ = u.History.Back(choice.Branches[0].Cond.Range().Pos)
	}
	i := sort.Search(len(proc.Statements), func(i int) bool { return proc.Statements[i].Span.Pos > head }) - 1
	switch {
	case i >= 0 && proc.Statements[i].Span.Pos == start:
		return &proc.Statements[i]
	case i >= 0 && head != start:
		return conditionAt(proc, proc.Statements[i], head)
	}
	return nil
}

// conditionAt returns the condition in which a position lies, given the last statement before it; or nil.
func conditionAt(proc *model.Proc, before model.Mark, pos int) *model.Mark {
	for n := before.Node; n < proc.Exit; n++ {
		for _, edge := range proc.Out(n) {
			if edge.Span.Pos > pos {
				return nil
			} else if edge.Span.Pos > before.Span.Pos && edge.Span.Contains(pos) {
				return &model.Mark{Span: edge.Span, Node: n}
			}
		}
	}
	return nil
}

// Available returns the analysis of where the places of a procedure keep their values.
func (u *Unit) Available(proc *model.Proc) *available.Graph {
	if u.graphs[proc] == nil {
		u.graphs[proc] = available.In(proc, u.facts.Effects)
	}
	return u.graphs[proc]
}
