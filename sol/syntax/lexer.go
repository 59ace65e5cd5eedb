package syntax

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/typeflow/typeflow/framework/source"
)

const (
	nameToken     lexer.TokenType = iota + 1
	partToken                     // a name and its colon: "at:"
	testToken                     // "instanceOf:", in either spelling
	integerToken                  // digits, without a sign
	operatorToken                 // a binary operator
	fixedToken                    // a reserved word or punctuation, which the grammar matches by its text
)

// lexicon tells participle about the tokens.
type lexicon struct{}

func (lexicon) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": nameToken, "Part": partToken, "Test": testToken,
		"Integer": integerToken, "Operator": operatorToken, "Fixed": fixedToken,
	}
}

func (lexicon) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return &scanner{text: string(text)}, err
}

// A scanner splits a text into tokens. Their positions hold offsets only.
type scanner struct {
	text     string
	offset   int
	tokens   int
	depth    int // open brackets, counted here so that the parser never recurses too far
	comments []source.Span
}

func (s *scanner) Next() (lexer.Token, error) {
	if err := s.skipBlanks(); err != nil {
		return lexer.Token{}, err
	}
	at := lexer.Position{Offset: s.offset}
	rest := s.text[s.offset:]
	if rest == "" {
		return lexer.EOFToken(at), nil
	}
	kind, length := classify(rest)
	if length == 0 {
		r, _ := utf8.DecodeRuneInString(rest)
		return lexer.Token{}, participle.Errorf(at, "%s", strayCharacter(r))
	}
	if s.tokens++; s.tokens > maxTokens {
		return lexer.Token{}, participle.Errorf(at, "the program is too long: it has more than %d tokens", maxTokens)
	}
	s.offset += length
	token := lexer.Token{Type: kind, Value: rest[:length], Pos: at}
	switch token.Value {
	case "(", "if", "while", "repeat":
		s.depth++
	case ")", "endif", "done", "until":
		s.depth--
	}
	if s.depth > MaxDepth {
		return token, participle.Errorf(at, tooDeep, MaxDepth)
	}
	return token, nil
}

func (s *scanner) skipBlanks() error {
	for {
		s.offset += prefixLength(s.text[s.offset:], isBlank)
		if !strings.HasPrefix(s.text[s.offset:], "(*") {
			return nil
		}
		length, closed := commentLength(s.text[s.offset:])
		if !closed {
			return participle.Errorf(lexer.Position{Offset: s.offset}, `this comment is not closed by "*)"`)
		}
		s.comments = append(s.comments, source.Span{Pos: s.offset, End: s.offset + length})
		s.offset += length
	}
}

// commentLength measures the comment that text starts with, and those nested in it.
func commentLength(text string) (length int, closed bool) {
	depth := 0
	for i := 0; i+2 <= len(text); i++ {
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
		}
		if depth == 0 {
			return i + 1, true
		}
	}
	return 0, false
}

// classify returns the kind and length of the token that text starts with; the length is 0 for none.
func classify(text string) (lexer.TokenType, int) {
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case isLetter(first):
		return classifyWord(text)
	case isDigit(first):
		return integerToken, prefixLength(text, isDigit)
	}
	switch text[:min(2, len(text))] {
	case ":=":
		return fixedToken, 2
	case "<=", ">=", "<>":
		return operatorToken, 2
	}
	switch first {
	case '(', ')', ';':
		return fixedToken, 1
	case '+', '-', '*', '/', '=', '<', '>':
		return operatorToken, 1
	}
	return 0, 0
}

func classifyWord(text string) (lexer.TokenType, int) {
	length := prefixLength(text, func(r rune) bool { return isLetter(r) || isDigit(r) })
	word, rest := text[:length], text[length:]
	switch colon := strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, ":="); {
	case colon && (word == "instanceOf" || word == "instanceof"):
		return testToken, length + 1
	case colon:
		return partToken, length + 1
	case isReserved(word):
		return fixedToken, length
	}
	return nameToken, length
}

func isReserved(word string) bool {
	switch word {
	case "class", "inherits", "var", "method", "end", "new", "self", "super", "nil", "true", "false",
		"if", "then", "else", "endif", "while", "do", "done", "repeat", "until":
		return true
	}
	return false
}

// isBlank takes in the control characters, such as the Ctrl-Z or NUL with which old editors end a file.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r < ' ' }

func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) }
func isDigit(r rune) bool  { return '0' <= r && r <= '9' }

func prefixLength(text string, in func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, in))
}
