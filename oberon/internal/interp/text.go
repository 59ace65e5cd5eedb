package interp

import (
	"unicode/utf16"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Where characters have 16 bits, a string is a place that ends with its 0X.

// characters returns the cells of an array before its first 0X, and traps if it has none.
func (s site) characters(array place) []cell {
	for i, c := range array.cells[:array.dims[0]] {
		if c.bits == 0 {
			return array.cells[:i]
		}
	}
	s.trap(trapIndex, "the array has no 0X to end its string")
	return nil
}

func stringOf(parts ...[]cell) place {
	var cells []cell
	for _, part := range parts {
		cells = append(cells, part...)
	}
	return place{cells: append(cells, cell{}), dims: []int{len(cells) + 1}}
}

func encode(text string) []cell {
	return each(utf16.Encode([]rune(text)), func(unit uint16) cell { return integer(int64(unit)) })
}

func decode(characters []cell) string {
	return string(utf16.Decode(each(characters, func(c cell) uint16 { return uint16(c.bits) })))
}

// characters compiles an operand that stands for a string.
func (c *compiler) characters(e syntax.Expr) func(*frame) []cell {
	array, at := c.structure(e), c.site(e)
	return func(f *frame) []cell { return at.characters(array(f)) }
}

// computedString compiles "a$", "a + b", and LONG or SHORT of a string.
func (c *compiler) computedString(e syntax.Expr) reference {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Binary:
		x, y, m, at := c.characters(e.X), c.characters(e.Y), c.machine, c.site(e)
		return func(f *frame) place {
			first, second := x(f), y(f)
			m.allocate(len(first)+len(second), at) // for the account of memory
			return stringOf(first, second)
		}
	case *syntax.Call:
		x, w := c.characters(e.Args[0]), widthOf(c.typeOf(e).(*types.Array).Elem)
		return func(f *frame) place { return stringOf(each(x(f), func(c cell) cell { return w.wrap(c.bits) })) }
	default:
		x := c.characters(e.(*syntax.Deref).X)
		return func(f *frame) place {
			cells := x(f)
			return place{cells: cells[:len(cells)+1], dims: []int{len(cells) + 1}}
		}
	}
}
