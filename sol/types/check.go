package types

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/syntax"
)

type checker struct {
	*Info
	file    *source.File
	errors  source.Diagnostics
	classes map[string]*Class

	superCalls map[*syntax.Method][]*Method // what the sends to super in a method call
	size       int                          // of the expanded program so far
}

// Check resolves and expands a program. The error is a source.Diagnostics with every fault found.
func Check(program *syntax.Program) (*Info, error) {
	c := &checker{
		Info: &Info{
			Vars:     map[*syntax.Ident]*Var{},
			ClassOf:  map[*syntax.Ident]*Class{},
			Renaming: map[*syntax.Send]string{},
		},
		file:       program.File,
		classes:    map[string]*Class{},
		superCalls: map[*syntax.Method][]*Method{},
	}
	for _, decl := range program.Classes {
		c.declare(decl)
	}
	c.Int, c.True, c.False = c.predeclare("Int"), c.predeclare("True"), c.predeclare("False")
	for _, class := range c.Classes {
		c.link(class)
	}
	c.expandAll()
	scope{checker: c}.resolve(program.Main)
	if c.errors != nil {
		slices.SortStableFunc(c.errors, func(a, b source.Diagnostic) int { return cmp.Compare(a.Offset, b.Offset) })
		return nil, c.errors
	}
	return c.Info, nil
}

func (c *checker) errorf(at syntax.Node, format string, args ...any) {
	c.errors = append(c.errors, source.Diagnostic{
		File: c.file, Offset: at.Range().Pos, Message: fmt.Sprintf(format, args...),
	})
}

func (c *checker) line(at syntax.Node) int { return c.file.Position(at.Range().Pos).Line }

func (c *checker) declare(decl *syntax.Class) {
	class := &Class{Name: decl.Name.Name, Decl: decl, bySelector: map[string]*Method{}}
	c.Classes = append(c.Classes, class)
	c.ClassOf[decl.Name] = class
	if class.Name == NilName {
		c.errorf(decl.Name, "a class cannot be named %s, which stands for nil in results", NilName)
	}
	if first := c.classes[class.Name]; first != nil {
		c.errorf(decl.Name, "class %s is already declared on line %d", class.Name, c.line(first.Decl))
		return
	}
	c.classes[class.Name] = class
}

// predeclare makes a built-in class. If the program has taken its name, it is shown as <name>.
func (c *checker) predeclare(name string) *Class {
	if c.classes[name] != nil {
		return &Class{Name: "<" + name + ">"}
	}
	c.classes[name] = &Class{Name: name}
	return c.classes[name]
}

// lookupClass resolves the name of a class, and returns nil after an error.
func (c *checker) lookupClass(name *syntax.Ident) *Class {
	class := c.classes[name.Name]
	if class == nil {
		c.errorf(name, "class %s is not declared", name.Name)
		return nil
	}
	c.ClassOf[name] = class
	return class
}

func (c *checker) link(class *Class) {
	if class.Decl.Parent == nil {
		return
	}
	parent := c.lookupClass(class.Decl.Parent)
	if parent != nil && parent.Decl == nil {
		c.errorf(class.Decl.Parent, "no class can inherit from the predeclared class %s", parent.Name)
		return
	}
	class.Parent = parent
}
