package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// clients is what unseen modules can get at, starting from the names that they can import.
type clients struct {
	extensible map[*types.Record]bool
	methods    map[*types.Proc]bool // that they can call and override
	procs      []*types.Proc
	vars       []*types.Var // variables and fields
	arrays     []*types.Array
	records    []*types.Record

	// mayMakeAny says that some code may make an object of a type that it finds by name.
	mayMakeAny bool

	seen map[types.Type]bool
}

func findClients(modules []*types.Module, closed bool) *clients {
	c := &clients{extensible: map[*types.Record]bool{}, methods: map[*types.Proc]bool{}, seen: map[types.Type]bool{}}
	var unseen []*types.Module
	for _, m := range modules {
		if m.Origin == types.Interface {
			unseen = append(unseen, m)
		}
		c.mayMakeAny = c.mayMakeAny || m.Origin == types.Interface || MayReflect(m)
	}
	c.extensible[types.AnyRecord()] = !closed || unseen != nil
	importedByUnseen := ImportClosure(unseen...)
	for _, m := range modules {
		for _, proc := range m.Procs {
			if proc.CalledUnseen {
				c.name(proc)
				c.methods[proc] = proc.Receiver != nil
			}
		}
		if m.Origin == types.BuiltIn || closed && !importedByUnseen[m] {
			continue
		}
		for _, object := range m.Scope.Objects() {
			if isOpen(object) {
				c.name(object)
			}
		}
		if m.Origin == types.Interface {
			for _, record := range m.Records {
				c.extensible[record] = record.Attribute() != syntax.NoAttribute
				c.reach(record)
			}
		}
	}
	return c
}

// MayReflect reports whether a module may find the types, variables and procedures of others by their names, where
// the system keeps those. That takes SYSTEM, beyond the casts that a rewrite brings in, or code that is not seen.
func MayReflect(m *types.Module) bool {
	isRaw := func(call *syntax.Call) bool {
		return !isCast(m, call) || !isPlainCast(m.TypeOf(call.Args[0]), m.TypeOf(call.Args[1]))
	}
	isUnseen := m.Origin == types.Interface || m.MentionsUnknown
	return m.Has(types.Reflection) && (isUnseen || slices.ContainsFunc(m.SystemCalls, isRaw))
}

func isExtensible(record *types.Record) bool {
	return record.Attribute() == syntax.Extensible || record.Attribute() == syntax.Abstract
}

// hasNoObjects reports whether the attribute of a record rules out objects of just that type. A LIMITED one that its
// module never makes may still be made by name, as a library does with the extensions of its types that it reads back.
func (c *clients) hasNoObjects(record *types.Record) bool {
	if record.Attribute() != syntax.Limited {
		return record.Attribute() == syntax.Abstract && (record == types.AnyRecord() || hasAnyRecord(record.Module))
	}
	root := record
	for root.Base != nil && root.Base.Module == record.Module {
		root = root.Base
	}
	return !record.IsAllocated && !c.mayMakeAny && root.Base == types.AnyRecord()
}

// isOpen reports whether unseen code can name an object.
func isOpen(object types.Object) bool {
	declared := object.Declared()
	return declared.Export != syntax.Private || declared.Module.Origin == types.Interface
}

func (c *clients) name(object types.Object) {
	switch object := object.(type) {
	case *types.TypeName:
		// Oberon-07 extends a record through the name of its pointer type too.
		if record := types.RecordOf(object.Type); record != nil && isExtensible(record) {
			c.extensible[record] = true
		}
		c.reach(object.Type)
	case *types.Var:
		c.vars = append(c.vars, object)
		c.reach(object.Type)
	case *types.Proc:
		c.procs = append(c.procs, object)
		c.reach(object.Signature)
	}
}

func (c *clients) reach(t types.Type) {
	if t == nil || c.seen[t] {
		return
	}
	c.seen[t] = true
	switch t := t.(type) {
	case *types.Pointer:
		c.reach(t.Base)
	case *types.Array:
		c.arrays = append(c.arrays, t)
		c.reach(t.Elem)
	case *types.Signature:
		c.reach(t.Result)
		for _, param := range t.Params {
			c.reach(param.Type)
		}
	case *types.Record:
		c.reachRecord(t)
	}
}

func (c *clients) reachRecord(record *types.Record) {
	c.records = append(c.records, record)
	if record.Base != nil {
		c.reach(record.Base)
	}
	for _, field := range record.Fields {
		if isOpen(field) {
			c.name(field)
		}
	}
	for _, method := range record.Methods {
		if isOpen(method) {
			c.methods[method] = true
			c.reach(method.Signature)
		}
	}
}

// admitClients marks what unseen modules can call, read and write.
func (l *lowering) admitClients() {
	open := func(cell *model.Cell, writable bool) {
		cell.Visible = true
		if writable {
			cell.Writable, cell.Referenced = true, true
		}
	}
	for _, v := range l.clients.vars {
		if l.isValue(v.Type) {
			open(l.cell(v), v.Export == syntax.Public || v.Module.Origin == types.Interface)
		} else if len(l.partsOf(v.Type)) > 0 {
			open(l.cell(v), false)
		}
	}
	for _, array := range l.clients.arrays {
		if l.isValue(array.Elem) {
			open(l.element(array), true)
		}
	}
	for _, record := range l.clients.records {
		for _, cell := range l.partsOf(record) {
			cell.Movable = true
		}
	}
	for _, proc := range l.clients.procs {
		l.publish(proc)
	}
	for method, selector := range l.selectors {
		if selector.Overridable {
			l.publish(method)
		}
	}
}

func (l *lowering) publish(proc *types.Proc) {
	if lowered := l.procs[proc]; lowered != l.program.Unseen {
		l.pool.Lock()
		defer l.pool.Unlock()
		lowered.Public = true
	}
}
