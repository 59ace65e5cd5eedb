package strict

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A definition follows voc and Ofront as they write a module's types to a file of C.
//
// They go through the types by the alphabet, and define first what a type is made of. A pointer to
// a record needs nothing first. But with it, as with the record, they declare the bound procedures,
// and those need the types of their parameters. They give up where this leads back to a record, array
// or procedure type whose definition is under way.
type definition struct {
	*finder
	isHeader bool // which has only what is exported
	state    map[*types.TypeName]progress
}

type progress uint8

const (
	undefined progress = iota
	underWay
	defined
)

func (f *finder) cycles() {
	if !f.enforced[compiler.CyclicTypes] {
		return
	}
	var names []*types.TypeName
	for _, object := range f.Scope.Objects() {
		if name, ok := object.(*types.TypeName); ok {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b *types.TypeName) int { return strings.Compare(a.Name, b.Name) })
	for _, isHeader := range []bool{true, false} {
		d := definition{f, isHeader, map[*types.TypeName]progress{}}
		for _, record := range f.Records {
			if record.Name == nil && (!isHeader || record.Pointer != nil && d.has(record.Pointer)) {
				d.define(record)
			}
		}
		for _, name := range names {
			if d.has(name) {
				d.define(name.Type)
			}
		}
	}
}

// has reports whether the file has a declaration.
func (d definition) has(object types.Object) bool {
	return !d.isHeader || object.Declared().Export != syntax.Private
}

func nameOf(t types.Type) *types.TypeName {
	switch t := t.(type) {
	case *types.Record:
		return t.Name
	case *types.Pointer:
		return t.Name
	case *types.Array:
		return t.Name
	case *types.Signature:
		return t.Name
	}
	return nil
}

func (d definition) define(t types.Type) {
	name := nameOf(t)
	if name != nil {
		switch state := d.state[name]; {
		case name.Module != d.Module || state == defined:
			return
		case state == underWay:
			if !is[*types.Pointer](t) {
				d.refuse(name)
			}
			return
		}
		d.state[name] = underWay
	}
	d.defineParts(t)
	if name == nil {
		return
	}
	d.state[name] = defined
	if record := types.RecordOf(t); record != nil {
		d.declareBound(record)
	}
}

func (d definition) refuse(name *types.TypeName) {
	reason := "the type " + name.Name + " cannot be defined in C before it is needed"
	if d.isHeader {
		reason += " by an importer"
	}
	d.breaches = append(d.breaches, Breach{name.Pos, reason})
}

func (d definition) defineParts(t types.Type) {
	switch t := t.(type) {
	case *types.Record:
		if t.Base != nil {
			d.define(t.Base)
		}
		for _, field := range t.Fields {
			if d.has(field) {
				d.define(field.Type)
			}
		}
	case *types.Pointer:
		if !is[*types.Record](t.Base) {
			d.define(t.Base)
		}
	case *types.Array:
		if element := nameOf(t.Elem); element != nil && d.state[element] == underWay {
			d.refuse(element)
		} else {
			d.define(t.Elem)
		}
	case *types.Signature:
		d.define(t.Result)
		for _, param := range t.Params {
			d.define(param.Type)
		}
	}
}

func (d definition) declareBound(record *types.Record) {
	byName := func(a, b *types.Proc) int { return strings.Compare(a.Name, b.Name) }
	for _, bound := range slices.SortedFunc(slices.Values(record.Methods), byName) {
		if d.define(bound.Signature.Result); d.has(bound) {
			d.define(bound.Receiver.Type)
			d.defineParts(bound.Signature)
		}
	}
}
