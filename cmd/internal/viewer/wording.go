package viewer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A some is the start of a list.
type some[Item any] struct {
	First []Item `json:"first"`
	// More counts what is not in First.
	More int `json:"more,omitempty"`
}

// longestList bounds the types or callees that are named in one place.
const longestList = 10

func startOf[Item any](list []Item, most int) some[Item] {
	first := append([]Item{}, list[:min(len(list), most)]...)
	return some[Item]{first, len(list) - len(first)}
}

// A wording names types and procedures as inside one module, and keeps long lists short.
type wording struct {
	program *model.Program
	module  string
	byName  map[string]typeset.Elem // made when it is first needed
}

type procRef struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
}

func (w *wording) procs(procs []*model.Proc) some[procRef] {
	refs := make([]procRef, len(procs))
	for i, proc := range procs {
		refs[i] = procRef{proc.ID, proc.QualifiedName()}
		if proc.Module == w.module {
			refs[i].Name = proc.Name
		}
	}
	return startOf(refs, longestList)
}

// types names a small set in full. Of a large one, or one with unseen extensions, it names NIL and
// the largest families, where "T+" is T with all its extensions.
func (w *wording) types(set typeset.Set) some[string] {
	set = set.Intersect(w.program.Everything())
	unseen := func(e typeset.Elem) bool { return w.program.Types[e].Unseen }
	if set.Len() <= longestList && !slices.ContainsFunc(slices.Collect(set.Elems()), unseen) {
		return some[string]{First: w.program.TypeNames(set, w.module)}
	}
	named := some[string]{More: set.Len()}
	for _, f := range startOf(w.families(set), longestList).First {
		named.First, named.More = append(named.First, f.name), named.More-f.size
	}
	return named
}

type family struct {
	name string
	size int
}

func (w *wording) families(set typeset.Set) (families []family) {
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

// value shortens an analysis's own words for a value, if they are a set such as "{A, B}".
func (w *wording) value(text string) string {
	if !strings.HasPrefix(text, "{") || !strings.HasSuffix(text, "}") {
		return text
	}
	members := strings.Split(text[1:len(text)-1], ", ")
	named := startOf(members, longestList)
	if set, ok := w.typesNamed(members); ok {
		named = w.types(set)
	}
	if text = strings.Join(named.First, ", "); named.More > 0 {
		text += fmt.Sprintf(" and %d more", named.More)
	}
	return "{" + text + "}"
}

// typesNamed fails if some name is that of no type, or of several: those of local types may clash.
func (w *wording) typesNamed(names []string) (set typeset.Set, ok bool) {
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
