package diff

import (
	"slices"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// A Change replaces some lines of the old text by some of the new one. Lines count from 0.
type Change struct {
	Old, Removed int // the first old line, and how many go
	New, Added   int // the first new line, and how many come
}

// Lines returns the changes that turn one list of lines into another, with as few lines as can be.
func Lines(before, after []string) (changes []Change) {
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // with a deadline, the result is neither minimal nor the same on every run
	letters := make(alphabet, len(before))
	next := Change{}
	for _, part := range differ.DiffMainRunes(letters.spell(before), letters.spell(after), false) {
		switch lines := utf8.RuneCountInString(part.Text); part.Type {
		case diffmatchpatch.DiffDelete:
			next.Removed += lines
		case diffmatchpatch.DiffInsert:
			next.Added += lines
		case diffmatchpatch.DiffEqual:
			changes = append(changes, next)
			next = Change{Old: next.Old + next.Removed + lines, New: next.New + next.Added + lines}
		}
	}
	return slices.DeleteFunc(append(changes, next), func(c Change) bool { return c.Removed+c.Added == 0 })
}

// An alphabet gives each distinct line a character, since the differ compares characters.
type alphabet map[string]rune

// firstLetter lies above the surrogates, which a string cannot hold. That leaves a million letters.
const firstLetter = 0x10000

func (a alphabet) spell(lines []string) []rune {
	word := make([]rune, len(lines))
	for i, line := range lines {
		if word[i] = a[line]; word[i] == 0 {
			word[i] = firstLetter + rune(len(a))
			a[line] = word[i]
		}
	}
	return word
}
