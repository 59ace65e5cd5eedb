package obgen

import "slices"

// A module is generated once. Importers see what it exports.
type module struct {
	name   string
	alias  string // in the module being generated
	unseen bool
	style  style
	tree   *node

	constants, types, procedures []*node
}

// declared is what all named things have.
type declared struct {
	module *module
	name   string
	mark   string // "", "*" or "-"
}

func (d declared) definition() string { return d.name + d.mark }

func (g *generator) sees(d declared) bool { return d.module == g.module || d.mark != "" }

func (g *generator) qualified(d declared) string {
	if d.module == g.module {
		return d.name
	}
	return d.module.alias + "." + d.name
}

// declare names something in the current module, and exports it by chance if it can be.
func (g *generator) declare(name string, exportable bool, percent int) declared {
	d := declared{module: g.module, name: name}
	if exportable && g.chance(percent) {
		d.mark = "*"
	}
	return d
}

// A class is a record type. A cell has a pointer type as well; a message does not.
type class struct {
	declared
	base      *class
	isMessage bool
	isFinal   bool        // in Component Pascal, it has no attribute
	fields    []*variable // its own; the first is an integer
}

func (c *class) extends(base *class) bool {
	for c != nil && c != base {
		c = c.base
	}
	return c != nil
}

func (c *class) allFields() []*variable {
	if c.base == nil {
		return c.fields
	}
	return slices.Concat(c.base.allFields(), c.fields)
}

// companion names the record, the constructor or the initialiser of a class.
func (c *class) companion(prefix, suffix string) declared {
	return declared{c.module, prefix + c.name + suffix, c.mark}
}

func (c *class) record() declared {
	if c.isMessage {
		return c.declared
	}
	return c.companion("", "Desc")
}

func (g *generator) extensionOf(base *class) *class {
	return pick(g, g.classes, func(c *class) bool { return g.sees(c.declared) && c.extends(base) })
}

type form uint8

const (
	nothing form = iota
	integer      // always from 0 to 99, so that no product overflows
	boolean
	pointer
	record
	row // an array of rowLength pointers
	action
)

const rowLength = 3

// A sort is a declared type, and a promise on the values that are ever stored under it.
type sort struct {
	form      form
	static    *class
	holds     *class // every value is of this class or of an extension
	nilable   bool
	signature *procedure
}

func pointerTo(c *class) sort { return sort{form: pointer, static: c, holds: c} }
func recordOf(c *class) sort  { return sort{form: record, static: c, holds: c} }

func (s sort) as(f form) sort {
	s.form = f
	return s
}

func (s sort) holding(c *class) sort {
	s.holds, s.nilable = c, false
	return s
}

func (s sort) exportable() bool { return s.holds == nil || s.holds.mark != "" }

func (g *generator) typeName(s sort) string {
	switch s.form {
	case integer:
		return "INTEGER"
	case boolean:
		return "BOOLEAN"
	case row:
		return g.qualified(g.rowType)
	case action:
		return g.qualified(s.signature.declared)
	}
	return g.className(s.form, s.static)
}

func (g *generator) className(f form, c *class) string {
	if f == record {
		return g.qualified(c.record())
	}
	return g.qualified(c.declared)
}

// A variable is a variable, a parameter or a field.
type variable struct {
	declared
	sort
	habit *class // what it nearly always holds, although its sort allows more

	isParameter bool
	byReference bool
	mode        string    // "IN" or "OUT", in place of VAR
	open        bool      // an open array
	favourite   *variable // what callers like to pass for it, and the callee likes to change
	readOnly    bool
	// unaliased says that only its own procedure's assignments change it. WITH needs that.
	unaliased bool
}

// A procedure is a procedure, a procedure type or the body of a module.
type procedure struct {
	declared
	outer      *procedure
	parameters []*variable
	receiver   *variable
	result     sort
	returns    string // the last RETURN's value, if that is settled
	locals     []*node
	lastType   string   // of the last of those
	names      []string // that it declares
	needs      string   // an outer name that it must not hide

	bound     *class
	overrides *procedure
	signature *procedure // the procedure type that it matches
	sets      *setter
	pure      bool // it prints and changes nothing, so it may stand anywhere in an expression
	// indirect says that it can be called before it is complete: it is bound, declared forward or
	// used as a value. Every cycle of calls passes such a procedure, and spends fuel there.
	indirect    bool
	unbounded   bool      // it calls an indirect procedure without spending fuel
	countdown   *variable // the parameter that ends its own recursion
	opening     func()    // writes the near miss that it is made for
	takesPlaces bool      // its arguments are all designators, often parts of each other
	called      bool

	cost, budget int // in statements that a call may execute
	writes       map[*variable]bool
}

func (p *procedure) hasTaken(name string) bool {
	return name == p.needs || slices.Contains(p.names, name)
}
