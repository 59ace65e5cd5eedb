package heap

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// An original is an object that is copied over another.
type original struct {
	object value
	// allocation is that of which the copy is a part, or nil. The fields that it initialises are left out.
	allocation *allocation
}

// overwrite copies the objects of one node over those of another. If the cells that it copies are given, and the pairs
// of summaries become too many, it copies those cells from every object to every other.
func (s *system) overwrite(from, to node, partOf *allocation, cells []*model.Cell) {
	pairs := 0
	isCoarse := func() bool { return len(cells) > 0 && pairs > maxCopiedPairs }
	s.watch(to, func(added typeset.Set) {
		targets := s.withFields(added)
		s.watch(from, func(added typeset.Set) {
			if isCoarse() {
				return
			}
			sources := s.withFields(added)
			if pairs += sources.Intersect(s.allTypes).Len() * targets.Intersect(s.allTypes).Len(); isCoarse() {
				s.copyEverywhere(cells)
				return
			}
			for source := range sources.Elems() {
				for target := range targets.Elems() {
					s.copyObject(original{source, partOf}, target)
				}
			}
		})
	})
}

const maxCopiedPairs = maxFanOut * maxFanOut

func (s *system) copyEverywhere(cells []*model.Cell) {
	for _, cell := range cells {
		if cell.Aggregate == nil && !s.isPooled(cell) {
			s.link(s.everywhere(cell), s.anywhere(cell))
		}
	}
}

func (s *system) copyObject(source original, target value) {
	if target = s.representative(target); target < s.typeCount && source.object >= s.typeCount {
		s.merge(source.object) // a summary has fields of all kinds, which the source would be asked for
	}
	source.object = s.representative(source.object)
	o := s.object(target)
	if source.object == target || slices.Contains(o.sources, source) {
		return
	}
	o.sources = append(o.sources, source)
	for _, cell := range o.fields {
		s.copyField(source, cell, s.fields[fieldKey{target, int32(cell.ID)}])
	}
}

func (s *system) copyField(source original, cell *model.Cell, to node) {
	if cell.Aggregate != nil {
		s.overwrite(s.field(source.object, cell), to, nil, nil)
	} else if !source.allocation.initialises(cell) {
		s.link(s.field(source.object, cell), to)
	}
}
