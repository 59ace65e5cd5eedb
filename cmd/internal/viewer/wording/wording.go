// Package wording spells types, procedures, instructions and states for a reader of the viewer. It names things as the
// module at hand does, cuts long lists short, and shows temporaries as the expressions that they stand for.
package wording

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Some is the start of a list.
type Some[Item any] struct {
	First []Item `json:"first"`
	// More counts what is not in First.
	More int `json:"more,omitempty"`
}

// longestList bounds the types or callees that are named in one place.
const longestList = 10

// StartOf returns at most so many items of a list.
func StartOf[Item any](list []Item, most int) Some[Item] {
	first := append([]Item{}, list[:min(len(list), most)]...)
	return Some[Item]{first, len(list) - len(first)}
}

// Words name types and procedures as inside one module, and keep long lists short.
type Words struct {
	program *model.Program
	module  string
	byName  map[string]typeset.Elem // made when it is first needed
}

// New returns the words of a module.
func New(program *model.Program, module string) *Words {
	return &Words{program: program, module: module}
}

// A Proc is a procedure with its name.
type Proc struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
}

// Procs names the first procedures of a list.
func (w *Words) Procs(procs []*model.Proc) Some[Proc] {
	refs := make([]Proc, len(procs))
	for i, proc := range procs {
		refs[i] = Proc{proc.ID, proc.QualifiedName()}
		if proc.Module == w.module {
			refs[i].Name = proc.Name
		}
	}
	return StartOf(refs, longestList)
}

// Types names a small set in full. Of a large one, or one with unseen extensions, it names NIL and
// the largest families, where "T+" is T with all its extensions.
func (w *Words) Types(set typeset.Set) Some[string] {
	set = set.Intersect(w.program.Everything())
	unseen := func(e typeset.Elem) bool { return w.program.Types[e].Unseen }
	if set.Len() <= longestList && !slices.ContainsFunc(slices.Collect(set.Elems()), unseen) {
		return Some[string]{First: w.program.TypeNames(set, w.module)}
	}
	named := Some[string]{More: set.Len()}
	for _, f := range StartOf(w.families(set), longestList).First {
		named.First, named.More = append(named.First, f.name), named.More-f.size
	}
	return named
}

type family struct {
	name string
	size int
}

func (w *Words) families(set typeset.Set) (families []family) {
	covered := model.OnlyNil
	for e := range set.Elems() {
		switch t := w.program.Types[e]; {
		case covered.Has(e):
		case t.Extensions != t.Exact && t.Extensions.SubsetOf(set):
			families, covered = append(families, family{t.NameIn(w.module) + "+", t.Extensions.Len()}), t.Extensions
		default:
			families = append(families, family{t.NameIn(w.module), 1})
		}
	}
	slices.SortStableFunc(families, func(a, b family) int { return b.size - a.size })
	if set.Has(model.Nil) {
		families = slices.Insert(families, 0, family{w.program.Types[model.Nil].Name, 1})
	}
	return families
}

// Value shortens an analysis's own words for a value, if they are a set such as "{A, B}".
func (w *Words) Value(text string) string {
	if !strings.HasPrefix(text, "{") || !strings.HasSuffix(text, "}") {
		return text
	}
	members := strings.Split(text[1:len(text)-1], ", ")
	if set, ok := w.typesNamed(members); ok {
		return w.Set(set)
	}
	return braced(StartOf(members, longestList))
}

// Set is Types as one text, such as "{A, B}".
func (w *Words) Set(set typeset.Set) string { return braced(w.Types(set)) }

func braced(named Some[string]) string {
	text := strings.Join(named.First, ", ")
	if named.More > 0 {
		text += fmt.Sprintf(" and %d more", named.More)
	}
	return "{" + text + "}"
}

// typesNamed fails if some name is that of no type, or of several: those of local types may clash.
func (w *Words) typesNamed(names []string) (set typeset.Set, ok bool) {
	const several = ^typeset.Elem(0)
	if w.byName == nil {
		w.byName = map[string]typeset.Elem{}
		for _, t := range w.program.Types {
			name, id := t.NameIn(w.module), t.ID
			if _, clash := w.byName[name]; clash {
				id = several
			}
			w.byName[name] = id
		}
	}
	elems := make([]typeset.Elem, len(names))
	for i, name := range names {
		if elems[i], ok = w.byName[name]; !ok || elems[i] == several {
			return set, false
		}
	}
	return typeset.Of(elems...), true
}

// NameAt returns the span of the name, or of the part of a selector, that starts at an offset.
func NameAt(file *source.File, offset int) source.Span {
	inName := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }
	rest := strings.TrimLeftFunc(file.Text[offset:], inName)
	if !strings.HasPrefix(rest, ":=") {
		rest = strings.TrimPrefix(rest, ":")
	}
	return source.Span{Pos: offset, End: len(file.Text) - len(rest)}
}
