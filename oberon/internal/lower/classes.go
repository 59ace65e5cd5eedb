package lower

import (
	"maps"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/internal/unknown"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// declareClasses numbers the record types in preorder, and fills their method tables.
func (l *lowering) declareClasses() {
	extensions := map[*types.Record][]*types.Record{} // under nil, the roots
	for _, m := range l.modules {
		for _, record := range m.Records {
			extensions[record.Base] = append(extensions[record.Base], record)
		}
	}
	if slices.ContainsFunc(l.modules, hasAnyRecord) {
		extensions[nil] = append(extensions[nil], types.AnyRecord())
	}
	byName := map[string]*model.Selector{}
	var declare func(record *types.Record, base *model.Type)
	declare = func(record *types.Record, base *model.Type) {
		class := l.program.NewType(recordName(record), record.Module.Name, base)
		if l.classes[record] = class; l.clients.hasNoObjects(record) {
			l.absent = l.absent.Union(class.Exact)
		}
		for _, field := range record.Fields {
			l.holders[field] = class
		}
		l.bindMethods(class, record, byName)
		if l.clients.extensible[record] {
			unseen := l.program.NewType(class.Name, class.Module, class)
			unseen.Unseen, unseen.Methods = true, class.Methods
		}
		for _, extension := range extensions[record] {
			declare(extension, class)
		}
	}
	for _, root := range extensions[nil] {
		declare(root, nil)
	}
	l.objects = l.program.Everything().Minus(typeset.Interval(0, model.ForeignProc+1)).Union(typeset.Of(model.Array))
}

func hasAnyRecord(m *types.Module) bool { return m.Scope.Lookup("ANYREC") == types.AnyRecord().Name }

func (l *lowering) bindMethods(class *model.Type, record *types.Record, byName map[string]*model.Selector) {
	class.Methods = map[*model.Selector]*model.Proc{}
	if class.Base != nil {
		maps.Copy(class.Methods, class.Base.Methods)
	}
	for _, method := range record.Methods {
		selector := l.selectors[method.Overrides]
		if l.Erase {
			selector = byName[method.Name]
		}
		if selector == nil {
			selector = &model.Selector{Name: method.Name}
		}
		selector.Overridable = selector.Overridable || l.clients.methods[method]
		l.selectors[method], byName[method.Name], class.Methods[selector] = selector, selector, l.procs[method]
		if l.hasUnknown && unknown.MayOverride(method) { // unseen code calls it
			selector.Overridable, class.Methods[selector] = true, l.program.Unseen
		}
	}
}

func recordName(record *types.Record) string {
	switch {
	case record.Pointer != nil:
		return record.Pointer.Name
	case record.Name != nil:
		return record.Name.Name
	}
	return "RECORD"
}

// declareProcValues gives a type to each procedure that can be a value. Those of one shape get
// neighbouring numbers.
func (l *lowering) declareProcValues() {
	var order []shape
	byShape := map[shape][]*types.Proc{}
	for _, m := range l.modules {
		for _, proc := range m.Procs {
			mayBeValue := proc.Receiver == nil && (proc.UsedAsValue || proc.Export != syntax.Private)
			if l.procs[proc] == l.program.Unseen || !mayBeValue {
				continue
			}
			s := l.shape(proc.Signature)
			if byShape[s] == nil {
				order = append(order, s)
			}
			byShape[s] = append(byShape[s], proc)
		}
	}
	for _, s := range order {
		for _, proc := range byShape[s] {
			value := l.program.NewType(l.procs[proc].Name, proc.Module.Name, nil)
			value.Proc, l.procValues[proc] = l.procs[proc], value
			l.procsOf[s] = l.procsOf[s].Union(value.Exact)
		}
		l.allProcs = l.allProcs.Union(l.procsOf[s])
	}
}

// foreign returns what a value of a static type may be if nothing is known about it.
func (l *lowering) foreign(t types.Type) typeset.Set {
	switch t := t.(type) {
	case *types.Record:
		return l.classes[t].Extensions.Minus(l.absent)
	case *types.Array:
		return l.program.Types[model.Array].Exact
	case *types.Pointer:
		if _, known := l.pointers[t]; !known {
			l.pointers[t] = l.foreign(t.Base).Union(model.OnlyNil)
		}
		return l.pointers[t]
	case *types.Signature:
		return typeset.Of(model.Nil, model.ForeignProc)
	}
	switch types.KindOf(t) {
	case types.AnyPtr:
		return l.objects.Union(model.OnlyNil)
	case types.Nil:
		return model.OnlyNil
	case types.Boolean:
		return model.Booleans
	}
	return model.OnlyInt
}

// declared returns the Bound and the Foreign of a cell.
func (l *lowering) declared(t types.Type) (bound, foreign typeset.Set) {
	if l.Erase && !isScalar(t) {
		foreign = l.objects.Union(typeset.Of(model.Nil, model.ForeignProc))
		return foreign.Union(l.allProcs), foreign
	}
	foreign = l.foreign(t)
	if _, isProc := t.(*types.Signature); isProc {
		return foreign.Union(l.procsOf[l.shape(t)]), foreign
	}
	return foreign, foreign
}

func (l *lowering) unknown(t types.Type, why string) *model.Unknown {
	_, foreign := l.declared(t)
	return &model.Unknown{Types: foreign, Why: why}
}

func (l *lowering) literal(e typeset.Elem) *model.Literal {
	return &model.Literal{Type: l.program.Types[e]}
}
