package compare

import (
	"bytes"
	_ "embed"
	"fmt"
	"html"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

//go:embed report.css
var reportStyle string

// reportedSites is how many sites the report has for one program.
const reportedSites = 200

const reportHead = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>The analyses compared · typeflow</title>
<style>%s</style>
</head>
<body>
<h1>The analyses compared</h1>
`

const reportFoot = `<h2>Terms</h2>
<dl>
<dt>site</dt><dd>a type test, a type guard, an arm of WITH, or a dynamic call</dd>
<dt>typed, erased</dt><dd>an Oberon program as written, and the same without its declared types</dd>
<dt>proven</dt><dd>the checks that are redundant or never reached</dd>
%s</dl>
</body>
</html>
`

const studyTerms = `
<dt>sound</dt><dd>every type that arrives at a site in any run is among those that the analysis finds</dd>
<dt>types</dt><dd>the sizes of the sets of types, summed over the sites</dd>
<dt>missed</dt><dd>how many of the types that one run without input saw the analysis lacks</dd>
<dt>polymorphic</dt><dd>the dynamic calls with more than one callee</dd>
<dt>dead</dt><dd>the procedures that are never reached</dd>
<dt>steps, ms, memory</dt><dd>the edges that the analysis evaluates, its time, and all that it allocates</dd>
<dt>accepted</dt><dd>no call, guard or operation can meet a type on which it fails</dd>
`

const overviewTerms = `
<dt>one callee</dt><dd>the dynamic calls that can reach one procedure only, and no unseen code</dd>
<dt>median types</dt><dd>the median, over the sites, of the size of the set of types</dd>
`

// A page is HTML that needs no other file and has no script.
type page struct{ bytes.Buffer }

func (w *page) element(tag, text string) {
	fmt.Fprintf(w, "<%s>%s</%[1]s>\n", tag, html.EscapeString(text))
}

func (w *page) table(class string, g grid) {
	fmt.Fprintf(w, "<div class=\"scroll\"><table class=%q>\n", class)
	for i, cells := range g {
		tag := "td"
		if i == 0 {
			tag = "th"
		}
		w.WriteString("<tr>")
		for _, cell := range cells {
			w.element(tag, cell)
		}
		w.WriteString("</tr>\n")
	}
	w.WriteString("</table></div>\n")
}

// lead writes the conclusions, and the chart that shows them.
func (w *page) lead(conclusions []string, chart []byte, caption string) {
	w.WriteString("<ul class=\"conclusions\">\n")
	for _, sentence := range conclusions {
		w.element("li", sentence)
	}
	fmt.Fprintf(w, "</ul>\n<figure>\n%s", chart)
	w.element("figcaption", caption)
	w.WriteString("</figure>\n")
}

func htmlOverview(studies []*study) []byte {
	var w page
	fmt.Fprintf(&w, reportHead, reportStyle)
	o := overviewOf(studies)
	w.lead(o.conclusions(), o.chart(false),
		"What declarations buy. A line leads from the typed program to the erased one.")
	w.element("p", overviewCaption)
	w.table("figures", o.table())
	for _, s := range studies {
		for _, note := range s.notes() {
			w.element("p", s.program+": "+note)
		}
	}
	fmt.Fprintf(&w, reportFoot, overviewTerms)
	return w.Bytes()
}

func htmlReport(studies []*study) []byte {
	var w page
	fmt.Fprintf(&w, reportHead, reportStyle)
	for _, s := range studies {
		w.element("h2", s.program)
		w.lead(s.conclusions(), chartsOf([]*study{s}, false),
			"Precision against cost. Left is cheaper; among sound analyses, lower is more precise.")
		w.element("p", "The program has "+s.caption())
		figures := s.table()
		for i := range figures {
			figures[i] = figures[i][1:] // the heading has the program's name
		}
		w.table("figures", figures)
		for _, note := range s.notes() {
			w.element("p", note)
		}
		if erasures := s.erasures(); len(erasures) > 0 {
			caption, sites := erasureTable(erasures, reportedSites, false)
			w.element("p", caption)
			w.table("sites", sites)
		}
		if differences := s.written().differences(); len(differences) > 0 && s.erased() == nil {
			caption, sites := differenceTable(differences, reportedSites)
			w.element("p", caption)
			w.table("sites", sites)
		}
	}
	fmt.Fprintf(&w, reportFoot, studyTerms)
	return w.Bytes()
}

// notes returns those to which the table of a study refers.
func (s *study) notes() (notes []string) {
	for _, r := range s.written().analyses {
		if len(r.Notes) > 0 {
			notes = append(notes, fmt.Sprintf("Note on %s: %s.", r.Analysis, strings.Join(r.Notes, "; ")))
		}
		if s.erased() == nil {
			continue
		}
		if erased := s.twin(r).Notes; len(erased) > 0 && !slices.Equal(erased, r.Notes) {
			notes = append(notes, fmt.Sprintf("Note on %s, erased: %s.", r.Analysis, strings.Join(erased, "; ")))
		}
	}
	return notes
}

// differenceTable lists the first few sites on which the analyses differ, with a row for each answer.
func differenceTable(differences []difference, mostSites int) (caption string, g grid) {
	const mostTypes = 8
	g = grid{{"site", "text", "under", "answer"}}
	for _, d := range differences[:min(len(differences), mostSites)] {
		first := d.analyses[0].sites[d.site]
		place, text := filepath.Base(first.Position().String()), first.Kind()+" "+first.Text()
		rows := map[string]int{}
		for _, r := range d.analyses {
			site := &r.sites[d.site]
			types := report.AbridgeTypes(d.model, site.Types, site.Proc.Module, mostTypes)
			answer := fmt.Sprintf("%s {%s}", judgmentOf(site), types)
			if row, isKnown := rows[answer]; isKnown {
				g[row][2] += " " + r.Analysis
			} else {
				rows[answer], g = len(g), append(g, []string{place, text, r.Analysis, answer})
				place, text = "", ""
			}
		}
	}
	caption = fmt.Sprintf("The analyses differ at %s.", report.Count(len(differences), "site"))
	if len(differences) > mostSites {
		caption += fmt.Sprintf(" Here are the first %d.", mostSites)
	}
	return caption, g
}
