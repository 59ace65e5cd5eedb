package styled

import (
	"bytes"
	"errors"
	"slices"
	"strings"
)

// A binary Oberon text is a tag, the offset of its characters, a list of entries, its length, and the characters.
// An entry is a run in one font. In Oberon V4 it may also be an element, which takes one character's place. In
// System 3 it may be objects of a library, each of which does the same; the text's own library follows the characters.
const (
	textTag           = "\xf0\x01"
	oldTextTag        = "\x01\xf0"
	objectTextTag     = "\xf0\x00" // a System 3 text with objects of its own
	manyObjectTextTag = "\xf0\x02" // and with more than 256 of them
	tag2013           = "\xf1"     // Project Oberon 2013

	documentTag = "\xf7\x07" // a System 3 document: a header, and then its contents
	metaTag     = "\xf7\x08" // an optional block after that header
	libraryTag  = "\xdbBIER"

	entriesEnd    = 5 // the bytes after the last entry: a zero and the length of the text
	librarySuffix = ".Lib"
	maxFoldDepth  = 100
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
	errDamagedText = errors.New("the binary Oberon text is damaged or cut short; save it again, as plain text")
	errNoText      = errors.New("the file is a System 3 document that holds no text; leave it out")
	errFolds       = errors.New("the folds of the binary Oberon text do not pair up or nest too deeply; " +
		"expand them and save it again")
)

// IsOberon reports whether a file starts as a binary text of an Oberon system does.
func IsOberon(data []byte) bool {
	c := cursor{data: data}
	return c.textTag() != "" || c.accept(documentTag)
}

func (c *cursor) textTag() string {
	for _, tag := range []string{textTag, oldTextTag, objectTextTag, manyObjectTextTag} {
		if c.accept(tag) {
			return tag
		}
	}
	// That tag is also a letter, but no plain text has the zero that ends the offset.
	if rest := c.data[c.at:]; len(rest) > 4 && rest[4] == 0 && c.accept(tag2013) {
		return tag2013
	}
	return ""
}

// readOberon reads a binary text, with all folds expanded.
func readOberon(t *Text) error {
	c := &cursor{data: t.data}
	if c.accept(documentTag) {
		c.name()  // the command that makes such a document
		c.skip(8) // its place and size on the screen
		if c.accept(metaTag) {
			c.skip(c.long())
		}
	}
	start := c.at
	tag := c.textTag()
	if tag == "" && len(t.data)-start >= len(textTag) {
		return errNoText
	}
	r := oberonReader{Text: t, styles: map[style]int{}}
	r.hasObjects = tag == objectTextTag || tag == manyObjectTextTag
	return r.text(c, start, 0)
}

type oberonReader struct {
	*Text
	hasObjects bool // font 0 is the text's own library, and does not end the entries
	captions   int  // how many collapsed folds are open, whose captions are left out
	styles     map[style]int
}

type style struct {
	font            string
	colourAndOffset int
}

// An entry is a run, some objects, or an element.
type entry struct {
	run
	characters int
	isObject   bool
	kind       string // the module of an element
	contents   extent
}

// text reads a text whose tag is at start, and has been read.
func (r *oberonReader) text(c *cursor, start, depth int) error {
	offsetAt := c.at
	first := start + c.long()
	entries := r.entries(c, first)
	sum, hasElements := 0, false
	for _, e := range entries {
		sum, hasElements = min(sum+e.characters, len(c.data)+1), hasElements || e.kind != ""
	}
	lengthAt, length := c.at, sum
	hasLength := first != lengthAt // a header may end without it
	if hasLength {
		length = c.long()
	}
	if c.skip(max(first-c.at, 0)); c.failed {
		return errDamagedText
	}
	characters := extent{c.at, c.at + sum}
	if depth == 0 && !hasElements {
		characters.to = r.end(c.at, length)
		r.loose = characters.size() != sum
	}
	if characters.to > len(c.data) || characters.size() < min(sum, length) || hasElements && sum != length {
		return errDamagedText
	}
	r.measure(offsetAt, offsetAt, characters.from)
	if hasLength {
		r.measure(lengthAt, characters.from, characters.to)
	}
	if depth == 0 {
		r.libraries(characters.to)
	}
	if r.loose {
		return r.placeLoosely(entries, characters)
	}
	return r.place(entries, characters.from, depth)
}

// entries reads the list of entries, and the zero that ends it.
func (r *oberonReader) entries(c *cursor, end int) (entries []entry) {
	fonts := []string{librarySuffix} // the text's own library
	var kinds []string               // the module of each kind of element, numbered from 1
	for !c.failed {
		r.count(c)
		var e entry
		from := c.at
		font := c.byte()
		if font == 0 && (!r.hasObjects || from >= end-entriesEnd) {
			break
		}
		isNew := font >= len(fonts)
		if isNew {
			fonts = append(fonts, make([]string, font-len(fonts)+1)...)
			fonts[font] = c.name()
		}
		e.style = r.number(style{fonts[font], c.short()})
		e.length = c.at
		if e.characters = c.long(); e.characters <= 0 {
			e.kind, e.contents = c.element(&kinds, -e.characters)
			e.characters = 1
		}
		e.isObject = e.kind != "" || strings.HasSuffix(fonts[font], librarySuffix)
		if !isNew {
			e.entry = extent{from, c.at}
		}
		entries = append(entries, e)
	}
	return entries
}

func (r *oberonReader) number(s style) int {
	if _, known := r.styles[s]; !known {
		r.styles[s] = len(r.styles)
	}
	return r.styles[s]
}

// element reads an element, and returns the name of the module that owns it and its contents.
func (c *cursor) element(kinds *[]string, size int) (kind string, contents extent) {
	c.skip(8) // width and height
	number := c.byte()
	if number > len(*kinds) {
		*kinds = append(*kinds, c.name())
		c.name() // the procedure that allocates it
	}
	if number < 1 || number > len(*kinds) || (*kinds)[number-1] == "" {
		c.failed = true
		return "", extent{}
	}
	return (*kinds)[number-1], c.skip(size)
}

// end returns where the characters of a file end: at its library, if it has one. The stated lengths cannot be
// trusted, since tools that take the file for plain text change each 0DX in them, or add characters.
func (r *oberonReader) end(first, length int) int {
	rest := r.data[first:]
	if !r.hasObjects {
		return len(r.data)
	} else if 0 <= length && length < len(rest) && rest[length] == libraryTag[0] {
		return first + length
	} else if i := bytes.Index(rest, []byte(libraryTag)); i >= 0 {
		return first + i
	}
	return len(r.data)
}

// libraries finds the numbers in System 3's libraries that count from the start of the file. Objects may hold
// libraries too.
func (r *oberonReader) libraries(start int) {
	c := r.within(extent{start, len(r.data)})
	position := func() {
		if at := c.at; c.long() > 0 && !c.failed {
			r.measure(at, 0, start)
		}
	}
	for {
		if c.skip(bytes.Index(c.data[c.at:], []byte(libraryTag))); !c.accept(libraryTag) {
			return
		}
		position() // of the table of generators
		position() // of the dictionary
		for objects := c.short(); objects > 0 && !c.failed; objects-- {
			position()
		}
	}
}

// place gives each run its characters.
func (r *oberonReader) place(entries []entry, at, depth int) error {
	open := r.captions
	for _, e := range entries {
		e.extent = extent{at, at + e.characters}
		if at = e.to; e.isObject {
			r.separate()
		} else if r.captions == 0 {
			r.runs = append(r.runs, e.run)
		}
		if e.kind == "FoldElems" {
			if err := r.fold(e, depth); err != nil {
				return err
			}
		}
	}
	if r.captions != open {
		return errFolds
	}
	return nil
}

// placeLoosely shares out all characters among the runs, as nearly as their lengths allow.
func (r *oberonReader) placeLoosely(entries []entry, characters extent) error {
	at := characters.from
	for _, e := range entries {
		if !e.isObject && at < characters.to {
			e.from, e.entry = at, extent{}
			r.runs = append(r.runs, e.run)
		}
		at = min(at+e.characters, characters.to)
	}
	if len(r.runs) == 0 {
		return errDamagedText
	}
	r.runs[0].from = characters.from
	for i := range slices.Backward(r.runs) {
		r.runs[i].to, characters.to = characters.to, r.runs[i].from
	}
	return nil
}

func (r *oberonReader) fold(e entry, depth int) error {
	c := r.within(e.contents)
	mode := c.byte()
	switch {
	case c.failed:
		return errDamagedText
	case mode%foldModes == collapsedRight && r.captions == 0, depth == maxFoldDepth:
		return errFolds
	case mode%foldModes == collapsedRight:
		r.captions--
		r.separate()
	case mode%foldModes == collapsedLeft:
		if mode < foldModes && r.captions == 0 {
			r.distances = append(r.distances, distance{e.length, -1, e.contents})
			c.accept(oldTextTag)
			if err := r.text(c, c.at-len(textTag), depth+1); err != nil {
				return err
			}
		}
		r.captions++
	}
	return nil
}

// separate keeps the symbols on the two sides of an element apart, as compilers do.
func (r *oberonReader) separate() {
	if len(r.runs) > 0 {
		last := &r.runs[len(r.runs)-1]
		last.padded = r.data[last.to-1] > ' '
	}
}
