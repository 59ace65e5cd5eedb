package compare

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/compare/plot"
)

// The measures of an overview's chart, in the units of SVG.
const (
	lineHeight, programGap = 17, 9
	overviewTop            = 56
	overviewFoot           = 44
	mostLabelRunes         = 22
)

// chart returns an SVG with a line for each pair, and a panel for each gauge.
func (o overview) chart(alone bool) []byte {
	ys := make([]float64, len(o))
	y, labelWidth, analysisWidth := float64(overviewTop)+programGap/2+lineHeight/2, 0.0, 0.0
	for i, p := range o {
		if i > 0 && o.startsProgram(i) {
			y += programGap
		}
		ys[i], y = y, y+lineHeight
		labelWidth = max(labelWidth, plot.TextWidth(p.programLabel()))
		analysisWidth = max(analysisWidth, plot.TextWidth(p.analysisLabel()))
	}
	left, bottom := labelWidth*1.1+analysisWidth+24, y-lineHeight/2+programGap/2
	var c canvas
	c.open("What declarations buy, across programs", int(bottom)+overviewFoot, alone)
	for i, p := range o {
		if o.startsProgram(i) {
			c.text(at(4, ys[i]+4), `font-weight="bold"`, p.programLabel())
		}
		if above := ys[i] - (lineHeight+programGap)/2; i > 0 && o.startsProgram(i) {
			c.line(at(4, above), at(plotRight, above), gridLine)
		}
		c.text(at(left-8, ys[i]+4), `text-anchor="end"`, p.analysisLabel())
	}
	width := (plotRight - left - panelGap*float64(len(gauges)-1)) / float64(len(gauges))
	for i, g := range gauges {
		x := left + float64(i)*(width+panelGap)
		c.gauge(g, o, ys, plot.Box{Min: at(x, overviewTop), Max: at(x+width, bottom)})
	}
	if slices.ContainsFunc(o, pair.fellBack) {
		c.text(at(4, 20), "", "* one side fell back to a coarser answer")
	}
	c.legend(false, true)
	c.WriteString("</svg>\n")
	return c.Bytes()
}

func (o overview) startsProgram(i int) bool {
	return i == 0 || o[i].typed.Program != o[i-1].typed.Program
}

func (p pair) programLabel() string {
	if name := []rune(p.typed.Program); len(name) > mostLabelRunes {
		return "…" + string(name[len(name)-mostLabelRunes+1:])
	}
	return p.typed.Program
}

func (p pair) analysisLabel() string {
	if p.fellBack() {
		return p.typed.Analysis + "*"
	}
	return p.typed.Analysis
}

func (c *canvas) gauge(g gauge, o overview, ys []float64, frame plot.Box) {
	values := []float64{1}
	for _, p := range o {
		typed, _ := g.of(p.typed)
		erased, _ := g.of(p.erased)
		values = append(values, max(1, typed), max(1, erased))
	}
	axis, least, unit := plot.Logarithmic(values, frame.Min.X, frame.Max.X), 1.0, "types"
	if g.isShare {
		axis, least, unit = plot.Percentages(values, frame.Min.X, frame.Max.X), 0, "per cent"
	}
	c.frame(frame, 0)
	for _, tick := range axis.Ticks {
		if tick >= least {
			c.line(at(axis.At(tick), frame.Min.Y), at(axis.At(tick), frame.Max.Y), gridLine)
			c.text(at(axis.At(tick), frame.Max.Y+16), `text-anchor="middle"`, shortNumeral(tick))
		}
	}
	c.text(at(frame.Min.X, frame.Min.Y-7), `font-style="italic"`, g.title)
	c.text(at((frame.Min.X+frame.Max.X)/2, frame.Max.Y+35), `text-anchor="middle"`, unit+axis.Remark())
	for i, p := range o {
		typed, exists := g.of(p.typed)
		erased, _ := g.of(p.erased)
		if !exists {
			continue
		}
		from, to := at(axis.At(max(least, typed)), ys[i]), at(axis.At(max(least, erased)), ys[i])
		if p.typed != p.erased {
			c.line(from, to, thinLine)
			fmt.Fprintf(c, erasedMark, to.X, to.Y)
		}
		fmt.Fprintf(c, typedMark, from.X, from.Y)
	}
}

// shortNumeral keeps the ticks of a narrow panel apart.
func shortNumeral(tick float64) string {
	if tick >= 1000 {
		return plot.Numeral(tick/1000) + "k"
	}
	return plot.Numeral(tick)
}
