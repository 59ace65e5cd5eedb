package types

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Under conditional compilation the tree holds all branches, and a fact must hold in each. Statements need
// nothing here: they are an IF whose condition is open. A name that several branches declare differently is
// unknown. Where that is not enough to keep a rewrite right under every setting, the module is left alone.

// branchOf returns the index of the innermost branch of conditional compilation that holds an offset, or -1.
func branchOf(tree *syntax.Module, pos int) int {
	branches := tree.Conditional
	i := sort.Search(len(branches), func(i int) bool { return branches[i].Pos > pos }) - 1
	for i >= 0 && !branches[i].Contains(pos) {
		i--
	}
	return i
}

// isConditional reports whether some settings compile the current scope, but not this place in it.
func (c *checker) isConditional(pos int) bool {
	tree := c.module.Syntax
	if len(tree.Conditional) == 0 {
		return false
	}
	if c.proc != nil {
		return branchOf(tree, pos) != branchOf(tree, c.proc.Pos)
	}
	return branchOf(tree, pos) != branchOf(tree, tree.Pos)
}

// varies reports whether a declaration may read otherwise under a setting that the tree does not show.
func (c *checker) varies(span source.Span) bool {
	tree := c.module.Syntax
	if len(tree.Inactive) == 0 {
		return false
	}
	startsWithin := func(branch source.Span) bool { return span.Contains(branch.Pos) }
	return c.isConditional(span.Pos) || slices.ContainsFunc(tree.Conditional, startsWithin)
}

// hideVarying makes the names of a declaration unknown if it varies. The fields of a record are judged one by one.
func (c *checker) hideVarying(d syntax.Decl) {
	if len(c.module.Syntax.Inactive) == 0 {
		return
	}
	span, names := d.Range(), []*syntax.IdentDef(nil)
	switch d := d.(type) {
	case *syntax.ConstDecl:
		names = append(names, d.Name)
	case *syntax.VarDecl:
		names = d.Names
	case *syntax.ProcDecl:
		names, span.End = append(names, d.Name), d.HeadingEnd
	case *syntax.TypeDecl:
		names = append(names, d.Name)
		if record, ok := d.Type.(*syntax.RecordType); ok && record.Base != nil {
			span.End = record.Base.End
		} else if ok {
			span.End = record.Pos
		}
	}
	if c.varies(span) {
		for _, def := range names {
			c.hide(c.module.ObjectOf(def.Name))
		}
	}
}

// hide gives an object the unknown type wherever it is used.
func (c *checker) hide(obj Object) {
	switch obj := obj.(type) {
	case *Const:
		obj.Type, obj.Value, obj.procedure = invalidType, nil, nil
	case *TypeName:
		obj.Type = invalidType
	case *Var:
		obj.Type = invalidType
	case *Proc:
		obj.CalledUnseen, obj.hidden, obj.UsedAsValue = true, true, obj.Receiver == nil && obj.Owner == nil
	case *Import:
		obj.Imported = nil
	}
	c.module.seesUnknown = true
}

// isVariant reports whether two declarations of one name stand in different branches, and then merges them.
func (c *checker) isVariant(name *syntax.Ident, later, earlier Object) bool {
	tree, first := c.module.Syntax, earlier.Declared()
	isApart := first.Module == c.module && branchOf(tree, name.Pos) != branchOf(tree, first.Pos)
	if !isApart || !first.conditional || !later.Declared().conditional {
		return false
	}
	first.Export = max(first.Export, later.Declared().Export)
	if isSame(later, earlier) {
		c.define(name, earlier)
		return true
	}
	isAlias := func(obj Object) bool { k, ok := obj.(*Const); return ok && k.procedure != nil }
	if isAlias(earlier) || isAlias(later) {
		c.leaveAlone(name.Pos, "the branches of its conditional compilation differ on what "+name.Name+" calls")
	}
	c.hide(earlier)
	c.hide(later)
	p, isProc := earlier.(*Proc)
	q, bothProcs := later.(*Proc)
	_, isConst := earlier.(*Const)
	_, bothConsts := later.(*Const)
	isPlainProc := isProc && bothProcs && p.Owner == nil && p.Receiver == nil && q.Receiver == nil
	if !isPlainProc && (!isConst || !bothConsts) {
		c.leaveAlone(name.Pos, "the branches of its conditional compilation differ on what "+name.Name+" is")
	}
	return true
}

// isSame reports whether two declarations make the same variable, type or import.
func isSame(a, b Object) bool {
	switch a := a.(type) {
	case *Var:
		b, ok := b.(*Var)
		return ok && a.Type == b.Type
	case *TypeName:
		b, ok := b.(*TypeName)
		return ok && a.Type == b.Type && !isInvalid(a.Type)
	case *Import:
		b, ok := b.(*Import)
		return ok && a.Imported != nil && b.Imported != nil && a.Imported.Name == b.Imported.Name
	}
	return false
}

// isInactive reports whether a name stands in a branch that the tree does not show, and so may be declared there.
func (c *checker) isInactive(name string) bool {
	return slices.ContainsFunc(c.module.Syntax.Inactive, func(branch source.Span) bool {
		return strings.Contains(c.module.File.Slice(branch), name)
	})
}

// leaveAlone notes a reason why the module's code must count as unseen.
func (c *checker) leaveAlone(pos int, reason string) {
	if c.omission == nil {
		c.omission = &syntax.Omission{Pos: pos, Reason: reason}
	}
}

// settleConditional makes a warning of an error in a branch, since no build may ever compile that. It
// makes an interface of a module that is to be left alone.
func (c *checker) settleConditional() {
	m := c.module
	for i, d := range c.diagnostics {
		if d.Severity == source.Error && c.isConditional(d.Offset) {
			c.diagnostics[i].Severity = source.Warning
			c.diagnostics[i].Message = "where this branch is compiled, " + d.Message
			c.leaveAlone(d.Offset, "a branch of its conditional compilation has an error")
			m.seesUnknown = true
		}
	}
	m.seesConditional = len(m.Syntax.Directives) > 0 ||
		slices.ContainsFunc(m.Imports, func(imported *Module) bool { return imported.seesConditional })
	if c.omission != nil && m.Origin == Given && !m.Syntax.Broken && !c.diagnostics.HasErrors() {
		if !m.Syntax.Foreign { // nobody expects that to be rewritten
			c.report(c.omission.Pos, source.Notice, m.Name+" is left as it is, because "+c.omission.Reason)
		}
		m.Origin, m.LeftAlone = Interface, true
	}
}

// KeepsSettings reports whether a rewritten module compiles under every setting that its original does. It
// must have the same directives and conditional declarations, and use none of those in a branch that did not.
func (m *Module) KeepsSettings(original *Module) bool {
	if !m.seesConditional && !original.seesConditional {
		return true
	}
	sameText := func(a, b source.Span) bool { return m.File.Slice(a) == original.File.Slice(b) }
	if !slices.EqualFunc(m.Syntax.Directives, original.Syntax.Directives, sameText) {
		return false
	}
	declared, used := m.conditionalNames()
	wasDeclared, wasUsed := original.conditionalNames()
	maps.DeleteFunc(used, func(use placedName, _ bool) bool { return wasUsed[use] })
	return len(used) == 0 && maps.Equal(declared, wasDeclared)
}

// A placedName is a name in a branch of conditional compilation, or outside all of them.
type placedName struct {
	module, name string
	branch       int
}

func (m *Module) conditionalNames() (declared, used map[placedName]bool) {
	declared, used = map[placedName]bool{}, map[placedName]bool{}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		names := used
		if def, ok := n.(*syntax.IdentDef); ok {
			n, names = def.Name, declared
		}
		name, ok := n.(*syntax.Ident)
		if ok && m.ObjectOf(name) != nil {
			if d := m.ObjectOf(name).Declared(); d.conditional {
				names[placedName{d.Module.Name, d.Name, branchOf(m.Syntax, name.Pos)}] = true
			}
		}
		return !ok
	})
	return declared, used
}
