package syntax

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/typeflow/typeflow/framework/source"
)

// MaxDepth is how far expressions may nest. Each link of a chain such as "a + b + c" counts as a
// level. It lets every walk over a tree recurse without fear.
const MaxDepth = 1000

// maxTokens bounds the parser's time and memory. It allows some 80,000 lines.
const maxTokens = 500_000

const tooDeep = "expressions are nested more than %d deep; move a part into a method"

// Parse parses a program. The error is a source.Diagnostics.
func Parse(file *source.File) (*Program, error) {
	s := &scanner{text: file.Text}
	tokens, err := lexer.Upgrade(s)
	if err != nil {
		return nil, diagnose(file, err)
	}
	parsed, err := grammar().ParseFromLexer(tokens)
	if err != nil {
		return nil, diagnose(file, err)
	}
	b := builder{file: file}
	program := b.program(parsed)
	if b.errors != nil {
		return nil, b.errors
	}
	program.Comments = s.comments
	return program, nil
}

func diagnose(file *source.File, err error) source.Diagnostics {
	d := source.Diagnostic{File: file, Message: err.Error()}
	if placed, ok := errors.AsType[participle.Error](err); ok {
		d.Offset, d.Message = placed.Position().Offset, placed.Message()
	}
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		d.Message = describe(unexpected)
		if pos, message := slipAt(file.Text, d.Offset); message != "" {
			d.Offset, d.Message = pos, message
		}
	}
	return source.Diagnostics{d}
}

// describe says what was expected in the words of the language, and not in those of the grammar.
func describe(err *participle.UnexpectedTokenError) string {
	found := fmt.Sprintf("%q", err.Unexpected.Value)
	switch {
	case err.Unexpected.EOF():
		found = "the end of the file"
	case err.Unexpected.Type == testToken:
		return "a test with " + found + " needs parentheses here"
	}
	message := err.Message()
	const marker = " (expected "
	at := strings.LastIndex(message, marker)
	if at < 0 {
		return "unexpected " + found
	}
	first, _, _ := strings.Cut(strings.TrimSuffix(message[at+len(marker):], ")"), " ")
	return fmt.Sprintf("expected %s, found %s", expectation(first), found)
}

func expectation(term string) string {
	switch {
	case strings.HasPrefix(term, `"`):
		return term
	case term == "<name>" || term == "NameRule":
		return "a name"
	case term == "<integer>":
		return "an integer"
	case term == "PatternRule":
		return "the name of a message"
	}
	return "an expression"
}
