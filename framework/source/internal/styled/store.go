package styled

import (
	"encoding/binary"
	"math"
	"slices"
	"sort"
)

// A splice puts other bytes in the place of some in the file.
type splice struct {
	extent
	data []byte
}

// store returns the file with other characters in its runs.
func (t *Text) store(characters [][]uint16) []byte {
	file := slices.Clone(t.data)
	var splices []splice
	for i, r := range t.runs {
		splices = append(splices, t.storeRun(file, r, characters[i])...)
	}
	slices.SortFunc(splices, func(a, b splice) int { return a.from - b.from })
	growth := make([]int, len(splices)+1) // by the first so many splices
	for i, s := range splices {
		growth[i+1] = growth[i] + len(s.data) - s.size()
	}
	shift := func(at int) int {
		return growth[sort.Search(len(splices), func(i int) bool { return splices[i].to > at })]
	}
	for _, d := range t.distances {
		putLong(file, d.at, t.longAt(d.at)+d.sign*(shift(d.to)-shift(d.from)))
	}
	stored, done := make([]byte, 0, len(file)+growth[len(splices)]), 0
	for _, s := range splices {
		stored, done = append(append(stored, file[done:s.from]...), s.data...), s.to
	}
	return append(stored, file[done:]...)
}

// storeRun corrects the length of a run in the file, and returns what else is to change.
func (t *Text) storeRun(file []byte, r run, characters []uint16) []splice {
	if len(characters) == 0 {
		return []splice{{r.extent, nil}, {r.entry, nil}}
	}
	data := make([]byte, 0, len(characters))
	if !r.wide && slices.Max(characters) <= math.MaxUint8 {
		for _, unit := range characters {
			data = append(data, byte(unit))
		}
		// The stated length of a loose run stays as far off as it was.
		putLong(file, r.length, max(t.longAt(r.length)+len(data)-r.size(), 1))
		return []splice{{r.extent, data}}
	}
	for _, unit := range characters {
		data = binary.LittleEndian.AppendUint16(data, unit+wideBias)
	}
	if putLong(file, r.length, -len(data)); !r.wide {
		file[t.wideFlag] = 1
	}
	return []splice{{r.extent, data}}
}

func (t *Text) longAt(at int) int { return (&cursor{data: t.data, at: at}).long() }

func putLong(file []byte, at, value int) { binary.LittleEndian.PutUint32(file[at:], uint32(value)) }
