package types

import "github.com/typeflow/typeflow/oberon/syntax"

// Where a type may be used above its declaration, it is declared when it is first needed. What it only refers to, as
// a pointer does to its base, is put off until no type is half declared, so that types may refer to each other.

// pendingDeclarations holds what the current scope has yet to work out.
type pendingDeclarations struct {
	byName   map[string]syntax.Decl // constants and types
	done     map[syntax.Decl]bool
	depth    int // of the declarations under way
	bases    map[*Pointer]func()
	deferred []func()
}

func pendingName(d syntax.Decl) string {
	switch d := d.(type) {
	case *syntax.ConstDecl:
		return d.Name.Name.Name
	case *syntax.TypeDecl:
		return d.Name.Name.Name
	}
	return ""
}

// inAnyOrder declares the names of one scope, each of which may be needed by an earlier one.
func (c *checker) inAnyOrder(decls []syntax.Decl) {
	p := &pendingDeclarations{
		byName: map[string]syntax.Decl{}, done: map[syntax.Decl]bool{}, bases: map[*Pointer]func(){},
	}
	for _, d := range decls {
		if name := pendingName(d); name != "" && p.byName[name] == nil {
			p.byName[name] = d
		}
	}
	c.pending = p
	for _, d := range decls {
		if pendingName(d) == "" {
			c.declareOne(d)
		} else {
			c.declarePending(d)
		}
	}
	c.pending = nil
}

// need declares a name now, if the current scope has it further on.
func (c *checker) need(name *syntax.Ident) {
	switch p := c.pending; {
	case p == nil || p.byName[name.Name] == nil:
	case p.depth > maxTypeDepth:
		c.errorf(name, "more than %d declarations wait for each other here; reorder them", maxTypeDepth)
	default:
		c.declarePending(p.byName[name.Name])
	}
}

func (c *checker) declarePending(d syntax.Decl) {
	p := c.pending
	if p.done[d] {
		return
	}
	p.done[d] = true
	p.depth++
	c.declareOne(d)
	for ; p.depth == 1 && len(p.deferred) > 0; p.deferred = p.deferred[1:] {
		p.deferred[0]()
	}
	p.depth--
}

// later does a job at once, or when no type is half declared if types may come in any order.
func (c *checker) later(job func()) {
	if c.pending == nil || c.pending.depth == 0 {
		job()
	} else {
		c.pending.deferred = append(c.pending.deferred, job)
	}
}

// laterBase is later for the base of a pointer, which an extension may need sooner.
func (c *checker) laterBase(t *Pointer, job func()) {
	if c.pending == nil {
		job()
		return
	}
	c.pending.bases[t] = job
	c.later(func() { c.needBase(t) })
}

func (c *checker) needBase(t Type) {
	pointer, _ := t.(*Pointer)
	if p := c.pending; p != nil && p.bases[pointer] != nil && p.depth <= maxTypeDepth {
		job, isNested := p.bases[pointer], min(p.depth, 1)
		delete(p.bases, pointer)
		p.depth += isNested
		job()
		p.depth -= isNested
	}
}
