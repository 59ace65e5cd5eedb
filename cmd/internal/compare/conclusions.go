package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// conclusions returns a few sentences that are drawn from the figures. None rests on a time, so they are the same on
// every machine.
func (s *study) conclusions() []string {
	if len(s.written().analyses[0].sites) == 0 {
		return []string{"The program has no checks and no dynamic calls, so there are no types to compare."}
	}
	sentences := []string{s.onPrecision(), s.onAcceptance()}
	if s.erased() != nil {
		sentences = append(sentences, s.onDeclarations()...)
	}
	return slices.DeleteFunc(append(sentences, s.onUnsound()), func(sentence string) bool { return sentence == "" })
}

func those(rows []*row, holds func(*row) bool) []*row {
	return slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return !holds(r) })
}

func names(rows []*row) string {
	var all []string
	for _, r := range rows {
		all = append(all, r.Analysis)
	}
	return report.Enumerate(all)
}

// agreeing returns the names of some rows, followed by the form of a verb that agrees with them.
func agreeing(rows []*row, singular, plural string) string {
	if len(rows) == 1 {
		return names(rows) + " " + singular
	}
	return names(rows) + " " + plural
}

func byTypes(a, b *row) int { return cmp.Compare(a.Types, b.Types) }

func (s *study) onPrecision() string {
	t := s.written()
	sound := those(t.analyses, (*row).isSound)
	if len(sound) == 0 {
		return ""
	}
	fewest, most := slices.MinFunc(sound, byTypes).Types, slices.MaxFunc(sound, byTypes).Types
	finding := func(types int) []*row { return those(sound, func(r *row) bool { return r.Types == types }) }
	sites := report.Count(len(sound[0].sites), "site")
	text := fmt.Sprintf("Of the sound analyses, %s the fewest types, %d at %s, and %s the most, %d.",
		agreeing(finding(fewest), "finds", "find"), fewest, sites, names(finding(most)), most)
	if fewest == most {
		text = fmt.Sprintf("Every sound analysis here finds %s at %s.", report.Count(fewest, "type"), sites)
	}
	switch {
	case t.run == nil:
		return text
	case t.run.Types == fewest:
		return text + fmt.Sprintf(" The run saw %d, so no sound analysis can find fewer.", fewest)
	}
	return text + fmt.Sprintf(" The run saw %d, which is the lower bound; other runs may see more.", t.run.Types)
}

func (s *study) onAcceptance() string {
	all := s.written().analyses
	accepting := those(all, func(r *row) bool { return r.Verdict == accepted })
	nilOnly := those(all, (*row).rejectsForNilOnly)
	var text string
	switch len(accepting) {
	case len(all):
		text = "Every analysis here accepts the program"
	case 0:
		text = "No analysis here accepts the program"
	default:
		text = "The program is accepted by " + names(accepting)
	}
	if len(nilOnly) > 0 {
		text += fmt.Sprintf("; %s it only because a value may be NIL", agreeing(nilOnly, "rejects", "reject"))
	}
	return text + "."
}

func (r *row) rejectsForNilOnly() bool {
	return r.Verdict == rejected && r.Risks.Fails == 0 && r.Risks.WrongClass == 0
}

// twin returns the row of the same analysis for the erased program.
func (s *study) twin(typed *row) *row {
	return s.erased().rows()[slices.Index(s.written().rows(), typed)]
}

// onDeclarations leaves out the pairs of which a side fell back.
func (s *study) onDeclarations() (sentences []string) {
	var fair []*row
	var leftOut []string
	for _, p := range s.pairs() {
		if p.fellBack() {
			leftOut = append(leftOut, p.typed.Analysis)
		} else {
			fair = append(fair, p.typed)
		}
	}
	if len(fair) > 0 {
		sentences = []string{s.onErasure(fair), s.onVerdictsWhenErased(fair)}
	}
	if len(leftOut) > 0 {
		sentences = append(sentences, leftOutSentence(leftOut))
	}
	return sentences
}

func (s *study) onErasure(all []*row) string {
	growth := func(r *row) float64 { return float64(s.twin(r).Types) / float64(max(1, r.Types)) }
	unmoved := those(all, func(r *row) bool { return s.twin(r).Types == r.Types })
	if len(unmoved) == len(all) {
		return "Erasing the declarations changes the number of types under no analysis."
	}
	moved := those(all, func(r *row) bool { return !slices.Contains(unmoved, r) })
	byGrowth := func(a, b *row) int { return cmp.Compare(growth(a), growth(b)) }
	change := func(r *row) string {
		return fmt.Sprintf("%s, from %s to %d (%.1f times)",
			r.Analysis, report.Count(r.Types, "type"), s.twin(r).Types, growth(r))
	}
	text := "Erasing the declarations matters most to " + change(slices.MaxFunc(moved, byGrowth))
	switch {
	case len(unmoved) > 0:
		text += fmt.Sprintf("; %s as many types either way", agreeing(unmoved, "finds", "find"))
	case len(moved) > 1:
		text += ", and least to " + change(slices.MinFunc(moved, byGrowth))
	}
	return text + "."
}

func (s *study) onVerdictsWhenErased(all []*row) string {
	var losses []string
	lose := func(singular, plural string, holds func(typed, erased *row) bool) {
		if losing := those(all, func(r *row) bool { return holds(r, s.twin(r)) }); len(losing) > 0 {
			losses = append(losses, agreeing(losing, singular, plural))
		}
	}
	lose("proves fewer checks", "prove fewer checks", func(typed, erased *row) bool {
		return erased.Proven < typed.Proven
	})
	lose("has more polymorphic calls", "have more polymorphic calls", func(typed, erased *row) bool {
		return erased.PolymorphicCalls > typed.PolymorphicCalls
	})
	lose("no longer accepts the program", "no longer accept the program", func(typed, erased *row) bool {
		return typed.Verdict == accepted && erased.Verdict == rejected
	})
	if len(losses) == 0 {
		return "No analysis needs declarations for a proven check, a monomorphic call or its acceptance of the program."
	}
	return "Without declarations, " + strings.Join(losses, "; ") + "."
}

func (s *study) onUnsound() string {
	t := s.written()
	unsound := those(t.analyses, func(r *row) bool { return !r.isSound() })
	if len(unsound) == 0 {
		return ""
	}
	text := fmt.Sprintf("Since %s unsound, fewer types there need not mean more precision",
		agreeing(unsound, "is", "are"))
	missing := those(unsound, func(r *row) bool { return r.misses() > 0 })
	switch {
	case t.run == nil:
		return text + "."
	case len(missing) == 0:
		return text + ", though this run saw no type that is missing."
	}
	most := slices.MaxFunc(missing, func(a, b *row) int { return a.misses() - b.misses() })
	return text + fmt.Sprintf(": %s %d of the %d that the run saw.",
		agreeing(missing, "misses", "miss up to"), most.misses(), t.run.Types)
}
