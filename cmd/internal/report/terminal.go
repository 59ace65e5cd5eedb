package report

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"
)

// IsTerminal reports whether a person is likely to read what is written.
func IsTerminal(w io.Writer) bool {
	file, ok := Verbatim(w).(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// A Colour is the parameter of a terminal's escape sequence.
type Colour string

// The colours.
const (
	Bold   Colour = "1"
	Red    Colour = "31"
	Green  Colour = "32"
	Yellow Colour = "33"
	Cyan   Colour = "36"
)

// A Palette paints text, if it is true.
type Palette bool

// PaletteFor returns the palette that suits a stream.
func PaletteFor(w io.Writer) Palette { return Palette(IsTerminal(w) && os.Getenv("NO_COLOR") == "") }

// Paint returns text in a colour.
func (p Palette) Paint(c Colour, text string) string {
	if !p || c == "" {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// A Progress is one line on a terminal that says how far long work has got.
type Progress struct {
	w     io.Writer // nil if it is no terminal
	next  time.Time
	shown bool
}

const (
	quietStart   = 300 * time.Millisecond
	progressRate = 100 * time.Millisecond
	eraseLine    = "\r\x1b[K"
)

// Progress starts a line of progress.
func (c Console) Progress() *Progress {
	p := &Progress{next: time.Now().Add(quietStart)}
	if IsTerminal(c.Err) {
		p.w = Verbatim(c.Err)
	}
	return p
}

// Show replaces the line, unless it is too soon after the start or the last one.
func (p *Progress) Show(line string) {
	if now := time.Now(); p.w != nil && now.After(p.next) {
		fmt.Fprint(p.w, eraseLine, line)
		p.next, p.shown = now.Add(progressRate), true
	}
}

// Clear erases the line.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprint(p.w, eraseLine)
	}
}
