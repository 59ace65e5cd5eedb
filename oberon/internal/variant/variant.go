// Package variant finds the interface that several versions of one module have in common, such as those for
// Linux and for Windows.
//
// The result is a DEFINITION. A declaration that the variants spell alike is in it as they spell it, and so is
// one that only some of them have, since a module that names it is built with one of those. A declaration on
// which they differ is taken from a module that does not exist, so it has the unknown type. The checker does the
// rest: whatever is declared in terms of an unknown name is unknown too. A record is compared field by field.
//
// So whatever the checker concludes about an importer from this interface holds with every variant.
package variant

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// disputed is the module from which all comes that the variants differ on. It is never found.
const disputed = "Disputed_"

// Merge returns the text of the common interface of modules that have the same name. It is incomplete if it may
// lack names or bound procedures that a variant has.
func Merge(variants []*syntax.Module) (definition string, incomplete bool) {
	var merged table
	imports := map[string]bool{}
	tables := make([]table, len(variants))
	for i, tree := range variants {
		tables[i] = declarationsOf(tree, imports)
		merged.merge(tables[i])
	}
	for i, tree := range variants {
		if tree.Broken {
			merged.disputeLost(tables[i], tree.File.Text)
			incomplete = true
		}
	}
	name := variants[0].Name.Name
	var text strings.Builder
	fmt.Fprintf(&text, "DEFINITION %s;\n  IMPORT %s", name, disputed)
	for _, module := range slices.Sorted(maps.Keys(imports)) {
		fmt.Fprintf(&text, ", %s := %s", alias(module), module)
	}
	text.WriteString(";\n")
	for _, d := range merged.list {
		if d.isDisputed && d.kind == method {
			incomplete = true
		} else {
			fmt.Fprintf(&text, "  %s;\n", d)
		}
	}
	fmt.Fprintf(&text, "END %s.\n", name)
	return text.String(), incomplete
}

// alias is the name under which the interface imports a module, whatever the variants call it.
func alias(module string) string { return module + "_" }

type kind uint8

const (
	constant kind = iota
	typeName
	variable
	field
	procedure
	method
)

// A declaration is spelled without what cannot matter to an importer: layout, comments, hidden fields, and the
// names of parameters and of imports.
type declaration struct {
	kind     kind
	name     string
	spelling string // what follows the name; of a record, only up to its fields
	fields   *table // nil unless it is a record, or a pointer to an anonymous one
	receiver string

	isReadOnly, isCode, isDisputed bool
}

func (d *declaration) key() string { return d.receiver + d.name }

func (d *declaration) String() string {
	name, spelling := d.name, d.spelling
	if d.isReadOnly {
		name += "-"
	}
	if d.isDisputed {
		spelling = disputed + "." + d.name
	} else if d.fields != nil {
		spelling += " " + d.fields.String() + " END"
	}
	switch {
	case d.kind == constant:
		return "CONST " + name + " = " + spelling
	case d.kind == typeName:
		return "TYPE " + name + " = " + spelling
	case d.kind == field:
		return name + ": " + spelling
	case d.kind == variable || d.isDisputed: // a variable of the unknown type can be called too
		return "VAR " + name + ": " + spelling
	case d.isCode:
		return "PROCEDURE -" + d.receiver + name + spelling + ` "code"`
	}
	return "PROCEDURE " + d.receiver + name + spelling
}

// A table holds the declarations of a module or record, in order.
type table struct {
	list  []*declaration
	byKey map[string]*declaration
}

func (t *table) String() string {
	texts := make([]string, len(t.list))
	for i, d := range t.list {
		texts[i] = d.String()
	}
	return strings.Join(texts, "; ")
}

func (t *table) add(d *declaration) {
	old := t.byKey[d.key()]
	if old == nil {
		if t.byKey == nil {
			t.byKey = map[string]*declaration{}
		}
		t.list, t.byKey[d.key()] = append(t.list, d), d
		return
	}
	old.isReadOnly, old.isCode = old.isReadOnly && d.isReadOnly, old.isCode || d.isCode
	if old.kind != d.kind || old.spelling != d.spelling || d.isDisputed {
		old.isDisputed = true
	} else if old.fields != nil {
		old.fields.merge(*d.fields)
	}
}

func (t *table) merge(other table) {
	for _, d := range other.list {
		t.add(d)
	}
}

// disputeLost gives up on the names that a variant with syntax errors may declare in the text that was skipped.
func (t *table) disputeLost(recovered table, text string) {
	for _, d := range t.list {
		if recovered.byKey[d.key()] == nil && strings.Contains(text, d.name) {
			d.isDisputed = true
		}
	}
}
