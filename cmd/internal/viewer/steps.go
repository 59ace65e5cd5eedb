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
	Frames []frameEntry `json:"frames"`
	// Rounds has the callee steps of an alternation.
	Rounds []roundEntry `json:"rounds,omitempty"`
	Steps  []stepEntry  `json:"steps,omitempty"`
	// Omitted counts the steps that were not recorded.
	Omitted int `json:"omitted"`

	program      *model.Program
	wordings     map[string]*wording // by module
	frameNumbers lattice.Table[string]
}

type roundEntry struct {
	Changed bool                `json:"changed"`
	Calls   some[revisionEntry] `json:"calls"`
}

type revisionEntry struct {
	spot
	Call     string        `json:"call"`
	Subjects some[string]  `json:"subjects"`
	Found    some[procRef] `json:"found"`
	// Dropped are the callees that the round assumed and did not find.
	Dropped some[procRef] `json:"dropped"`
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

// mostMentions bounds the size of the document where states are large.
const mostMentions = 100_000

func (r *run) steps() (*stepsDocument, error) {
	return read(r.states, func(a *analysed) *stepsDocument {
		doc := &stepsDocument{program: a.Program, wordings: map[string]*wording{}}
		for _, round := range a.Trace {
			doc.Rounds = append(doc.Rounds, r.viewer.round(a.Program, round))
		}
		if a.Recording != nil {
			for _, step := range a.Recording.Steps {
				if doc.mentions > mostMentions {
					break
				}
				doc.add(step)
			}
			doc.Omitted = a.Recording.Omitted + len(a.Recording.Steps) - len(doc.Steps)
		}
		return doc
	})
}

// round lists the calls that are reached, and then the others.
func (v *Viewer) round(program *model.Program, round solver.Round) roundEntry {
	const most = 200
	var reached, others []solver.Revision
	for _, r := range round {
		if r.Subjects.IsEmpty() {
			others = append(others, r)
		} else {
			reached = append(reached, r)
		}
	}
	shown := startOf(append(reached, others...), most)
	entry := roundEntry{slices.ContainsFunc(round, solver.Revision.Changed), some[revisionEntry]{[]revisionEntry{}, shown.More}}
	for _, r := range shown.First {
		words := wording{program: program, module: r.Call.Proc.Module}
		dropped := slices.DeleteFunc(slices.Clone(r.Assumed), func(p *model.Proc) bool { return slices.Contains(r.Found, p) })
		entry.Calls.First = append(entry.Calls.First, revisionEntry{
			spot: v.moduleOf[r.Call.Proc.File].spot(r.Call.Pos), Call: program.Format(r.Call, words.module),
			Subjects: words.types(r.Subjects), Found: words.procs(r.Found), Dropped: words.procs(dropped),
		})
	}
	return entry
}

func (doc *stepsDocument) add(step facts.Step) {
	proc := step.Stack[len(step.Stack)-1].Proc
	entry := stepEntry{
		Round: step.Round, Proc: proc.ID, Edge: slices.Index(proc.Edges, *step.Edge),
		After: doc.stateIn(proc, step.After), Changed: step.Changed,
	}
	if step.Edge.Instr != nil {
		entry.Instruction = doc.program.Format(step.Edge.Instr, proc.Module)
	}
	for _, frame := range step.Stack {
		entry.Stack = append(entry.Stack, doc.frame(frame))
	}
	if r := step.Return; r != nil {
		entry.Return = &returnEntry{r.Callee.QualifiedName(), doc.stateIn(r.Callee, r.Exit), doc.stateIn(proc, r.Kept), doc.stateIn(proc, r.Taken)}
	}
	doc.Steps = append(doc.Steps, entry)
}

func (doc *stepsDocument) frame(frame facts.Frame) int {
	entry := frameEntry{Name: frame.Proc.QualifiedName(), State: doc.stateIn(frame.Proc, frame.State)}
	if frame.Call != nil {
		entry.Call = doc.program.Format(frame.Call, frame.Proc.Module)
	}
	number := doc.frameNumbers.Number(fmt.Sprint(entry))
	if number == len(doc.Frames) {
		doc.Frames = append(doc.Frames, entry)
	}
	return number
}

func (doc *stepsDocument) stateIn(proc *model.Proc, bindings []facts.Binding) state {
	if doc.wordings[proc.Module] == nil {
		doc.wordings[proc.Module] = &wording{program: doc.program, module: proc.Module}
	}
	return doc.state(doc.wordings[proc.Module], bindings)
}
