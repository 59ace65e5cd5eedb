package edit

import (
	"strings"
)

// tabStop is the width of a tab where columns must be counted.
const tabStop = 8

// A style is how a file is indented.
type style struct {
	unit string // what lines most often add to the indentation of the line before
	// packed says that the unit is spaces, and that a tab stands for every eight of them.
	packed bool
}

func styleOf(text string) style {
	s, counts, previous := style{unit: "  "}, map[string]int{}, ""
	near, far := 0, 0 // neighbouring lines that differ in their tabs, by how far apart eight columns a tab puts them
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		code := strings.TrimLeft(line, blanks)
		if code == "" {
			continue
		}
		indent := line[:len(line)-len(code)]
		if step, deeper := strings.CutPrefix(indent, previous); deeper && step != "" && step != " " {
			if counts[step]++; counts[step] > counts[s.unit] {
				s.unit = step
			}
		}
		switch distance := width(indent) - width(previous); {
		case tabs(indent) == tabs(previous):
		case distance != 0 && max(distance, -distance) <= tabStop/2:
			near++
		default:
			far++
		}
		previous = indent
	}
	s.packed = tabs(s.unit) == 0 && near > far
	return s
}

// Level returns one unit of the file's own indentation.
func (l *Layout) Level() string { return l.style().unit }

// UsualIndent returns the indentation that is commonest among those of some tokens that start
// their lines, so that a stray line does not speak for its block.
func (l *Layout) UsualIndent(tokens []int) (usual string, found bool) {
	votes := map[string]int{}
	for _, pos := range tokens {
		if !l.StartsLine(pos) {
			continue
		}
		indent := l.Indent(pos)
		if votes[indent] += 2; votes[indent] == 2 && strings.ReplaceAll(indent, l.Level(), "") == "" {
			votes[indent]++ // whole units win a tie
		}
		if !found || votes[indent] > votes[usual] {
			usual, found = indent, true
		}
	}
	return usual, found
}

// shifted returns the indentation of a line whose block moves from one indentation to another.
func (s style) shifted(indent, from, to string) string {
	if s.packed {
		return repacked(indent, width(from), width(to))
	}
	if added, inwards := strings.CutPrefix(to, from); inwards {
		return s.deeper(indent, added)
	}
	taken, outwards := strings.CutPrefix(from, to)
	switch rest, follows := strings.CutPrefix(indent, from); {
	case follows && (!outwards || tabs(taken) > 0 || tabs(rest) == 0):
		return to + rest
	case strings.HasPrefix(to, indent): // it stands to the left of its block, and has arrived
		return indent
	case outwards:
		return s.shallower(indent, taken)
	}
	return s.shallower(indent, s.unit) // the block's own indentation is stray
}

// deeper adds to an indentation. Spaces before a tab would not show, so such a line gets tabs.
func (s style) deeper(indent, added string) string {
	if tabs(added) == 0 && strings.HasPrefix(indent, "\t") {
		if tabs(s.unit) > 0 {
			return indent + added // alignment, and no level
		}
		added = strings.Repeat("\t", s.levels(added))
	}
	return added + indent
}

// shallower takes from an indentation, and leaves a line alone that has nothing like it to give.
func (s style) shallower(indent, taken string) string {
	switch {
	case tabs(taken) > 0:
		return strings.Replace(indent, "\t", "", tabs(taken))
	case tabs(s.unit) == 0 && strings.HasPrefix(indent, "\t"):
		return strings.Replace(indent, "\t", "", s.levels(taken))
	}
	return strings.Replace(indent, taken, "", 1)
}

// levels returns how many units some spaces make.
func (s style) levels(spaces string) int { return max(1, len(spaces)/len(s.unit)) }

// repacked moves an indentation by columns, and spells it with as many tabs as fit.
func repacked(indent string, from, to int) string {
	if width(indent) < from {
		return indent
	}
	columns := width(indent) - from + to
	return strings.Repeat("\t", columns/tabStop) + strings.Repeat(" ", columns%tabStop)
}

func tabs(indent string) int { return strings.Count(indent, "\t") }

func width(indent string) (columns int) {
	for _, c := range indent {
		if columns++; c == '\t' {
			columns += (tabStop - columns%tabStop) % tabStop
		}
	}
	return columns
}
