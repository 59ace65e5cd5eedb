package graph

import (
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

// HierarchyOf returns the declared types among those of the program's model.
func HierarchyOf(p project.Program, lowered *model.Program) Hierarchy {
	declared := slices.DeleteFunc(slices.Clone(lowered.Types), func(t *model.Type) bool {
		return t.ID <= model.ForeignProc || t.Unseen || t.Proc != nil
	})
	if p.SOL != nil {
		return solHierarchy(p.SOL, declared)
	}
	return oberonHierarchy(p.Oberon, declared)
}

// solHierarchy restores the inheritance that lowering has expanded.
func solHierarchy(p *sol.Program, declared []*model.Type) (classes Hierarchy) {
	byName := map[string]*model.Type{}
	for _, t := range declared {
		byName[t.Name] = t
	}
	for _, class := range p.Info.Classes {
		c := Class{Type: byName[class.Name], File: p.File, Pos: class.Decl.Name.Pos}
		if class.Parent != nil {
			c.Parent = byName[class.Parent.Name]
		}
		for _, method := range class.Decl.Methods {
			c.Declares = append(c.Declares, method.Selector.Name)
		}
		classes = append(classes, c)
	}
	return classes
}

func oberonHierarchy(p *oberon.Program, declared []*model.Type) (classes Hierarchy) {
	for _, t := range declared {
		c := Class{Type: t, Parent: t.Base, IsAbstract: t.Module == ""} // as ANYREC is
		for selector, method := range t.Methods {
			if t.Base == nil || t.Base.Methods[selector] != method {
				c.Declares = append(c.Declares, selector.Name)
			}
		}
		slices.Sort(c.Declares)
		if m := p.Module(t.Module); m != nil {
			if name := m.Scope.Lookup(t.Name); name != nil {
				c.File, c.Pos, c.IsAbstract = m.File, name.Declared().Pos, isAbstract(name)
			}
		}
		classes = append(classes, c)
	}
	return classes
}

func isAbstract(object types.Object) bool {
	name, isType := object.(*types.TypeName)
	return isType && types.RecordOf(name.Type) != nil && types.RecordOf(name.Type).Attribute() == syntax.Abstract
}
