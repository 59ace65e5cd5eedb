package interp

import (
	"math"
	"sort"

	"github.com/typeflow/typeflow/oberon/types"
)

// An addressSpace gives addresses to the variables and objects that SYSTEM asks about, in the
// order of asking. They stay the same from then on, and in every run.
type addressSpace struct {
	regions   []region // by address
	variables map[rawKey]int64
	objects   map[*object]int64
}

type region struct {
	raw
	address int64
	object  *object // nil for a variable
}

type rawKey struct {
	first   *cell
	element types.Type
	count   int64
}

const (
	firstAddress = 1 << 12
	regionGap    = 16 // and their alignment
)

func (a *addressSpace) add(r raw, o *object, at site) int64 {
	address := int64(firstAddress)
	if n := len(a.regions); n == 0 {
		a.variables, a.objects = map[rawKey]int64{}, map[*object]int64{}
	} else {
		last := a.regions[n-1]
		address = (last.address + last.size() + regionGap) &^ (regionGap - 1)
	}
	if address+r.size() > math.MaxInt32 {
		at.refuse("out of addresses: SYSTEM can reach at most 2 GiB")
	}
	a.regions = append(a.regions, region{r, address, o})
	return address
}

func (m *machine) addressOf(r raw, at site) int64 {
	key := rawKey{nil, r.element, r.count}
	if len(r.cells) > 0 {
		key.first = &r.cells[0]
	}
	address, known := m.addresses.variables[key]
	if !known {
		address = m.addresses.add(r, nil, at)
		m.addresses.variables[key] = address
	}
	return address
}

func (m *machine) objectAddress(o *object, pointer types.Type, at site) int64 {
	address, known := m.addresses.objects[o]
	if known {
		return address
	}
	t := pointee(pointer)
	if o.class != nil {
		t = o.class.record
	} else if !is[*types.Array](t) {
		at.refuse("cannot take the address of an array through a pointer of another type")
	}
	address = m.addresses.add(m.rawOf(o.place, t), o, at)
	m.addresses.objects[o] = address
	return address
}

// regionAt returns the region that holds n bytes from an address.
func (a *addressSpace) regionAt(address, n int64, at site) region {
	i := sort.Search(len(a.regions), func(i int) bool { return a.regions[i].address > address }) - 1
	if i < 0 || n > a.regions[i].address+a.regions[i].size()-address {
		at.refuse("cannot reach address %d: its %d bytes do not lie within one variable", address, n)
	}
	return a.regions[i]
}

func (m *machine) objectAt(address int64, at site) *object {
	if address == 0 {
		return nil
	}
	r := m.addresses.regionAt(address, 0, at)
	if r.object == nil || r.address != address {
		at.refuse("cannot make a pointer of address %d: NEW made nothing there", address)
	}
	return r.object
}

func (m *machine) peek(address, n int64, at site) []byte {
	r := m.addresses.regionAt(address, n, at)
	return m.read(r.raw, address-r.address, n, at)
}

func (m *machine) poke(address int64, bytes []byte, at site) {
	r := m.addresses.regionAt(address, int64(len(bytes)), at)
	m.write(r.raw, address-r.address, bytes, at)
}
