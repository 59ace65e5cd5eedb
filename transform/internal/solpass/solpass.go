// Package solpass has the passes on SOL programs.
//
// An inherited method is one text for several classes. The model has a copy for each, so a pass
// acts only on what holds for all of them.
package solpass

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/sol/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Unit is a program that has just been analysed. Each pass returns changes to its present text.
type Unit struct {
	*sol.Program
	*edit.Layout
	facts *facts.Result

	exprs   []syntax.Expr // all, outer ones first
	parents map[syntax.Expr]syntax.Expr
	methods []method
}

// A method is a declaration, in the class whose text has it.
type method struct {
	*syntax.Method
	class *types.Class
}

// NewUnit starts on a program.
func NewUnit(program *sol.Program, found *facts.Result) *Unit {
	u := &Unit{
		Program: program, Layout: edit.NewLayout(program.File, program.Syntax.Comments),
		facts: found, parents: map[syntax.Expr]syntax.Expr{},
	}
	for _, class := range program.Info.Classes {
		for _, decl := range class.Decl.Methods {
			u.methods = append(u.methods, method{decl, class})
			u.index(decl.Body, nil)
		}
	}
	u.index(program.Syntax.Main, nil)
	return u
}

func (u *Unit) index(e, parent syntax.Expr) {
	u.exprs, u.parents[e] = append(u.exprs, e), parent
	syntax.Inspect(e, func(child syntax.Expr) bool {
		if child != e {
			u.index(child, e)
		}
		return child == e
	})
}

// methodAt returns the method in whose text a position lies. The main expression has none.
func (u *Unit) methodAt(pos int) (method, bool) {
	i, _ := slices.BinarySearchFunc(u.methods, pos, func(m method, pos int) int { return m.End - 1 - pos })
	if i == len(u.methods) || !u.methods[i].Contains(pos) {
		return method{}, false
	}
	return u.methods[i], true
}

// EndOfConstruct returns where the method or statement ends that starts at a position, or else that position.
func (u *Unit) EndOfConstruct(pos int) int {
	if m, found := u.methodAt(pos); found && m.Pos == pos {
		return m.End
	}
	for _, e := range u.exprs {
		if e.Range().Pos == pos && !is[*syntax.Sequence](e) {
			return e.Range().End
		}
	}
	return pos
}

func (u *Unit) source(n syntax.Node) string { return u.File.Slice(n.Range()) }

func (u *Unit) brief(n syntax.Node) string { return strings.Join(strings.Fields(u.source(n)), " ") }

func is[Kind syntax.Expr](e syntax.Expr) bool {
	_, ok := e.(Kind)
	return ok
}

func contains(root syntax.Expr, matches func(syntax.Expr) bool) (found bool) {
	syntax.Inspect(root, func(e syntax.Expr) bool {
		found = found || matches(e)
		return !found
	})
	return found
}

// isPure reports whether evaluating an expression has no effect and cannot trap.
func isPure(e syntax.Expr) bool {
	return !contains(e, func(part syntax.Expr) bool {
		switch part := part.(type) {
		case *syntax.Binary:
			return !part.Op.IsEquality()
		case *syntax.Send, *syntax.Assign, *syntax.While, *syntax.Repeat:
			return true
		}
		return false
	})
}

// extends reports whether a class is another, or inherits from it.
func extends(class, base *types.Class) bool {
	return class != nil && (class == base || extends(class.Parent, base))
}
