// Package styled reads and edits texts with attributes: the binary texts of the Oberon systems, and BlackBox's
// documents.
//
// Both are characters in runs, with objects between them, and numbers that give the distance from one place in the
// file to another. A reader finds the runs and the distances. An edit changes the characters of some runs, and the
// distances across them. All else is written back as it was read, understood or not.
package styled

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
)

// A Text is a file, and what is known of its layout.
type Text struct {
	data      []byte
	runs      []run // in the order of reading, which folds make differ from that in the file
	distances []distance
	parts     int
	// wideFlag is where a byte says that the text may have wide runs, or 0 if its format has none.
	wideFlag int
	// loose says that the lengths do not add up, so that objects can only be told by their control characters.
	loose bool
	// paragraph is the character besides CR that ends a line, or 0.
	paragraph uint16
}

// An extent is some bytes of the file.
type extent struct{ from, to int }

func (e extent) size() int { return e.to - e.from }

// A run is characters that have the same attributes.
type run struct {
	extent
	style  int
	wide   bool // it has two bytes to a character, and a negative length
	length int  // where that is stored
	// entry is its part of the list of runs. It is empty if it has to stay, since later runs refer to it.
	entry extent
	// padded says that it is read with a blank at its end, which stands for an object.
	padded bool
	// swapped says that a click puts other text in its place, as in a collapsed fold.
	swapped bool
}

// A distance is a number in the file that grows with an extent, or falls if its sign is -1.
type distance struct {
	at, sign int
	extent
}

func (t *Text) measure(at, from, to int) {
	t.distances = append(t.distances, distance{at, 1, extent{from, to}})
}

// Read reads a file for which [IsOberon] or [IsBlackBox] holds. The text keeps the data.
func Read(data []byte) (*Text, error) {
	t, read := &Text{data: data}, readOberon
	if IsBlackBox(data) {
		read = readBlackBox
	}
	if err := read(t); t.parts > maxParts {
		return nil, fmt.Errorf("the file has more than the limit of %d runs and objects; split it", maxParts)
	} else if err != nil {
		return nil, err
	}
	return t, nil
}

// maxParts bounds the memory for a file of tiny parts, each of which takes more when read than when stored.
const maxParts = 250_000

// count notes one more run or object, and stops the reading if there are too many.
func (t *Text) count(c *cursor) {
	if t.parts++; t.parts > maxParts {
		c.failed = true
	}
}

// String returns the characters, with LF for each line end. Those of an Oberon text are its bytes, as in Latin-1.
func (t *Text) String() string {
	var text strings.Builder
	for _, r := range t.runs {
		for _, unit := range t.units(r) {
			text.WriteRune(t.letter(unit))
		}
	}
	return text.String()
}

// wideBias is added to each character of a wide run.
const wideBias = 0x8000

// units returns the characters of a run as they are stored.
func (t *Text) units(r run) []uint16 {
	units := make([]uint16, 0, r.size()+1)
	for at := r.from; at < r.to; at++ {
		if r.wide {
			units = append(units, binary.LittleEndian.Uint16(t.data[at:])-wideBias)
			at++
		} else {
			units = append(units, uint16(t.data[at]))
		}
	}
	if r.padded {
		units = append(units, ' ')
	}
	return units
}

// surrogates is where the halves of UTF-16 go, in an area for private use. BlackBox counts each as a character.
const surrogates = 0xf0000

func (t *Text) letter(unit uint16) rune {
	switch {
	case unit == '\r', unit == t.paragraph && unit != 0:
		return '\n'
	case t.isLooseObject(unit):
		return ' '
	case utf16.IsSurrogate(rune(unit)):
		return surrogates + rune(unit)
	}
	return rune(unit)
}

func (t *Text) isLooseObject(unit uint16) bool {
	return t.loose && unit < ' ' && unit != '\t' && unit != '\n' && unit != '\r'
}

// A cursor reads the fields of a file, up to a limit. Past that it yields zeros and is marked as failed.
type cursor struct {
	data   []byte // from the start of the file to the limit
	at     int
	failed bool
}

func (c *cursor) skip(n int) extent {
	if n < 0 || n > len(c.data)-c.at {
		c.at, c.failed = len(c.data), true
		return extent{c.at, c.at}
	}
	c.at += n
	return extent{c.at - n, c.at}
}

func (c *cursor) byte() int {
	if field := c.skip(1); !c.failed {
		return int(c.data[field.from])
	}
	return 0
}

func (c *cursor) short() int { return c.byte() | c.byte()<<8 }
func (c *cursor) long() int  { return int(int32(uint32(c.short()) | uint32(c.short())<<16)) }

func (c *cursor) name() string {
	name := c.skip(bytes.IndexByte(c.data[c.at:], 0))
	c.skip(1)
	return string(c.data[name.from:name.to])
}

// accept skips a tag if it is next.
func (c *cursor) accept(tag string) bool {
	found := bytes.HasPrefix(c.data[c.at:], []byte(tag))
	if found {
		c.at += len(tag)
	}
	return found
}

// within returns a cursor for some bytes of the file.
func (t *Text) within(e extent) *cursor { return &cursor{data: t.data[:e.to], at: e.from} }
