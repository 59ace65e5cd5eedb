package viewer

import (
	"context"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/stepper"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/solver"
)

type stepsDocument struct {
	stateTable
	// Frames is indexed by the numbers in the stacks.
	Frames table[frameEntry, frameEntry] `json:"frames"`
	// Phrases are the pieces of prose and code that the sentences consist of.
	Phrases table[string, string] `json:"phrases"`
	// Rounds has the callee steps of an alternation.
	Rounds []wording.Some[revisionEntry] `json:"rounds,omitempty"`
	Stops  []stopEntry                   `json:"stops,omitempty"`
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
	Round int    `json:"round"`
	Rule  string `json:"rule"`
	// Says has the numbers of phrases.
	Says []int `json:"says"`
	// Proc is 0, the number of unseen code, at a stop that is about a whole round.
	Proc int  `json:"proc,omitempty"`
	Span span `json:"span"`
	// Edge is the number of the edge in its procedure, or -1.
	Edge   int         `json:"edge"`
	Stack  []int       `json:"stack,omitempty"`
	States []roleEntry `json:"states,omitempty"`
	// Settled has a context, a node and its state, for each node that gets one.
	Settled [][3]int `json:"settled,omitempty"`
	Revised int      `json:"revised,omitempty"`
}

type roleEntry struct {
	Role  string `json:"role"`
	State state  `json:"state"`
}

type frameEntry struct {
	Name    string `json:"name"`
	Context int    `json:"context"`
	// Line is that of the call at which it waits, or 0.
	Line  int   `json:"line,omitempty"`
	State state `json:"state"`
}

func (r *run) steps(ctx context.Context) (*stepsDocument, error) {
	return read(ctx, r.states, func(a *analysed) *stepsDocument {
		doc := &stepsDocument{}
		if a.Recording == nil {
			return doc
		}
		for _, round := range a.Trace {
			doc.Rounds = append(doc.Rounds, r.viewer.revisions(a.words, round))
		}
		for _, stop := range stepper.Stops(r.Analysis, a.Result, a.words) {
			doc.add(stop, r.viewer)
		}
		return doc
	})
}

func (v *Viewer) revisions(words *wording.Words, round solver.Round) wording.Some[revisionEntry] {
	const most = 200
	shown := wording.StartOf(stepper.Revisions(round), most)
	entries := wording.Some[revisionEntry]{First: []revisionEntry{}, More: shown.More}
	for _, r := range shown.First {
		proc := r.Call.Proc
		words := words.For(proc.Module)
		entries.First = append(entries.First, revisionEntry{
			spot: v.moduleOf[proc.File].spot(r.Call.Pos), Call: facts.Site{Call: r.Call}.Text(),
			Assumed: words.Procs(r.Assumed), Subjects: words.Types(r.Subjects),
			Found: words.Procs(r.Found), Dropped: words.Procs(stepper.Dropped(r)),
		})
	}
	return entries
}

func (doc *stepsDocument) add(stop stepper.Stop, v *Viewer) {
	entry := stopEntry{Round: stop.Round, Rule: stop.Rule, Edge: -1, Revised: stop.Revised}
	for _, phrase := range stop.Says {
		entry.Says = append(entry.Says, doc.Phrases.number(phrase, phrase))
	}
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
	for _, s := range stop.Settled {
		entry.Settled = append(entry.Settled, [3]int{s.Context, int(s.Node), int(doc.state(s.State))})
	}
	doc.Stops = append(doc.Stops, entry)
}

func (doc *stepsDocument) frame(frame facts.Frame) int {
	entry := frameEntry{Name: frame.Proc.QualifiedName(), Context: frame.Context, State: doc.state(frame.State)}
	if frame.Call != nil {
		entry.Line = frame.Call.Position().Line
	}
	return doc.Frames.number(entry, entry)
}
