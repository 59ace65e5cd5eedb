package origin

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A rigour says what a search respects. Coarse analyses find types that only a lax one explains.
type rigour uint8

const (
	exact     rigour = iota
	unblocked        // goes through tests and past assignments, wherever the analysis does
	anyOrder         // goes from each use to every store
)

// maxVisits bounds the searches along flow graphs. One in any order visits little more than the cells.
const maxVisits = 400_000

type findings struct {
	chains  []Chain
	missing typeset.Set
}

func (f *findings) add(chain Chain) {
	f.chains, f.missing = append(f.chains, chain), f.missing.Minus(chain.Types)
}

// A search goes backwards, breadth first by the number of steps, for a whole set of types at once.
type search struct {
	*Tracer
	*findings
	rigour rigour

	visited   map[visit]typeset.Set
	now, next []lead
	// offered has the types for which the lead at hand was taken further. For the others it is a dead end.
	offered  typeset.Set
	deadEnds []lead
}

// A lead says that some types are at a place at a point, or anywhere in a cell, or have been
// followed to their origin.
type lead struct {
	types typeset.Set
	use   Use
	cell  *model.Cell
	ended Kind

	trail *trail
	// stack has the calls that were entered from their end, and are to be left through their start.
	stack *stack
}

type trail struct {
	Step
	earlier *trail // nearer to where the search began
}

type stack struct {
	call  *model.Call
	below *stack
}

type visit struct {
	use  Use
	cell *model.Cell
	call *model.Call
}

// search adds the chains that it finds. It has finished unless it ran out of visits.
func (t *Tracer) search(r rigour, found *findings, uses []Use) (deadEnds []lead, finished bool) {
	s := &search{Tracer: t, findings: found, rigour: r, visited: map[visit]typeset.Set{}}
	for _, use := range uses {
		s.toUse(lead{types: s.missing}, nil, use)
	}
	for visits := 0; len(s.now) > 0 && !s.missing.IsEmpty(); visits++ {
		if visits == maxVisits && r != anyOrder {
			return s.deadEnds, false
		}
		l := s.now[0]
		s.now = s.now[1:]
		if s.follow(l); len(s.now) == 0 {
			s.now, s.next = s.next, nil
		}
	}
	return s.deadEnds, true
}

func (s *search) follow(l lead) {
	key := visit{use: l.use, cell: l.cell}
	if l.stack != nil {
		key.call = l.stack.call
	}
	if l.types = l.types.Intersect(s.missing); l.ended == "" && !l.types.IsEmpty() {
		followed := s.visited[key]
		l.types, s.visited[key] = l.types.Minus(followed), followed.Union(l.types)
	}
	s.offered = typeset.Set{}
	switch {
	case l.types.IsEmpty():
	case l.ended != "":
		s.add(Chain{Types: l.types, Steps: l.trail.steps(), Origin: l.ended, Opening: l.cell, Loose: s.rigour != exact})
	case l.cell != nil:
		s.storesInto(l)
	case s.rigour == anyOrder:
		s.toCell(l, nil, l.use.Place.Cell)
	case l.use.Node == model.Entry:
		s.entry(l)
	default:
		edges := s.edgesInto(l.use.Point)
		for _, edge := range edges {
			s.cross(l, edge)
		}
		if l.types = l.types.Minus(s.offered); !l.types.IsEmpty() && len(edges) > 0 {
			s.deadEnds = append(s.deadEnds, l)
		}
	}
}

// offer queues a lead. A step makes its chain longer, so it then waits for the next level.
func (s *search) offer(l lead, step *Step) {
	s.offered = s.offered.Union(l.types)
	switch {
	case l.types.IsEmpty():
	case step == nil:
		s.now = append(s.now, l)
	default:
		l.trail = &trail{*step, l.trail}
		s.next = append(s.next, l)
	}
}

func (s *search) toUse(l lead, step *Step, use Use) {
	s.offer(lead{types: l.types.Intersect(s.Types(use)), use: use, trail: l.trail, stack: l.stack}, step)
}

func (s *search) toCell(l lead, step *Step, cell *model.Cell) {
	s.offer(lead{types: l.types, cell: cell, trail: l.trail}, step)
}

func (s *search) toOrigin(l lead, step *Step, kind Kind, opening *model.Cell) {
	s.offer(lead{types: l.types, ended: kind, cell: opening, trail: l.trail}, step)
}

// within returns the lead for those of its types that are in a set.
func (l lead) within(types typeset.Set) lead {
	l.types = l.types.Intersect(types)
	return l
}

func (t *trail) steps() (steps []Step) {
	for ; t != nil; t = t.earlier {
		steps = append(steps, t.Step)
	}
	slices.Reverse(steps)
	return steps
}

// assume explains missing types by the nearest points at which the analysis has them after an
// edge and not before.
func (t *Tracer) assume(found *findings, deadEnds []lead) {
	for _, l := range deadEnds {
		if l = l.within(found.missing); l.types.IsEmpty() {
			continue
		}
		edges, what := t.edgesInto(l.use.Point), "the analysis adds it here, as it keeps no finer answer"
		if len(edges) > 1 {
			what = "the analysis adds it where the paths through this statement meet"
		}
		last := trail{Step{l.use.Proc.File, edges[len(edges)-1].Span, what}, l.trail}
		found.add(Chain{Types: l.types, Steps: last.steps(), Origin: Assumed})
	}
}
