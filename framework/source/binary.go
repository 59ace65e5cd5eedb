package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"strings"
)

// A binary Oberon text is a tag, the offset of its characters, a list of runs, and the characters.
// A run is some characters in one font. In Oberon V4 it may also be an element, which takes one
// character's place. In System 3 it may be objects of a library, each of which does the same; the
// text's own library follows the characters, and is not read.
const (
	textTag           = "\xf0\x01"
	oldTextTag        = "\x01\xf0"
	objectTextTag     = "\xf0\x00" // a System 3 text with objects of its own
	manyObjectTextTag = "\xf0\x02" // and with more than 256 of them

	documentTag = "\xf7\x07" // a System 3 document: a header, and then its contents
	metaTag     = "\xf7\x08" // an optional block after that header

	runsEnd      = 5 // in System 3, the bytes after the last run: a zero and the length of the text
	maxFoldDepth = 100
)

func isText(data []byte) bool {
	return slices.Contains([]string{textTag, oldTextTag, objectTextTag, manyObjectTextTag}, tagOf(data))
}

func tagOf(data []byte) string { return string(data[:min(len(data), len(textTag))]) }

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
	errDocument = errors.New("the file is a System 3 document that holds no text; leave it out")
	errFolds    = errors.New("the folds of the binary Oberon text do not pair up or nest too deeply; " +
		"expand them and save it again")
)

// plainText returns the characters of a binary text, with all folds expanded and LF for CR.
func plainText(data []byte) ([]byte, error) {
	if tagOf(data) == documentTag {
		contents := documentContents(data)
		if data = contents.rest; len(data) < len(textTag) {
			return nil, errDamaged
		} else if !isText(data) {
			return nil, errDocument
		}
	}
	tag := tagOf(data)
	x := extractor{hasObjects: tag == objectTextTag || tag == manyObjectTextTag}
	err := x.text(data[len(tag):], 0)
	return bytes.ReplaceAll(x.out, []byte("\r"), []byte("\n")), err
}

func documentContents(data []byte) cursor {
	c := cursor{rest: data[len(documentTag):]}
	c.name()  // the command that makes such a document
	c.take(8) // its place and size on the screen
	if tagOf(c.rest) == metaTag {
		c.take(len(metaTag))
		c.take(c.long())
	}
	return c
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

// In System 3, a run names a library of objects where it could name a font.
const (
	librarySuffix = ".Lib"
	ownLibrary    = librarySuffix
)

type extractor struct {
	out        []byte
	hasObjects bool // font 0 is the text's own library, and does not end the runs
	captions   int  // how many collapsed folds are open, whose captions are left out
}

// text extracts a text that starts after its tag.
func (x *extractor) text(data []byte, depth int) error {
	whole := cursor{rest: data}
	runs := cursor{rest: whole.take(whole.peekLong() - len(textTag))}
	runs.long()
	fonts := []string{ownLibrary}
	var kinds []string // the module of each kind of element, numbered from 1
	for !whole.failed && !runs.failed {
		isLast := !x.hasObjects || len(runs.rest) <= runsEnd
		font := runs.byte()
		if font == 0 && isLast {
			break
		}
		if font >= len(fonts) {
			fonts = append(fonts, make([]string, font-len(fonts)+1)...)
			fonts[font] = runs.name()
		}
		runs.take(2) // colour and vertical offset
		length := runs.long()
		if length > 0 && strings.HasSuffix(fonts[font], librarySuffix) {
			whole.take(length)
			x.separate()
			continue
		}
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
