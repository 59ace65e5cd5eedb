package syntax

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
)
