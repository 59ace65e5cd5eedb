package heap

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// An object is some records or arrays that the analysis does not tell apart. Its fields are made
// when something first asks for them.
type object struct {
	typ *model.Type
	// allocation is the NEW that made it, or nil. onStack says that it starts with garbage.
	allocation *allocation
	onStack    bool
	depth      int  // of a record or array inside others
	merged     bool // it has joined the summary of its type
	fields     []*model.Cell
	sources    []original
}

// A store has the objects and their fields.
type store struct {
	summaries   []object // by type
	objects     []object
	fields      map[fieldKey]node
	paths       map[pathKey]node
	cells       []cellNodes                 // by cell
	allocations map[*model.Edge]*allocation // by their NEW, and by their copy
}

type fieldKey struct {
	object value
	cell   int32
}

type pathKey struct {
	parent node
	cell   int32
}

// cellNodes are the nodes that a cell has for the whole program.
type cellNodes struct {
	// shared has the contents of a variable that all instances share, or of a pooled field.
	// storedThrough is the second node of such a Ref.
	shared, storedThrough node
	// movable is the field in all summaries, where unseen code can move it from one to another.
	movable node
	// fields are the field in each object. A pointer to very many objects does not go to each, but
	// reads from everywhere and writes to anywhere.
	fields               []node
	everywhere, anywhere node
}

// maxDepth is how deep inside others a record or array is still an object of its own.
const maxDepth = 3

// maxFanOut is how many summaries one load or store goes to, before it goes to all objects.
const maxFanOut = 24

func newStore(program *model.Program) store {
	st := store{
		summaries: make([]object, len(program.Types)), cells: make([]cellNodes, len(program.Cells)),
		fields: map[fieldKey]node{}, paths: map[pathKey]node{}, allocations: map[*model.Edge]*allocation{},
	}
	for id, t := range program.Types {
		st.summaries[id].typ = t
	}
	return st
}

// newObject returns a set with just the new object.
func (s *system) newObject(o object) typeset.Set {
	s.objects = append(s.objects, o)
	return typeset.Of(2*s.typeCount + value(len(s.objects)-1))
}

// object returns what a value stands for. The pointer is good until the next object is made.
func (s *system) object(v value) *object {
	if v < s.typeCount {
		return &s.summaries[v]
	}
	return &s.objects[v-2*s.typeCount]
}

// representative returns the summary that an object has joined, or else the object.
func (s *system) representative(v value) value {
	if o := s.object(v); o.merged {
		return o.typ.ID
	}
	return v
}

func (s *system) mergeAll(x set) {
	for v := range s.apart[x].Elems() {
		s.merge(v)
	}
}

// merge makes an object one with the summary of its type.
func (s *system) merge(v value) {
	if s.object(v).merged {
		return
	}
	s.object(v).merged = true
	o := *s.object(v)
	for _, cell := range o.fields {
		own := s.fields[fieldKey{v, int32(cell.ID)}]
		if cell.Aggregate != nil {
			s.escape(own)
			continue
		}
		common := s.field(o.typ.ID, cell)
		s.link(own, common)
		s.link(common, own)
	}
	for _, source := range o.sources {
		s.copyObject(source, o.typ.ID)
	}
}

// field returns the node of a field, or of the elements, in one object. That of a record or array
// inside the object holds this part, which is an object of its own.
func (s *system) field(v value, cell *model.Cell) node {
	if s.isPooled(cell) {
		return s.pool(cell)
	}
	v = s.representative(v)
	key := fieldKey{v, int32(cell.ID)}
	n, known := s.fields[key]
	if known {
		return n
	}
	switch isSummary := v < s.typeCount; {
	case cell.Aggregate != nil && (isSummary || s.object(v).depth == maxDepth || !s.keepsApart(cell.Aggregate, cell)):
		n = s.constant(cell.Aggregate.Exact)
	case cell.Aggregate != nil:
		whole := s.object(v)
		n = s.constant(s.newObject(object{typ: cell.Aggregate, onStack: whole.onStack, depth: whole.depth + 1}))
	case isSummary:
		n = s.summaryField(cell)
	default:
		n = s.newField(cell, s.initial(s.object(v), cell))
	}
	o := s.object(v)
	s.fields[key], o.fields = n, append(o.fields, cell)
	for _, source := range o.sources {
		s.copyField(source, cell, n)
	}
	return n
}

func (s *system) isPooled(cell *model.Cell) bool { return s.pooled[cell.ID] && cell.Aggregate == nil }

// initial returns what a field holds before anything is stored there.
func (s *system) initial(o *object, cell *model.Cell) typeset.Set {
	switch {
	case o.allocation.initialises(cell):
		return typeset.Set{}
	case o.onStack || !cell.Initial.Has(model.Nil):
		return s.garbage(cell.Initial)
	}
	return model.OnlyNil
}

func (s *system) newField(cell *model.Cell, initial typeset.Set) node {
	n, nodes := s.newNode(), &s.cells[cell.ID]
	nodes.fields = append(nodes.fields, n)
	s.add(n, initial)
	s.link(n, nodes.everywhere)
	s.link(nodes.anywhere, n)
	return n
}

func (s *system) summaryField(cell *model.Cell) node {
	nodes := &s.cells[cell.ID]
	if nodes.movable != empty {
		return nodes.movable
	}
	n := s.newField(cell, s.garbage(cell.Initial))
	if cell.Movable || cell.Writable {
		nodes.movable = n
	}
	s.open(n, cell)
	return n
}

func (s *system) pool(cell *model.Cell) node {
	nodes := &s.cells[cell.ID]
	if nodes.shared == empty {
		nodes.shared = s.newField(cell, s.garbage(cell.Initial))
		s.open(nodes.shared, cell)
	}
	return nodes.shared
}

// coarse returns the node of a cell that is not modelled.
func (s *system) coarse(cell *model.Cell) node {
	nodes := &s.cells[cell.ID]
	if nodes.shared == empty {
		nodes.shared = s.constant(s.base.Holds(cell))
	}
	return nodes.shared
}

// open lets unseen code and raw memory do with a node what they may do with its cell.
func (s *system) open(n node, cell *model.Cell) {
	if !s.hasOutside {
		return
	}
	if cell.Visible || cell.Exposed {
		s.escape(n)
	}
	if cell.Writable {
		s.add(n, cell.Foreign)
	}
	if cell.Exposed {
		s.add(n, s.base.Holds(cell))
	}
}

// load returns a node with what a field holds in the objects of another.
func (s *system) load(parent node, cell *model.Cell) node {
	if s.isPooled(cell) {
		return s.pool(cell)
	}
	key := pathKey{parent, int32(cell.ID)}
	n, known := s.paths[key]
	if !known {
		n = s.newNode()
		s.paths[key] = n
		s.eachField(parent, cell, s.everywhere, func(field node) { s.link(field, n) })
	}
	return n
}

// storeField stores the values of a node to a field of the objects of another.
func (s *system) storeField(parent node, cell *model.Cell, values node) {
	if s.isPooled(cell) {
		s.link(values, s.pool(cell))
	} else {
		s.eachField(parent, cell, s.anywhere, func(field node) { s.link(values, field) })
	}
}

// eachField visits a field in each object that a node gets or, once those are too many, in all.
func (s *system) eachField(parent node, cell *model.Cell, all func(*model.Cell) node, visit func(node)) {
	count := 0
	s.watch(parent, func(added typeset.Set) {
		if count > maxFanOut {
			return
		}
		objects := s.withFields(added)
		if cell.Aggregate == nil {
			count += objects.Intersect(s.allTypes).Len()
		}
		if count > maxFanOut {
			visit(all(cell))
			return
		}
		for v := range objects.Elems() {
			visit(s.field(v, cell))
		}
	})
}

// everywhere returns a node with what a field holds in any object, even one in which it is not made yet.
func (s *system) everywhere(cell *model.Cell) node {
	nodes := &s.cells[cell.ID]
	if nodes.everywhere == empty {
		nodes.everywhere = s.newNode()
		for _, field := range nodes.fields {
			s.link(field, nodes.everywhere)
		}
		s.summaryField(cell)
	}
	return nodes.everywhere
}

// anywhere returns a node whose values get to a field of every object.
func (s *system) anywhere(cell *model.Cell) node {
	nodes := &s.cells[cell.ID]
	if nodes.anywhere == empty {
		nodes.anywhere = s.newNode()
		for _, field := range nodes.fields {
			s.link(nodes.anywhere, field)
		}
		s.summaryField(cell)
	}
	return nodes.anywhere
}
