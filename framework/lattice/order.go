package lattice

// Below reports whether e lies below other in an order that goes key by key. It asks about the
// keys on which they differ, with Absent for a missing value.
func (e Env) Below(other Env, below func(key, a, b int) bool) bool {
	for i, j := 0, 0; i < e.Len() || j < other.Len(); {
		key, a := e.pairOrEnd(i)
		otherKey, b := other.pairOrEnd(j)
		if key <= otherKey {
			i++
		} else {
			a = Absent
		}
		if otherKey <= key {
			j++
		} else {
			b = Absent
		}
		if a != b && !below(min(key, otherKey), a, b) {
			return false
		}
	}
	return true
}

// An Order remembers the answers of a comparison of numbered values. The zero Order is ready to use.
type Order struct{ asked, holds []Bits }

// Below returns below(a, b), which it calls only the first time.
func (o *Order) Below(a, b int, below func(a, b int) bool) bool {
	for len(o.asked) <= a {
		o.asked, o.holds = append(o.asked, nil), append(o.holds, nil)
	}
	if o.asked[a].Add(b) && below(a, b) {
		o.holds[a].Add(b)
	}
	return o.holds[a].Has(b)
}
