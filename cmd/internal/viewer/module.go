package viewer

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// A module is one file with its procedures, in the order of the text.
type module struct {
	id    int
	name  string
	file  *source.File
	procs []*model.Proc
	// surplus has an entry for each byte of the text that is not a unit of UTF-16: its offset.
	surplus func() []int
}

// findModules returns the modules by name.
func findModules(program *model.Program) (modules []*module, byFile map[*source.File]*module) {
	byFile = map[*source.File]*module{}
	for _, proc := range program.Procs {
		file := proc.File
		if file == nil {
			continue
		}
		if byFile[file] == nil {
			byFile[file] = &module{
				name: cmp.Or(proc.Module, filepath.Base(file.Path)), file: file,
				surplus: sync.OnceValue(func() []int { return surplusBytes(file.Text) }),
			}
			modules = append(modules, byFile[file])
		}
		byFile[file].procs = append(byFile[file].procs, proc)
	}
	slices.SortFunc(modules, func(a, b *module) int { return strings.Compare(a.name, b.name) })
	for i, m := range modules {
		m.id = i
		slices.SortStableFunc(m.procs, func(a, b *model.Proc) int { return a.Span.Pos - b.Span.Pos })
	}
	return modules, byFile
}

func surplusBytes(text string) (offsets []int) {
	for offset := 0; offset < len(text); {
		r, size := utf8.DecodeRuneInString(text[offset:])
		for range size - utf16.RuneLen(r) {
			offsets = append(offsets, offset)
		}
		offset += size
	}
	return offsets
}

// offset converts from bytes to UTF-16, in which a browser counts. All documents count so.
func (m *module) offset(bytes int) int {
	before, _ := slices.BinarySearch(m.surplus(), bytes)
	return bytes - before
}

// A span is where a piece of text starts and ends.
type span [2]int

func (m *module) span(s source.Span) span { return span{m.offset(s.Pos), m.offset(s.End)} }

// A spot is a place in the program's text.
type spot struct {
	Module int `json:"module"`
	At     int `json:"at"`
	Line   int `json:"line"`
}

func (m *module) spot(bytes int) spot {
	return spot{m.id, m.offset(bytes), m.file.Position(bytes).Line}
}

// spotOf is spot for a line and column.
func (m *module) spotOf(p source.Position) spot {
	start, text := m.file.Line(p.Line)
	letters := []rune(text)
	return m.spot(start + len(string(letters[:min(p.Column-1, len(letters))])))
}

type sourceDocument struct {
	Text string `json:"text"`
}

// procsIn returns the module's procedures in another model of the program.
func (m *module) procsIn(program *model.Program) (procs []*model.Proc) {
	for _, proc := range m.procs {
		procs = append(procs, program.Procs[proc.ID])
	}
	return procs
}
