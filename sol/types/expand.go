package types

import "slices"

// maxExpansion limits the bytes that a program would have with all that is inherited written out,
// which can be the square of its size.
const maxExpansion = 16 << 20

// copyOverhead is counted for each copy on top of its text, so that tiny ones are limited too.
const copyOverhead = 32

// expandAll expands each class after its parent.
func (c *checker) expandAll() {
	for _, class := range c.parentsFirst() {
		c.expand(class)
		if c.size > maxExpansion {
			c.errorf(class.Decl.Name,
				"with what its classes inherit written out, the program exceeds %d MB at class %s",
				maxExpansion>>20, class.Name)
			return
		}
	}
}

// parentsFirst orders the classes, and reports and cuts each cycle of inheritance.
func (c *checker) parentsFirst() []*Class {
	var order []*Class
	reachedFrom := map[*Class]*Class{}
	for _, start := range c.Classes {
		first := len(order)
		for class := start; class != nil && reachedFrom[class] == nil; class = class.Parent {
			reachedFrom[class] = start
			order = append(order, class)
			if reachedFrom[class.Parent] == start {
				c.errorf(class.Decl.Parent, "class %s inherits from itself", class.Name)
				class.Parent = nil
			}
		}
		slices.Reverse(order[first:])
	}
	return order
}

func (c *checker) expand(class *Class) {
	fields := c.layOutFields(class)
	for _, decl := range class.Decl.Methods {
		if first := class.Lookup(decl.Selector.Name); first != nil {
			c.errorf(decl.Selector.Parts[0], "class %s already has a method %s on line %d", class.Name, first.Selector,
				c.line(first.Decl))
		}
		c.add(class, Method{Selector: decl.Selector.Name, Origin: class, Decl: decl})
		c.resolveMethod(class, fields, decl)
	}
	if class.Parent != nil {
		for _, inherited := range class.Parent.Methods {
			if inherited.Selector == inherited.Decl.Selector.Name {
				c.add(class, *inherited)
			}
		}
	}
	// The list grows, since a copy made for super may itself send to super.
	for i := 0; i < len(class.Methods); i++ {
		for _, called := range c.superCalls[class.Methods[i].Decl] {
			c.add(class, Method{Selector: renamed(called), Origin: called.Origin, Decl: called.Decl})
		}
	}
}

func (c *checker) layOutFields(class *Class) map[string]*Var {
	byName := map[string]*Var{}
	if class.Parent != nil {
		class.Fields = slices.Clone(class.Parent.Fields)
	}
	for _, field := range class.Fields {
		byName[field.Decl.Name] = field
	}
	for _, name := range class.Decl.Vars {
		if first := byName[name.Name]; first != nil {
			c.errorf(name, "class %s already has a variable %s, from line %d", class.Name, name.Name,
				c.line(first.Decl))
			continue
		}
		field := &Var{Decl: name, Field: true, Index: len(class.Fields)}
		class.Fields = append(class.Fields, field)
		byName[name.Name], c.Vars[name] = field, field
	}
	c.size += len(class.Fields) * copyOverhead
	return byName
}

// add gives a class a copy of a method, unless it answers the selector already.
func (c *checker) add(class *Class, m Method) {
	if class.Lookup(m.Selector) != nil {
		return
	}
	m.Class = class
	class.Methods = append(class.Methods, &m)
	class.bySelector[m.Selector] = &m
	c.size += m.Decl.End - m.Decl.Pos + copyOverhead
}

func renamed(m *Method) string { return m.Origin.Name + "." + m.Selector }
