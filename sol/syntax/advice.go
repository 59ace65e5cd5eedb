package syntax

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// characterAdvice says what SOL has in place of a character that people bring from other languages.
var characterAdvice = map[rune]string{
	'.': `";" divides statements, and a blank stands between a receiver and its message`,
	',': `blanks divide names`,
	'^': "a method yields the value of its last statement",
	'#': `"not equal" is "<>"`, '!': `"not equal" is "<>"`, '~': `"not equal" is "<>"`,
	'"': `SOL has no strings, and comments stand in "(* *)"`, '\'': "SOL has no strings",
	'“': "SOL has no strings", '[': `parentheses group statements`, '{': `parentheses group statements`,
	':': `a keyword and its ":" have no blank between them, and neither has ":="`,
	'|': `variables are declared after "var", in a class`,
}

func strayCharacter(r rune) string {
	if advice := characterAdvice[r]; advice != "" {
		return fmt.Sprintf("unexpected character %q; %s", r, advice)
	}
	return fmt.Sprintf("unexpected character %q", r)
}

const missingSemicolon = `expected ";" between statements`

// slipAt recognises the common mistakes by the tokens up to the offset of an error. It returns a better place
// and message, or "" for the message.
func slipAt(text string, offset int) (pos int, message string) {
	tokens := tokensUpTo(text, offset)
	back := func(n int) lexer.Token {
		if n >= len(tokens) {
			return lexer.Token{}
		}
		return tokens[len(tokens)-1-n]
	}
	found, before := back(0), back(1)
	for _, word := range slices.Backward(tokens) {
		lower := strings.ToLower(word.Value)
		if word.Type == nameToken && isReserved(lower) && (word.Value == strings.ToUpper(lower) || word == found) {
			return word.Pos.Offset, fmt.Sprintf("keywords are written in lower case; write %q", lower)
		}
	}
	switch {
	case found.Value == ":=" && before.Type == nameToken && endsStatement(back(2)):
		return before.Pos.Offset, missingSemicolon
	case found.Value == "=" && before.Value == "=":
		return before.Pos.Offset, `"==" is not SOL; a single "=" compares, and ":=" assigns`
	case before.Value == ";" && isOneOf(found, "end", "method", "else", "endif", "done", "until", ")", ""):
		return before.Pos.Offset, `expected an expression after this ";"; it divides statements, and ends none`
	case endsStatement(before) && startsStatement(found) && strings.ContainsAny(text[before.Pos.Offset:offset], "\r\n"):
		return offset, missingSemicolon
	}
	return 0, ""
}

// tokensUpTo returns the tokens of a text, as far as the one at an offset.
func tokensUpTo(text string, offset int) (tokens []lexer.Token) {
	s := &scanner{text: text}
	for {
		token, err := s.Next()
		if tokens = append(tokens, token); err != nil || token.EOF() || token.Pos.Offset >= offset {
			return tokens
		}
	}
}

func isOneOf(t lexer.Token, texts ...string) bool { return slices.Contains(texts, t.Value) }

func isOperand(t lexer.Token) bool {
	return t.Type == nameToken || t.Type == integerToken || isOneOf(t, "self", "super", "nil", "true", "false")
}

func endsStatement(t lexer.Token) bool {
	return isOperand(t) || isOneOf(t, ")", "new", "endif", "done")
}
func startsStatement(t lexer.Token) bool {
	return isOperand(t) || isOneOf(t, "(", "if", "while", "repeat")
}
