package variant

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// A speller writes the declarations of one variant in a form that can be compared with another's.
type speller struct {
	tree     *syntax.Module
	imported map[string]string // modules, by the variant's names for them
	needed   map[string]bool   // the modules that the spellings name
}

// declarationsOf returns what importers may depend on: the exported names, and all constants and types.
func declarationsOf(tree *syntax.Module, imports map[string]bool) (t table) {
	s := speller{tree: tree, imported: map[string]string{}, needed: imports}
	for _, entry := range tree.Imports {
		s.imported[entry.Alias.Name] = entry.Name.Name
	}
	for _, d := range tree.Decls {
		switch d := d.(type) {
		case *syntax.ConstDecl:
			t.add(&declaration{kind: constant, name: d.Name.Name.Name, spelling: s.expr(d.Value)})
		case *syntax.TypeDecl:
			spelling, fields := s.typeAndFields(d.Type)
			t.add(&declaration{kind: typeName, name: d.Name.Name.Name, spelling: spelling, fields: fields})
		case *syntax.VarDecl:
			s.variables(&t, variable, d)
		case *syntax.ProcDecl:
			if s.isExported(d.Name) {
				t.add(s.procedure(d))
			}
		}
	}
	return t
}

func (s speller) isExported(name *syntax.IdentDef) bool {
	return s.tree.Definition || name.Export != syntax.Private
}

func (s speller) variables(t *table, kind kind, d *syntax.VarDecl) {
	for _, def := range d.Names {
		if s.isExported(def) {
			spelling, fields := s.typeAndFields(d.Type)
			t.add(&declaration{
				kind: kind, name: def.Name.Name, spelling: spelling, fields: fields,
				isReadOnly: def.Export == syntax.ReadOnly,
			})
		}
	}
}

func (s speller) procedure(d *syntax.ProcDecl) *declaration {
	p := &declaration{
		kind: procedure, name: d.Name.Name.Name, spelling: s.signature(d.Signature), isCode: d.Code.End > d.Code.Pos,
	}
	if d.Receiver != nil {
		p.kind, p.receiver = method, "("+s.parameter(d.Receiver, d.Receiver.Names[0], "receiver")+") "
	}
	return p
}

func (s speller) signature(signature *syntax.Signature) string {
	var parameters []string
	for _, d := range signature.Params {
		for _, def := range d.Names {
			parameters = append(parameters, s.parameter(d, def, fmt.Sprint("parameter", len(parameters)+1)))
		}
	}
	text := "(" + strings.Join(parameters, "; ") + ")"
	if signature.Result != nil {
		text += ": " + s.typ(signature.Result)
	}
	return text
}

// parameter keeps the text before and after the name, which holds the mode in whichever form a compiler takes it.
func (s speller) parameter(d *syntax.VarDecl, def *syntax.IdentDef, name string) string {
	mode := strings.Fields(s.tree.File.Slice(source.Span{Pos: d.Pos, End: d.Names[0].Pos}))
	mark := strings.TrimSpace(s.tree.File.Slice(source.Span{Pos: def.Name.End, End: def.End}))
	return strings.Join(append(mode, name+mark), " ") + ": " + s.typ(d.Type)
}

func (s speller) typ(t syntax.Type) string {
	spelling, fields := s.typeAndFields(t)
	if fields != nil {
		return spelling + " " + fields.String() + " END"
	}
	return spelling
}

// typeAndFields spells a type. If that ends in a record, the fields are returned apart.
func (s speller) typeAndFields(t syntax.Type) (spelling string, fields *table) {
	switch t := t.(type) {
	case *syntax.NamedType:
		return s.expr(t.Name), nil
	case *syntax.ArrayType:
		spelling, fields = s.typeAndFields(t.Elem)
		return "ARRAY " + flag(t.Untagged) + s.list(t.Lengths) + " OF " + spelling, fields
	case *syntax.PointerType:
		spelling, fields = s.typeAndFields(t.Base)
		return "POINTER " + flag(t.Untagged) + "TO " + spelling, fields
	case *syntax.ProcType:
		return "PROCEDURE " + s.signature(t.Signature), nil
	case *syntax.RecordType:
		spelling = strings.TrimSpace(t.Attribute.String() + " RECORD " + flag(t.Untagged || s.tree.Foreign))
		fields = &table{}
		if t.Base != nil {
			spelling += " (" + s.typ(t.Base) + ")"
		}
		for _, d := range t.Fields {
			s.variables(fields, field, d)
		}
		return spelling, fields
	}
	return disputed + ".Type", nil
}

func flag(isUntagged bool) string {
	if isUntagged {
		return "[1] "
	}
	return ""
}

func (s speller) expr(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Ident:
		if module, ok := s.imported[e.Name]; ok {
			s.needed[module] = true
			return alias(module)
		}
		return e.Name
	case *syntax.Literal:
		return e.Text
	case *syntax.Selector:
		return s.expr(e.X) + "." + e.Name.Name
	case *syntax.Paren:
		return "(" + s.expr(e.X) + ")"
	case *syntax.Unary:
		return e.Op.String() + s.expr(e.X)
	case *syntax.Binary:
		return s.expr(e.X) + " " + e.Op.String() + " " + s.expr(e.Y)
	case *syntax.Call:
		return s.expr(e.Fun) + "(" + s.list(e.Args) + ")"
	case *syntax.Set:
		elements := make([]string, len(e.Elems))
		for i, r := range e.Elems {
			if elements[i] = s.expr(r.Low); r.High != nil {
				elements[i] += " .. " + s.expr(r.High)
			}
		}
		return "{" + strings.Join(elements, ", ") + "}"
	}
	return disputed + ".value"
}

func (s speller) list(exprs []syntax.Expr) string {
	texts := make([]string, len(exprs))
	for i, e := range exprs {
		texts[i] = s.expr(e)
	}
	return strings.Join(texts, ", ")
}
