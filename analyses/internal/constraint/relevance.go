package constraint

import "github.com/typeflow/typeflow/framework/model"

// Relevant says, by place, whether its value can reach a check or the subject of a dynamic
// call by assignments, arguments and results.
func (s *Solution) Relevant() []bool { return s.Dependences().Slice(Questioned(s.Program)) }

// Questioned returns the places whose types a verdict depends on.
func Questioned(program *model.Program) (places []*model.Place) {
	for _, checks := range [][]*model.Check{program.Checks, program.Operands} {
		for _, check := range checks {
			places = append(places, check.Operand)
			for _, deref := range check.Derefs {
				places = append(places, deref.Place)
			}
		}
	}
	for _, call := range program.Calls {
		if call.Subject != nil {
			places = append(places, call.Subject)
		}
	}
	return places
}

// TestsType reports whether a filter asks more than whether its place is NIL.
func TestsType(filter *model.Filter) bool {
	return filter.Keep != model.NotNil && filter.Keep != model.OnlyNil
}

// Dependences is a graph that leads from each place to those whose values are copied to it.
// Its nodes are the places, and then the variables of the solver for what passes through calls.
type Dependences struct {
	places int
	latest []int32 // by node: its last entry in arcs, or 0
	arcs   []arc
}

type arc struct{ source, previous int32 }

// Dependences returns the graph for assignments, arguments and results.
func (s *Solution) Dependences() *Dependences {
	d := &Dependences{places: len(s.Program.Places), arcs: make([]arc, 1, 4*len(s.Program.Places)+1)}
	d.latest = make([]int32, d.places)
	for _, proc := range s.Program.Procs {
		for _, edge := range proc.Edges {
			if assign, ok := edge.Instr.(*model.Assign); ok {
				model.EachLoad(assign, func(source *model.Place) { d.Add(assign.Dst, source) })
			}
		}
	}
	for _, g := range s.calls.all {
		d.addGroup(g)
	}
	return d
}

func (d *Dependences) addGroup(g *group) {
	own := ports(len(d.latest))
	d.latest = append(d.latest, make([]int32, 1+2*g.args)...)
	for _, callee := range g.callees {
		for i, param := range callee.Params {
			d.add(param.Place.ID, own.value(i))
			d.add(own.stored(i), param.Place.ID)
		}
		if callee.Result != nil {
			d.add(own.result(), callee.Result.Place.ID)
		}
	}
	for _, call := range g.calls {
		for i, arg := range call.Args {
			if place := model.PlaceOf(arg.Value); place != nil {
				d.add(own.value(i), place.ID)
			}
			if arg.Ref != nil {
				d.add(arg.Ref.ID, own.stored(i))
			}
		}
		if call.Result != nil {
			d.add(call.Result.ID, own.result())
		}
	}
}

// Add says that what is known of a place depends on what is known of a source.
func (d *Dependences) Add(place, source *model.Place) { d.add(place.ID, source.ID) }

func (d *Dependences) add(node, source int) {
	d.arcs = append(d.arcs, arc{int32(source), d.latest[node]})
	d.latest[node] = int32(len(d.arcs) - 1)
}

// Cut takes back all that a place depends on.
func (d *Dependences) Cut(place *model.Place) { d.latest[place.ID] = 0 }

// Slice says, by place, whether one of some places is it or depends on it.
func (d *Dependences) Slice(places []*model.Place) []bool {
	inside := make([]bool, len(d.latest))
	pending := make([]int32, len(places))
	for i, place := range places {
		pending[i] = int32(place.ID)
	}
	for len(pending) > 0 {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i := d.latest[node]; i != 0 && !inside[node]; i = d.arcs[i].previous {
			pending = append(pending, d.arcs[i].source)
		}
		inside[node] = true
	}
	return inside[:d.places]
}
