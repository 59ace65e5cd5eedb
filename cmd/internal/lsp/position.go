package lsp

import (
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/framework/source"
)

// positionOf counts lines from 0, and columns in units of UTF-16.
func positionOf(file *source.File, offset int) protocol.Position {
	line := file.Position(offset).Line
	start, text := file.Line(line)
	column := 0
	for _, r := range text[:min(max(offset-start, 0), len(text))] {
		column += utf16.RuneLen(r)
	}
	return protocol.Position{Line: uint32(line - 1), Character: uint32(column)}
}

// offsetOf takes a position beyond the end of its line, or of the text, for that end.
func offsetOf(file *source.File, at protocol.Position) int {
	if int64(at.Line) >= int64(file.LineCount()) {
		return len(file.Text)
	}
	start, text := file.Line(int(at.Line) + 1)
	left := int64(at.Character)
	for i, r := range text {
		if left -= int64(utf16.RuneLen(r)); left < 0 {
			return start + i
		}
	}
	return start + len(text)
}

func rangeOf(file *source.File, span source.Span) protocol.Range {
	return protocol.Range{Start: positionOf(file, span.Pos), End: positionOf(file, span.End)}
}

func spanOf(file *source.File, r protocol.Range) source.Span {
	start, end := offsetOf(file, r.Start), offsetOf(file, r.End)
	return source.Span{Pos: min(start, end), End: max(start, end)}
}

// wordAt returns the name or number that starts at an offset, or else one character.
func wordAt(file *source.File, offset int) source.Span {
	offset = min(offset, len(file.Text))
	rest := file.Text[offset:]
	isInWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
	after := strings.TrimLeftFunc(rest, isInWord)
	_, first := utf8.DecodeRuneInString(rest)
	return source.Span{Pos: offset, End: offset + max(len(rest)-len(after), first)}
}
