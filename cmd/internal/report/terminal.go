package report

import (
	"io"
	"os"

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
