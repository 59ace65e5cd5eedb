// Package syntax parses SOL, the small untyped object-oriented language of Golubski's thesis.
//
// A tree is never changed once parsed, and holds no meaning: package types keeps that in side
// tables. Every node knows its bytes and those of its keywords, so that a rewrite can edit the
// original text.
package syntax

import "github.com/typeflow/typeflow/framework/source"

// A Node is any part of the tree.
type Node interface{ Range() source.Span }

// A Program is a parsed file: classes, then the expression that is evaluated.
type Program struct {
	source.Span
	File     *source.File
	Classes  []*Class
	Main     Expr
	Comments []source.Span // outermost ones, in order
}

// A Class is a class declaration, from "class" to the name that closes it.
type Class struct {
	source.Span
	Name       *Ident
	Parent     *Ident      // nil without "inherits"
	VarKeyword source.Span // empty without "var"
	Vars       []*Ident
	Methods    []*Method
	EndKeyword source.Span
}

// A Method is a method declaration, from "method" to the end of its body.
type Method struct {
	source.Span
	Selector Selector
	Params   []*Ident
	Body     Expr
}

// A Selector names a message: "size", or "at:put:".
type Selector struct {
	Name  string
	Parts []source.Span // one for each argument, or one for a message without arguments
}

// Site returns the offset that stands for a send or a declaration of the message.
func (s Selector) Site() int { return s.Parts[0].Pos }
