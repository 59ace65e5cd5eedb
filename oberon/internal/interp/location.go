package interp

// A location is where a designator's cells start: at a known offset from a base. Selecting a
// field only adds to the offset, and the commonest bases are read without a further closure.
type location struct {
	offset int

	// The base is the running frame unless one of these is set.
	global []cell
	object *dereference
	cells  func(*frame) []cell
}

// A dereference follows a pointer.
type dereference struct {
	pointer value // nil if it is a variable of the running frame
	slot    int
	needs   *class // nil for an array
	at      site
}

func (d *dereference) follow(f *frame) *object {
	var o *object
	if d.pointer == nil {
		o = f.cells[d.slot].target
	} else {
		o = d.pointer(f).target
	}
	if o == nil || o.class != d.needs {
		d.check(o)
	}
	return o
}

func (d *dereference) check(o *object) {
	if o == nil {
		d.at.trap(trapNil, "NIL is dereferenced")
	} else if d.needs == nil || !o.class.extends(d.needs) {
		d.at.mistyped(o.class, d.needs)
	}
}

// mistyped refuses what only SYSTEM, or a change to the variable of a WITH, can bring about.
func (s site) mistyped(is, needs *class) {
	s.refuse("the pointer is used as %s but points to %s", needs, is)
}

func (l location) shifted(by int) location {
	l.offset += by
	return l
}

func (l location) slice() func(*frame) []cell {
	offset, object, cells := l.offset, l.object, l.cells
	switch {
	case l.global != nil:
		return constant(l.global[offset:])
	case object != nil:
		return func(f *frame) []cell { return object.follow(f).cells[offset:] }
	case cells == nil:
		return func(f *frame) []cell { return f.cells[offset:] }
	case offset == 0:
		return cells
	}
	return func(f *frame) []cell { return cells(f)[offset:] }
}

func (l location) load() value {
	offset, global, object, cells := l.offset, l.global, l.object, l.cells
	switch {
	case global != nil:
		return func(*frame) cell { return global[offset] }
	case object != nil && object.pointer == nil && object.needs != nil:
		return func(f *frame) cell {
			o := f.cells[object.slot].target
			if o == nil || !o.class.extends(object.needs) {
				object.check(o)
			}
			return o.cells[offset]
		}
	case object != nil:
		return func(f *frame) cell { return object.follow(f).cells[offset] }
	case cells == nil:
		return func(f *frame) cell { return f.cells[offset] }
	}
	return func(f *frame) cell { return cells(f)[offset] }
}

func (l location) store(v value) statement {
	if offset := l.offset; l.global == nil && l.object == nil && l.cells == nil {
		return func(f *frame) outcome {
			f.cells[offset] = v(f)
			return completed
		}
	}
	cells := l.slice()
	return func(f *frame) outcome {
		value := v(f)
		cells(f)[0] = value
		return completed
	}
}
