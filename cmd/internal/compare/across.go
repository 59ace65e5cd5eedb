package compare

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// A pair is one analysis of one program, typed and erased. A program without declarations is on both sides.
type pair struct{ typed, erased *row }

// fellBack reports whether a side is a coarser answer than its analysis's own, so that the two cannot be compared.
func (p pair) fellBack() bool { return p.typed.FellBack || p.erased.FellBack }

func (s *study) pairs() (pairs []pair) {
	for _, r := range s.written().analyses {
		if pairs = append(pairs, pair{r, r}); s.erased() != nil {
			pairs[len(pairs)-1].erased = s.twin(r)
		}
	}
	return pairs
}

// An overview shows what declarations buy, across programs.
type overview []pair

func overviewOf(studies []*study) (o overview) {
	for _, s := range studies {
		o = append(o, s.pairs()...)
	}
	return o
}

// A gauge is one figure by which an overview compares the sides of a pair.
type gauge struct {
	title   string
	isShare bool // in per cent
	// of returns the figure of a row, if it has sites of that kind.
	of func(*row) (float64, bool)
}

var gauges = []gauge{
	{"checks proven", true, func(r *row) (float64, bool) { return share(r.Proven, r.Checks) }},
	{"calls with one callee", true, func(r *row) (float64, bool) { return share(r.MonomorphicCalls, r.Calls) }},
	{"median types at a site", false, func(r *row) (float64, bool) { return r.MedianTypes, r.Checks+r.Calls > 0 }},
}

func share(part, whole int) (percent float64, exists bool) {
	return 100 * float64(part) / float64(max(1, whole)), whole > 0
}

func (g gauge) cell(p pair) string {
	spell := func(r *row) string {
		switch value, exists := g.of(r); {
		case !exists:
			return "-"
		case g.isShare:
			return fmt.Sprintf("%.1f%%", value)
		default:
			return numeral(value)
		}
	}
	if p.typed == p.erased || spell(p.typed) == "-" {
		return spell(p.typed)
	}
	return spell(p.typed) + " → " + spell(p.erased)
}

func numeral(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

const overviewCaption = "Each program is a library with unseen clients. A cell reads typed → erased."

func (o overview) table() grid {
	g := grid{{"program", "analysis", "checks", "proven", "calls", "one callee", "median types", "fell back"}}
	for _, p := range o {
		var coarser []string
		for _, r := range slices.Compact([]*row{p.typed, p.erased}) {
			if r.FellBack {
				coarser = append(coarser, r.Typing)
			}
		}
		r := p.typed
		g = append(g, []string{
			r.Program, r.Analysis, strconv.Itoa(r.Checks), gauges[0].cell(p), strconv.Itoa(r.Calls), gauges[1].cell(p),
			gauges[2].cell(p), strings.Join(coarser, ", "),
		})
	}
	if !slices.ContainsFunc(o, pair.fellBack) {
		for i := range g {
			g[i] = g[i][:len(g[i])-1]
		}
	}
	return g
}

// conclusions has a sentence for each analysis, from the pairs of which neither side fell back.
func (o overview) conclusions() (sentences []string) {
	var analyses, leftOut []string
	fair := map[string]overview{}
	for _, p := range o {
		switch name := p.typed.Analysis; {
		case p.typed == p.erased:
		case p.fellBack():
			leftOut = append(leftOut, name+" on "+p.typed.Program)
		default:
			if fair[name] = append(fair[name], p); !slices.Contains(analyses, name) {
				analyses = append(analyses, name)
			}
		}
	}
	for _, name := range analyses {
		sentences = append(sentences, fair[name].onOneAnalysis())
	}
	if len(leftOut) > 0 {
		sentences = append(sentences, leftOutSentence(leftOut))
	}
	return sentences
}

func leftOutSentence(names []string) string {
	return "Left out, since one side fell back to a coarser answer: " + report.Enumerate(names) + "."
}

func (o overview) onOneAnalysis() string {
	var typed, erased row
	var factors []float64
	for _, p := range o {
		typed.add(p.typed)
		erased.add(p.erased)
		if p.typed.MedianTypes > 0 {
			factors = append(factors, p.erased.MedianTypes/p.typed.MedianTypes)
		}
	}
	var clauses []string
	if typed.Checks > 0 {
		clauses = append(clauses, fmt.Sprintf("proves %d of %s typed and %d erased",
			typed.Proven, report.Count(typed.Checks, "check"), erased.Proven))
	}
	if typed.Calls > 0 {
		clauses = append(clauses, fmt.Sprintf("finds one callee at %d of %s typed and %d erased",
			typed.MonomorphicCalls, report.Count(typed.Calls, "call"), erased.MonomorphicCalls))
	}
	text := fmt.Sprintf("On %s, %s %s.", report.Count(len(o), "program"), o[0].typed.Analysis,
		cmp.Or(strings.Join(clauses, ", and "), "has no check or dynamic call to decide"))
	if len(factors) > 0 {
		times := slices.Compact([]string{factor(slices.Min(factors)), factor(slices.Max(factors))})
		text += fmt.Sprintf(" Erased, its median site has %s times the types.", strings.Join(times, " to "))
	}
	loss := func(p pair) float64 { return float64(p.typed.Proven-p.erased.Proven) / float64(max(1, p.typed.Checks)) }
	worst := slices.MaxFunc(o, func(a, b pair) int { return cmp.Compare(loss(a), loss(b)) })
	if len(o) > 1 && loss(worst) > 0 {
		text += fmt.Sprintf(" It loses the largest share of checks in %s, from %d to %d.",
			worst.typed.Program, worst.typed.Proven, worst.erased.Proven)
	}
	return text
}

func factor(value float64) string {
	if value >= 10 {
		return fmt.Sprintf("%.0f", value)
	}
	return fmt.Sprintf("%.1f", value)
}

func (r *row) add(other *row) {
	r.Checks, r.Proven = r.Checks+other.Checks, r.Proven+other.Proven
	r.Calls, r.MonomorphicCalls = r.Calls+other.Calls, r.MonomorphicCalls+other.MonomorphicCalls
}

func (o overview) print(w io.Writer, format string) error {
	printParagraph(w, format, overviewCaption)
	fmt.Fprintln(w)
	if err := o.table().print(w, format); err != nil {
		return err
	}
	for _, sentence := range o.conclusions() {
		fmt.Fprintln(w)
		printParagraph(w, format, sentence)
	}
	return nil
}
