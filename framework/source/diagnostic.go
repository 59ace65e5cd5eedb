package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Severity says whether a diagnostic stops the work.
type Severity uint8

// The severities. Only Error stops the work.
const (
	Error Severity = iota
	Warning
	Notice
)

func (s Severity) String() string { return [...]string{"error", "warning", "notice"}[s] }

// A Diagnostic is a message about a place in a file, or, without a File, about the input as a whole.
type Diagnostic struct {
	File     *File
	Offset   int
	Severity Severity
	Message  string
}

// Error returns the diagnostic on one line: "file:line:column: message".
func (d Diagnostic) Error() string {
	message := d.Message
	if d.Severity != Error {
		message = d.Severity.String() + ": " + message
	}
	if d.File == nil {
		return message
	}
	return fmt.Sprintf("%s: %s", d.File.Position(d.Offset), message)
}

// excerptReach is how many characters of a long line are shown on each side of the caret.
const excerptReach = 100

// Excerpt returns the source line and, under it, a caret at the place. It is empty without a line to show.
func (d Diagnostic) Excerpt() string {
	if d.File == nil || d.File.Text == "" {
		return ""
	}
	at := d.File.Position(d.Offset)
	_, text := d.File.Line(at.Line)
	line := []rune(text)
	caret := min(at.Column-1, len(line))
	from, to := max(caret-excerptReach, 0), min(caret+excerptReach, len(line))
	return Printable(string(line[from:to])) + "\n" + strings.Map(blank, Printable(string(line[from:caret]))) + "^\n"
}

// Printable returns one line of text with escapes, such as \x1b, for all that a terminal would obey and not show:
// control characters but the tab, bytes that are no UTF-8, and the marks that reorder what follows them.
func Printable(text string) string {
	var shown strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r < ' ' && r != '\t', r == utf8.RuneError && size == 1:
			fmt.Fprintf(&shown, `\x%02x`, text[0])
		case 0x7f <= r && r < 0xa0, 0x202a <= r && r <= 0x202e, 0x2066 <= r && r <= 0x2069:
			fmt.Fprintf(&shown, `\u%04x`, r) // a JSON string may hold these, and means the same with this escape
		default:
			shown.WriteString(text[:size])
		}
		text = text[size:]
	}
	return shown.String()
}

// blank keeps tabs, so that the caret lines up at any tab width.
func blank(r rune) rune {
	if r == '\t' {
		return r
	}
	return ' '
}

// Diagnostics is a list of diagnostics. As an error it reads one to a line.
type Diagnostics []Diagnostic

func (list Diagnostics) Error() string {
	lines := make([]string, len(list))
	for i, d := range list {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// HasErrors reports whether the list holds more than warnings and notices.
func (list Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(list, func(d Diagnostic) bool { return d.Severity == Error })
}
