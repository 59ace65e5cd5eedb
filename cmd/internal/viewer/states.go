package viewer

import (
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A state is the number of a list of bindings. A document has the same states and bindings many times.
type state int

type binding struct {
	Name      string `json:"name"`
	Value     string `json:"value"`
	Case      int    `json:"case,omitempty"`
	Temporary bool   `json:"temporary,omitempty"`
}

// A table numbers the different items of a document, and is their list in JSON.
type table[Key comparable, Item any] struct {
	items   []Item
	numbers lattice.Table[Key]
}

// numberOf takes two items for the same if their keys are equal, and makes only the first.
func (t *table[Key, Item]) numberOf(key Key, item func() Item) int {
	number := t.numbers.Number(key)
	if number == len(t.items) {
		t.items = append(t.items, item())
	}
	return number
}

func (t *table[Key, Item]) number(key Key, item Item) int {
	return t.numberOf(key, func() Item { return item })
}

func (t *table[Key, Item]) MarshalJSON() ([]byte, error) { return json.Marshal(t.items) }

// A stateTable has the states of a document.
type stateTable struct {
	Bindings table[binding, binding] `json:"bindings"`
	Lists    table[string, []int]    `json:"lists"`
}

func (t *stateTable) state(bindings []facts.Binding) state {
	list, key := make([]int, len(bindings)), make([]byte, 0, 2*len(bindings))
	for i, b := range bindings {
		entry := binding{b.Name, b.Value, b.Case, b.Cell != nil && b.Cell.Kind == model.Temp}
		list[i] = t.Bindings.number(entry, entry)
		key = binary.AppendUvarint(key, uint64(list[i]))
	}
	return state(t.Lists.number(string(key), list))
}

type statesDocument struct {
	stateTable
	// States has those of the nodes that are shown and reached.
	States map[model.Node]state `json:"states"`
}

// mostEntries bounds the places of a procedure times its nodes. Past it, a state has only the places in use nearby.
const (
	mostEntries = 100_000
	nearbyNodes = 12
)

func (r *run) statesOf(ctx context.Context, id int) (*statesDocument, error) {
	return read(ctx, r.states, func(a *analysed) *statesDocument {
		proc, doc := a.Program.Procs[id], &statesDocument{States: map[model.Node]state{}}
		scope := a.words.For(proc.Module).In(proc)
		reader := stateReader{Result: a.Result, escaped: a.escaped, words: scope.Words, ownWords: true}
		if !r.Analysis.Classical {
			reader.places = facts.PlacesOf(proc)
			reader.onlyNearby = len(reader.places)*proc.NodeCount() > mostEntries
			reader.ownWords = r.viewer.small && !reader.onlyNearby
		}
		for _, node := range graph.NewFlow(a.Program, proc).Nodes {
			if at := (model.Point{Proc: proc, Node: node}); a.Reached(at) {
				doc.States[node] = doc.state(scope.State(node, reader.at(at)))
			}
		}
		return doc
	})
}

// A stateReader completes the states of one procedure. An analysis may leave out of its own state
// what it knows in another way, but a reader wants to see every place that the procedure uses.
type stateReader struct {
	*facts.Result
	escaped *graph.Escaped
	words   *wording.Words
	places  []*model.Place
	// ownWords starts from the analysis's own. Those spell out every set, and what the procedure just carries from its
	// callers to its callees, which is too much in a large program.
	ownWords   bool
	onlyNearby bool
}

func (r stateReader) at(point model.Point) (bindings []facts.Binding) {
	if _, worded := r.Solution.(interface {
		State(model.Point) []facts.Binding
	}); worded && r.ownWords {
		bindings = r.State(point)
	}
	if slices.ContainsFunc(bindings, func(b facts.Binding) bool { return b.Case > 0 }) {
		return inOrder(bindings)
	}
	named := map[string]bool{}
	for _, b := range bindings {
		named[b.Name] = true
	}
	for _, place := range r.placesAt(point) {
		cell := place.Cell
		if cell.Kind == model.Temp && r.ownWords || named[place.String()] || named[cell.Holder+"."+cell.Name] {
			continue
		}
		if types := r.Types(point, place); !types.IsEmpty() {
			bindings = append(bindings, facts.Bind(place, r.words.Set(r.escaped.Fold(types))))
		}
	}
	return inOrder(bindings)
}

// inOrder puts a name at the same place in all states, whichever analysis they are from.
func inOrder(bindings []facts.Binding) []facts.Binding {
	return slices.SortedStableFunc(slices.Values(bindings), func(a, b facts.Binding) int {
		return cmp.Or(a.Case-b.Case, strings.Compare(a.Name, b.Name))
	})
}

func (r stateReader) placesAt(point model.Point) (places []*model.Place) {
	if !r.onlyNearby {
		return r.places
	}
	add := func(place *model.Place) {
		if !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	for n := max(model.Entry, point.Node-nearbyNodes); n < min(point.Proc.Exit, point.Node+nearbyNodes); n++ {
		for _, edge := range point.Proc.Out(n) {
			model.EachLoad(edge.Instr, add)
			model.EachStore(edge.Instr, add)
		}
	}
	return places
}
