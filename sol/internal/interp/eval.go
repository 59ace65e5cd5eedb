package interp

import (
	"fmt"

	"github.com/typeflow/typeflow/sol/syntax"
)

func (m *machine) eval(f *frame, e syntax.Expr) (value, *Trap) {
	if m.MaxSteps > 0 && m.Steps >= m.MaxSteps {
		return value{}, m.trap(OutOfSteps, e.Range().Pos, "the run has used up its %d steps", m.MaxSteps)
	}
	if m.Cover != nil {
		m.Cover(e.Range().Pos)
	}
	m.Steps++
	m.nesting++
	v, trap := m.step(f, e)
	m.nesting--
	return v, trap
}

func (m *machine) step(f *frame, e syntax.Expr) (value, *Trap) {
	switch e := e.(type) {
	case *syntax.Ident:
		return *m.variable(f, e), nil
	case *syntax.Integer:
		return m.integer(e.Value), nil
	case *syntax.Boolean:
		return m.boolean(e.Value), nil
	case *syntax.Nil:
		return value{}, nil
	case *syntax.Self, *syntax.Super:
		return f.self, nil
	case *syntax.New:
		class := m.info.ClassOf[e.Class]
		return value{class: class, object: &object{make([]value, len(class.Fields))}}, nil
	case *syntax.Paren:
		return m.eval(f, e.X)
	case *syntax.Send:
		return m.send(f, e)
	case *syntax.InstanceOf:
		return m.instanceOf(f, e)
	case *syntax.Binary:
		return m.binary(f, e)
	case *syntax.Assign:
		return m.assign(f, e)
	case *syntax.Sequence:
		return m.sequence(f, e)
	case *syntax.If:
		return m.conditional(f, e)
	case *syntax.While:
		return m.while(f, e)
	case *syntax.Repeat:
		return m.repeat(f, e)
	}
	panic(fmt.Sprintf("interp: unknown expression %T", e))
}

func (m *machine) variable(f *frame, name *syntax.Ident) *value {
	v := m.info.Vars[name]
	if v.Field {
		return &f.self.object.fields[v.Index]
	}
	return &f.params[v.Index]
}

func (m *machine) assign(f *frame, e *syntax.Assign) (value, *Trap) {
	v, trap := m.eval(f, e.Value)
	*m.variable(f, e.Target) = v
	return v, trap
}

func (m *machine) send(f *frame, e *syntax.Send) (value, *Trap) {
	receiver, trap := m.eval(f, e.Receiver)
	if trap != nil {
		return value{}, trap
	}
	args := make([]value, len(e.Args))
	for i, arg := range e.Args {
		if args[i], trap = m.eval(f, arg); trap != nil {
			return value{}, trap
		}
	}
	body, trap := m.dispatch(e, receiver)
	if trap != nil {
		return value{}, trap
	}
	m.depth++
	result, trap := m.eval(&frame{receiver, args}, body)
	m.depth--
	return result, trap
}

// dispatch returns the body of the method that a send runs.
func (m *machine) dispatch(e *syntax.Send, receiver value) (syntax.Expr, *Trap) {
	site := e.Selector.Site()
	m.Sends++
	m.observe(site, receiver)
	if m.depth >= m.MaxDepth || m.nesting >= maxNesting {
		return nil, m.trap(TooDeep, site, "sends are nested too deeply (%d are active)", m.depth)
	}
	if receiver.class != nil {
		if method := receiver.class.Lookup(m.info.Selector(e)); method != nil {
			return method.Decl.Body, nil
		}
	}
	return nil, m.trap(NotUnderstood, site, "%s does not understand %s", receiver.className(), e.Selector.Name)
}

func (m *machine) instanceOf(f *frame, e *syntax.InstanceOf) (value, *Trap) {
	v, trap := m.eval(f, e.X)
	if trap != nil {
		return value{}, trap
	}
	m.Checks++
	m.observe(e.Keyword.Pos, v)
	return m.boolean(v.class == m.info.ClassOf[e.Class]), nil
}

func (m *machine) sequence(f *frame, e *syntax.Sequence) (last value, trap *Trap) {
	for _, item := range e.List {
		if last, trap = m.eval(f, item); trap != nil {
			break
		}
	}
	return last, trap
}

func (m *machine) isFalse(v value) bool { return v.class == m.info.False }

func (m *machine) conditional(f *frame, e *syntax.If) (value, *Trap) {
	cond, trap := m.eval(f, e.Cond)
	switch {
	case trap != nil:
		return value{}, trap
	case m.isFalse(cond):
		return m.eval(f, e.Else)
	}
	return m.eval(f, e.Then)
}

func (m *machine) while(f *frame, e *syntax.While) (value, *Trap) {
	for {
		if cond, trap := m.eval(f, e.Cond); trap != nil || m.isFalse(cond) {
			return cond, trap
		}
		if _, trap := m.eval(f, e.Body); trap != nil {
			return value{}, trap
		}
	}
}

func (m *machine) repeat(f *frame, e *syntax.Repeat) (value, *Trap) {
	for {
		if _, trap := m.eval(f, e.Body); trap != nil {
			return value{}, trap
		}
		if cond, trap := m.eval(f, e.Cond); trap != nil || !m.isFalse(cond) {
			return cond, trap
		}
	}
}
