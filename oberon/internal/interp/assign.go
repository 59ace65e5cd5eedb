package interp

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (c *compiler) assignment(s *syntax.Assign) statement {
	t := c.typeOf(s.Target)
	if !types.IsStructured(t) {
		return c.locate(s.Target).store(c.valueAs(s.Value, t))
	}
	target, source, transfer := c.reference(s.Target), c.structure(s.Value), c.transfer(t, c.site(s.Value))
	return func(f *frame) outcome {
		transfer(target(f), source(f))
		return completed
	}
}

// transfer compiles the copying of an array, a string or a record to a place of static type t.
func (c *compiler) transfer(t types.Type, at site) func(to, from place) {
	_, innermost := shapeOf(t)
	size := c.size(innermost)
	if is[*types.Record](t) {
		static := c.classOf(t)
		return func(to, record place) {
			if to.class != static {
				at.trap(trapRecord, "a record of type %s is assigned to one of type %s", static, to.class)
			}
			copy(to.cells, record.cells[:size])
		}
	}
	isText := types.KindOf(innermost) == types.Char && !c.module.Has(types.UnicodeStrings)
	return func(to, array place) {
		if isText && len(array.dims) == 1 && array.dims[0] > to.dims[0] {
			array.dims = []int{max(len(array.text()), to.dims[0])} // what follows the 0X need not fit
		}
		if array.dims[0] > to.dims[0] || !slices.Equal(array.dims[1:], to.dims[1:]) {
			at.trap(trapIndex, "an array of lengths %v is assigned to one of lengths %v", array.dims, to.dims)
		}
		copy(to.cells, array.cells[:volume(array.dims, size)])
	}
}
