package symbol

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func oberonSymbols(m *types.Module) (symbols []Symbol) {
	add := func(object types.Object, owner string) {
		s, isDeclared := symbolOf(object)
		if !isDeclared || s.Kind == Module {
			return
		}
		if name, isType := object.(*types.TypeName); isType {
			if record := types.RecordOf(name.Type); record != nil && record.Module == m {
				s.Class = recordName(record)
			}
		}
		s.Owner = owner
		symbols = append(symbols, s)
	}
	for _, object := range m.Scope.Objects() {
		add(object, "")
	}
	for _, record := range m.Records {
		for _, field := range record.Fields {
			add(field, recordName(record))
		}
		for _, method := range record.Methods {
			add(method, recordName(record))
		}
	}
	for _, proc := range m.Procs {
		for _, object := range proc.Scope.Objects() {
			add(object, procName(proc))
		}
	}
	return symbols
}

func recordName(record *types.Record) string {
	switch {
	case record.Pointer != nil:
		return record.Pointer.Name
	case record.Name != nil:
		return record.Name.Name
	}
	return ""
}

func procName(proc *types.Proc) string {
	switch {
	case proc.Record != nil:
		return recordName(proc.Record) + "." + proc.Name
	case proc.Owner != nil:
		return procName(proc.Owner) + "." + proc.Name
	}
	return proc.Name
}

// symbolOf takes an import for the module that it brings.
func symbolOf(object types.Object) (s Symbol, isDeclared bool) {
	d := object.Declared()
	if d.Module == nil || d.Pos < 0 {
		return s, false
	}
	s = Symbol{Name: d.Name, File: d.Module.File, Pos: d.Pos}
	switch object := object.(type) {
	case *types.Import:
		m := object.Imported
		if m == nil || m.Syntax == nil {
			return s, false
		}
		s = Symbol{Kind: Module, Name: m.Name, File: m.File, Pos: m.Syntax.Name.Range().Pos}
	case *types.Const:
		s.Kind = Constant
	case *types.TypeName:
		s.Kind = Type
	case *types.Proc:
		s.Kind = Procedure
	case *types.Var:
		s.Kind = variableKind(object)
	}
	return s, s.Kind != ""
}

func variableKind(v *types.Var) Kind {
	switch v.Kind {
	case types.Global, types.Local:
		return Variable
	case types.Field:
		return Field
	}
	return Parameter
}

func oberonMentions(m *types.Module) (mentions []Mention) {
	isAdded := map[*syntax.Ident]bool{}
	add := func(name *syntax.Ident, object types.Object) {
		if object == nil || isAdded[name] {
			return
		}
		if s, isDeclared := symbolOf(object); isDeclared {
			mentions, isAdded[name] = append(mentions, Mention{s, name.Range()}), true
		}
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Selector:
			add(n.Name, m.ObjectOf(n))
		case *syntax.Ident:
			add(n, m.ObjectOf(n))
		}
		return true
	})
	return mentions
}
