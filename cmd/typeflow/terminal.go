package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

// A colour is the parameter of a terminal's escape sequence.
type colour string

const (
	bold   colour = "1"
	red    colour = "31"
	green  colour = "32"
	yellow colour = "33"
	cyan   colour = "36"
)

// A palette paints text, if it is true.
type palette bool

func paletteFor(w io.Writer) palette { return palette(isTerminal(w) && os.Getenv("NO_COLOR") == "") }

func (p palette) paint(c colour, text string) string {
	if !p || c == "" {
		return text
	}
	return "\x1b[" + string(c) + "m" + text + "\x1b[0m"
}

// A progress is one line on a terminal that says how far long work has got.
type progress struct {
	w     io.Writer // nil if it is no terminal
	next  time.Time
	shown bool
}

const (
	quietStart   = 300 * time.Millisecond
	progressRate = 100 * time.Millisecond
	eraseLine    = "\r\x1b[K"
)

func newProgress(cmd *cobra.Command) *progress {
	p := &progress{next: time.Now().Add(quietStart)}
	if isTerminal(cmd.ErrOrStderr()) {
		p.w = cmd.ErrOrStderr()
	}
	return p
}

func (p *progress) show(format string, args ...any) {
	if now := time.Now(); p.w != nil && now.After(p.next) {
		fmt.Fprintf(p.w, eraseLine+format, args...)
		p.next, p.shown = now.Add(progressRate), true
	}
}

func (p *progress) clear() {
	if p.shown {
		fmt.Fprint(p.w, eraseLine)
	}
}
