package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Facts is the part of an analysis's result that is about one module.
type Facts struct {
	*facts.Result
	checks map[int]*Check // by position
	// firstChecks has the position of one check in each procedure that has any.
	firstChecks []int
	constants   map[int]model.Literal // by the position of a variable's use
}

// A Check is one of the model's, with the verdict on it.
type Check struct {
	*model.Check
	facts.Judgement
}

// Holds reports whether the check succeeds for every value that reaches it, NIL included.
func (c *Check) Holds() bool { return c != nil && c.Verdict == facts.Holds && !c.MayBeUndefined }

// SplitFacts returns the facts for each module, by its name.
func SplitFacts(result *facts.Result) map[string]*Facts {
	byModule := map[string]*Facts{}
	for _, proc := range result.Program.Procs {
		if byModule[proc.Module] == nil {
			byModule[proc.Module] = &Facts{Result: result, checks: map[int]*Check{}, constants: map[int]model.Literal{}}
		}
	}
	var previous *model.Proc
	for _, check := range result.Program.Checks {
		f := byModule[check.Proc.Module]
		f.checks[check.Pos] = &Check{check, result.Judge(check)}
		if check.Proc != previous {
			f.firstChecks, previous = append(f.firstChecks, check.Pos), check.Proc
		}
	}
	return byModule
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

// BodiesWithChecks returns those that had one when the module was analysed, in the order of the text.
func (u *Unit) BodiesWithChecks() (bodies []*Body) {
	for _, pos := range u.facts.firstChecks {
		// Deleted text leads to the byte after it, which may be the END of the body.
		if body := u.bodyAt(u.History.Forward(pos) - 1); body != nil {
			bodies = append(bodies, body)
		}
	}
	slices.SortFunc(bodies, func(a, b *Body) int { return a.Pos - b.Pos })
	return slices.Compact(bodies)
}

// CheckAt returns the check whose site is at a position, or nil if nothing is known about it.
func (u *Unit) CheckAt(pos int) *Check {
	if old, existed := u.History.Back(pos); existed {
		return u.facts.checks[old]
	}
	return nil
}

// PointBefore returns the point at which a statement of a procedure starts, if it was analysed.
func (u *Unit) PointBefore(proc *model.Proc, stmt syntax.Stmt) (model.Point, bool) {
	old, existed := u.History.Back(stmt.Range().Pos)
	i, found := slices.BinarySearchFunc(proc.Statements, old, func(m model.Mark, pos int) int { return m.Span.Pos - pos })
	if !existed || !found {
		return model.Point{}, false
	}
	return model.Point{Proc: proc, Node: proc.Statements[i].Node}, true
}

// Changers returns the positions, in order, of the simple statements and conditions that may
// change the value of a check's operand. It holds only while no code has been moved or copied.
func (u *Unit) Changers(check *Check) (positions []int) {
	for _, edge := range check.Proc.Edges {
		if _, filters := edge.Instr.(*model.Filter); edge.Instr == nil || filters {
			continue
		}
		if check.Operand.DependsOn(func(cell *model.Cell) bool { return u.facts.Effects.Changes(edge.Instr, cell) }) {
			positions = append(positions, u.History.Forward(edge.Span.Pos))
		}
	}
	slices.Sort(positions)
	return positions
}
