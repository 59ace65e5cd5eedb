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
