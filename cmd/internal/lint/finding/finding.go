// Package finding draws likely faults from the facts of an analysis, each with the steps that show why. It reads only
// the model, so it serves every language, and prints nothing.
//
// A finding holds whenever its place is reached, or shows that the code contradicts itself. What merely may fail is
// none. The facts should be computed with facts.Options.Everything: without, fewer faults about NIL are found.
package finding

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// The kinds that are found here, besides those of package facts.
const (
	NilFollowed   facts.FindingKind = "nil-followed"
	LateNilTest   facts.FindingKind = "late-nil-test"
	FailingCall   facts.FindingKind = "failing-call"
	WrongReceiver facts.FindingKind = "wrong-receiver"
)

// Kinds lists all kinds of finding.
var Kinds = []facts.FindingKind{
	facts.FailingGuard, facts.NoArmMatches, facts.ShadowedArm, facts.NilValue, facts.NotUnderstood, facts.WrongOperand,
	NilFollowed, LateNilTest, FailingCall, WrongReceiver,
}

// A Finding is a likely fault.
type Finding struct {
	Kind    facts.FindingKind
	Proc    *model.Proc
	Span    source.Span // in the procedure's file
	Message string
	// Steps are the few other places that show why.
	Steps []origin.Step
}

// Position returns where the finding starts.
func (f Finding) Position() source.Position { return f.Proc.File.Position(f.Span.Pos) }

// A Finder finds the faults that one result shows. It is not for concurrent use.
type Finder struct {
	result *facts.Result
	// ofSites has the findings of package facts, and checks the checks, both by procedure.
	ofSites map[*model.Proc][]facts.Finding
	checks  map[*model.Proc][]*model.Check
	graphs  map[*model.Proc]*graph
	traps   *traps
	customs map[*model.Cell]custom
	// explained counts the findings of a procedure that have got steps.
	explained map[*model.Proc]int
	// These are made when they are first needed.
	tracer  *origin.Tracer
	lacking map[*model.Cell]bool
}

// NewFinder indexes a result.
func NewFinder(result *facts.Result) *Finder {
	f := &Finder{
		result: result, ofSites: map[*model.Proc][]facts.Finding{},
		checks: map[*model.Proc][]*model.Check{}, graphs: map[*model.Proc]*graph{}, explained: map[*model.Proc]int{},
	}
	for _, found := range result.Findings() {
		if found.Risk == facts.SureFailure || found.Kind == facts.ShadowedArm {
			f.ofSites[found.Proc] = append(f.ofSites[found.Proc], found)
		}
	}
	for _, check := range slices.Concat(result.Program.Checks, result.Program.Operands) {
		f.checks[check.Proc] = append(f.checks[check.Proc], check)
	}
	f.traps, f.customs = newTraps(f), customsOf(result.Program)
	return f
}

// All returns the findings of the whole program, by file and position.
func (f *Finder) All() []Finding { return f.In(f.result.Program.Procs...) }

// InFile returns the findings of one file, by position.
func (f *Finder) InFile(file *source.File) []Finding {
	isElsewhere := func(proc *model.Proc) bool { return proc.File != file }
	return f.In(slices.DeleteFunc(slices.Clone(f.result.Program.Procs), isElsewhere)...)
}

// In returns the findings of some procedures, by file and position. Copies of one text give each finding once.
func (f *Finder) In(procs ...*model.Proc) (found []Finding) {
	for _, proc := range procs {
		if proc.File != nil {
			delete(f.explained, proc)
			own := slices.Concat(f.atSites(proc), f.aboutNil(proc), f.failingCalls(proc), f.wrongReceivers(proc))
			found = append(found, own...)
		}
	}
	byPlace := func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Proc.File.Path, b.Proc.File.Path), a.Span.Pos-b.Span.Pos,
			cmp.Compare(a.Kind, b.Kind))
	}
	slices.SortStableFunc(found, byPlace)
	return slices.CompactFunc(found, func(a, b Finding) bool { return byPlace(a, b) == 0 })
}

// quote returns a piece of a procedure's text for a message: on one line, and not too long.
func quote(proc *model.Proc, span source.Span) string {
	const most = 60
	text := []rune(strings.Join(strings.Fields(proc.File.Slice(span)), " "))
	if len(text) > most {
		text = append(text[:most-1], '…')
	}
	return string(text)
}
