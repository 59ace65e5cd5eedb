package syntax

import "sync"

// A Token is a kind of lexical symbol.
type Token uint8

// The tokens that appear in trees.
const (
	Integer Token = iota
	Real
	Char
	String
	Nil

	Not
	Times
	Slash
	Div
	Mod
	And
	Plus
	Minus
	Or
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
	In
	Is

	identifier
	endOfFile
	period
	comma
	colon
	semicolon
	upTo
	becomes
	arrow
	dollar
	bar
	lparen
	rparen
	lbracket
	rbracket
	lbrace
	rbrace

	dirIf // the directives of conditional compilation
	dirElsif
	dirElse
	dirEnd

	kwArray
	kwBegin
	kwBy
	kwCase
	kwConst
	kwDo
	kwElse
	kwElsif
	kwEnd
	kwExit
	kwFor
	kwIf
	kwImport
	kwLoop
	kwModule
	kwOf
	kwPointer
	kwProcedure
	kwRecord
	kwRepeat
	kwReturn
	kwThen
	kwTo
	kwType
	kwUntil
	kwVar
	kwWhile
	kwWith
)

// malformed is the token of a string with an error. As a name it fits where the string would, and has no value.
const malformed = identifier

var spellings = [...]string{
	Integer: "an integer", Real: "a real number", Char: "a character", String: "a string", Nil: "NIL",
	Not: "~", Times: "*", Slash: "/", Div: "DIV", Mod: "MOD", And: "&", Plus: "+", Minus: "-", Or: "OR",
	Equal: "=", NotEqual: "#", Less: "<", LessEqual: "<=", Greater: ">", GreaterEqual: ">=", In: "IN", Is: "IS",
	identifier: "a name", endOfFile: "the end of the file",
	period: ".", comma: ",", colon: ":", semicolon: ";", upTo: "..", becomes: ":=", arrow: "^", dollar: "$", bar: "|",
	lparen: "(", rparen: ")", lbracket: "[", rbracket: "]", lbrace: "{", rbrace: "}",
	dirIf: "a conditional directive", dirElsif: "a directive for another branch",
	dirElse: "a directive for the last branch", dirEnd: "a closing directive",
	kwArray: "ARRAY", kwBegin: "BEGIN", kwBy: "BY", kwCase: "CASE", kwConst: "CONST",
	kwDo: "DO", kwElse: "ELSE", kwElsif: "ELSIF", kwEnd: "END", kwExit: "EXIT",
	kwFor: "FOR", kwIf: "IF", kwImport: "IMPORT", kwLoop: "LOOP", kwModule: "MODULE",
	kwOf: "OF", kwPointer: "POINTER", kwProcedure: "PROCEDURE", kwRecord: "RECORD", kwRepeat: "REPEAT",
	kwReturn: "RETURN", kwThen: "THEN", kwTo: "TO", kwType: "TYPE", kwUntil: "UNTIL",
	kwVar: "VAR", kwWhile: "WHILE", kwWith: "WITH",
}

// String returns the spelling of an operator or keyword, and describes any other token.
func (t Token) String() string { return spellings[t] }

// quoted returns the token as it stands in a message.
func (t Token) quoted() string {
	if s := t.String(); !isLetter(s[0]) {
		return `"` + s + `"`
	}
	return t.String()
}

func (t Token) isMultiplying() bool { return Times <= t && t <= And }
func (t Token) isAdding() bool      { return Plus <= t && t <= Or }
func (t Token) isRelation() bool    { return Equal <= t && t <= Is }

// opensStatements reports whether a keyword opens a statement that END or UNTIL closes.
func (t Token) opensStatements() bool {
	return t == kwIf || t == kwWhile || t == kwRepeat || t == kwFor || t == kwLoop || t == kwCase || t == kwWith
}

func (t Token) opensSection() bool { return t == kwConst || t == kwType || t == kwVar }

// followsDeclaration reports whether a token opens the next part of a module or procedure.
func (t Token) followsDeclaration() bool { return t.opensSection() || t == kwProcedure || t == kwBegin }

var keywords = sync.OnceValue(func() map[string]Token {
	table := map[string]Token{}
	for t, spelling := range spellings {
		if isUpper(spelling[0]) {
			table[spelling] = Token(t)
		}
	}
	return table
})

// IsReserved reports whether a name is a keyword in some dialect.
func IsReserved(name string) bool {
	_, reserved := keywords()[name]
	return reserved
}
