package analyze

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

var riskLabels = map[facts.Risk]struct {
	text   string
	colour report.Colour
}{
	facts.SureFailure: {"will fail", report.Red},
	facts.WrongClass:  {"may fail", report.Red},
	facts.UnprovenNil: {"may be NIL", report.Yellow},
}

// print writes the report as text. What is only not proven to be other than NIL is counted, unless it is to be listed.
func (r *analysisReport) print(to io.Writer, listNil bool) error {
	w, colours := bufio.NewWriter(to), report.PaletteFor(to)
	if r.printWorkings(w); r.classical {
		return w.Flush()
	}
	folded := func(risk facts.Risk) bool { return risk == facts.UnprovenNil && !listNil }
	for _, site := range r.result.Sites() {
		risk := r.result.RiskAt(site)
		if folded(risk) {
			risk = facts.NoRisk
		}
		fmt.Fprintln(w, r.line(site, risk, colours))
	}
	for _, dead := range r.Dead {
		fmt.Fprintf(w, "%s: procedure %s: %s\n", dead.Location, dead.Name, facts.Unreached)
	}
	for _, finding := range r.Findings {
		if !folded(finding.Risk) {
			fmt.Fprintf(w, "%s: %s\n", finding.Location, colours.Paint(report.Yellow, "finding: "+finding.Message))
		}
	}
	s := r.Summary
	if s.Risks.UnprovenNil > 0 && !listNil {
		fmt.Fprintf(w, "at %s the value is not proven to be other than NIL; --nil shows where\n",
			report.Count(s.Risks.UnprovenNil, "site"))
	}
	fmt.Fprintf(w, "%s on %s, %s: %s\n",
		r.Analysis, s.Dialect, report.Count(r.Rounds, "round"), Acceptance(r.Accepted, s.Risks))
	fmt.Fprintf(w, "%s, %d redundant; %s, %d polymorphic; %s; %s\n",
		report.Count(s.Checks, "check"), s.Redundant, report.Count(s.Calls, "dynamic call"), s.PolymorphicCalls,
		report.Count(s.DeadProcedures, "dead procedure"), report.Count(len(r.Findings), "finding"))
	return w.Flush()
}

// line puts the risk first, and then takes the colour from the verdict, which would reassure.
func (r *analysisReport) line(s facts.Site, risk facts.Risk, colours report.Palette) string {
	const mostTypes = 6
	text := fmt.Sprintf("%s %s: %s", s.Kind(), s.Text(), colours.Verdict(s.Verdict))
	if label, risky := riskLabels[risk]; risky {
		text = fmt.Sprintf("%s: %s %s: %s", colours.Paint(label.colour, label.text), s.Kind(), s.Text(), s.Verdict)
	}
	if types := report.AbridgeTypes(r.result.Program, s.Types, s.Proc.Module, mostTypes); types != "" {
		text += " {" + types + "}"
	}
	return fmt.Sprintf("%s: %s", report.Locate(s.Position()), text)
}

// Acceptance says whether a program is accepted, and if not, why.
func Acceptance(accepted bool, risks facts.RiskCount) string {
	if accepted {
		return "accepted"
	}
	var reasons []string
	if risks.Fails > 0 {
		reasons = append(reasons, report.Count(risks.Fails, "site")+" will fail if reached")
	}
	if risks.WrongClass > 0 {
		reasons = append(reasons, report.Count(risks.WrongClass, "site")+" may fail on a wrong class")
	}
	if len(reasons) == 0 {
		return "not accepted, but only because a value may be NIL"
	}
	return "not accepted: " + strings.Join(reasons, ", and ")
}
