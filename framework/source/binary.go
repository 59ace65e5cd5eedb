package source

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// A binary Oberon text is a tag, the offset of its characters, a list of runs, and the characters.
// A run is some characters in one font, or an element that takes one character's place.
const (
	textTag     = "\xf0\x01"
	oldTextTag  = "\x01\xf0"
	documentTag = "\xf7\x07" // a System 3 document, whose contents only its own modules can read

	maxFoldDepth = 100
)

// The modes of a fold element. One stands at each end of a fold; the left one of a collapsed
// fold holds the hidden text, and between the two stands a mere caption.
const (
	collapsedLeft = iota
	collapsedRight
	expandedRight
	expandedLeft
	foldModes // added to the mode where the hidden text is empty
)

var (
	errDamaged  = errors.New("the binary Oberon text is damaged or cut short; save it again, as plain text")
	errDocument = errors.New("the file is a System 3 document; save it as plain text")
	errFolds    = errors.New("the folds of the binary Oberon text do not pair up or nest too deeply; expand them and save it again")
)

// plainText returns the characters of a binary text, with all folds expanded and LF for CR.
func plainText(data []byte) ([]byte, error) {
	if bytes.HasPrefix(data, []byte(documentTag)) {
		return nil, errDocument
	}
	var x extractor
	err := x.text(data[len(textTag):], 0)
	return bytes.ReplaceAll(x.out, []byte("\r"), []byte("\n")), err
}

// A cursor reads the fields of a text. Past the end it yields zeros and is marked as failed.
type cursor struct {
	rest   []byte
	failed bool
}

func (c *cursor) take(n int) []byte {
	if n < 0 || n > len(c.rest) {
		c.rest, c.failed = nil, true
		return make([]byte, 4)
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *cursor) byte() int { return int(c.take(1)[0]) }
func (c *cursor) long() int { return int(int32(binary.LittleEndian.Uint32(c.take(4)))) }

func (c *cursor) name() string {
	name := c.take(bytes.IndexByte(c.rest, 0))
	c.take(1)
	return string(name)
}

type extractor struct {
	out      []byte
	captions int // how many collapsed folds are open, whose captions are left out
}

// text extracts a text that starts after its tag.
func (x *extractor) text(data []byte, depth int) error {
	whole := cursor{rest: data}
	runs := cursor{rest: whole.take(whole.peekLong() - len(textTag))}
	runs.long()
	fonts := 0
	var kinds []string // the module of each kind of element, numbered from 1
	for font := runs.byte(); font != 0 && !whole.failed; font = runs.byte() {
		if font > fonts {
			fonts = font
			runs.name()
		}
		runs.take(2) // colour and vertical offset
		length := runs.long()
		if length > 0 {
			x.emit(whole.take(length))
			continue
		}
		whole.take(1)
		x.separate()
		if kind, contents := runs.element(&kinds, -length); kind == "FoldElems" && !runs.failed {
			if err := x.fold(contents, depth); err != nil {
				return err
			}
		}
	}
	switch {
	case whole.failed || runs.failed:
		return errDamaged
	case x.captions != 0:
		return errFolds
	}
	return nil
}

func (c cursor) peekLong() int { return c.long() }

// element reads an element, and returns the name of the module that owns it and its contents.
func (c *cursor) element(kinds *[]string, size int) (kind string, contents []byte) {
	c.take(8) // width and height
	number := c.byte()
	if number > len(*kinds) {
		*kinds = append(*kinds, c.name())
		c.name() // the procedure that allocates it
	}
	if number < 1 || number > len(*kinds) {
		c.failed = true
		return "", nil
	}
	return (*kinds)[number-1], c.take(size)
}

func (x *extractor) fold(contents []byte, depth int) error {
	if len(contents) == 0 {
		return errDamaged
	}
	mode, hidden := contents[0], contents[1:]
	switch mode % foldModes {
	case collapsedLeft:
		if depth == maxFoldDepth {
			return errFolds
		}
		if mode < foldModes && x.captions == 0 {
			if err := x.text(bytes.TrimPrefix(hidden, []byte(oldTextTag)), depth+1); err != nil {
				return err
			}
		}
		x.captions++
	case collapsedRight:
		if x.captions--; x.captions < 0 {
			return errFolds
		}
		x.separate()
	case expandedLeft, expandedRight: // the text between them is in place
	}
	return nil
}

func (x *extractor) emit(characters []byte) {
	if x.captions == 0 {
		x.out = append(x.out, characters...)
	}
}

// separate keeps the symbols on the two sides of an element apart, as compilers do.
func (x *extractor) separate() {
	if n := len(x.out); n > 0 && x.out[n-1] > ' ' {
		x.emit([]byte{' '})
	}
}
