package styled

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// A change puts some characters of the new text in the place of some of the old one.
type change struct{ old, new extent }

// align returns the changes that turn one text into another. It compares whole symbols and passes over blanks, so
// that code which is only indented anew keeps its attributes, and no object comes to lie inside a symbol.
func align(before, after []rune) (changes []change) {
	was, is := symbols(before), symbols(after)
	letters := alphabet{}
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // with a deadline, the result would not be the same on every run
	var gap change
	closeGap := func(oldEnd, newEnd int) {
		gap.old.to, gap.new.to = oldEnd, newEnd
		if gap = gap.trimmed(before, after); gap.old.size()+gap.new.size() > 0 {
			changes = append(changes, gap)
		}
	}
	for _, part := range differ.DiffMainRunes(letters.spell(before, was), letters.spell(after, is), false) {
		switch count := utf8.RuneCountInString(part.Text); part.Type {
		case diffmatchpatch.DiffDelete:
			was = was[count:]
		case diffmatchpatch.DiffInsert:
			is = is[count:]
		case diffmatchpatch.DiffEqual:
			for i := range count {
				closeGap(was[i].from, is[i].from)
				gap.old.from, gap.new.from = was[i].to, is[i].to
			}
			was, is = was[count:], is[count:]
		}
	}
	closeGap(len(before), len(after))
	return changes
}

// trimmed leaves out the blanks with which both sides start or end.
func (c change) trimmed(before, after []rune) change {
	same := func(i, j int) bool { return before[i] == after[j] && isBlank(before[i]) }
	for min(c.old.size(), c.new.size()) > 0 && same(c.old.from, c.new.from) {
		c.old.from, c.new.from = c.old.from+1, c.new.from+1
	}
	for min(c.old.size(), c.new.size()) > 0 && same(c.old.to-1, c.new.to-1) {
		c.old.to, c.new.to = c.old.to-1, c.new.to-1
	}
	return c
}

func isBlank(r rune) bool { return r == ' ' || r == '\t' || r == '\n' }

// symbols splits a text into words, strings, and signs of one or two characters.
func symbols(text []rune) (list []extent) {
	for at := 0; at < len(text); {
		if isBlank(text[at]) {
			at++
			continue
		}
		list = append(list, extent{at, at + symbolLength(text[at:])})
		at = list[len(list)-1].to
	}
	return list
}

var doubleSigns = []string{":=", "<=", ">=", "..", "(*", "*)"}

func symbolLength(text []rune) int {
	isWordy := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	length := 1
	switch first := text[0]; {
	case isWordy(first):
		for length < len(text) && (isWordy(text[length]) || unicode.IsDigit(first) && isFraction(text[length:])) {
			length++
		}
	case first == '"' || first == '\'':
		if i := slices.IndexFunc(text[1:], func(r rune) bool { return r == first || r == '\n' }); i >= 0 {
			if text[i+1] == first {
				length = i + 2
			}
		}
	case len(text) > 1 && slices.Contains(doubleSigns, string(text[:2])):
		length = 2
	}
	return length
}

func isFraction(text []rune) bool { return text[0] == '.' && (len(text) == 1 || text[1] != '.') }

// An alphabet gives each distinct symbol a character, since the differ compares characters.
type alphabet map[string]rune

// The letters lie above the surrogates, which a string cannot hold.
const (
	firstLetter = 0x10000
	maxLetters  = unicode.MaxRune - firstLetter
)

func (a alphabet) spell(text []rune, symbols []extent) []rune {
	word := make([]rune, len(symbols))
	for i, s := range symbols {
		symbol := string(text[s.from:s.to])
		if word[i] = a[symbol]; word[i] == 0 {
			word[i] = firstLetter + rune(len(a))%maxLetters // if two share one, the result fails its check
			a[symbol] = word[i]
		}
	}
	return word
}

// sameSymbols reports whether two texts differ only in the blanks between their symbols.
func sameSymbols(a, b []rune) bool {
	return slices.EqualFunc(symbols(a), symbols(b), func(x, y extent) bool {
		return slices.Equal(a[x.from:x.to], b[y.from:y.to])
	})
}
