package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

func (q *question) outline(*protocol.DocumentSymbolParams) (symbols []protocol.DocumentSymbol, _ error) {
	o := outliner{q.file.Source}
	for _, m := range q.file.Modules() {
		if tree, declared := m.Syntax, o.declarations(m.Syntax.Decls); tree.Bare {
			symbols = append(symbols, declared...)
		} else {
			symbols = append(symbols, o.symbol(tree.Name, protocol.SymbolKindModule, tree.Span, declared))
		}
	}
	return symbols, nil
}

// flatOutline is for the editors that take no tree.
func (q *question) flatOutline(params *protocol.DocumentSymbolParams) (list []protocol.SymbolInformation, err error) {
	var add func(symbols []protocol.DocumentSymbol, container *string)
	add = func(symbols []protocol.DocumentSymbol, container *string) {
		for _, s := range symbols {
			entry := protocol.SymbolInformation{Location: protocol.Location{URI: q.uri, Range: s.Range}}
			entry.Name, entry.Kind, entry.ContainerName = s.Name, s.Kind, container
			list = append(list, entry)
			add(s.Children, &s.Name)
		}
	}
	tree, err := q.outline(params)
	add(tree, nil)
	return list, err
}

type outliner struct{ *source.File }

func (o outliner) symbol(
	name *syntax.Ident, kind protocol.SymbolKind, span source.Span, children []protocol.DocumentSymbol,
) protocol.DocumentSymbol {
	span = source.Span{Pos: min(span.Pos, name.Pos), End: max(span.End, name.End)} // which a syntax error may cut short
	return protocol.DocumentSymbol{
		Name: name.Name, Kind: kind, Children: children,
		Range: rangeOf(o.File, span), SelectionRange: rangeOf(o.File, name.Range()),
	}
}

func (o outliner) declarations(decls []syntax.Decl) (symbols []protocol.DocumentSymbol) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.ConstDecl:
			symbols = append(symbols, o.symbol(d.Name.Name, protocol.SymbolKindConstant, d.Span, nil))
		case *syntax.TypeDecl:
			symbols = append(symbols, o.symbol(d.Name.Name, protocol.SymbolKindClass, d.Span, o.fields(d.Type)))
		case *syntax.VarDecl:
			symbols = append(symbols, o.variables(d, protocol.SymbolKindVariable)...)
		case *syntax.ProcDecl:
			if !d.Forward {
				symbols = append(symbols, o.procedure(d))
			}
		}
	}
	return symbols
}

func (o outliner) variables(d *syntax.VarDecl, kind protocol.SymbolKind) (symbols []protocol.DocumentSymbol) {
	for _, name := range d.Names {
		symbols = append(symbols, o.symbol(name.Name, kind, d.Span, nil))
	}
	return symbols
}

func (o outliner) fields(t syntax.Type) (symbols []protocol.DocumentSymbol) {
	switch t := t.(type) {
	case *syntax.PointerType:
		return o.fields(t.Base)
	case *syntax.RecordType:
		for _, d := range t.Fields {
			symbols = append(symbols, o.variables(d, protocol.SymbolKindField)...)
		}
	}
	return symbols
}

// procedure leaves out the local declarations, but for procedures.
func (o outliner) procedure(d *syntax.ProcDecl) protocol.DocumentSymbol {
	isData := func(local syntax.Decl) bool { _, isProc := local.(*syntax.ProcDecl); return !isProc }
	nested := o.declarations(slices.DeleteFunc(slices.Clone(d.Decls), isData))
	s := o.symbol(d.Name.Name, protocol.SymbolKindFunction, d.Span, nested)
	detail := oneLine(o.Slice(d.Signature.Span))
	if d.Receiver != nil {
		s.Kind, detail = protocol.SymbolKindMethod, "("+oneLine(o.Slice(d.Receiver.Span))+") "+detail
	}
	s.Detail = new(strings.TrimSpace(detail))
	return s
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
