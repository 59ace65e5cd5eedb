package viewer

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/framework/model"
)

type indexDocument struct {
	Language string        `json:"language"`
	Modules  []moduleEntry `json:"modules"`
	Runs     []runEntry    `json:"runs"`
	// Chosen says how many of the runs, from the first, were asked for.
	Chosen int      `json:"chosen"`
	Failed []string `json:"failed,omitempty"`
	// LeftOut says what an exported page lacks.
	LeftOut []string `json:"leftOut,omitempty"`
	// DrawingStyle goes into a drawing that is saved.
	DrawingStyle string `json:"drawingStyle"`
}

type moduleEntry struct {
	Name  string      `json:"name"`
	Path  string      `json:"path"`
	Lines int         `json:"lines"`
	Procs []procEntry `json:"procs"`
}

type procEntry struct {
	ID int `json:"id"`
	// Name is that of no other in the module.
	Name string `json:"name"`
	Span span   `json:"span"`
	// Sites counts its checks and dynamic calls.
	Sites int `json:"sites,omitempty"`
}

type runEntry struct {
	ID       string   `json:"id"`
	Summary  string   `json:"summary"`
	Lowering lowering `json:"lowering"`
}

func (v *Viewer) index(leftOut []string) indexDocument {
	doc := indexDocument{Language: v.program.Language(), Chosen: v.chosen, LeftOut: leftOut, DrawingStyle: graph.Style}
	if v.typed() {
		for _, file := range v.program.Oberon.Failed {
			doc.Failed = append(doc.Failed, file.Path)
		}
	}
	sites := sitesByProc(v.plain)
	for _, m := range v.modules {
		entry := moduleEntry{Name: m.name, Path: m.file.Path, Lines: m.file.Position(len(m.file.Text) - 1).Line}
		taken := uniqueNames{}
		for _, proc := range m.procs {
			entry.Procs = append(entry.Procs, procEntry{proc.ID, taken.take(proc.Name), m.span(proc.Span), sites[proc]})
		}
		doc.Modules = append(doc.Modules, entry)
	}
	for _, r := range v.runs {
		doc.Runs = append(doc.Runs, runEntry{r.id(), r.Analysis.Summary, v.loweringOf(r.Choice)})
	}
	return doc
}

func sitesByProc(program *model.Program) map[*model.Proc]int {
	sites := map[*model.Proc]int{}
	for _, check := range slices.Concat(program.Checks, program.Operands) {
		sites[check.Proc]++
	}
	for _, call := range program.Calls {
		if call.Callee == nil {
			sites[call.Proc]++
		}
	}
	return sites
}

// uniqueNames counts how often each name has been given out.
type uniqueNames map[string]int

// take adds a prime for each earlier use of a name.
func (taken uniqueNames) take(name string) string {
	taken[name]++
	return name + strings.Repeat("'", taken[name]-1)
}

type typesDocument struct {
	Drawing graph.Drawing `json:"drawing"`
	// Whole says that all types of the program are drawn.
	Whole bool `json:"whole"`
}

func (v *Viewer) types(m *module) typesDocument {
	classes, inside := v.classes, m.procs[0].Module
	if !v.small {
		classes = v.kinship.Around(inside)
		for i := range classes {
			classes[i].Declares = nil // or two generations would fill the screen
		}
	}
	return typesDocument{classes.Draw(inside), v.small}
}
