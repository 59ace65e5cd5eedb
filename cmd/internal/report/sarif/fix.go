package sarif

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report/diff"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// A Fix is a rewrite that stands by itself. No two overlap, and all together give the optimized program.
type Fix struct {
	file        *source.File
	description string
	edits       []edit
}

type edit struct {
	span source.Span
	text string
}

// FileFixes returns one fix for all that changed in a file, if anything did.
func FileFixes(file transform.File, made []transform.Edit) []Fix {
	all := func(f *source.File) []source.Span { return []source.Span{{End: len(f.Text)}} }
	return fixesFor(file, all(file.Before), all(file.After), made)
}

// ModuleFixes returns a fix for each procedure that the passes on checks changed, and for the body.
// Each behaves as before to all others, so none depends on another. That ends where a heading or a
// declaration of the module changed, and then there is one fix for the whole.
func ModuleFixes(before, after *types.Module, made []transform.Edit) []Fix {
	file, old, rewritten := transform.File{Before: before.File, After: after.File}, insides(before), insides(after)
	if !slices.Equal(around(file.Before, old), around(file.After, rewritten)) {
		return FileFixes(file, made)
	}
	return fixesFor(file, old, rewritten, made)
}

// insides returns what follows the heading of each outermost procedure, and the module's body.
func insides(m *types.Module) (spans []source.Span) {
	for _, proc := range m.Procs {
		if proc.Owner == nil && proc.Decl.Body != nil {
			spans = append(spans, source.Span{Pos: proc.Decl.HeadingEnd, End: proc.Decl.End})
		}
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return a.Pos - b.Pos })
	return append(spans, source.Span{Pos: m.Syntax.Body.Pos, End: len(m.File.Text)})
}

// around returns the pieces of text before each of some spans.
func around(file *source.File, spans []source.Span) (pieces []string) {
	end := 0
	for _, span := range spans {
		pieces, end = append(pieces, file.Text[end:span.Pos]), span.End
	}
	return pieces
}

func fixesFor(file transform.File, before, after []source.Span, made []transform.Edit) (fixes []Fix) {
	for i, span := range before {
		if edits := difference(file.Before.Slice(span), file.After.Slice(after[i]), span.Pos); len(edits) > 0 {
			fixes = append(fixes, Fix{file.Before, describe(file.Before, span, made), edits})
		}
	}
	return fixes
}

// difference returns the lines that differ, in a text that starts at an offset.
func difference(oldText, newText string, offset int) (edits []edit) {
	before, after := splitLines(oldText), splitLines(newText)
	starts := []int{offset}
	for i, line := range before {
		starts = append(starts, starts[i]+len(line))
	}
	for _, change := range diff.Lines(before, after) {
		span := source.Span{Pos: starts[change.Old], End: starts[change.Old+change.Removed]}
		edits = append(edits, edit{span, strings.Join(after[change.New:][:change.Added], "")})
	}
	return edits
}

// splitLines keeps the line ends, of which a bare CR is one.
func splitLines(text string) (lines []string) {
	for line := range strings.Lines(strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)) {
		lines, text = append(lines, text[:len(line)]), text[len(line):]
	}
	return lines
}

func describe(file *source.File, span source.Span, made []transform.Edit) string {
	const most = 4
	start, end := file.Position(span.Pos), file.Position(span.End)
	var parts []string
	for _, e := range made {
		if start.Compare(e.Position) <= 0 && e.Position.Compare(end) <= 0 && !slices.Contains(parts, e.Description) {
			parts = append(parts, e.Description)
		}
	}
	switch {
	case len(parts) == 0:
		return "remove checks"
	case len(parts) > most:
		parts = append(parts[:most-1], "and more")
	}
	return strings.Join(parts, "; ")
}

func (f Fix) touches(file *source.File, span source.Span) bool {
	return f.file == file && slices.ContainsFunc(f.edits, func(e edit) bool { return e.span.Contains(span.Pos) })
}

func (f Fix) encode() fix {
	change := artifactChange{ArtifactLocation: locateFile(f.file)}
	for _, e := range f.edits {
		change.Replacements = append(change.Replacements, replacement{
			regionOf(f.file, e.span), artifactContent{asDeclared(f.file, e.text)},
		})
	}
	return fix{plain(f.description), []artifactChange{change}}
}

// asDeclared returns the text that gives the right bytes in the encoding that the log declares.
func asDeclared(file *source.File, text string) string {
	if file.Encoding != source.OberonCharset {
		return text
	}
	var latin1 []rune
	for _, b := range []byte(file.Encoding.Narrow(text)) {
		latin1 = append(latin1, rune(b))
	}
	return string(latin1)
}
