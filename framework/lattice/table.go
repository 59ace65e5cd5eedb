package lattice

// A Table numbers values from 0, in the order in which it first sees them. The zero Table is ready to use.
type Table[V comparable] struct {
	numbers map[V]int
	values  []V
}

// Number returns the number of a value.
func (t *Table[V]) Number(value V) int {
	number, known := t.numbers[value]
	if !known {
		if t.numbers == nil {
			t.numbers = map[V]int{}
		}
		number = len(t.values)
		t.numbers[value] = number
		t.values = append(t.values, value)
	}
	return number
}

// Find returns the number of a value, if it has one.
func (t *Table[V]) Find(value V) (number int, known bool) {
	number, known = t.numbers[value]
	return number, known
}

// Value returns the value with a number.
func (t *Table[V]) Value(number int) V { return t.values[number] }

// Len returns how many values have a number.
func (t *Table[V]) Len() int { return len(t.values) }
