// Package price says whether a change to Oberon code is tidy: whether it leaves code that is simpler to read.
//
// It is the only judge of that, and sees only text. A change is tidy if it saves tokens, makes no
// procedure longer and no code deeper, leaves no constant beside & or OR, and pays for each other awkward
// form that it brings in by a further saving.
package price

import (
	"iter"
	"strings"
)

// What a change must save for each of these that it brings in, in words. A word is a token, but names
// that are joined by dots are one word. So a guard has three.
const (
	perEmptyElse    = 8
	perNestedChoice = 40 // an IF or WITH that opens an ELSE part, and so breaks a chain in two
	perVariable     = 5
)

// forFlattening is what it is worth, in words, that the deepest code comes up a level.
const forFlattening = 3

// A Passage is a stretch of code before and after a change, without comments. It starts and ends with
// a token that the change leaves alone.
type Passage struct {
	Before, After string
	// Procedure tells the passages of one procedure from those of another. It is Module outside of any.
	Procedure int
	// Declares says that it has declarations, and no statements.
	Declares bool
}

// Module stands for the module's own declarations and body.
const Module = -1

// IsTidy reports whether the change that rewrites some passages pays.
func IsTidy(passages []Passage) bool {
	saving, cost, credit, tokensSaved := 0, 0, 0, map[int]int{}
	for _, p := range passages {
		before, after := shapeOf(p.Before), shapeOf(p.After)
		if after.depth > before.depth || after.idleOperands > before.idleOperands {
			return false
		} else if after.depth < before.depth {
			credit = forFlattening
		}
		saving += before.words() - after.words()
		tokensSaved[p.Procedure] += before.tokens - after.tokens
		cost += perEmptyElse * max(after.emptyElses-before.emptyElses, 0)
		cost += perNestedChoice * max(after.nestedChoices-before.nestedChoices, 0)
		if p.Declares {
			cost += perVariable * max(after.names-before.names, 0)
		}
	}
	for procedure, saved := range tokensSaved {
		if saved < 0 && procedure != Module {
			return false
		}
	}
	return saving > 0 && saving+credit >= cost
}

// A shape is what a reader notices of some code.
type shape struct {
	tokens, dots, emptyElses, nestedChoices int
	depth                                   int // the greatest, counted from its start
	idleOperands                            int // as in "Tick() & FALSE"
	names                                   int // that it declares, if it has declarations
}

func (s shape) words() int { return s.tokens - 2*s.dots }

func shapeOf(code string) (s shape) {
	depth, previous := 0, ""
	for token := range tokensOf(code) {
		switch token {
		case "IF", "WITH", "CASE", "WHILE", "FOR", "LOOP", "REPEAT", "RECORD":
			depth++
		case "END", "UNTIL":
			depth--
		case ".":
			s.dots++
		case ",", ":":
			s.names++
		}
		switch {
		case previous == "ELSE" && token == "END":
			s.emptyElses++
		case previous == "ELSE" && (token == "IF" || token == "WITH"):
			s.nestedChoices++
		case (previous == "&" || previous == "OR") && (token == "TRUE" || token == "FALSE"):
			s.idleOperands++
		}
		if s.tokens, s.depth = s.tokens+1, max(s.depth, depth); token != "(" {
			previous = token
		}
	}
	return s
}

// tokensOf leaves out semicolons, which nobody reads.
func tokensOf(code string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for pos := 0; pos < len(code); {
			end := tokenEnd(code, pos)
			if c := code[pos]; c > ' ' && c != ';' && !yield(code[pos:end]) {
				return
			}
			pos = end
		}
	}
}

func tokenEnd(code string, pos int) int {
	end := pos + 1
	switch c := code[pos]; {
	case isWordByte(c):
		for end < len(code) && isWordByte(code[end]) {
			end++
		}
	case c == '"' || c == '\'':
		for closed := false; end < len(code) && !closed; end++ {
			closed = code[end] == c
		}
	case strings.HasPrefix(code[pos:], ":="), strings.HasPrefix(code[pos:], ".."):
		end++
	}
	return end
}

func isWordByte(b byte) bool {
	return b == '_' || b >= 0x80 || '0' <= b && b <= '9' || 'A' <= b && b <= 'Z' || 'a' <= b && b <= 'z'
}
