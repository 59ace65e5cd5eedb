package report

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
)

// NewConsole returns a console whose Out and Err show control characters as escapes, so that no comment, string or
// file name can give orders to a terminal.
func NewConsole(in io.Reader, out, err io.Writer) Console {
	return Console{In: in, Out: escaped(out), Err: escaped(err)}
}

func escaped(w io.Writer) io.Writer { return &escaper{to: w, colours: PaletteFor(w)} }

// Verbatim returns the stream under one of a console's, for what is no report: a diff, or a program's output.
func Verbatim(w io.Writer) io.Writer {
	if e, ok := w.(*escaper); ok {
		return e.to
	}
	return w
}

// An escaper lets through only text, line ends, and the colours of its palette.
type escaper struct {
	to      io.Writer
	colours Palette
	pending []byte // the start of a letter, colour or line end, whose rest the next write brings
}

var (
	colourCode       = regexp.MustCompile(`^\x1b\[(?:[01]|3[1236])m`)
	unfinishedColour = regexp.MustCompile(`^\x1b(?:\[\d{0,2})?$`)
)

func (e *escaper) Write(data []byte) (int, error) {
	rest := slices.Concat(e.pending, data)
	shown := make([]byte, 0, len(rest))
	for len(rest) > 0 {
		size, harmless := e.next(rest)
		if size == 0 {
			break
		}
		if harmless {
			shown = append(shown, rest[:size]...)
		} else {
			shown = append(shown, source.Printable(string(rest[:size]))...)
		}
		rest = rest[size:]
	}
	e.pending = bytes.Clone(rest)
	if _, err := e.to.Write(shown); err != nil {
		return 0, err
	}
	return len(data), nil
}

// next returns the size of the first piece of a text, or 0 if that is not complete.
func (e *escaper) next(text []byte) (size int, harmless bool) {
	switch first := text[0]; {
	case first >= ' ' && first <= '~', first == '\n', bytes.HasPrefix(text, []byte("\r\n")):
		return 1, true
	case string(text) == "\r", !utf8.FullRune(text), bool(e.colours) && unfinishedColour.Match(text):
		return 0, false
	case bool(e.colours) && colourCode.Match(text):
		return len(colourCode.Find(text)), true
	}
	_, size = utf8.DecodeRune(text)
	return size, false
}
