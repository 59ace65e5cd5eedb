package syntax

import "github.com/typeflow/typeflow/framework/source"

// An Expr is an expression. SOL has no statements: assignments and loops have values too.
type Expr interface {
	Node
	expr()
}

// An Ident is the name of a variable or of a class.
type Ident struct {
	source.Span
	Name string
}

// An Integer is an integer literal, with its sign.
type Integer struct {
	source.Span
	Value int64
}

// A Boolean is "true" or "false".
type Boolean struct {
	source.Span
	Value bool
}

// A Nil is "nil".
type Nil struct{ source.Span }

// A Self is "self".
type Self struct{ source.Span }

// A Super is "super".
type Super struct{ source.Span }

// A New is "Class new".
type New struct {
	source.Span
	Class *Ident
}

// A Paren is "(X)".
type Paren struct {
	source.Span
	X Expr
}

// A Send is "Receiver size" or "Receiver at: Args[0] put: Args[1]".
type Send struct {
	source.Span
	Receiver Expr
	Selector Selector
	Args     []Expr
}

// An InstanceOf is "X instanceOf: Class". The offset of the keyword stands for the test.
type InstanceOf struct {
	source.Span
	X       Expr
	Keyword source.Span
	Class   *Ident
}

// An Operator is a binary operator, as it is spelled.
type Operator string

// The operators. All have one precedence and group to the left.
const (
	Add          Operator = "+"
	Subtract     Operator = "-"
	Multiply     Operator = "*"
	Divide       Operator = "/"
	Equal        Operator = "="
	NotEqual     Operator = "<>"
	Less         Operator = "<"
	LessEqual    Operator = "<="
	Greater      Operator = ">"
	GreaterEqual Operator = ">="
)

// IsEquality reports whether op is "=" or "<>", the two that take operands of any class.
func (op Operator) IsEquality() bool { return op == Equal || op == NotEqual }

// IsArithmetic reports whether op gives an integer.
func (op Operator) IsArithmetic() bool {
	return op == Add || op == Subtract || op == Multiply || op == Divide
}

// A Binary is "Left Op Right".
type Binary struct {
	source.Span
	Left   Expr
	Op     Operator
	OpSpan source.Span
	Right  Expr
}

// Sites returns the offsets that stand for the two operands. The left one is the operator's,
// since in "a + b + c" two left operands start at the same byte.
func (b *Binary) Sites() (left, right int) { return b.OpSpan.Pos, b.Right.Range().Pos }

// An Assign is "Target := Value".
type Assign struct {
	source.Span
	Target *Ident
	OpSpan source.Span
	Value  Expr
}

// A Sequence is two or more expressions with semicolons between them.
type Sequence struct {
	source.Span
	List       []Expr
	Semicolons []source.Span // Semicolons[i] follows List[i]
}

// An If is "if Cond then Then else Else endif".
type If struct {
	source.Span
	Cond, Then, Else                                Expr
	IfKeyword, ThenKeyword, ElseKeyword, EndKeyword source.Span
}

// A While is "while Cond do Body done".
type While struct {
	source.Span
	Cond, Body                           Expr
	WhileKeyword, DoKeyword, DoneKeyword source.Span
}

// A Repeat is "repeat Body until Cond".
type Repeat struct {
	source.Span
	Body, Cond                  Expr
	RepeatKeyword, UntilKeyword source.Span
}

func (*Ident) expr()      {}
func (*Integer) expr()    {}
func (*Boolean) expr()    {}
func (*Nil) expr()        {}
func (*Self) expr()       {}
func (*Super) expr()      {}
func (*New) expr()        {}
func (*Paren) expr()      {}
func (*Send) expr()       {}
func (*InstanceOf) expr() {}
func (*Binary) expr()     {}
func (*Assign) expr()     {}
func (*Sequence) expr()   {}
func (*If) expr()         {}
func (*While) expr()      {}
func (*Repeat) expr()     {}
