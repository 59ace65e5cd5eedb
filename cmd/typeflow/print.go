package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/framework/source"
)

// A header starts every JSON document.
type header struct {
	Schema int `json:"schema"`
}

var currentSchema = header{Schema: 1}

func (header) isDocument() {}

// A document is a struct that embeds a header.
type document interface{ isDocument() }

func printJSON(w io.Writer, doc document) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(doc)
}

// A location is a position in JSON.
type location struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

func locate(p source.Position) location { return location{p.Path, p.Line, p.Column} }

func (l location) String() string { return fmt.Sprintf("%s:%d:%d", l.File, l.Line, l.Column) }

func printError(cmd *cobra.Command, err error) {
	if list, ok := errors.AsType[source.Diagnostics](err); ok && err.Error() == list.Error() {
		printDiagnostics(cmd, list, true)
	} else if d, ok := errors.AsType[source.Diagnostic](err); ok {
		printDiagnostic(cmd, d)
	} else {
		printDiagnostic(cmd, source.Diagnostic{Message: err.Error()})
	}
}

// fewWarnings is how many are shown by the commands whose subject they are not.
const fewWarnings = 3

func printDiagnostics(cmd *cobra.Command, list source.Diagnostics, allWarnings bool) {
	warnings := 0
	for _, d := range list {
		if d.Severity == source.Warning && !allWarnings {
			if warnings++; warnings > fewWarnings {
				continue
			}
		}
		printDiagnostic(cmd, d)
	}
	if warnings > fewWarnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "typeflow: %s; 'typeflow check' lists them\n", count(warnings-fewWarnings, "more warning"))
	}
}

func printDiagnostic(cmd *cobra.Command, d source.Diagnostic) {
	w := cmd.ErrOrStderr()
	line, colour := d.Error(), yellow
	if d.File == nil {
		line = "typeflow: " + line
	}
	if d.Severity == source.Error {
		colour = red
	}
	fmt.Fprint(w, paletteFor(w).paint(colour, line), "\n", d.Excerpt())
}

func printNotes(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		printDiagnostic(cmd, source.Diagnostic{Severity: source.Notice, Message: note})
	}
}

// count returns a number with a noun, in the plural if need be.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// orEmpty makes JSON show an empty list, not null.
func orEmpty[Item any](list []Item) []Item {
	if list == nil {
		return []Item{}
	}
	return list
}
