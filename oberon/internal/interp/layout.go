package interp

import "github.com/typeflow/typeflow/oberon/types"

// A class is a record type at run time.
type class struct {
	name      string
	record    *types.Record
	size      int
	ancestors []*class                    // from the root of the hierarchy down to itself
	methods   map[*types.Proc]*types.Proc // its own, by the procedure that first declared each
}

// extends reports whether c is base or one of its extensions. The class of an array is nil.
func (c *class) extends(base *class) bool {
	level := len(base.ancestors) - 1
	return c == base || c != nil && level < len(c.ancestors) && c.ancestors[level] == base
}

// method returns the version of a bound procedure that holds for c.
func (c *class) method(declared *types.Proc) *types.Proc {
	first := firstDeclaration(declared)
	for i := len(c.ancestors) - 1; i >= 0; i-- {
		if version := c.ancestors[i].methods[first]; version != nil {
			return version
		}
	}
	return declared
}

func firstDeclaration(p *types.Proc) *types.Proc {
	for p.Overrides != nil {
		p = p.Overrides
	}
	return p
}

func (c *class) String() string {
	if c == nil {
		return "an array"
	}
	return c.name
}

// A field says where a record field lies, and which record declares it.
type field struct {
	offset int
	owner  *class
}

// layouts arranges types in cells.
type layouts struct {
	classes map[*types.Record]*class
	fields  map[*types.Var]field
}

func newLayouts() layouts {
	return layouts{map[*types.Record]*class{}, map[*types.Var]field{}}
}

// classOf returns the class of a record type, or of the record that a pointer type points to.
func (l layouts) classOf(t types.Type) *class {
	record := types.RecordOf(t)
	if record == nil {
		return nil
	}
	if l.classes[record] == nil {
		l.classes[record] = l.newClass(record)
	}
	return l.classes[record]
}

func (l layouts) newClass(record *types.Record) *class {
	c := &class{name: className(record), record: record, methods: map[*types.Proc]*types.Proc{}}
	if record.Base != nil {
		base := l.classOf(record.Base)
		c.size, c.ancestors = base.size, append(c.ancestors, base.ancestors...)
	}
	c.ancestors = append(c.ancestors, c)
	for _, f := range record.Fields {
		l.fields[f] = field{c.size, c}
		c.size = min(c.size+l.size(f.Type), tooLarge)
	}
	for _, p := range record.Methods {
		c.methods[firstDeclaration(p)] = p
	}
	return c
}

func className(record *types.Record) string {
	name := "RECORD"
	if record.Pointer != nil {
		name = record.Pointer.Name
	} else if record.Name != nil {
		name = record.Name.Name
	}
	return record.Module.Name + "." + name
}

// tooLarge stands for every size that cannot be allocated, so that sizes never overflow.
const tooLarge = maxVariable + 1

// size returns the cells of a type that is not an open array.
func (l layouts) size(t types.Type) int {
	switch t := t.(type) {
	case *types.Array:
		return times(t.Len, l.size(t.Elem))
	case *types.Record:
		return l.classOf(t).size
	}
	return 1
}

func times(count int64, size int) int {
	return int(min(min(count, tooLarge)*int64(size), tooLarge))
}

// volume returns the size of an array, given that of its innermost elements.
func volume(dims []int, size int) int {
	for _, n := range dims {
		size = times(int64(n), size)
	}
	return size
}

// shapeOf returns the lengths of a type, negative where open, and its innermost element type.
func shapeOf(t types.Type) (dims []int, innermost types.Type) {
	for {
		array, ok := t.(*types.Array)
		if !ok {
			return dims, t
		}
		dims, t = append(dims, int(array.Len)), array.Elem
	}
}

func is[T types.Type](t types.Type) bool {
	_, ok := t.(T)
	return ok
}

func isOpen(t types.Type) bool {
	array, ok := t.(*types.Array)
	return ok && array.Len < 0
}

func isPointer(t types.Type) bool {
	return is[*types.Pointer](t) || types.KindOf(t) == types.AnyPtr || types.KindOf(t) == types.Nil
}

// pointee returns what a pointer type points to, and any other type as it is.
func pointee(t types.Type) types.Type {
	if pointer, ok := t.(*types.Pointer); ok {
		return pointer.Base
	}
	return t
}

// A width cuts a number down to the bits of its type.
type width struct {
	spare uint // of 64 bits
	mask  int64
}

func widthOf(t types.Type) width {
	basic, ok := t.(*types.Basic)
	if !ok || basic.Bits == 0 {
		return width{0, -1}
	}
	w := width{uint(64 - basic.Bits), -1}
	if basic.Unsigned || basic.Kind != types.Integer {
		w.mask = int64(^uint64(0) >> w.spare)
	}
	return w
}

func (w width) wrap(n int64) cell { return integer(n << (w.spare & 63) >> (w.spare & 63) & w.mask) }
func (w width) bits() int64       { return int64(64 - w.spare) }

// round gives a real the precision of its type.
func (w width) round(x float64) cell {
	if w.spare != 0 {
		x = float64(float32(x))
	}
	return number(x)
}
