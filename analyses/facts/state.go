package facts

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Binding is a name with its value, in words that fit the analysis.
type Binding struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	// Case numbers the environments, from 1, where a state is a set of several. Otherwise it is 0.
	Case int `json:"case,omitempty"`
	// Cell is the storage that the name stands for, or nil.
	Cell *model.Cell `json:"-"`
}

// A Section is one part of a listing.
type Section struct {
	Title string    `json:"title"`
	Rows  []Binding `json:"rows"`
}

// State returns what the analysis knows at a point, over all contexts. A Solution can word that
// itself, by a method like this one; otherwise it is the types of the places that the procedure uses.
func (r *Result) State(at model.Point) []Binding {
	if !r.Reached(at) {
		return nil
	}
	if own, ok := r.Solution.(interface{ State(model.Point) []Binding }); ok {
		return own.State(at)
	}
	var state []Binding
	for _, place := range PlacesOf(at.Proc) {
		state = append(state, Bind(place, FormatTypes(r.Program, r.Types(at, place), at.Proc.Module)))
	}
	return state
}

// Constant returns the one number, truth value or NIL that a place holds whenever a run gets to
// the point. Only a Solution with a method like this one knows of any.
func (r *Result) Constant(at model.Point, place *model.Place) (value model.Literal, known bool) {
	if own, ok := r.Solution.(interface {
		Constant(model.Point, *model.Place) (model.Literal, bool)
	}); ok {
		return own.Constant(at, place)
	}
	return model.Literal{}, false
}

// StateListing returns a section for each procedure that runs, with the state before each of its
// statements and at its end. Temporaries are left out.
func (r *Result) StateListing() (sections []Section) {
	for _, proc := range r.Program.Procs {
		if len(proc.Statements) == 0 || !r.Reached(model.Point{Proc: proc}) {
			continue
		}
		section := Section{Title: proc.QualifiedName()}
		for _, mark := range proc.Statements {
			name := proc.File.Position(mark.Span.Pos).String()
			state := r.stateLine(model.Point{Proc: proc, Node: mark.Node})
			section.Rows = append(section.Rows, Binding{Name: name, Value: state})
		}
		end := Binding{Name: "end", Value: r.stateLine(model.Point{Proc: proc, Node: proc.Exit})}
		section.Rows = append(slices.Compact(section.Rows), end)
		sections = append(sections, section)
	}
	return sections
}

func (r *Result) stateLine(at model.Point) string {
	if !r.Reached(at) {
		return "not reached"
	}
	var parts []string
	for _, b := range r.State(at) {
		if b.Cell == nil || b.Cell.Kind != model.Temp {
			parts = append(parts, b.Name+" = "+b.Value)
		}
	}
	return strings.Join(parts, ", ")
}

// Bind returns the binding of a place.
func Bind(place *model.Place, value string) Binding {
	return Binding{Name: place.String(), Value: value, Cell: place.Cell}
}

// FormatTypes returns a set as "{A, B}", with the types named as inside the given module.
func FormatTypes(program *model.Program, types typeset.Set, module string) string {
	return "{" + strings.Join(program.TypeNames(types, module), ", ") + "}"
}

// PlacesOf returns a procedure's parameters and the places that it loads or stores, by their IDs.
func PlacesOf(proc *model.Proc) (places []*model.Place) {
	add := func(place *model.Place) { places = append(places, place) }
	for _, param := range proc.Params {
		add(param.Place)
	}
	for _, edge := range proc.Edges {
		model.EachLoad(edge.Instr, add)
		model.EachStore(edge.Instr, add)
	}
	slices.SortFunc(places, func(a, b *model.Place) int { return a.ID - b.ID })
	return slices.Compact(places)
}
