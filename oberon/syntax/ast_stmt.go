package syntax

import "github.com/typeflow/typeflow/framework/source"

// A Block is a statement sequence, less its empty statements. Its span is all that lies between
// the token that opens it (BEGIN, THEN, DO, ELSE, a label's colon) and the one that closes it
// (END, ELSE, ELSIF, UNTIL, "|"), white space and comments included. A body without BEGIN is a
// block with an empty span, unless Oberon-07's closing RETURN stands in it.
type Block struct {
	source.Span
	Stmts []Stmt
	// Flagged marks a body with a flag after its BEGIN, by which its arithmetic differs from that of others.
	Flagged bool
}

// A Stmt is a statement. Its span leaves out the semicolon that follows.
type Stmt interface {
	Node
	stmt()
}

// An Assign is "Target := Value".
type Assign struct {
	source.Span
	Target, Value Expr
}

// A CallStmt calls a proper procedure. Without parentheses, Call has no arguments and the span of its Fun.
type CallStmt struct {
	source.Span
	Call *Call
}

// A Branch is a condition and the statements under it. Its span starts at IF, WHILE or ELSIF.
type Branch struct {
	source.Span
	Cond Expr
	Body *Block
}

// An Else is the last part of IF, CASE or WITH. Its span starts at ELSE.
type Else struct {
	source.Span
	Body *Block
}

// An If has a branch for IF and one for each ELSIF. Conditional compilation of statements is an If too,
// whose conditions are Settings and whose keywords are directives.
type If struct {
	source.Span
	Branches []*Branch
	Else     *Else // or nil
}

// IsDirective reports whether the statement is conditional compilation.
func (s *If) IsDirective() bool {
	_, ok := s.Branches[0].Cond.(*Setting)
	return ok
}

// A While has more than one branch only in Oberon-07.
type While struct {
	source.Span
	Branches []*Branch
}

// A Repeat is "REPEAT Body UNTIL Cond".
type Repeat struct {
	source.Span
	Body *Block
	Cond Expr
}

// A For is "FOR Var := From TO To BY Step DO Body END".
type For struct {
	source.Span
	Var      *Ident
	From, To Expr
	Step     Expr // or nil
	Body     *Block
}

// A Loop is "LOOP Body END".
type Loop struct {
	source.Span
	Body *Block
}

// A Case selects by value or, in Oberon-07, by type. Empty arms are left out.
type Case struct {
	source.Span
	Subject Expr
	Arms    []*CaseArm
	Else    *Else // or nil
}

// A CaseArm starts at its first label.
type CaseArm struct {
	source.Span
	Bar    int // where the "|" before it stands, or -1
	Labels []*Range
	Body   *Block
}

// A With is a regional type guard.
type With struct {
	source.Span
	Arms []*WithArm
	Else *Else // or nil
}

// A WithArm is "Var: Type DO Body".
type WithArm struct {
	source.Span
	Bar       int // where the "|" before it stands, or -1
	Var, Type Expr
	Body      *Block
}

// An Exit leaves the innermost LOOP.
type Exit struct{ source.Span }

// A Return leaves a procedure. Oberon-07's closing RETURN is the last statement of the body.
type Return struct {
	source.Span
	Value Expr // or nil
}

func (*Assign) stmt()   {}
func (*CallStmt) stmt() {}
func (*If) stmt()       {}
func (*While) stmt()    {}
func (*Repeat) stmt()   {}
func (*For) stmt()      {}
func (*Loop) stmt()     {}
func (*Case) stmt()     {}
func (*With) stmt()     {}
func (*Exit) stmt()     {}
func (*Return) stmt()   {}
