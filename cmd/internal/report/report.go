// Package report has what the output of all commands shares: the streams, diagnostics, colours, and the common
// parts of JSON documents. Its subpackages write diffs and SARIF.
package report

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
)

// A Header starts every JSON document.
type Header struct {
	Schema int `json:"schema"`
}

// CurrentSchema is the header of this release. Documents only gain members while it stays the same.
var CurrentSchema = Header{Schema: 1}

func (Header) isDocument() {}

// A Document is a struct that embeds a header.
type Document interface{ isDocument() }

// PrintJSON writes a document, indented.
func PrintJSON(w io.Writer, doc Document) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(doc)
}

// A Location is a position in JSON.
type Location struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// Locate turns a position into its JSON form.
func Locate(p source.Position) Location { return Location{p.Path, p.Line, p.Column} }

func (l Location) String() string {
	return source.Position{Path: l.File, Line: l.Line, Column: l.Column}.String()
}

// Count returns a number with a noun, in the plural if need be.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// OrEmpty makes JSON show an empty list, not null.
func OrEmpty[Item any](list []Item) []Item {
	if list == nil {
		return []Item{}
	}
	return list
}

// Abridge joins names, and keeps a long list to a line.
func Abridge(names []string) string {
	const most = 6
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}

// Enumerate joins items as prose does: "a, b and c".
func Enumerate(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}

// Fill breaks a paragraph into lines of at most so many letters, as far as its words allow.
func Fill(text string, width int) string {
	var filled strings.Builder
	column := 0
	for _, word := range strings.Fields(text) {
		letters := utf8.RuneCountInString(word)
		switch {
		case column == 0:
		case column+1+letters > width:
			filled.WriteString("\n")
			column = 0
		default:
			filled.WriteString(" ")
			column++
		}
		filled.WriteString(word)
		column += letters
	}
	return filled.String()
}
