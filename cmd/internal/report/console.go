package report

import (
	"errors"
	"fmt"
	"io"

	"github.com/typeflow/typeflow/framework/source"
)

// A Console is the three standard streams of a command. Results go to Out, and all else to Err.
type Console struct {
	In       io.Reader
	Out, Err io.Writer
}

// Error shows an error, with an excerpt of the source if it has a position.
func (c Console) Error(err error) {
	if list, ok := errors.AsType[source.Diagnostics](err); ok && err.Error() == list.Error() {
		for _, d := range list {
			c.Diagnostic(d)
		}
	} else if d, ok := errors.AsType[source.Diagnostic](err); ok {
		c.Diagnostic(d)
	} else {
		c.Diagnostic(source.Diagnostic{Message: err.Error()})
	}
}

// Diagnostic shows one diagnostic, with an excerpt of the source.
func (c Console) Diagnostic(d source.Diagnostic) {
	line, tint := d.Error(), Yellow
	if d.File == nil {
		line = "typeflow: " + line
	}
	if d.Severity == source.Error {
		tint = Red
	}
	fmt.Fprint(c.Err, PaletteFor(c.Err).Paint(tint, line), "\n", d.Excerpt())
}

// Notes shows remarks that have no position.
func (c Console) Notes(notes ...string) {
	for _, note := range notes {
		c.Diagnostic(source.Diagnostic{Severity: source.Notice, Message: note})
	}
}
