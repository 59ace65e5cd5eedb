package strict

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// casts checks the module's uses of SYSTEM.VAL against its anonymous records.
//
// voc numbers such a record when it first lays it out. A cast makes it lay out both its types, and
// all that they lead to, while it still parses. Afterwards it starts to count anew for the rest, so
// that two get one name unless the casts have reached all or none.
func (f *finder) casts() {
	if !f.enforced[compiler.CastOfAnonymousRecord] || len(f.SystemCalls) == 0 {
		return
	}
	laidOut := map[types.Type]bool{}
	isLeft := func(record *types.Record) bool { return record.Name == nil && !laidOut[record] }
	var culprit syntax.Node
	var layOut func(types.Type, syntax.Node)
	layOut = func(t types.Type, cast syntax.Node) {
		if name := nameOf(t); laidOut[t] || name != nil && name.Module != f.Module {
			return
		}
		laidOut[t] = true
		switch t := t.(type) {
		case *types.Pointer:
			layOut(t.Base, cast)
		case *types.Array:
			layOut(t.Elem, cast)
		case *types.Record:
			if t.Name == nil && t.Module == f.Module {
				culprit = cast
			}
			if t.Base != nil {
				layOut(t.Base, cast)
			}
			for _, field := range t.Fields {
				layOut(field.Type, cast)
			}
		}
	}
	for _, call := range f.SystemCalls {
		if f.Builtin(call) == "VAL" {
			layOut(f.TypeOf(call), call)
			layOut(f.TypeOf(call.Args[1]), call)
		}
	}
	if culprit != nil && slices.ContainsFunc(f.Records, isLeft) {
		f.report(compiler.CastOfAnonymousRecord, culprit, "a cast gives two anonymous records one name in C")
	}
}
