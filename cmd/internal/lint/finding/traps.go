package finding

import (
	"encoding/binary"
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A trap says why a procedure cannot return, given some arguments, though it can with others.
type trap struct {
	// edge is one that the procedure has to take, and cannot, since a parameter has just these types.
	edge  *model.Edge
	param int
	types typeset.Set
	inner *trap // that of the callee, if the edge passes the parameter on

	isFound *bool // what isFoundInside has said
}

// traps finds them, by a walk through the callee that leaves out the edges which its arguments rule out.
type traps struct {
	*Finder
	sets  lattice.Table[typeset.Set]
	known map[activation]outcome
}

// An activation is a procedure with the types of its arguments, as the numbers of their sets.
type activation struct {
	proc *model.Proc
	args string
}

type outcome struct {
	stops bool // no way leads to the exit
	trap  *trap
}

const (
	mostCallees = 8
	mostParams  = 64 // the bits of a mask
)

func newTraps(f *Finder) *traps { return &traps{Finder: f, known: map[activation]outcome{}} }

// ofCall returns the trap of a call's first callee if all of them have one, and otherwise nil.
func (t *traps) ofCall(call *model.Call, typesOf func(*model.Place) typeset.Set) (first *trap) {
	var subjects typeset.Set
	if call.Subject != nil {
		if subjects = typesOf(call.Subject); subjects.Len() > mostCallees {
			return nil
		}
	}
	for _, target := range t.result.Program.Dispatch(call, subjects) {
		args := make([]typeset.Set, len(call.Args))
		for i, arg := range call.Args {
			args[i] = model.TypesOf(arg.Value, typesOf)
		}
		if call.Selector != nil && len(args) > 0 {
			args[0] = target.Subjects
		}
		found := t.of(target.Proc, args)
		if found == nil {
			return nil
		} else if first == nil {
			first = found
		}
	}
	return first
}

func (t *traps) of(proc *model.Proc, args []typeset.Set) *trap {
	if len(proc.Edges) == 0 || len(args) > mostParams || slices.Contains(args, typeset.Set{}) {
		return nil
	}
	found := t.outcome(proc, args).trap
	if found == nil || t.outcome(proc, slices.Repeat([]typeset.Set{typeset.All}, len(args))).stops {
		return nil
	}
	return found
}

func (t *traps) outcome(proc *model.Proc, args []typeset.Set) outcome {
	var numbers []byte
	for _, types := range args {
		numbers = binary.AppendUvarint(numbers, uint64(t.sets.Number(types)))
	}
	key := activation{proc, string(numbers)}
	if _, known := t.known[key]; !known {
		t.known[key] = outcome{} // a recursive call is taken to return
		w := walk{traps: t, proc: proc, args: args, intact: map[model.Node]uint64{}}
		if !w.returns() {
			t.known[key] = outcome{true, w.blocked}
		}
	}
	return t.known[key]
}

// A walk looks for a way through one activation.
type walk struct {
	*traps
	proc *model.Proc
	args []typeset.Set
	// intact has, for each node that is reached, a bit for each parameter that surely still holds its argument.
	intact  map[model.Node]uint64
	blocked *trap
}

func (w *walk) returns() bool {
	w.intact[model.Entry] = ^uint64(0)
	for pending := []model.Node{model.Entry}; len(pending) > 0; {
		node := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; node == w.proc.Exit {
			return true
		}
		for out := w.proc.Out(node); len(out) > 0; out = out[1:] {
			edge := &out[0]
			if edge.SkipsAccess() || w.isBlocked(edge) {
				continue
			}
			after := w.intactAfter(edge)
			if before, reached := w.intact[edge.To]; !reached {
				w.intact[edge.To], pending = after, append(pending, edge.To)
			} else if before&after != before {
				w.intact[edge.To], pending = before&after, append(pending, edge.To)
			}
		}
	}
	return false
}

func (w *walk) intactAfter(edge *model.Edge) uint64 {
	intact := w.intact[edge.From]
	for i, param := range w.proc.Params {
		if w.changes(edge, param.Place) {
			intact &^= 1 << i
		}
	}
	return intact
}

// paramAt returns the number of the parameter that a place is, if it holds its argument before an edge; or -1.
func (w *walk) paramAt(edge *model.Edge, place *model.Place) int {
	if place != nil && place.Parent == nil {
		if i := slices.Index(w.proc.Params, place.Cell); i >= 0 && w.intact[edge.From]&(1<<i) != 0 {
			return i
		}
	}
	return -1
}

func (w *walk) isBlocked(edge *model.Edge) bool {
	var found *trap
	switch instr := edge.Instr.(type) {
	case *model.Filter:
		if i := w.paramAt(edge, instr.Place); i >= 0 && !passes(w.args[i], instr.Keep) {
			found = &trap{edge: edge, param: i}
		}
	case *model.Call:
		found = w.trapInCall(edge, instr)
	}
	if found != nil && (w.blocked == nil || !isBranch(edge) || isBranch(w.blocked.edge)) {
		w.blocked, found.types = found, objectsOrNil(w.args[found.param])
	}
	return found != nil
}

func isBranch(edge *model.Edge) bool {
	filter, ok := edge.Instr.(*model.Filter)
	return ok && filter.Kind == model.Branch
}

// passes lets a NIL among objects take only the way that the text provides for it. Some compilers let it through a
// check, but that does not make the objects right.
func passes(types, keep typeset.Set) bool {
	return objectsOrNil(types).Overlaps(keep) || keep == model.OnlyNil && types.Has(model.Nil)
}

func objectsOrNil(types typeset.Set) typeset.Set {
	if types == model.OnlyNil {
		return types
	}
	return types.Minus(model.OnlyNil)
}

// trapInCall follows the parameters that a call passes on. Of its other arguments it assumes nothing.
func (w *walk) trapInCall(edge *model.Edge, call *model.Call) *trap {
	if i := w.paramAt(edge, call.Subject); i >= 0 && w.args[i].Len() <= mostCallees {
		if len(w.result.Program.Dispatch(call, w.args[i])) == 0 {
			return &trap{edge: edge, param: i}
		}
	}
	passedOn := func(arg model.Arg) int { return w.paramAt(edge, model.PlaceOf(arg.Value)) }
	if !slices.ContainsFunc(call.Args, func(arg model.Arg) bool { return passedOn(arg) >= 0 }) {
		return nil
	}
	inner := w.ofCall(call, func(place *model.Place) typeset.Set {
		if i := w.paramAt(edge, place); i >= 0 {
			return w.args[i]
		}
		return typeset.All
	})
	if inner == nil || passedOn(call.Args[inner.param]) < 0 {
		return nil
	}
	return &trap{edge: edge, param: passedOn(call.Args[inner.param]), inner: inner}
}
