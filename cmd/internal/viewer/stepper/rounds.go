package stepper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

// mostCalleeStops is how many calls of a round get a stop for their callee step.
const mostCalleeStops = 20

// Revisions returns a round's calls in the order in which they get their stops. That is the order of the program, but
// if there are too many, those that change come first.
func Revisions(round solver.Round) solver.Round {
	if len(round) <= mostCalleeStops {
		return round
	}
	rank := func(r solver.Revision) int {
		switch {
		case !r.Changed():
			return 2
		case r.Subjects.IsEmpty():
			return 1
		}
		return 0
	}
	return slices.SortedStableFunc(slices.Values(round), func(a, b solver.Revision) int { return rank(a) - rank(b) })
}

// Dropped returns the callees that a round assumed and did not find.
func Dropped(r solver.Revision) []*model.Proc { return without(r.Assumed, r.Found) }

func without(all, some []*model.Proc) []*model.Proc {
	return slices.DeleteFunc(slices.Clone(all), func(proc *model.Proc) bool { return slices.Contains(some, proc) })
}

func (n *narrator) openRound() {
	switch {
	case len(n.Trace) == 0:
	case n.round == 1:
		n.add(Stop{Rule: "round", Says: say("Callees depend on types and types on callees, so round 1 begins by " +
			"assuming that each dynamic call runs every procedure that the declarations allow")})
	default:
		n.add(Stop{Rule: "round", Says: say("Round %d computes all states afresh, and at each call enters only the "+
			"callees that round %d left", n.round, n.round-1)})
	}
}

func (n *narrator) closeRound() {
	if len(n.Trace) == 0 {
		n.add(Stop{Rule: "end", Says: n.conclusion()})
		return
	}
	revisions, changed := Revisions(n.Trace[n.round-1]), 0
	for i, r := range revisions {
		if r.Changed() {
			changed++
		}
		if i < mostCalleeStops {
			proc := r.Call.Proc
			n.add(Stop{
				Rule: "callee step", Says: n.revision(r), Revised: i + 1,
				Proc: proc, Span: wording.NameAt(proc.File, r.Call.Pos), Edge: edgeOf(r.Call),
			})
		}
	}
	stop := Stop{Rule: "end", Says: n.conclusion(), Revised: len(revisions)}
	if changed > 0 {
		stop.Rule = "round"
		stop.Says = say("Round %d changed the callees of %s, but computed its states with the old ones, so they may "+
			"hold types that no run has, and that keep more callees alive: round %d must follow",
			n.round, report.Count(changed, "call"), n.round+1)
	}
	n.add(stop)
}

func (n *narrator) conclusion() Sentence {
	switch {
	case len(n.Notes) > 0 && (n.Partial || len(n.Trace) == 0):
		return say("The analysis ends here: %s", strings.Join(n.Notes, "; "))
	case n.Solver == facts.Paths:
		return say("Every path has been followed to its end, and the answer at each point is the join of them all")
	case len(n.Trace) == 0:
		return say("No step changes a state any more, so this is the fixpoint, and as each callee was entered when a " +
			"type selected it, one round is enough")
	case n.round == 1:
		return say("Round 1 confirmed every callee that it assumed, so another round would compute the same states: " +
			"this is the fixpoint")
	}
	return say("Round %d is the first to confirm every callee that it assumed, so another would compute the same "+
		"states: this is the fixpoint, after %s that changed callees and one that changed none",
		n.round, report.Count(n.round-1, "round"))
}

func (n *narrator) revision(r solver.Revision) Sentence {
	caller := r.Call.Proc
	scope := n.scope(caller)
	subject := code(scope.Place(r.Call.Subject))
	found := fmt.Sprintf("Round %d found %s for %s at this call, which selects %s",
		n.round, set(scope, r.Subjects), subject, procNames(r.Found, caller))
	if r.Subjects.IsEmpty() {
		found = fmt.Sprintf("Round %d found no type for %s at this call that selects a callee", n.round, subject)
	}
	dropped, added := Dropped(r), without(r.Found, r.Assumed)
	switch {
	case len(added) > 0:
		return say("%s, so the next round also enters %s", found, procNames(added, caller))
	case len(dropped) > 0:
		return say("%s, so it drops %s%s", found, procNames(dropped, caller), n.whyOnlyNow(r))
	}
	return say("%s, just as it assumed", found)
}

// whyOnlyNow says what kept the round before from dropping the callees that this one drops.
func (n *narrator) whyOnlyNow(r solver.Revision) string {
	if n.round == 1 {
		return ""
	}
	previous := n.Trace[n.round-2]
	earlier := previous[slices.IndexFunc(previous, func(e solver.Revision) bool { return e.Call == r.Call })]
	clause := fmt.Sprintf("; round %d could not, since it still had %s here", n.round-1,
		set(n.scope(r.Call.Proc), earlier.Subjects))
	var causes []string
	for _, other := range previous {
		if dropped := Dropped(other); len(dropped) > 0 && n.cameBefore(other.Call, r.Call, n.round-1) {
			causes = append(causes,
				fmt.Sprintf("%s on line %d", procNames(dropped, r.Call.Proc), other.Call.Position().Line))
		}
	}
	if len(causes) == 0 || len(causes) > 2 {
		return clause + ", after entering callees that are dropped by now"
	}
	return clause + ", after needlessly entering " + strings.Join(causes, ", and ")
}

// cameBefore reports whether in the recorded steps of a round the solver took up one call before it last returned from
// another.
func (n *narrator) cameBefore(first, second *model.Call, round int) bool {
	tookUp := false
	for _, step := range n.steps {
		if step.Round != round || first == second {
			continue
		}
		if tookUp && step.Edge.Instr == second {
			return true
		}
		waitsAtFirst := func(frame facts.Frame) bool { return frame.Call == first }
		tookUp = tookUp || step.Edge.Instr == first || slices.ContainsFunc(step.Stack, waitsAtFirst)
	}
	return false
}
