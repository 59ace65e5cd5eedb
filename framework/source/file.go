// Package source holds source texts, positions in them and diagnostics about them.
//
// A file is decoded once, into UTF-8, and remembers how it was saved. Every encoding of plain text
// maps each byte to a character of its own, so the text that a rewrite leaves alone is written
// back byte for byte, even if the encoding was guessed wrongly.
package source

import (
	"cmp"
	"fmt"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// A File is a decoded source text. Offsets everywhere are byte offsets into Text.
type File struct {
	Path     string
	Text     string // UTF-8, with the line ends that the file had
	Encoding Encoding

	saved      []byte // of a text with attributes, the file that was read
	unmarked   bool   // UTF-16 without a byte order mark
	index      sync.Once
	lineStarts []int
}

// An Encoding is the form in which a file was saved.
type Encoding uint8

// The encodings that are read.
const (
	UTF8 Encoding = iota
	UTF8WithMark
	UTF16LE
	UTF16BE
	Latin1
	OberonCharset
	Binary   // the characters of a binary Oberon text, less its fonts and elements
	Document // the characters of a BlackBox document, less its attributes and views

	firstCodePage // the rest are numbered as in codePages, and found by EncodingNamed
)

// NewFile returns a UTF-8 file with the given text.
func NewFile(path, text string) *File { return &File{Path: path, Text: text} }

// WithText returns a file like f that holds another text.
func (f *File) WithText(text string) *File {
	return &File{Path: f.Path, Text: text, Encoding: f.Encoding, saved: f.saved, unmarked: f.unmarked}
}

// A Position is a place in a file as people count: from 1, and columns in characters.
type Position struct {
	Path         string
	Line, Column int
}

func (p Position) String() string {
	return fmt.Sprintf("%s:%d:%d", Printable(p.Path), p.Line, p.Column)
}

// Compare orders positions by file, line and column.
func (p Position) Compare(q Position) int {
	return cmp.Or(strings.Compare(p.Path, q.Path), p.Line-q.Line, p.Column-q.Column)
}

// Position returns the line and column of an offset.
func (f *File) Position(offset int) Position {
	offset = min(max(offset, 0), len(f.Text))
	starts := f.lines()
	line := sort.SearchInts(starts, offset+1)
	return Position{f.Path, line, utf8.RuneCountInString(f.Text[starts[line-1]:offset]) + 1}
}

// LineCount returns the number of lines.
func (f *File) LineCount() int { return len(f.lines()) }

// Line returns the offset and the text of a line, without its line end.
func (f *File) Line(number int) (offset int, text string) {
	starts := f.lines()
	offset, end := starts[number-1], len(f.Text)
	if number < len(starts) {
		end = starts[number]
	}
	return offset, strings.TrimRight(f.Text[offset:end], "\r\n")
}

// lines returns where each line starts. LF, CRLF and a bare CR each end one.
func (f *File) lines() []int {
	f.index.Do(func() {
		f.lineStarts = []int{0}
		for i := range len(f.Text) {
			if c := f.Text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(f.Text[i+1:], "\n") {
				f.lineStarts = append(f.lineStarts, i+1)
			}
		}
	})
	return f.lineStarts
}

// A Span is the bytes from Pos up to, and without, End.
type Span struct{ Pos, End int }

// Range returns s. Syntax nodes get the method by embedding a Span.
func (s Span) Range() Span { return s }

// Contains reports whether the offset lies in s.
func (s Span) Contains(offset int) bool { return s.Pos <= offset && offset < s.End }

// Slice returns the text of a span.
func (f *File) Slice(s Span) string { return f.Text[s.Pos:s.End] }
