// Package graph draws flow graphs, call graphs and type hierarchies, and writes them as DOT.
//
// It needs no general layout algorithm. A flow graph has its nodes in the order of the text, so
// it is drawn as a railway: one row for each node and instruction, and tracks that fork and join.
// The other two are drawn as trees. Either takes about linear time, and no label can meet another.
package graph

import (
	"bytes"
	_ "embed"
	"encoding/xml"
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Drawing is a picture that is laid out. SVG writes it, and the viewer builds elements from it.
type Drawing struct {
	Width  int    `json:"width"`
	Height int    `json:"height"`
	Parts  []Part `json:"parts"`
}

// A Part is the picture of one thing.
type Part struct {
	// Class is a list of the classes of Style.
	Class string `json:"class"`
	// Ref is the number of the node, edge, procedure or type, or noRef.
	Ref int `json:"ref"`
	// Title has in full what a label cuts short.
	Title  string  `json:"title,omitempty"`
	Shapes []Shape `json:"shapes,omitempty"`
	Labels []Label `json:"labels,omitempty"`
}

const noRef = -1

// A Shape is an SVG path.
type Shape struct {
	Class string `json:"class"`
	Path  string `json:"path"`
}

// A Label is a line of text whose middle is at the height Y.
type Label struct {
	Class string `json:"class"`
	X     int    `json:"x"`
	Y     int    `json:"y"`
	Text  string `json:"text"`
}

// Style is the style sheet of a drawing that stands alone.
//
//go:embed drawing.css
var Style string

// Text is monospaced, so that it can be measured without its font.
const (
	letterWidth = 8
	margin      = 12
)

func textWidth(text string) int { return letterWidth * utf8.RuneCountInString(text) }

// clip shortens a text to so many letters.
func clip(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}

// box returns the outline of a rectangle with round corners, whose left side has its middle at x, y.
func box(x, y, width, height, radius int) string {
	return fmt.Sprintf("M%[1]d %[2]dh%[3]da%[5]d %[5]d 0 0 1 %[5]d %[5]dv%[4]da%[5]d %[5]d 0 0 1 -%[5]d %[5]d"+
		"h-%[3]da%[5]d %[5]d 0 0 1 -%[5]d -%[5]dv-%[4]da%[5]d %[5]d 0 0 1 %[5]d -%[5]dz",
		x+radius, y-height/2, width-2*radius, height-2*radius, radius)
}

// links gathers lines of one class in one path, so that they are no darker where they overlap.
type links struct{ tracks, arrows strings.Builder }

func (l *links) line(format string, args ...any) { fmt.Fprintf(&l.tracks, format, args...) }

// arrowFrom adds a level arrow that points to the right.
func (l *links) arrowFrom(fromX, tipX, y int) {
	l.line("M%d %dH%d", fromX, y, tipX-6)
	fmt.Fprintf(&l.arrows, "M%d %dl-7 -4v8z", tipX, y)
}

// parts returns one part, or none if there are no lines.
func (l *links) parts(class string) []Part {
	if l.tracks.Len() == 0 {
		return nil
	}
	shapes := []Shape{{"track", l.tracks.String()}, {"arrow", l.arrows.String()}}
	return []Part{{Class: class, Ref: noRef, Shapes: shapes}}
}

// A Figure is a drawing under a heading, which may be empty.
type Figure struct {
	Heading string
	Drawing
}

// SVG returns a document with the figures below each other.
func SVG(figures ...Figure) []byte {
	const headingHeight = 36
	var body bytes.Buffer
	width, height := 0, 0
	for _, f := range figures {
		if f.Heading != "" {
			writeLabel(&body, Label{"heading", margin, height + headingHeight*2/3, f.Heading})
			height += headingHeight
		}
		fmt.Fprintf(&body, "<g transform=\"translate(0 %d)\">\n", height)
		for _, part := range f.Parts {
			writePart(&body, part)
		}
		body.WriteString("</g>\n")
		width, height = max(width, f.Width, textWidth(f.Heading)+2*margin), height+f.Height
	}
	return fmt.Appendf(nil,
		`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d">
<style>
%[3]s</style>
<rect class="paper" width="%[1]d" height="%[2]d"/>
%[4]s</svg>
`, width, height, Style, body.Bytes())
}

func writePart(w *bytes.Buffer, part Part) {
	fmt.Fprintf(w, `<g class="%s">`, part.Class)
	if part.Title != "" {
		fmt.Fprintf(w, "<title>%s</title>", escape(part.Title))
	}
	for _, shape := range part.Shapes {
		fmt.Fprintf(w, `<path class="%s" d="%s"/>`, shape.Class, shape.Path)
	}
	for _, label := range part.Labels {
		writeLabel(w, label)
	}
	w.WriteString("</g>\n")
}

func writeLabel(w *bytes.Buffer, label Label) {
	fmt.Fprintf(w, `<text class="%s" x="%d" y="%d" dy=".35em">%s</text>`, label.Class, label.X, label.Y,
		escape(label.Text))
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a builder does not fail
	return escaped.String()
}

// dot returns a directed graph with the given statements.
func dot(name string, statements []string) []byte {
	const fonts = `graph [fontname="monospace"]; node [fontname="monospace"]; edge [fontname="monospace"]`
	return fmt.Appendf(nil, "digraph %s {\n\t%s\n}\n", name,
		strings.Join(append([]string{fonts}, statements...), "\n\t"))
}

// quote returns a DOT string.
func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(text) + `"`
}
