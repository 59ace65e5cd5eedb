package viewer

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

type stepsDocument struct {
	bindingTable
	// Frames is indexed by the numbers in the stacks.
	Frames       []frameEntry `json:"frames"`
	frameNumbers lattice.Table[string]
	// Rounds has the callee steps of an alternation.
	Rounds []some[revisionEntry] `json:"rounds,omitempty"`
	Steps  []stepEntry           `json:"steps,omitempty"`
	// Omitted counts the steps that were not recorded.
	Omitted int `json:"omitted"`
}

type revisionEntry struct {
	spot
	Call     string        `json:"call"`
	Assumed  some[procRef] `json:"assumed"`
	Subjects some[string]  `json:"subjects"`
	Found    some[procRef] `json:"found"`
	Changed  bool          `json:"changed"`
}

type stepEntry struct {
	Round int `json:"round"`
	Proc  int `json:"proc"`
	// Edge is the number of the edge in its procedure. Instruction is empty if it does nothing.
	Edge        int          `json:"edge"`
	Instruction string       `json:"instruction,omitempty"`
	Stack       []int        `json:"stack"`
	After       state        `json:"after"`
	Changed     bool         `json:"changed"`
	Return      *returnEntry `json:"return,omitempty"`
}

type frameEntry struct {
	Name string `json:"name"`
	// Call is where it waits; it is empty at the top of the stack.
	Call  string `json:"call,omitempty"`
	State state  `json:"state"`
}

type returnEntry struct {
	Callee string `json:"callee"`
	Exit   state  `json:"exit"`
	Kept   state  `json:"kept"`
	Taken  state  `json:"taken"`
}

func (r *run) steps() (*stepsDocument, error) {
	return read(r.states, func(a *analysed) *stepsDocument {
		doc := &stepsDocument{}
		for _, round := range a.Trace {
			doc.Rounds = append(doc.Rounds, r.viewer.round(a.Program, round))
		}
		if a.Recording != nil {
			doc.Omitted = a.Recording.Omitted
			for _, step := range a.Recording.Steps {
				doc.add(a.Program, step)
			}
		}
		return doc
	})
}

// round lists the calls whose callees changed, and then the others.
func (v *Viewer) round(program *model.Program, round solver.Round) some[revisionEntry] {
	const most = 200
	unchanged := func(r solver.Revision) bool { return !r.Changed() }
	ordered := slices.Concat(slices.DeleteFunc(slices.Clone(round), unchanged), slices.DeleteFunc(slices.Clone(round), solver.Revision.Changed))
	entries := some[revisionEntry]{First: []revisionEntry{}, Count: len(round)}
	for _, r := range ordered[:min(len(ordered), most)] {
		caller := r.Call.Proc
		entries.First = append(entries.First, revisionEntry{
			spot: v.moduleOf[caller.File].spot(r.Call.Pos), Call: program.Format(r.Call, caller.Module), Changed: r.Changed(),
			Assumed: refer(r.Assumed, caller), Subjects: startOf(program.TypeNames(r.Subjects, caller.Module)), Found: refer(r.Found, caller),
		})
	}
	return entries
}

func (doc *stepsDocument) add(program *model.Program, step facts.Step) {
	proc := step.Stack[len(step.Stack)-1].Proc
	entry := stepEntry{
		Round: step.Round, Proc: proc.ID, Edge: slices.Index(proc.Edges, *step.Edge),
		After: doc.state(step.After), Changed: step.Changed,
	}
	if step.Edge.Instr != nil {
		entry.Instruction = program.Format(step.Edge.Instr, proc.Module)
	}
	for _, frame := range step.Stack {
		entry.Stack = append(entry.Stack, doc.frame(program, frame))
	}
	if ret := step.Return; ret != nil {
		entry.Return = &returnEntry{ret.Callee.QualifiedName(), doc.state(ret.Exit), doc.state(ret.Kept), doc.state(ret.Taken)}
	}
	doc.Steps = append(doc.Steps, entry)
}

func (doc *stepsDocument) frame(program *model.Program, frame facts.Frame) int {
	entry := frameEntry{Name: frame.Proc.QualifiedName(), State: doc.state(frame.State)}
	if frame.Call != nil {
		entry.Call = program.Format(frame.Call, frame.Proc.Module)
	}
	number := doc.frameNumbers.Number(fmt.Sprint(entry))
	if number == len(doc.Frames) {
		doc.Frames = append(doc.Frames, entry)
	}
	return number
}
