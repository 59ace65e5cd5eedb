package interp

import "math"

// A cell holds one value that is neither an array nor a record. Those are runs of cells.
// A fresh cell is 0, 0.0, FALSE, 0X, {} and NIL alike.
type cell struct {
	bits   int64 // a real of either size is held as the bits of a float64
	target *object
}

func integer(n int64) cell     { return cell{bits: n} }
func number(x float64) cell    { return cell{bits: int64(math.Float64bits(x))} }
func (c cell) number() float64 { return math.Float64frombits(uint64(c.bits)) }

func boolean(b bool) cell {
	if b {
		return cell{bits: 1}
	}
	return cell{}
}

// A place is a variable as a VAR parameter sees it. Its cells may run on past its end.
type place struct {
	cells []cell
	class *class // the dynamic type of a record
	dims  []int  // all lengths of an array, open or not
}

// An object is what NEW makes.
type object struct {
	place
	measured int // the last measurement that counted it
}

// The limits on memory, in cells.
const (
	cellBytes   = 16
	maxVariable = 1 << 25
	maxMemory   = 1 << 26
	headerCells = 4 // what an object or a frame costs beside its cells
)

// A heap keeps the account of memory. Go's collector frees the objects, but its figures depend on
// the rest of the process, so the account is settled by counting what the program can reach.
type heap struct {
	limit        int
	charged      int // in use at the last measurement, and all that was made since
	measureAt    int
	measurements int
}

// allocate returns n fresh cells.
func (m *machine) allocate(n int, at site) []cell {
	if n > maxVariable {
		at.refuse("the variable is too large to run: the limit is %d elements and fields", maxVariable)
	}
	if m.charged += n + headerCells; m.charged > max(m.measureAt, m.limit) {
		m.charged = m.reachable() + n + headerCells
		if m.charged > m.limit {
			at.refuse("out of memory: the limit is %d MiB", m.limit*cellBytes>>20)
		}
		m.measureAt = m.charged + m.limit/8 // or a program near the limit would do nothing but measure
	}
	return make([]cell, n)
}

// reachable counts the cells of all variables and of the objects that they lead to.
func (m *machine) reachable() (total int) {
	m.measurements++
	var pending [][]cell
	for _, cells := range m.globals {
		pending = append(pending, cells)
	}
	for _, f := range m.frames {
		pending = append(append(pending, f.cells), f.copies...)
	}
	for _, r := range m.addresses.regions {
		pending = append(pending, r.cells)
	}
	for len(pending) > 0 {
		cells := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		total += len(cells) + headerCells
		for _, c := range cells {
			if o := c.target; o != nil && o.measured != m.measurements {
				o.measured = m.measurements
				pending = append(pending, o.cells)
			}
		}
	}
	return total
}

// text returns the characters of an array, up to its first 0X.
func (p place) text() string {
	var text []byte
	for _, c := range p.cells[:p.dims[0]] {
		if c.bits == 0 {
			break
		}
		text = append(text, byte(c.bits))
	}
	return string(text)
}

// setText stores as much of a text as fits before a closing 0X.
func (p place) setText(text string) {
	if p.dims[0] == 0 {
		return
	}
	n := min(len(text), p.dims[0]-1)
	for i := range n {
		p.cells[i] = integer(int64(text[i]))
	}
	p.cells[n] = cell{}
}
