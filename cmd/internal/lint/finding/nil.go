package finding

import (
	"fmt"
	"slices"
	"sort"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
)

// aboutNil returns the pointers that a procedure follows though they are NIL, and those that it tests too late.
func (f *Finder) aboutNil(proc *model.Proc) (found []Finding) {
	blamed := map[model.Node]bool{} // a use is reported with its first test only
	for i := range proc.Edges {
		edge := &proc.Edges[i]
		if f.followsNil(edge) {
			found = append(found, f.nilFollowed(edge))
		} else if test := nilTestOn(edge); test != nil && test.Keep == model.OnlyNil && !test.Place.Vague {
			use := f.useJustBefore(edge, test.Place)
			if use != nil && !blamed[use.From] && !f.isReceiver(test.Place) {
				found, blamed[use.From] = append(found, f.lateTest(edge, test.Place, use)), true
			}
		}
	}
	return found
}

func (f *Finder) followsNil(edge *model.Edge) bool {
	access := accessOn(edge)
	return access != nil && f.result.Types(start(edge), access.Place) == model.OnlyNil && f.runs(start(edge)) &&
		!f.isNilForLackOfCode(origin.Use{Point: start(edge), Place: access.Place})
}

func (f *Finder) nilFollowed(edge *model.Edge) Finding {
	span := f.spanOf(edge)
	return Finding{
		Kind: NilFollowed, Proc: edge.Proc, Span: span,
		Message: quote(edge.Proc, span) + " is always NIL where it is followed",
		Steps:   f.why(origin.Use{Point: start(edge), Place: accessOn(edge).Place}),
	}
}

func (f *Finder) lateTest(test *model.Edge, place *model.Place, use *model.Edge) Finding {
	proc, span := test.Proc, f.spanOf(test)
	step := origin.Step{File: proc.File, Span: f.spanOf(use), What: place.String() + " is used here, and may be NIL"}
	return Finding{
		Kind: LateNilTest, Proc: proc, Span: span,
		Message: fmt.Sprintf("%s comes too late: a NIL would have trapped just before", quote(proc, span)),
		Steps:   []origin.Step{step},
	}
}

// mostStatements is how many statements before a test a use may stand. Farther off, the test is only cautious.
const mostStatements = 3

// useJustBefore returns a use of a place that traps on NIL, if every way to a test has one shortly before it, and
// leaves the place alone from there. At those uses the place may be NIL, so the test has a reason.
func (f *Finder) useJustBefore(test *model.Edge, place *model.Place) (use *model.Edge) {
	if !f.runs(start(test)) {
		return nil
	}
	g, first := f.graph(test.Proc), statementBefore(start(test), mostStatements)
	seen := map[model.Node]bool{test.From: true}
	for pending := []model.Node{test.From}; len(pending) > 0; pending = pending[1:] {
		if pending[0] == model.Entry || g.ruledOut.Has(int(pending[0])) {
			return nil
		}
		for _, edge := range g.into[pending[0]] {
			switch other := nilTestOn(edge); {
			case edge.From < first || edge.From >= test.From || f.changes(edge, place):
				return nil
			case other != nil && other.Place == place:
				return nil
			case f.trapsOnNil(edge, place) && f.mayBeNil(start(edge), place):
				if use == nil || edge.From < use.From {
					use = edge
				}
			case !seen[edge.From]:
				seen[edge.From], pending = true, append(pending, edge.From)
			}
		}
	}
	return use
}

// isReceiver reports whether a place always holds a method's own object. A call on NIL would not have got there.
func (f *Finder) isReceiver(place *model.Place) bool {
	cell, program := place.Cell, f.result.Program
	if cell.Owner == nil || slices.Index(cell.Owner.Params, cell) != 0 {
		return false
	}
	for i := range cell.Owner.Edges {
		if f.changes(&cell.Owner.Edges[i], place) {
			return false
		}
	}
	for e := range cell.Bound.Intersect(program.Everything()).Elems() {
		for _, method := range program.Types[e].Methods {
			if method == cell.Owner {
				return true
			}
		}
	}
	return false
}

// mayBeNil is false for a place that is always NIL, which is another finding.
func (f *Finder) mayBeNil(at model.Point, place *model.Place) bool {
	types := f.result.Types(at, place)
	return types.Has(model.Nil) && types != model.OnlyNil
}

// statementBefore returns where the statement starts that comes so many before the one of a point.
func statementBefore(at model.Point, count int) model.Node {
	marks := at.Proc.Statements
	after := sort.Search(len(marks), func(i int) bool { return marks[i].Node > at.Node })
	if after-1-count < 0 {
		return model.Entry
	}
	return marks[after-1-count].Node
}

// trapsOnNil reports whether an edge follows a place, checks its type or calls it.
func (f *Finder) trapsOnNil(edge *model.Edge, place *model.Place) bool {
	if access := accessOn(edge); access != nil {
		return access.Place == place
	}
	if call, ok := edge.Instr.(*model.Call); ok {
		return call.Subject == place && call.Undefined.Has(model.Nil)
	}
	check := f.graph(edge.Proc).checks[edge.From]
	return check != nil && check.Operand == place && check.Undefined.Has(model.Nil)
}
