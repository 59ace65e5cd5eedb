package viewer

import (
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
	Name  string `json:"name"`
	Path  string `json:"path"`
	Lines int    `json:"lines"`
	Procs []int  `json:"procs"`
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
	for _, m := range v.modules {
		entry := moduleEntry{Name: m.name, Path: m.file.Path, Lines: m.file.Position(len(m.file.Text) - 1).Line}
		for _, proc := range m.procs {
			entry.Procs = append(entry.Procs, proc.ID)
		}
		doc.Modules = append(doc.Modules, entry)
	}
	for _, r := range v.runs {
		doc.Runs = append(doc.Runs, runEntry{r.id(), r.Analysis.Summary, v.loweringOf(r.Choice)})
	}
	return doc
}

// A name is something that is declared.
type name struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
	// Owner is the procedure or type that it belongs to.
	Owner string `json:"owner,omitempty"`
	// Proc is the number of the procedure that it is or belongs to. Unseen code has the number 0.
	Proc int `json:"proc,omitempty"`
	spot
}

var cellKinds = map[model.CellKind]string{
	model.Global: "variable", model.Local: "variable", model.Field: "field",
	model.Param: "parameter", model.Ref: "parameter",
}

func (v *Viewer) names() (names []name) {
	for _, c := range v.classes {
		if m := v.moduleOf[c.File]; m != nil {
			names = append(names, name{Kind: "type", Name: c.Name, spot: m.spot(c.Pos)})
		}
	}
	byName := map[string]*module{}
	for _, m := range v.modules {
		for _, proc := range m.procs {
			byName[proc.Module] = m
			names = append(names, name{Kind: "procedure", Name: proc.Name, Proc: proc.ID, spot: m.spot(proc.Span.Pos)})
		}
	}
	for _, cell := range v.plain.Cells {
		kind, m := cellKinds[cell.Kind], byName[cell.Module]
		if kind == "" || m == nil {
			continue
		}
		entry := name{Kind: kind, Name: cell.Name, Owner: cell.Holder, spot: m.spot(cell.Pos)}
		if cell.Owner != nil {
			entry.Owner, entry.Proc = cell.Owner.Name, cell.Owner.ID
		}
		names = append(names, entry)
	}
	return names
}

type typesDocument struct {
	Drawing graph.Drawing `json:"drawing"`
	// Whole says that all types of the program are drawn.
	Whole    bool         `json:"whole"`
	Declared map[int]spot `json:"declared"`
}

func (v *Viewer) types(m *module) typesDocument {
	classes, inside := v.classes, m.procs[0].Module
	if !v.small {
		classes = v.kinship.Around(inside)
	}
	doc := typesDocument{Drawing: classes.Draw(inside), Whole: v.small, Declared: map[int]spot{}}
	for _, c := range classes {
		if home := v.moduleOf[c.File]; home != nil {
			doc.Declared[int(c.ID)] = home.spot(c.Pos)
		}
	}
	return doc
}
