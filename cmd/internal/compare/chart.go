package compare

import (
	"bytes"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/compare/plot"
)

// The measures of a chart, in the units of SVG.
const (
	chartWidth, chartHeight = 720, 360
	plotTop, plotBottom     = 56, 314
	plotLeft, plotRight     = 68, 708
	panelGap                = 20
)

// Shapes tell typed from erased, so that a chart can be printed in black. Everything is styled by attributes, which
// every converter for papers understands.
const (
	typedMark  = `<circle class="typed" cx="%.1f" cy="%.1f" r="4" fill="#1d5fb0"/>` + "\n"
	erasedMark = `<path class="erased" d="M%.1f %.1fm-5 -5h10v10h-10z" ` +
		`fill="none" stroke="#b04a00" stroke-width="1.5"/>` + "\n"

	gridLine = `stroke-opacity="0.12"`
	thinLine = `stroke-opacity="0.45" stroke-width="0.8"`
	runLine  = `stroke-dasharray="6 3"`
)

// chartsOf returns an SVG with a chart for each study.
func chartsOf(studies []*study, alone bool) []byte {
	var c canvas
	c.open("The precision of each analysis against its cost", chartHeight*len(studies), alone)
	for i, s := range studies {
		fmt.Fprintf(&c, `<g transform="translate(0 %d)">`+"\n", i*chartHeight)
		c.chart(s)
		c.WriteString("</g>\n")
	}
	c.WriteString("</svg>\n")
	return c.Bytes()
}

type canvas struct{ bytes.Buffer }

// open starts an SVG. One that stands alone is black on white; else it takes the colours of the page around it.
func (c *canvas) open(title string, height int, alone bool) {
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="currentColor">`+"\n",
		chartWidth, height)
	fmt.Fprintf(c, "<title>%s</title>\n", title)
	if alone {
		fmt.Fprintf(c, `<rect width="%d" height="%d" fill="#fff"/>`+"\n", chartWidth, height)
	}
}

func (c *canvas) frame(box plot.Box, shade float64) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" fill-opacity="%g" `+
		`stroke="currentColor" %s/>`+"\n",
		box.Min.X, box.Min.Y, box.Max.X-box.Min.X, box.Max.Y-box.Min.Y, shade, thinLine)
}

func (c *canvas) text(at plot.Point, attributes, text string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", at.X, at.Y, attributes, html.EscapeString(text))
}

func (c *canvas) line(from, to plot.Point, attributes string) {
	fmt.Fprintf(c, `<path d="M%.1f %.1fL%.1f %.1f" stroke="currentColor" %s/>`+"\n", from.X, from.Y, to.X, to.Y,
		attributes)
}

func at(x, y float64) plot.Point { return plot.Point{X: x, Y: y} }

// milliseconds is never zero, which a logarithmic axis lacks and a coarse clock may give.
func (r *row) milliseconds() float64 { return max(r.Seconds*1000, 0.001) }

// chart draws the sound analyses and the unsound ones in two panels with the same axes.
func (c *canvas) chart(s *study) {
	var times, types []float64
	for _, r := range gather([]*study{s}, (*trial).rows) {
		if types = append(types, float64(r.Types)); r.expense != nil {
			times = append(times, r.milliseconds())
		}
	}
	all := s.written().analyses
	panels := slices.DeleteFunc([]panel{
		{title: "sound", rows: those(all, (*row).isSound)},
		{title: "unsound: may miss types", rows: those(all, func(r *row) bool { return !r.isSound() }), shaded: true},
	}, func(p panel) bool { return len(p.rows) == 0 })

	y := plot.Counts(types, plotBottom, plotTop)
	width := (plotRight - plotLeft - panelGap*float64(len(panels)-1)) / float64(len(panels))
	for i, p := range panels {
		left := plotLeft + float64(i)*(width+panelGap)
		p.frame = plot.Box{Min: at(left, plotTop), Max: at(left+width, plotBottom)}
		p.x, p.y = plot.Logarithmic(times, left, left+width), y
		c.axes(p)
		c.marks(p, s)
	}
	for _, tick := range y.Ticks {
		c.text(at(plotLeft-6, y.At(tick)+4), `text-anchor="end"`, plot.Numeral(tick))
	}
	c.text(at(-(plotTop+plotBottom)/2, 14), `transform="rotate(-90)" text-anchor="middle"`,
		"types at checks and calls"+y.Remark())
	c.text(at(plotLeft, 20), `font-size="14" font-weight="bold"`, s.program)
	c.legend(s.written().run != nil, s.erased() != nil)
}

type panel struct {
	title  string
	rows   []*row
	shaded bool
	frame  plot.Box
	x, y   plot.Axis
}

func (c *canvas) axes(p panel) {
	left, right := p.frame.Min.X, p.frame.Max.X
	shade := 0.0
	if p.shaded {
		shade = 0.05
	}
	c.frame(p.frame, shade)
	for _, tick := range p.y.Ticks {
		c.line(at(left, p.y.At(tick)), at(right, p.y.At(tick)), gridLine)
	}
	for _, tick := range p.x.Ticks {
		c.line(at(p.x.At(tick), plotTop), at(p.x.At(tick), plotBottom), gridLine)
		c.text(at(p.x.At(tick), plotBottom+16), `text-anchor="middle"`, plot.Numeral(tick))
	}
	c.text(at(left, plotTop-7), `font-style="italic"`, p.title)
	c.text(at((left+right)/2, plotBottom+35), `text-anchor="middle"`, "time in ms"+p.x.Remark())
}

func (c *canvas) marks(p panel, s *study) {
	layout := plot.Layout{Frame: p.frame}
	if run := s.written().run; run != nil {
		y := p.y.At(float64(run.Types))
		c.line(at(p.frame.Min.X, y), at(p.frame.Max.X, y), runLine)
		layout.AddLine(at(p.frame.Min.X, y), at(p.frame.Max.X, y))
	}
	pointOf := func(r *row) plot.Point { return at(p.x.At(r.milliseconds()), p.y.At(float64(r.Types))) }
	for _, r := range p.rows {
		typed := pointOf(r)
		if s.erased() != nil {
			erased := pointOf(s.twin(r))
			c.line(typed, erased, thinLine)
			fmt.Fprintf(c, erasedMark, erased.X, erased.Y)
			layout.AddLine(typed, erased)
			layout.AddMark(erased)
		}
		fmt.Fprintf(c, typedMark, typed.X, typed.Y)
		layout.AddMark(typed)
	}
	for _, r := range p.rows {
		text := r.label()
		label := layout.Place(pointOf(r), text)
		if label.Far {
			c.line(pointOf(r), label.Nearest(pointOf(r)), `stroke-width="0.6"`)
		}
		c.text(at(label.Min.X, label.Max.Y-3), "", text)
	}
}

func (r *row) label() string {
	var remarks []string
	if r.misses() > 0 {
		remarks = append(remarks, fmt.Sprint("misses ", r.misses()))
	}
	if len(r.Notes) > 0 {
		remarks = append(remarks, "at a limit")
	}
	if len(remarks) == 0 {
		return r.Analysis
	}
	return r.Analysis + " (" + strings.Join(remarks, ", ") + ")"
}

// legend is set from the right.
func (c *canvas) legend(hasRun, hasErased bool) {
	const y = 16
	x := float64(plotRight)
	entry := func(text string) (symbol plot.Point) {
		x -= plot.TextWidth(text)
		c.text(at(x, y+4), "", text)
		x -= 34
		return at(x+24, y)
	}
	if hasRun {
		end := entry("a run: the lower bound")
		c.line(at(end.X-20, y), at(end.X+4, y), runLine)
		x -= 14
	}
	if hasErased {
		fmt.Fprintf(c, erasedMark, entry("erased").X, float64(y))
		fmt.Fprintf(c, typedMark, entry("typed").X, float64(y))
	}
}
