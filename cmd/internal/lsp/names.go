package lsp

import (
	"cmp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A mention is a name in the text of a module.
type mention struct {
	module *types.Module
	name   *syntax.Ident
	expr   syntax.Expr // the name, or the selector that ends in it
	object types.Object
}

// eachMention visits the names that denote something, within the nodes that are wanted.
func eachMention(m *types.Module, wanted func(source.Span) bool, visit func(mention)) {
	selectors := map[*syntax.Ident]syntax.Expr{}
	aliases := map[*syntax.Ident]*syntax.Ident{}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if !wanted(n.Range()) {
			return false
		}
		switch n := n.(type) {
		case *syntax.Selector:
			selectors[n.Name] = n
		case *syntax.Import:
			aliases[n.Name] = n.Alias
		case *syntax.Ident:
			expr := cmp.Or[syntax.Expr](selectors[n], cmp.Or(aliases[n], n))
			if object := m.ObjectOf(expr); object != nil {
				visit(mention{m, n, expr, object})
			}
		}
		return true
	})
}

// mentionAt returns the name at a position, or just before it. Its object is nil if there is none.
func (q *question) mentionAt(at protocol.Position) (found mention) {
	offset := offsetOf(q.file.Source, at)
	touches := func(span source.Span) bool { return span.Pos <= offset && offset <= span.End }
	for _, m := range q.file.Modules() {
		eachMention(m, touches, func(here mention) { found = here })
	}
	return found
}

func (q *question) definition(params *protocol.DefinitionParams) ([]protocol.Location, error) {
	object := q.mentionAt(params.Position).object
	if object == nil {
		return nil, nil
	}
	m, pos := object.Declared().Module, object.Declared().Pos
	switch object := object.(type) {
	case *types.Import:
		if m = object.Imported; m != nil && m.Syntax != nil {
			pos = m.Syntax.Name.Pos
		}
	case *types.Proc:
		pos = headingOf(object).Name.Pos
	}
	if m == nil || m.File == nil || pos < 0 {
		return nil, nil
	}
	return []protocol.Location{q.server.locate(q.snapshot, m.File, wordAt(m.File, pos))}, nil
}

// headingOf prefers the full declaration to a forward one. While a module is being typed, there may be none yet.
func headingOf(proc *types.Proc) *syntax.ProcDecl { return cmp.Or(proc.Decl, proc.Forward) }

func (q *question) references(params *protocol.ReferenceParams) (found []protocol.Location, err error) {
	wanted := q.mentionAt(params.Position).object
	if wanted == nil {
		return nil, nil
	}
	modules := q.file.Modules()
	if isShared(wanted) {
		in, err := q.Project(q.ctx)
		if err != nil {
			return nil, err
		}
		modules = modulesMentioning(in, nameOf(wanted))
	}
	identity := identityOf(wanted)
	for _, m := range modules {
		eachMention(m, func(source.Span) bool { return true }, func(here mention) {
			isSame := nameOf(here.object) == identity.name && identityOf(here.object) == identity
			if isSame && (params.Context.IncludeDeclaration || !here.declares()) {
				found = append(found, q.server.locate(q.snapshot, m.File, here.name.Range()))
			}
		})
	}
	return found, q.ctx.Err()
}

func (m mention) declares() bool {
	if proc, ok := m.object.(*types.Proc); ok && headingOf(proc).Name.Name == m.name {
		return true
	}
	return m.object.Declared().Module == m.module && m.object.Declared().Pos == m.name.Pos
}

// isShared reports whether other modules can name an object.
func isShared(object types.Object) bool {
	_, isImport := object.(*types.Import)
	d := object.Declared()
	return isImport || d.Module == nil || d.Export != syntax.Private || d.Module.Origin != types.Given && d.Owner == nil
}

// modulesMentioning returns the project's modules that have a word in their text. The whole program lacks some of
// them: variants, and those with errors.
func modulesMentioning(in *project.Project, word string) (modules []*types.Module) {
	inWhole := map[*source.File][]*types.Module{}
	for _, p := range in.Programs {
		if p.Oberon != nil {
			for _, m := range p.Oberon.Modules {
				inWhole[m.File] = append(inWhole[m.File], m)
			}
		}
	}
	for _, file := range in.OberonFiles() {
		if !strings.Contains(file.Text, word) {
			continue
		}
		own := inWhole[file]
		if own == nil {
			isImport := func(m *types.Module) bool { return m.File != file }
			own = slices.DeleteFunc(slices.Clone(in.Isolate(file).Oberon.Modules), isImport)
		}
		modules = append(modules, own...)
	}
	return modules
}

// An identity is the same for an object however often its module is checked, and in each variant of that.
type identity struct {
	module, record, name string
	pos                  int // of what no path of names leads to
}

func nameOf(object types.Object) string {
	if imported, ok := object.(*types.Import); ok && imported.Imported != nil {
		return imported.Imported.Name
	}
	return object.Declared().Name
}

func identityOf(object types.Object) identity {
	d := object.Declared()
	if _, isImport := object.(*types.Import); isImport || d.Module == nil {
		return identity{name: nameOf(object)}
	}
	id, record := identity{module: d.Module.Name, name: d.Name}, holderOf(object)
	switch {
	case record == nil && d.Module.Scope.Lookup(d.Name) == object:
	case record != nil && record.Name != nil && record.Name.Owner == nil,
		record != nil && record.Name == nil && record.Pointer != nil && record.Pointer.Owner == nil:
		id.record = record.String()
	default:
		id.pos = d.Pos
	}
	return id
}

// holderOf returns the record of a field or bound procedure, and nil for other objects.
func holderOf(object types.Object) *types.Record {
	switch object := object.(type) {
	case *types.Proc:
		return object.Record
	case *types.Var:
		for _, record := range object.Module.Records {
			if slices.Contains(record.Fields, object) {
				return record
			}
		}
	}
	return nil
}
