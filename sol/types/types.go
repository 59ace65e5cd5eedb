// Package types resolves the names of a SOL program and removes inheritance by expansion.
//
// After expansion every class stands alone: it has its own copy of each instance variable and
// method that it inherits, and a send to super is a send to self of a renamed copy of the
// inherited method. Copies share their syntax, so the side tables of an Info hold for all of them.
package types

import "github.com/typeflow/typeflow/sol/syntax"

// NilName is what the class of nil is called in results. No class may take this name.
const NilName = "NIL"

// An Info is the meaning of a program's names.
type Info struct {
	Classes          []*Class // the declared ones, in source order
	Int, True, False *Class   // the predeclared ones, which have no methods

	Vars     map[*syntax.Ident]*Var   // each declaration and use of a variable
	ClassOf  map[*syntax.Ident]*Class // each declaration and use of a class
	Renaming map[*syntax.Send]string  // for each send to super, the selector of the copy that it calls
}

// Selector returns the selector under which a send finds its method in the receiver's class.
func (info *Info) Selector(send *syntax.Send) string {
	if renamed, ok := info.Renaming[send]; ok {
		return renamed
	}
	return send.Selector.Name
}

// A Class is a class after expansion.
type Class struct {
	Name    string
	Decl    *syntax.Class // nil for a predeclared class
	Parent  *Class        // nil without "inherits"
	Fields  []*Var        // the inherited ones first, so each has one index in all classes
	Methods []*Method     // its own in source order, then the copies

	bySelector map[string]*Method
}

// Lookup returns the method that answers a selector, or nil.
func (c *Class) Lookup(selector string) *Method { return c.bySelector[selector] }

// A Method is a method as one class has it.
type Method struct {
	Selector string // for a copy that super calls, "Origin.selector", which no program can spell
	Class    *Class
	Origin   *Class // the class whose text holds Decl
	Decl     *syntax.Method
}

// A Var is an instance variable or a parameter.
type Var struct {
	Decl  *syntax.Ident
	Field bool
	Index int // in Class.Fields, or among the parameters
}
