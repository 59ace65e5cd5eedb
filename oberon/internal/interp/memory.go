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
