package model

import (
	"slices"

	"github.com/typeflow/typeflow/framework/typeset"
)

// The types that every program has.
const (
	Nil typeset.Elem = iota
	True
	False
	Int         // any scalar that is not a truth value
	Array       // what a pointer to an array points to
	ForeignProc // a procedure of unseen code, or one of ours that unseen code has got hold of
	firstDeclared
)

// Sets of the types that every program has.
var (
	OnlyNil  = typeset.Of(Nil)
	OnlyInt  = typeset.Of(Int)
	Booleans = typeset.Of(True, False)
	NotNil   = typeset.All.Minus(OnlyNil)
)

// A Type is a dynamic type: a class or record type, a predeclared type, or a procedure as a value.
type Type struct {
	ID     typeset.Elem
	Name   string
	Module string
	Base   *Type // or nil

	Exact      typeset.Set // the type alone
	Extensions typeset.Set // the type and all that extend it

	// Methods has the inherited ones too.
	Methods map[*Selector]*Proc
	// Unseen says that it stands for every extension of Base that unseen code may declare.
	Unseen bool
	// Proc is set if the type's one value is that procedure.
	Proc *Proc
}

// A Selector is the identity of a method across the types that have one.
type Selector struct {
	Name string
	// Overridable says that an unseen extension may bring its own version.
	Overridable bool
}

func (p *Program) predeclareTypes() {
	for _, name := range []string{"NIL", "True", "False", "Int", "ARRAY", "unseen procedure"} {
		p.NewType(name, "", nil)
	}
	p.Types[ForeignProc].Proc = p.Unseen
}

// NewType adds a type. Adding them in preorder, and procedures last, keeps sets small.
func (p *Program) NewType(name, module string, base *Type) *Type {
	t := &Type{ID: typeset.Elem(len(p.Types)), Name: name, Module: module, Base: base}
	t.Exact = typeset.Of(t.ID)
	for ancestor := t; ancestor != nil; ancestor = ancestor.Base {
		ancestor.Extensions = ancestor.Extensions.Union(t.Exact)
	}
	p.Types = append(p.Types, t)
	return t
}

// Everything returns all types added so far: the bound of a cell that has no declared type.
func (p *Program) Everything() typeset.Set { return typeset.Interval(0, typeset.Elem(len(p.Types))) }

// NameIn returns the type's name as it is written inside the given module.
func (t *Type) NameIn(module string) string {
	if t.Unseen {
		return "unseen extension of " + t.Base.NameIn(module)
	}
	return qualify(t.Module, t.Name, module)
}

// TypeNames returns the sorted names of a set's types, as they are written inside the given module.
func (p *Program) TypeNames(types typeset.Set, module string) []string {
	names := []string{}
	for e := range types.Intersect(p.Everything()).Elems() {
		names = append(names, p.Types[e].NameIn(module))
	}
	slices.Sort(names)
	return names
}

// A Target is one callee of a call, and the values of the call's Subject that choose it.
type Target struct {
	Proc     *Proc
	Subjects typeset.Set // empty for a static call
}

// Dispatch returns what a call invokes if its Subject holds one of the given types.
func (p *Program) Dispatch(call *Call, subjects typeset.Set) []Target {
	if call.Callee != nil {
		return []Target{{Proc: call.Callee}}
	}
	var targets []Target
	index := map[*Proc]int{}
	add := func(callee *Proc, t *Type) {
		if i, known := index[callee]; known {
			targets[i].Subjects = targets[i].Subjects.Union(t.Exact)
		} else {
			index[callee], targets = len(targets), append(targets, Target{callee, t.Exact})
		}
	}
	for e := range subjects.Intersect(p.Everything()).Elems() {
		t := p.Types[e]
		callee := t.Proc
		if call.Selector != nil {
			callee = t.Methods[call.Selector]
		}
		if callee != p.Unseen && (callee == nil || len(callee.Params) != len(call.Args)) {
			continue
		}
		add(callee, t)
		if t.Unseen && call.Selector.Overridable {
			add(p.Unseen, t)
		}
	}
	return targets
}

// NotUnderstood returns those of the given types on which a dynamic call fails.
func (p *Program) NotUnderstood(call *Call, subjects typeset.Set) typeset.Set {
	for _, target := range p.Dispatch(call, subjects) {
		subjects = subjects.Minus(target.Subjects)
	}
	return subjects
}
