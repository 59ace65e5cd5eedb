package styled

import (
	"errors"
	"strings"
)

// A BlackBox document is a tag, a version and one store. A store is a kind, a type, three distances and its contents,
// among which lie further stores. The distances lead to its next sibling, its first child and its end, so that a store
// of any type can be passed over.
const (
	blackBoxTag = "CDOo\x00\x00\x00\x00"

	nilStore   = 0x80
	elemLink   = 0x81
	plainStore = 0x82
	elemStore  = 0x83
	storeLink  = 0x84

	newBaseType  = 0xf0
	newExtension = 0xf1
	knownType    = 0xf2

	maxStoreDepth = 1000
)

// A text model is the versions of its type and its bases, the size of its list of entries, that list, and the
// characters. An entry is the number of some attributes, those attributes if they are new, and a length. A length of
// zero stands for a view, which follows.
const (
	modelVersions = 6
	maxAttributes = 32 // later ones are stored anew with each run
	endOfEntries  = 0xff
	paragraphEnd  = 0x0e
)

var errDamagedDocument = errors.New("the BlackBox document is damaged or cut short; " +
	"restore it, or open it in BlackBox and save it again")

// IsBlackBox reports whether a file starts as a BlackBox document does.
func IsBlackBox(data []byte) bool { return (&cursor{data: data}).accept(blackBoxTag[:4]) }

// readBlackBox reads a document as BlackBox's compiler does, which passes over all views as if they were not there.
// So the text that a fold or a selector hides is not read. A document that is no text, such as a form, reads as empty.
func readBlackBox(t *Text) error {
	t.paragraph = paragraphEnd
	r, c := blackBoxReader{Text: t}, &cursor{data: t.data}
	if !c.accept(blackBoxTag) {
		return errDamagedDocument
	}
	document, _ := r.store(c, 0)
	if c.failed {
		return errDamagedDocument
	}
	view := document.first().first()
	if model := view.first(); view.is("TextViews.StdView") && model.is("TextModels.StdModel") && !r.model(model) {
		return errDamagedDocument
	}
	return nil
}

type blackBoxReader struct {
	*Text
	types    []string
	children []store // of the text model, those that its entries have yet to reach
	open     []bool  // for each fold or selector around the present place, whether it swaps its text
	swapping int     // how many of them do
}

type store struct {
	extent
	typeName string
	contents extent
	children []store
}

func (s store) first() store {
	if len(s.children) == 0 {
		return store{}
	}
	return s.children[0]
}

func (s store) is(name string) bool { return s.typeName == name+"Desc" || s.typeName == name+"^" }

// store reads a store and all in it. It also returns where its next sibling is, or 0.
func (r *blackBoxReader) store(c *cursor, depth int) (s store, next int) {
	r.count(c)
	s.from = c.at
	kind := c.byte()
	hasContents := kind == plainStore || kind == elemStore
	switch {
	case hasContents && depth < maxStoreDepth:
		s.typeName = r.typePath(c)
	case kind == elemLink || kind == storeLink:
		c.skip(4)
	case kind != nilStore:
		c.failed = true
	}
	isFollowed := c.long()%2 != 0 // tells a sibling at no distance from none
	if next = r.link(c); next == 0 && isFollowed && !hasContents {
		next = c.at
	}
	if hasContents {
		child := r.link(c)
		sizeAt := c.at
		s.contents = c.skip(c.long())
		r.measure(sizeAt, s.contents.from, s.contents.to)
		s.children = r.stores(c, s.contents, child, depth+1)
	}
	s.to = c.at
	return s, next
}

// link reads a distance from its own end, and returns the place that it leads to, or 0.
func (r *blackBoxReader) link(c *cursor) int {
	at := c.at
	length := c.long()
	if length <= 0 {
		return 0
	}
	r.measure(at, c.at, c.at+length)
	return c.at + length
}

// stores reads a chain of siblings. Each lies after the one before, so no byte is read twice.
func (r *blackBoxReader) stores(parent *cursor, contents extent, at, depth int) (list []store) {
	c := r.within(contents)
	for at != 0 && !c.failed && !parent.failed {
		c.skip(at - c.at)
		var s store
		s, at = r.store(c, depth)
		list = append(list, s)
	}
	parent.failed = parent.failed || c.failed
	return list
}

// typePath reads a type and its bases, and returns the name of the type.
func (r *blackBoxReader) typePath(c *cursor) string {
	number := len(r.types)
	kind := c.byte()
	for ; kind == newExtension; kind = c.byte() {
		r.types = append(r.types, c.name())
	}
	if kind == newBaseType {
		r.types = append(r.types, c.name())
	} else if known := c.long(); kind != knownType || known < 0 || known >= number {
		c.failed = true
		return ""
	} else if number == len(r.types) {
		number = known
	}
	return r.types[number]
}

// model reads the runs of a text model, and reports whether they fit it.
func (r *blackBoxReader) model(model store) bool {
	c := r.within(model.contents)
	r.wideFlag = c.skip(modelVersions).to - 1
	sizeAt := c.at
	list := c.skip(c.long())
	r.measure(sizeAt, list.from, list.to)
	r.children = model.children
	entries := r.within(list)
	for styles := 0; !entries.failed && !c.failed; {
		r.count(c)
		from := entries.at
		style := entries.byte()
		if style == endOfEntries {
			return c.at == model.contents.to
		}
		isNew := style == styles
		if isNew {
			r.child(entries)
			styles = min(styles+1, maxAttributes)
		}
		next := run{style: style, length: entries.at, swapped: r.swapping > 0}
		length := entries.long()
		if style > styles || length < 0 && length%2 != 0 {
			return false
		} else if length == 0 {
			entries.skip(8) // width and height
			r.view(r.child(entries))
			c.skip(1)
			continue
		}
		if !isNew {
			next.entry = extent{from, entries.at}
		}
		next.extent, next.wide = c.skip(max(length, -length)), length < 0
		r.runs = append(r.runs, next)
	}
	return false
}

// child passes over the store that comes next among the entries.
func (r *blackBoxReader) child(c *cursor) (s store) {
	if len(r.children) == 0 || r.children[0].from != c.at {
		c.failed = true
		return s
	}
	s, r.children = r.children[0], r.children[1:]
	c.skip(s.size())
	return s
}

// view keeps track of the folds and selectors that are open.
func (r *blackBoxReader) view(s store) {
	const versions, selectorLeft, selectorRight = 3, 1, 3
	c := r.within(s.contents)
	c.skip(versions)
	var opens, closes, swaps bool
	switch module, _, _ := strings.Cut(s.typeName, "."); module {
	case "StdFolds":
		opens = c.short() == 0
		closes, swaps = !opens, c.short() == 0
	case "DevSelectors":
		position := c.long()
		opens, closes, swaps = position == selectorLeft, position == selectorRight, true
	}
	if last := len(r.open) - 1; closes && last >= 0 {
		if r.open[last] {
			r.swapping--
		}
		r.open = r.open[:last]
	} else if opens {
		if r.open = append(r.open, swaps); swaps {
			r.swapping++
		}
	}
}
