package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Model is a lowered program that follows the rewrites of its modules.
//
// Each version of a module has objects of its own, and importers go on naming those of the original. So the tables
// of the declarations know the original's, and those of the present version.
type Model struct {
	*model.Program
	// IsExact says that lowering the present texts afresh would give the same, but for the numbering. Otherwise
	// the model may still cover code that has gone.
	IsExact bool

	declarations *declarations
	versions     map[string]*version // the present ones
}

// A revision is the work on a new version of one module.
type revision struct {
	*lowering
	before, after *version
	edited        []*types.Proc // nil stands for the body
	// isInexact says that a mark on a shared cell may have become needless, or that a predicate is none any more.
	isInexact bool
}

// Follow lowers again the procedures that differ in new versions of some modules, and returns them. The others only
// move with their text. It leaves behind a module whose outline has grown: that takes a new model.
func (m *Model) Follow(modules []*types.Module) (edited []*model.Proc, behind []*types.Module) {
	var revisions []*revision
	forks, shifts := m.Fork(len(modules)), map[*model.Proc]int{}
	for i, next := range modules {
		if r := m.revise(next, forks[i]); r == nil {
			behind, m.IsExact = append(behind, next), false
		} else {
			revisions = append(revisions, r)
			r.moveUnedited(shifts)
			r.redeclare()
		}
	}
	m.Checks = moveChecks(m.Checks, shifts, revisions)
	firstNew := len(m.Cells)
	inParallel(revisions, (*revision).lowerEdited)
	m.Join(forks)
	m.declarations.exposeReferenced(m.Cells[firstNew:])
	for _, r := range revisions {
		for _, proc := range r.edited {
			edited = append(edited, r.procOf(r.after.Module, proc))
		}
		if r.before.Module != r.before.original {
			r.forget(r.before.Module)
		}
		m.versions[r.after.Name], m.IsExact = r.after, m.IsExact && !r.isInexact && r.before.isKeptBy(r.after)
	}
	return edited, behind
}

// ProcOf returns the form in the model of a procedure, or for nil of the module's body.
func (m *Model) ProcOf(module *types.Module, proc *types.Proc) *model.Proc {
	return m.declarations.procOf(module, proc)
}

// CellOf returns that of a variable or field, or nil if it has none.
func (m *Model) CellOf(v *types.Var) *model.Cell {
	return m.declarations.pool.variables[m.declarations.identify(v)]
}

// Compact takes the calls of replaced graphs off the list. Facts about the model do not survive that.
func (m *Model) Compact() {
	m.Calls = slices.DeleteFunc(m.Calls, func(call *model.Call) bool {
		isIt := func(edge model.Edge) bool { return edge.Instr == model.Instr(call) }
		return call.Node >= call.Proc.Exit || !slices.ContainsFunc(call.Proc.Out(call.Node), isIt)
	})
	for id, call := range m.Calls {
		call.ID = id
	}
}

// revise returns nil if the model cannot follow.
func (m *Model) revise(next *types.Module, fork *model.Program) *revision {
	r := &revision{lowering: newLowering(m.declarations, fork), before: m.versions[next.Name]}
	if r.before.outline == nil {
		r.before.outline = outlineOf(r.before.Module)
		r.before.outline.followed = r.followedScalars(r.before.Module)
	}
	r.after = &version{next, r.before.original, outlineOf(next)}
	predecessors, canFollow := r.before.predecessors(r.after)
	if !canFollow {
		return nil
	}
	r.learn(predecessors)
	r.after.outline.followed = r.followedScalars(next)
	if !slices.Equal(r.before.outline.followed, r.after.outline.followed) {
		r.forget(next)
		return nil
	}
	r.edited = r.before.editedIn(next, predecessors)
	return r
}

// learn lets the objects of the new version stand for what those of the one before do.
func (r *revision) learn(predecessors []*types.Proc) {
	next := r.after.Module
	r.originals[next], r.bodies[next] = r.after.original, r.bodies[r.after.original]
	for i, record := range next.Records {
		r.classes[record] = r.classes[r.before.Records[i]]
		for _, field := range record.Fields {
			r.holders[field] = r.classes[record]
		}
	}
	for i, proc := range next.Procs {
		old := predecessors[i]
		r.procs[proc], r.procValues[proc] = r.procs[old], r.procValues[old]
		r.selectors[proc], r.predicates[proc] = r.selectors[old], r.predicates[old]
	}
}

// forget undoes learn, so that the version can be collected.
func (l *lowering) forget(m *types.Module) {
	delete(l.originals, m)
	delete(l.bodies, m)
	for _, record := range m.Records {
		delete(l.classes, record)
		for _, field := range record.Fields {
			delete(l.holders, field)
		}
	}
	for _, proc := range m.Procs {
		delete(l.procs, proc)
		delete(l.procValues, proc)
		delete(l.selectors, proc)
		delete(l.predicates, proc)
	}
}

// moveUnedited gives each procedure its place in the new text, and notes how far those have moved that are not edited.
func (r *revision) moveUnedited(shifts map[*model.Proc]int) {
	for _, proc := range append(slices.Clip(r.after.Procs), nil) {
		lowered, span := r.procOf(r.after.Module, proc), r.after.Syntax.Body.Span
		if lowered == r.program.Unseen {
			continue
		} else if proc != nil {
			span = proc.Decl.Span
		}
		shifts[lowered] = span.Pos - lowered.Span.Pos
		move(lowered, shifts[lowered])
		lowered.File, lowered.Span = r.after.File, span
	}
	for _, proc := range r.edited {
		delete(shifts, r.procOf(r.after.Module, proc))
	}
}

// move shifts all that a procedure knows of its own text, but for its checks.
func move(proc *model.Proc, by int) {
	if by == 0 {
		return
	}
	start := proc.Span.Pos
	shift := func(positions ...*int) {
		for _, pos := range positions {
			if *pos >= start { // a body also starts the globals, which stand elsewhere
				*pos += by
			}
		}
	}
	for i := range proc.Edges {
		edge := &proc.Edges[i]
		shift(&edge.Span.Pos, &edge.Span.End)
		if call, ok := edge.Instr.(*model.Call); ok {
			shift(&call.Pos)
		}
	}
	for i := range proc.Statements {
		shift(&proc.Statements[i].Span.Pos, &proc.Statements[i].Span.End)
	}
	for i := range proc.Reads {
		shift(&proc.Reads[i].Span.Pos, &proc.Reads[i].Span.End)
	}
	for _, cell := range proc.Cells {
		shift(&cell.Pos, &cell.Expr.Pos, &cell.Expr.End)
	}
}

// moveChecks shifts the checks of the procedures that have moved, and drops those of the edited ones.
func moveChecks(checks []*model.Check, shifts map[*model.Proc]int, revisions []*revision) []*model.Check {
	isRevised := map[string]bool{}
	for _, r := range revisions {
		isRevised[r.after.Name] = true
	}
	return slices.DeleteFunc(checks, func(check *model.Check) bool {
		by, isMoved := shifts[check.Proc]
		check.Pos, check.Span.Pos, check.Span.End = check.Pos+by, check.Span.Pos+by, check.Span.End+by
		return !isMoved && isRevised[check.Proc.Module]
	})
}

// redeclare brings the cells up to date, and marks what the declarations and the calls of SYSTEM give away.
func (r *revision) redeclare() {
	m := r.after.Module
	for _, v := range m.Globals {
		r.refresh(v)
	}
	for _, record := range m.Records {
		for _, field := range record.Fields {
			r.refresh(field)
		}
	}
	for _, proc := range r.edited {
		r.reopen(proc)
	}
	r.findRawMemory([]*types.Module{m})
	r.admitUnknown([]*types.Module{m})
}

func (r *revision) lowerEdited() {
	for _, proc := range r.edited {
		before, after := r.lowerProc(r.after.Module, proc)
		r.isInexact = r.isInexact || after < before || proc != nil && r.predicates[proc] != r.isPredicate(proc)
	}
}

// reopen takes away a procedure's graph. The cells stay that other procedures know of. Its private locals get new
// ones, since a rewrite may put them to another use.
func (r *revision) reopen(proc *types.Proc) {
	lowered := r.procOf(r.after.Module, proc)
	lowered.Reads, lowered.Uses, lowered.Unordered = nil, nil, nil
	lowered.Cells = slices.DeleteFunc(lowered.Cells, func(cell *model.Cell) bool {
		isOwn := cell.Kind == model.Temp || cell.Kind == model.Local && !isCaptured(proc, cell.Name)
		if isOwn {
			delete(r.pool.variables, variable{owner: lowered, name: cell.Name})
		}
		return isOwn
	})
	if proc == nil {
		return
	}
	for _, object := range proc.Scope.Objects() {
		if v, ok := object.(*types.Var); ok {
			r.refresh(v)
		}
	}
	if result := lowered.Result; result != nil {
		result.Pos = proc.Pos
		r.setType(result, proc.Signature.Result)
	}
}

func isCaptured(proc *types.Proc, name string) bool {
	v, ok := proc.Scope.Lookup(name).(*types.Var)
	return ok && v.Owner == proc && v.Captured
}

// refresh gives the cell of a variable, if it has one, the place and the type of its present declaration.
func (l *lowering) refresh(v *types.Var) {
	if cell := l.pool.variables[l.identify(v)]; cell != nil {
		cell.Pos = v.Pos
		l.setType(cell, v.Type)
	}
}
