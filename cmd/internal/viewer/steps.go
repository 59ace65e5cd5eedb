package viewer

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/stepper"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

type stepsDocument struct {
	bindingTable
	// Frames is indexed by the numbers in the stacks.
	Frames []frameEntry `json:"frames"`
	// Rounds has the callee steps of an alternation.
	Rounds []wording.Some[revisionEntry] `json:"rounds,omitempty"`
	Stops  []stopEntry                   `json:"stops,omitempty"`

	frameNumbers lattice.Table[string]
}

type revisionEntry struct {
	spot
	Call     string                     `json:"call"`
	Assumed  wording.Some[wording.Proc] `json:"assumed"`
	Subjects wording.Some[string]       `json:"subjects"`
	Found    wording.Some[wording.Proc] `json:"found"`
	Dropped  wording.Some[wording.Proc] `json:"dropped"`
}

// A stopEntry is a stepper.Stop.
type stopEntry struct {
	Round int              `json:"round"`
	Rule  string           `json:"rule"`
	Says  stepper.Sentence `json:"says"`
	// Proc is 0, the number of unseen code, at a stop that is about a whole round.
	Proc int  `json:"proc,omitempty"`
	Span span `json:"span"`
	// Edge is the number of the edge in its procedure, or -1.
	Edge    int              `json:"edge"`
	Stack   []int            `json:"stack,omitempty"`
	States  []roleEntry      `json:"states,omitempty"`
	Settled []nodeStateEntry `json:"settled,omitempty"`
	Revised int              `json:"revised,omitempty"`
}

type roleEntry struct {
	Role  string `json:"role"`
	State state  `json:"state"`
}

type nodeStateEntry struct {
	Context int        `json:"context"`
	Node    model.Node `json:"node"`
	State   state      `json:"state"`
}

type frameEntry struct {
	Name    string `json:"name"`
	Context int    `json:"context"`
	// Line is that of the call at which it waits, or 0.
	Line  int   `json:"line,omitempty"`
	State state `json:"state"`
}

func (r *run) steps() (*stepsDocument, error) {
	return read(r.states, func(a *analysed) *stepsDocument {
		doc := &stepsDocument{}
		if a.Recording == nil {
			return doc
		}
		for _, round := range a.Trace {
			doc.Rounds = append(doc.Rounds, r.viewer.revisions(a.Program, round))
		}
		for _, stop := range stepper.Stops(r.Analysis, a.Result) {
			doc.add(stop, r.viewer)
		}
		return doc
	})
}

func (v *Viewer) revisions(program *model.Program, round solver.Round) wording.Some[revisionEntry] {
	const most = 200
	shown := wording.StartOf(stepper.Revisions(round), most)
	entries := wording.Some[revisionEntry]{First: []revisionEntry{}, More: shown.More}
	for _, r := range shown.First {
		proc := r.Call.Proc
		words := wording.New(program, proc.Module)
		entries.First = append(entries.First, revisionEntry{
			spot: v.moduleOf[proc.File].spot(r.Call.Pos), Call: facts.Site{Call: r.Call}.Text(),
			Assumed: words.Procs(r.Assumed), Subjects: words.Types(r.Subjects),
			Found: words.Procs(r.Found), Dropped: words.Procs(stepper.Dropped(r)),
		})
	}
	return entries
}

func (doc *stepsDocument) add(stop stepper.Stop, v *Viewer) {
	entry := stopEntry{Round: stop.Round, Rule: stop.Rule, Says: stop.Says, Edge: -1, Revised: stop.Revised}
	if stop.Proc != nil {
		entry.Proc, entry.Span = stop.Proc.ID, v.moduleOf[stop.Proc.File].span(stop.Span)
	}
	if stop.Edge != nil {
		entry.Edge = slices.Index(stop.Proc.Edges, *stop.Edge)
	}
	for _, frame := range stop.Stack {
		entry.Stack = append(entry.Stack, doc.frame(frame))
	}
	for _, named := range stop.States {
		entry.States = append(entry.States, roleEntry{named.Role, doc.state(named.State)})
	}
	for _, settled := range stop.Settled {
		entry.Settled = append(entry.Settled, nodeStateEntry{settled.Context, settled.Node, doc.state(settled.State)})
	}
	doc.Stops = append(doc.Stops, entry)
}

func (doc *stepsDocument) frame(frame facts.Frame) int {
	entry := frameEntry{Name: frame.Proc.QualifiedName(), Context: frame.Context, State: doc.state(frame.State)}
	if frame.Call != nil {
		entry.Line = frame.Call.Position().Line
	}
	number := doc.frameNumbers.Number(fmt.Sprint(entry))
	if number == len(doc.Frames) {
		doc.Frames = append(doc.Frames, entry)
	}
	return number
}
