package oberon

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/variant"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// In the Oberon of 1988 a module has no export marks. It repeats the declarations of its DEFINITION, which lies
// beside it, and exports just those.
const (
	implementationSuffix = ".om"
	definitionSuffix     = ".od"
)

// definitionPath returns where the DEFINITION of the module in a file would be, or "" if it has export marks instead.
func definitionPath(path string) string {
	if filepath.Ext(path) != implementationSuffix {
		return ""
	}
	return strings.TrimSuffix(path, implementationSuffix) + definitionSuffix
}

// An exportList names what a DEFINITION declares, each with the fields of its type.
type exportList map[string]exportList

// exportsOf returns the list of a DEFINITION. If there is none to be read it returns nil, which holds every name.
func exportsOf(definition []*unit) exportList {
	if len(definition) != 1 || !definition[0].isDefinition() || definition[0].notes.HasErrors() {
		return nil
	}
	var collect func(names []declared) exportList
	collect = func(names []declared) exportList {
		list := exportList{}
		for _, d := range names {
			list[d.Name.Name] = collect(fieldsOf(d.typ))
		}
		return list
	}
	return collect(declaredBy(definition[0].tree.Decls...))
}

// export gives a tree that has just been parsed the export marks that its text lacks, if it is of that kind.
func (u *unit) export(list exportList) {
	if u.tree == nil || definitionPath(u.file.Path) == "" {
		return
	}
	use := syntax.Use{Pos: u.tree.Pos, Form: compiler.SeparateDefinition, Evidence: compiler.Distinctive}
	u.exports, u.tree.Uses = list, append(u.tree.Uses, use)
	list.markAll(declaredBy(u.tree.Decls...))
}

// withExports returns the units of a file with what the DEFINITION beside it declares, whether or not that is given.
func withExports(units []*unit, read func(path string, role role) []*unit) []*unit {
	for _, u := range units {
		if path := definitionPath(u.file.Path); path != "" {
			u.export(exportsOf(read(path, included)))
		}
	}
	return units
}

// defines reports whether a unit is the DEFINITION that belongs to a module, or to one of its variants.
func (u *unit) defines(module *unit) bool {
	return definitionPath(module.file.Path) == u.file.Path || slices.ContainsFunc(module.variants, u.defines)
}

func (list exportList) markAll(names []declared) {
	for _, d := range names {
		if fields, listed := list[d.Name.Name]; listed || list == nil {
			d.Export = syntax.Public
			fields.markAll(fieldsOf(d.typ))
		}
	}
}

// A declared name has the type that it is or has, if any.
type declared struct {
	*syntax.IdentDef
	typ syntax.Type
}

func declaredBy(decls ...syntax.Decl) (names []declared) {
	for _, d := range decls {
		switch d := d.(type) {
		case *syntax.ConstDecl:
			names = append(names, declared{d.Name, nil})
		case *syntax.TypeDecl:
			names = append(names, declared{d.Name, d.Type})
		case *syntax.VarDecl:
			for _, name := range d.Names {
				names = append(names, declared{name, d.Type})
			}
		case *syntax.ProcDecl:
			names = append(names, declared{d.Name, nil})
		}
	}
	return names
}

// fieldsOf returns those of the record that a type spells out.
func fieldsOf(t syntax.Type) (names []declared) {
	switch t := t.(type) {
	case *syntax.PointerType:
		return fieldsOf(t.Base)
	case *syntax.ArrayType:
		return fieldsOf(t.Elem)
	case *syntax.RecordType:
		for _, field := range t.Fields {
			names = append(names, declaredBy(field)...)
		}
	}
	return names
}

// keepsDefinition reports whether a new text of a module still agrees with its DEFINITION, which is never rewritten.
func (u *unit) keepsDefinition(old *unit) bool {
	if definitionPath(u.file.Path) == "" {
		return true
	}
	before, _ := variant.Merge([]*syntax.Module{old.tree})
	after, _ := variant.Merge([]*syntax.Module{u.tree})
	return before == after
}
