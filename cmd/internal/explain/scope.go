package explain

import (
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/types"
)

// An oberonScope turns the names that hold at a line into places.
type oberonScope struct {
	*loweredLine
	modules []*types.Module
	module  *types.Module
	scopes  []*types.Scope // from the innermost
	cells   map[declaration]*model.Cell
}

type declaration struct {
	module, name string
	pos          int
}

func newOberonScope(p project.Program, l *loweredLine) *oberonScope {
	proc := l.points[0].Proc
	s := &oberonScope{
		loweredLine: l, modules: p.Oberon.Modules, module: p.Oberon.Module(proc.Module),
		cells: map[declaration]*model.Cell{},
	}
	for _, declared := range slices.Backward(s.module.Procs) {
		if declared.Decl.Contains(l.pos) {
			s.scopes = append(s.scopes, declared.Scope)
		}
	}
	s.scopes = append(s.scopes, s.module.Scope)
	for _, cell := range l.program.Cells {
		s.cells[declaration{cell.Module, cell.Name, cell.Pos}] = cell
	}
	return s
}

func (s *oberonScope) cellOf(v *types.Var) *model.Cell {
	return s.cells[declaration{v.Module.Name, v.Name, v.Pos}]
}

func (s *oberonScope) variable(name string, place *model.Place) variable {
	return variable{name, []origin.Use{{Point: s.points[0], Place: place}}}
}

func (s *oberonScope) variables(path string) ([]variable, error) {
	if path == "" {
		return s.all(), nil
	}
	d, err := s.designator(path)
	switch {
	case err != nil:
		return nil, err
	case !d.hasTypes():
		return nil, exit.Usagef("%s has the type %s; "+
			"only pointers, procedure variables and VAR records have types that vary", path, d.typ)
	case d.place == nil:
		return nil, exit.Usagef("no statement uses %s, so the analysis knows nothing of it", path)
	}
	return []variable{s.variable(path, d.place)}, nil
}

func (s *oberonScope) all() (all []variable) {
	for _, scope := range s.scopes {
		for _, object := range scope.Objects() {
			if v, ok := object.(*types.Var); ok && s.scopes[0].Lookup(v.Name) == object {
				if d := s.whole(v); d.hasTypes() && d.place != nil {
					all = append(all, s.variable(v.Name, d.place))
				}
			}
		}
	}
	return all
}

// A designator is a path, as far as it is read.
type designator struct {
	place *model.Place // nil if the model has none
	typ   types.Type
}

func (s *oberonScope) whole(v *types.Var) designator {
	if cell := s.cellOf(v); cell != nil {
		return designator{cell.Place, v.Type}
	}
	return designator{nil, v.Type}
}

func (d designator) hasTypes() bool {
	switch t := d.typ.(type) {
	case *types.Pointer, *types.Signature:
		return true
	case *types.Basic:
		return t.Kind == types.AnyPtr
	case *types.Record: // the model passes those that carry their dynamic type
		return d.place != nil && d.place.Cell.Owner != nil && slices.Contains(d.place.Cell.Owner.Params, d.place.Cell)
	}
	return false
}

func (s *oberonScope) designator(path string) (designator, error) {
	bare := "." + strings.NewReplacer(" ", "", "^", "", ",", "][").Replace(path)
	selectors := regexp.MustCompile(`\.\w+|\[[^][]*]|\(\w+(\.\w+)?\)`).FindAllString(bare, -1)
	if strings.Join(selectors, "") != bare {
		return designator{}, exit.Usagef("--var takes a name or a path, "+
			"such as p, Texts.focus, f.obj.next, a[i] or p(Circle).centre, not %q", path)
	}
	object, selectors := s.lookup(selectors)
	v, isVariable := object.(*types.Var)
	if !isVariable {
		return designator{}, noSuchVariable(strings.TrimSuffix(bare[1:], strings.Join(selectors, "")), s.all())
	}
	d, err := s.whole(v), error(nil)
	for _, selector := range selectors {
		switch name := strings.Trim(selector, ".[]()"); selector[0] {
		case '.':
			d, err = s.field(d, name)
		case '[':
			d, err = s.element(d, name)
		default:
			d, err = s.guard(d, name)
		}
		if err != nil {
			return d, err
		}
	}
	return d, nil
}

// lookup reads a name, qualified or not, from the start of some selectors. It lets a module's name
// open all of its scope, also where it is not imported.
func (s *oberonScope) lookup(selectors []string) (object types.Object, rest []string) {
	name, rest := selectors[0][1:], selectors[1:]
	object = s.scopes[0].Lookup(name)
	if imported, ok := object.(*types.Import); ok {
		name, object = imported.Imported.Name, nil
	}
	i := slices.IndexFunc(s.modules, func(m *types.Module) bool { return m.Name == name })
	if object != nil || i < 0 || len(rest) == 0 {
		return object, rest
	}
	return s.modules[i].Scope.Lookup(rest[0][1:]), rest[1:]
}

// field finds a field of an extension too, as the line may stand under WITH or a test.
func (s *oberonScope) field(d designator, name string) (designator, error) {
	record := types.RecordOf(d.typ)
	var inherited, added []*types.Var
	for _, m := range s.modules {
		for _, holder := range m.Records {
			switch i := slices.IndexFunc(holder.Fields, func(f *types.Var) bool { return f.Name == name }); {
			case i < 0 || record == nil:
			case record.Extends(holder):
				inherited = holder.Fields[i : i+1]
			case holder.Extends(record):
				added = append(added, holder.Fields[i])
			}
		}
	}
	if len(added) > 1 {
		used := s.usedParts(d.place)
		if meant := slices.DeleteFunc(slices.Clone(added), func(f *types.Var) bool {
			return !slices.ContainsFunc(used, func(part *model.Place) bool { return part.Cell == s.cellOf(f) })
		}); len(meant) > 0 {
			added = meant
		}
	}
	switch {
	case inherited == nil && added == nil:
		return d, exit.Usagef("%s has no field %s", d.typ, name)
	case inherited == nil && len(added) > 1:
		return d, exit.Usagef("several extensions of %s have a field %s; choose one with a guard, as in p(T).%[2]s",
			d.typ, name)
	}
	field := slices.Concat(inherited, added)[0]
	if cell := s.cellOf(field); cell != nil && d.place != nil {
		return designator{s.program.FieldOf(d.place, cell), field.Type}, nil
	}
	return designator{nil, field.Type}, nil
}

// element stands for any element, unless the program spells the index in the same way.
func (s *oberonScope) element(d designator, index string) (designator, error) {
	if pointer, ok := d.typ.(*types.Pointer); ok {
		d.typ = pointer.Base
	}
	array, ok := d.typ.(*types.Array)
	if !ok {
		return d, exit.Usagef("%s is not an array", d.typ)
	}
	element := designator{nil, array.Elem}
	for _, part := range s.usedParts(d.place) {
		variable := part.Index.Variable
		inScope := variable == nil || !variable.IsPrivate() || variable.Owner == s.points[0].Proc
		if inScope && strings.HasSuffix(part.String(), "["+index+"]") {
			return designator{part, array.Elem}, nil
		}
		element.place = s.program.ElementOf(d.place, part.Cell, model.Index{})
	}
	return element, nil
}

// guard changes which fields there are, and leaves the value alone.
func (s *oberonScope) guard(d designator, name string) (designator, error) {
	object, rest := s.lookup(strings.Fields(strings.ReplaceAll("."+name, ".", " .")))
	if named, ok := object.(*types.TypeName); ok && len(rest) == 0 {
		if to, from := types.RecordOf(named.Type), types.RecordOf(d.typ); to != nil && from != nil && to.Extends(from) {
			return designator{d.place, named.Type}, nil
		}
	}
	return d, exit.Usagef("%s is not an extension of %s", name, d.typ)
}

// usedParts returns the fields or elements at a place that the program mentions.
func (s *oberonScope) usedParts(place *model.Place) []*model.Place {
	return slices.DeleteFunc(slices.Clone(s.program.Places), func(part *model.Place) bool {
		return place == nil || part.Parent != place
	})
}
