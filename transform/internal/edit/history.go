package edit

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/source"
)

// A Step says where one application of changes replaced text.
type Step []replacement

type replacement struct{ before, after source.Span }

// A History is the steps from one version of a text to a later one.
type History []Step

// Back returns where the byte at an offset stood in the first version. If it was not there, the
// result is the place at which it was put in.
func (h History) Back(offset int) (old int, existed bool) {
	existed = true
	for _, step := range slices.Backward(h) {
		var kept bool
		offset, kept = step.trace(offset, func(r replacement) (from, to source.Span) { return r.after, r.before })
		existed = existed && kept
	}
	return offset, existed
}

// Forward returns where a byte of the first version stands now, or what replaced it.
func (h History) Forward(offset int) int {
	for _, step := range h {
		offset, _ = step.trace(offset, func(r replacement) (from, to source.Span) { return r.before, r.after })
	}
	return offset
}

func (s Step) trace(offset int, direction func(replacement) (from, to source.Span)) (traced int, kept bool) {
	passed := sort.Search(len(s), func(i int) bool {
		from, _ := direction(s[i])
		return from.Pos > offset
	})
	if passed == 0 {
		return offset, true
	}
	from, to := direction(s[passed-1])
	if from.Contains(offset) {
		return to.Pos, false
	}
	return offset - from.End + to.End, true
}

// Spans returns what the step replaced in the old text, and what it wrote in the new.
func (s Step) Spans() (before, after []source.Span) {
	for _, r := range s {
		before, after = append(before, r.before), append(after, r.after)
	}
	return before, after
}
