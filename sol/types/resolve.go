package types

import "github.com/typeflow/typeflow/sol/syntax"

// A scope is what the names in a method can mean. That of the main expression has no class.
type scope struct {
	*checker
	class          *Class
	method         *syntax.Method
	params, fields map[string]*Var
}

func (c *checker) resolveMethod(class *Class, fields map[string]*Var, method *syntax.Method) {
	params := map[string]*Var{}
	for i, name := range method.Params {
		if params[name.Name] != nil {
			c.errorf(name, "method %s has two parameters named %s", method.Selector.Name, name.Name)
		}
		params[name.Name] = &Var{Decl: name, Index: i}
		c.Vars[name] = params[name.Name]
	}
	scope{c, class, method, params, fields}.resolve(method.Body)
}

func (s scope) resolve(body syntax.Expr) {
	syntax.Inspect(body, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Ident:
			s.variable(e)
		case *syntax.Self:
			if s.class == nil {
				s.errorf(e, "self has no meaning outside a method")
			}
		case *syntax.Super:
			s.errorf(e, "super can only be the receiver of a message")
		case *syntax.New:
			if class := s.lookupClass(e.Class); class != nil && class.Decl == nil {
				s.errorf(e, "new cannot make a value of the predeclared class %s", class.Name)
			}
		case *syntax.InstanceOf:
			s.lookupClass(e.Class)
		case *syntax.Send:
			if _, ok := e.Receiver.(*syntax.Super); ok {
				s.superSend(e)
				return false
			}
		}
		return true
	})
}

func (s scope) variable(name *syntax.Ident) {
	switch {
	case s.params[name.Name] != nil:
		s.Vars[name] = s.params[name.Name]
	case s.fields[name.Name] != nil:
		s.Vars[name] = s.fields[name.Name]
	case s.classes[name.Name] != nil:
		s.errorf(name, `class %s is not a value; "%[1]s new" makes an object`, name.Name)
	case s.class == nil:
		s.errorf(name, "%s is not declared; the main expression has no variables", name.Name)
	default:
		s.errorf(name, "%s is neither a parameter nor a variable of class %s", name.Name, s.class.Name)
	}
}

func (s scope) superSend(send *syntax.Send) {
	for _, arg := range send.Args {
		s.resolve(arg)
	}
	if s.class == nil || s.class.Decl.Parent == nil {
		s.errorf(send, "super has no meaning outside a class that inherits")
		return
	}
	if s.class.Parent == nil {
		return // the heading is at fault, and has been reported
	}
	called := s.class.Parent.Lookup(send.Selector.Name)
	if called == nil {
		s.errorf(send.Selector.Parts[0], "class %s inherits no method %s", s.class.Name, send.Selector.Name)
		return
	}
	s.Renaming[send] = renamed(called)
	s.superCalls[s.method] = append(s.superCalls[s.method], called)
}
