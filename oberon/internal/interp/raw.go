package interp

import (
	"encoding/binary"
	"iter"
	"math"

	"github.com/typeflow/typeflow/oberon/types"
)

// A raw is a variable seen as little-endian bytes: a number of elements that are not arrays.
type raw struct {
	cells   []cell
	element types.Type
	count   int64
}

func (l layouts) rawOf(p place, t types.Type) raw {
	_, element := shapeOf(t)
	if p.class != nil && is[*types.Record](t) {
		element = p.class.record
	}
	return raw{p.cells[:volume(p.dims, l.size(element))], element, int64(volume(p.dims, 1))}
}

func (r raw) size() int64 { return r.count * byteSize(r.element) }

func byteSize(t types.Type) int64 {
	if isText(t) {
		return 1
	}
	return types.SizeOf(t)
}

// fieldAddresses lists a record's own fields with their distance in bytes from its start.
func fieldAddresses(record *types.Record) iter.Seq2[*types.Var, int64] {
	return func(yield func(*types.Var, int64) bool) {
		var end int64
		if record.Base != nil {
			end = byteSize(record.Base)
		}
		for _, f := range record.Fields {
			start := end + -end&(alignment(f.Type)-1)
			if !yield(f, start) {
				return
			}
			end = start + byteSize(f.Type)
		}
	}
}

func alignment(t types.Type) int64 {
	_, t = shapeOf(t)
	record, ok := t.(*types.Record)
	if !ok {
		return byteSize(t)
	}
	strictest := int64(1)
	for ; record != nil; record = record.Base {
		for _, f := range record.Fields {
			strictest = max(strictest, alignment(f.Type))
		}
	}
	return strictest
}

// A scalar is one cell of a raw, and where its bytes start.
type scalar struct {
	*cell
	typ    types.Type
	offset int64
}

// scalars lists the cells that have a byte from offset from up to offset to.
func (l layouts) scalars(r raw, from, to int64) iter.Seq[scalar] {
	return func(yield func(scalar) bool) {
		var visit func(cells []cell, t types.Type, offset int64) bool
		visit = func(cells []cell, t types.Type, offset int64) bool {
			switch t := t.(type) {
			case *types.Array:
				stride, size := max(byteSize(t.Elem), 1), int64(l.size(t.Elem))
				for i := max(from-offset, 0) / stride; i < t.Len && offset+i*stride < to; i++ {
					if !visit(cells[i*size:], t.Elem, offset+i*stride) {
						return false
					}
				}
			case *types.Record:
				for _, ancestor := range l.classOf(t).ancestors {
					for f, start := range fieldAddresses(ancestor.record) {
						if !visit(cells[l.fields[f].offset:], f.Type, offset+start) {
							return false
						}
					}
				}
			default:
				return offset >= to || offset+byteSize(t) <= from || yield(scalar{&cells[0], t, offset})
			}
			return true
		}
		visit(r.cells, &types.Array{Len: r.count, Elem: r.element}, 0)
	}
}

func (m *machine) read(r raw, from, n int64, at site) []byte {
	bytes := make([]byte, n)
	for s := range m.scalars(r, from, from+n) {
		copy(bytes[max(s.offset-from, 0):], m.bytesOf(s, at)[max(from-s.offset, 0):])
	}
	return bytes
}

func (m *machine) write(r raw, from int64, bytes []byte, at site) {
	for s := range m.scalars(r, from, from+int64(len(bytes))) {
		own := m.bytesOf(s, at)
		copy(own[max(from-s.offset, 0):], bytes[max(s.offset-from, 0):])
		var padded [8]byte
		copy(padded[:], own)
		*s.cell = m.decode(int64(binary.LittleEndian.Uint64(padded[:])), s.typ, at)
	}
}

func (m *machine) bytesOf(s scalar, at site) []byte {
	return binary.LittleEndian.AppendUint64(nil, uint64(m.encode(*s.cell, s.typ, at)))[:byteSize(s.typ)]
}

func isShortReal(t types.Type) bool { return types.KindOf(t) == types.Real && widthOf(t).bits() == 32 }

// encode returns the bits that a machine would hold for a value.
func (m *machine) encode(c cell, t types.Type, at site) int64 {
	switch {
	case c.target != nil:
		return m.objectAddress(c.target, t, at)
	case isShortReal(t):
		return int64(math.Float32bits(float32(c.number())))
	}
	return c.bits
}

func (m *machine) decode(bits int64, t types.Type, at site) cell {
	switch {
	case isShortReal(t):
		return number(float64(math.Float32frombits(uint32(bits))))
	case isPointer(t):
		m.lastForged = at
		return cell{target: m.objectAt(bits, at)}
	case is[*types.Signature](t):
		m.lastForged = at
	case types.KindOf(t) == types.Boolean:
		return boolean(byte(bits) != 0)
	}
	return widthOf(t).wrap(bits)
}
