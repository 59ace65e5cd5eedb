package styled

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"unicode/utf16"
)

var errUnfit = errors.New("the new text cannot be fitted among the fonts and objects of the file")

// Edit returns the file with other characters. What stays keeps its attributes, and what is new takes those of what
// it replaces. Objects stay between the symbols around them, and may add a blank there.
func (t *Text) Edit(text string) ([]byte, error) {
	e := newEditor(t)
	after := []rune(text)
	for _, c := range align([]rune(t.String()), after) {
		if err := e.replace(c.old, after[c.new.from:c.new.to]); err != nil {
			return nil, err
		}
	}
	e.keepUpTo(len(e.old))
	data := t.store(e.finish())
	if back, err := Read(data); err != nil || !sameSymbols([]rune(back.String()), after) {
		return nil, errUnfit
	}
	return data, nil
}

// An editor shares out the characters of a new text among the runs.
type editor struct {
	*Text
	old     []uint16
	ends    []int       // of each run, in old
	usage   map[int]int // how many characters have each style
	lineEnd uint16
	done    int        // how much of old is dealt with
	new     [][]uint16 // by run
}

func newEditor(t *Text) *editor {
	e := &editor{Text: t, usage: map[int]int{}, lineEnd: '\r', new: make([][]uint16, len(t.runs))}
	for _, r := range t.runs {
		units := t.units(r)
		e.old = append(e.old, units...)
		e.ends = append(e.ends, len(e.old))
		e.usage[r.style] += len(units)
	}
	if !slices.Contains(e.old, '\r') && slices.Contains(e.old, '\n') {
		e.lineEnd = '\n'
	}
	return e
}

// runAt returns the run of an old character, or the nearest one.
func (e *editor) runAt(at int) int { return min(sort.SearchInts(e.ends, at+1), len(e.ends)-1) }

func (e *editor) keepUpTo(end int) {
	for e.done < end {
		i := e.runAt(e.done)
		to := min(end, e.ends[i])
		e.new[i], e.done = append(e.new[i], e.old[e.done:to]...), to
	}
}

func (e *editor) replace(old extent, text []rune) error {
	if len(e.runs) == 0 {
		return errUnfit
	}
	e.keepUpTo(old.from)
	for ; e.done < old.to; e.done++ {
		if unit := e.old[e.done]; e.isLooseObject(unit) {
			i := e.runAt(e.done)
			e.new[i] = append(e.new[i], unit)
		}
	}
	i := e.host(old)
	for _, letter := range text {
		switch {
		case letter == '\n':
			letter = rune(e.lineEnd)
		case utf16.IsSurrogate(letter - surrogates):
			letter -= surrogates
		case letter > math.MaxUint16, letter > math.MaxUint8 && e.wideFlag == 0:
			return fmt.Errorf("the file cannot hold the character %q", letter)
		}
		e.new[i] = append(e.new[i], uint16(letter))
	}
	return nil
}

// host chooses the run for new text, among those that it replaces or, failing that, touches. The most common style is
// taken, which is that of plain code.
func (e *editor) host(old extent) int {
	if old.size() == 0 {
		old = extent{max(old.from-1, 0), old.to + 1}
	}
	rank := func(i int) int {
		if e.runs[i].swapped {
			return 0
		}
		return e.usage[e.runs[i].style]
	}
	best := e.runAt(old.from)
	for i := best; i <= e.runAt(old.to-1); i++ {
		if rank(i) > rank(best) {
			best = i
		}
	}
	return best
}

// finish returns the characters that each run is to store.
func (e *editor) finish() [][]uint16 {
	for i, r := range e.runs {
		if n := len(e.new[i]); r.padded && n > 1 && e.new[i][n-1] == ' ' && e.new[i][n-2] > ' ' {
			e.new[i] = e.new[i][:n-1]
		}
	}
	for i, r := range e.runs {
		if len(e.new[i]) == 0 && r.entry.size() == 0 {
			e.new[i] = []uint16{e.borrow(i)}
		}
	}
	return e.new
}

// borrow finds a character for a run that has to stay, since no run may be empty. It takes one from a neighbour,
// a blank if it can. Between objects it makes one up.
func (e *editor) borrow(i int) uint16 {
	before, after := e.neighbour(i, -1), e.neighbour(i, +1)
	var unit uint16 = ' '
	if last := len(*before) - 1; last >= 0 && (len(*after) == 0 || (*before)[last] <= ' ') {
		unit, *before = (*before)[last], (*before)[:last]
	} else if len(*after) > 0 {
		unit, *after = (*after)[0], (*after)[1:]
	}
	return unit
}

// neighbour returns the nearest characters in one direction, if no object lies between and one can be spared.
func (e *editor) neighbour(i, step int) *[]uint16 {
	for j := i + step; 0 <= j && j < len(e.runs); i, j = j, j+step {
		isNeeded := step < 0 && len(e.new[j]) == 1 && e.runs[j].entry.size() == 0 // a later one borrows in its turn
		if isNeeded || e.runs[min(i, j)].to != e.runs[max(i, j)].from {
			break
		} else if len(e.new[j]) > 0 {
			return &e.new[j]
		}
	}
	return new([]uint16)
}
