package syntax

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// grammar builds the parser at its first use. One token decides every choice, so without
// backtracking an error is reported at the first token that cannot continue the program.
var grammar = sync.OnceValue(func() *participle.Parser[programRule] {
	return participle.MustBuild[programRule](participle.Lexer(lexicon{}), participle.UseLookahead(0))
})

type programRule struct {
	Classes []*classRule  `parser:"@@*"`
	Main    *sequenceRule `parser:"@@?"` // its absence gets a message of its own
}

type classRule struct {
	Class   lexer.Token   `parser:"@'class'"`
	Name    lexer.Token   `parser:"@Name"`
	Parent  *nameRule     `parser:"('inherits' @@)?"`
	Var     lexer.Token   `parser:"(@'var'"`
	Vars    []*nameRule   `parser:"@@*)?"`
	Methods []*methodRule `parser:"@@*"`
	End     lexer.Token   `parser:"@'end'"`
	EndName lexer.Token   `parser:"@Name"`
}

type nameRule struct {
	Name lexer.Token `parser:"@Name"`
}

type methodRule struct {
	Method  lexer.Token   `parser:"@'method'"`
	Pattern *patternRule  `parser:"@@"`
	Body    *sequenceRule `parser:"@@"`
}

type patternRule struct {
	Unary  *nameRule    `parser:"  @@"`
	Params []*paramRule `parser:"| @@ @@*"`
}

type paramRule struct {
	Part lexer.Token `parser:"@Part"`
	Name lexer.Token `parser:"@Name"`
}

type sequenceRule struct {
	First *statementRule `parser:"@@"`
	Rest  []*nextRule    `parser:"@@*"`
}

type nextRule struct {
	Semicolon lexer.Token    `parser:"@';'"`
	Statement *statementRule `parser:"@@"`
}

type statementRule struct {
	If     *ifRule     `parser:"  @@"`
	While  *whileRule  `parser:"| @@"`
	Repeat *repeatRule `parser:"| @@"`
	Simple *simpleRule `parser:"| @@"`
}

type ifRule struct {
	If        lexer.Token   `parser:"@'if'"`
	Cond      *messageRule  `parser:"@@"`
	Then      lexer.Token   `parser:"@'then'"`
	WhenTrue  *sequenceRule `parser:"@@"`
	Else      lexer.Token   `parser:"@'else'"`
	WhenFalse *sequenceRule `parser:"@@"`
	End       lexer.Token   `parser:"@'endif'"`
}

type whileRule struct {
	While lexer.Token   `parser:"@'while'"`
	Cond  *messageRule  `parser:"@@"`
	Do    lexer.Token   `parser:"@'do'"`
	Body  *sequenceRule `parser:"@@"`
	Done  lexer.Token   `parser:"@'done'"`
}

type repeatRule struct {
	Repeat lexer.Token   `parser:"@'repeat'"`
	Body   *sequenceRule `parser:"@@"`
	Until  lexer.Token   `parser:"@'until'"`
	Cond   *messageRule  `parser:"@@"`
}

// A simpleRule is a message, or an assignment whose target is not yet known to be a name.
type simpleRule struct {
	Left    *messageRule `parser:"@@"`
	Becomes lexer.Token  `parser:"(@':='"`
	Value   *messageRule `parser:"@@)?"`
}

type messageRule struct {
	Receiver *binaryRule     `parser:"@@"`
	Test     lexer.Token     `parser:"(@Test"`
	Class    *nameRule       `parser:"@@"`
	Args     []*argumentRule `parser:"| @@ @@*)?"`
}

type argumentRule struct {
	Part  lexer.Token `parser:"@Part"`
	Value *binaryRule `parser:"@@"`
}

type binaryRule struct {
	First *unaryRule     `parser:"@@"`
	Rest  []*operandRule `parser:"@@*"`
}

type operandRule struct {
	Operator lexer.Token `parser:"@Operator"`
	Value    *unaryRule  `parser:"@@"`
}

type unaryRule struct {
	Receiver *primaryRule `parser:"@@"`
	Messages []*nameRule  `parser:"@@*"`
}

type primaryRule struct {
	Name   lexer.Token `parser:"  @Name"`
	New    lexer.Token `parser:"  @'new'?"`
	Word   lexer.Token `parser:"| @('self' | 'super' | 'nil' | 'true' | 'false')"`
	Minus  lexer.Token `parser:"| @'-'"`
	Negate lexer.Token `parser:"  @Integer"`
	Digits lexer.Token `parser:"| @Integer"`
	Paren  *parenRule  `parser:"| @@"`
}

type parenRule struct {
	Open  lexer.Token   `parser:"@'('"`
	Inner *sequenceRule `parser:"@@"`
	Close lexer.Token   `parser:"@')'"`
}
