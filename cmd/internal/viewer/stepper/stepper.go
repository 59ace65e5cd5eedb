// Package stepper turns the recorded steps of a solver into stops for a reader, each with one sentence that says what
// happens there and why.
//
// A step of the solver may make no stop, as when its edge does nothing, or several: the entry of a callee, the edge
// itself, and the join at its end. After the steps of each round of an alternation come stops for the callee step, and
// one that says whether another round follows. No stop tells what a later one finds.
//
// The sentences know no analysis by name. They are drawn from the types before and after each step, so they fit an
// analysis from outside too.
package stepper

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// A Stop is one thing that the solver does. Its states are worded for a reader.
type Stop struct {
	Round int // from 1
	// Rule names what is done, in a word or two.
	Rule string
	Says Sentence

	// Proc has the Span of text that the stop is about. It is nil at a stop that is about a whole round.
	Proc *model.Proc
	Span source.Span
	Edge *model.Edge // or nil
	// Stack ends with the frame of Proc, or is empty if the stop is about all its contexts.
	Stack []facts.Frame
	// States are those that the sentence is about.
	States []NamedState
	// Settled has the states that nodes get by this stop, and by the steps after it that make none.
	Settled []NodeState
	// Revised counts the calls of the round, in the order of Revisions, whose callee step is done.
	Revised int
}

// A NamedState is a state with the part that it plays at a stop.
type NamedState struct {
	Role  string
	State []facts.Binding
}

// A NodeState is the state of a node in one context.
type NodeState struct {
	Context int
	Node    model.Node
	State   []facts.Binding
}

// A narrator makes the stops of one result.
type narrator struct {
	*facts.Result
	steps []facts.Step
	// ofTypes says that the states are about types. Else only their words can be compared.
	ofTypes bool
	// onlyAdds says that no recorded assignment took a type away.
	onlyAdds bool

	words   *wording.Words
	scopes  map[*model.Proc]*wording.Scope
	entered map[int]bool // by context
	round   int
	stops   []Stop
}

// Stops returns those of a result, which must have a recording, and a trace if its solver alternates.
func Stops(analysis *facts.Analysis, result *facts.Result, words *wording.Words) []Stop {
	steps, more := affordable(result.Recording)
	n := &narrator{
		Result: result, steps: steps, ofTypes: !analysis.Classical, onlyAdds: !slices.ContainsFunc(steps, replaces),
		words: words, scopes: map[*model.Proc]*wording.Scope{}, entered: map[int]bool{},
	}
	rounds := max(1, len(result.Trace))
	for n.round = 1; n.round <= rounds; n.round++ {
		n.openRound()
		for ; len(steps) > 0 && (steps[0].Round == n.round || n.round == rounds); steps = steps[1:] {
			n.step(steps[0])
		}
		if len(steps) == 0 && more {
			n.add(Stop{Rule: "gap", Says: say("The solver goes on, but its further steps are not recorded")})
		}
		n.closeRound()
	}
	return n.stops
}

// mostBytes bounds the size of the stops where states are large, sets are long or stacks are deep.
const mostBytes = 8 << 20

// affordable reads the first steps of a recording, and reports whether the solver took more.
func affordable(recording *facts.Recording) (steps []facts.Step, more bool) {
	replay, bytes := recording.Replay, 0
	if replay == nil {
		replay = slices.Values(recording.Steps)
	}
	for step := range replay {
		if bytes += size(step); bytes > mostBytes {
			return steps, true
		}
		steps = append(steps, step)
	}
	return steps, recording.Omitted > 0
}

func size(step facts.Step) (bytes int) {
	const overhead = 100
	add := func(state []facts.Binding) {
		bytes += overhead
		for _, b := range state {
			bytes += overhead + len(b.Value)
		}
	}
	add(step.After)
	for _, frame := range step.Stack {
		add(frame.State)
	}
	return bytes
}

// replaces reports whether a step is an assignment that does anything but add its types to those that were there.
func replaces(step facts.Step) bool {
	assign, ok := step.Edge.Instr.(*model.Assign)
	return ok && !assign.Initial && step.Operand.After != step.Operand.Before.Union(step.Operand.Assigned)
}

func (n *narrator) add(stop Stop) {
	stop.Round = n.round
	n.stops = append(n.stops, stop)
}

func (n *narrator) scope(proc *model.Proc) *wording.Scope {
	if n.scopes[proc] == nil {
		n.scopes[proc] = n.words.For(proc.Module).In(proc)
	}
	return n.scopes[proc]
}

// A wordedStep is a step whose states are worded, and whose stack lacks the frames that no text stands behind.
type wordedStep struct {
	facts.Step
	*wording.Scope
	top facts.Frame
}

func (n *narrator) word(step facts.Step) wordedStep {
	var stack []facts.Frame
	for _, frame := range step.Stack {
		node := step.Edge.From
		if frame.Call != nil {
			node = frame.Call.Node
		}
		if frame.Proc.File != nil {
			frame.State = n.scope(frame.Proc).State(node, frame.State)
			stack = append(stack, frame)
		}
	}
	top := stack[len(stack)-1]
	scope := n.scope(top.Proc)
	step.Stack, step.Before, step.After = stack, top.State, scope.State(step.Edge.To, step.After)
	return wordedStep{step, scope, top}
}

func (n *narrator) step(recorded facts.Step) {
	if recorded.Stack[len(recorded.Stack)-1].Proc.File == nil {
		return // it is the glue that starts the modules
	}
	step := n.word(recorded)
	// A procedure that begins with a call has no step of its own before those of its callee.
	for i, frame := range step.Stack {
		if !n.entered[frame.Context] {
			n.entered[frame.Context] = true
			n.enter(step.Stack[:i+1], recorded.Stack[0].Context == frame.Context)
			n.settle(frame, model.Entry, frame.State)
		}
	}
	if stop, worthwhile := n.edge(step); worthwhile {
		stop.Proc, stop.Span, stop.Edge, stop.Stack = step.top.Proc, n.spanOf(step), step.Edge, step.Stack
		n.add(stop)
	}
	switch {
	case step.Join != nil:
		n.join(step)
	case !step.Blocked:
		n.settle(step.top, step.Edge.To, step.After)
	}
}

func (n *narrator) settle(frame facts.Frame, node model.Node, state []facts.Binding) {
	last := &n.stops[len(n.stops)-1]
	last.Settled = append(last.Settled, NodeState{frame.Context, node, state})
}

// spanOf returns the least text that a step is about.
func (n *narrator) spanOf(step wordedStep) source.Span {
	file := step.top.Proc.File
	switch instr := step.Edge.Instr.(type) {
	case *model.Call:
		if instr.Subject != nil {
			return wording.NameAt(file, instr.Pos)
		}
	case *model.Assign:
		cell := instr.Dst.Cell
		declaredHere := cell.IsVariable() && cell.Kind != model.Result && cell.Module == step.top.Proc.Module
		if instr.Initial && declaredHere {
			return wording.NameAt(file, cell.Pos)
		}
		if cell.Expr != (source.Span{}) {
			return cell.Expr
		}
	case *model.Filter:
		for _, check := range slices.Concat(n.Program.Checks, n.Program.Operands) {
			if check.Point == (model.Point{Proc: step.top.Proc, Node: step.Edge.From}) {
				return check.Span
			}
		}
	}
	return step.Edge.Span
}
