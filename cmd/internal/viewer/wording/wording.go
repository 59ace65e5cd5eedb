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

// Words name types and procedures as inside one module, and keep long lists short. They remember what they have
// spelled, and are not for concurrent use.
type Words struct {
	*vocabulary
	module string
	sets   map[typeset.Set]Some[string]
	values map[string]string
}

// A vocabulary is what the words of all modules share.
type vocabulary struct {
	program  *model.Program
	abstract typeset.Set
	byModule map[string]*Words
	byName   map[string]typeset.Elem // by qualified name; made when it is first needed
	// byFirst has the families by their first members, the largest first.
	byFirst map[typeset.Elem][]family
}

// New returns the words of no module. A family is whole without its abstract types.
func New(program *model.Program, abstract typeset.Set) *Words {
	v := &vocabulary{program: program, abstract: abstract, byModule: map[string]*Words{}}
	v.byFirst = familiesOf(program, abstract)
	return v.For("")
}

// For returns the words of another module of the same program.
func (v *vocabulary) For(module string) *Words {
	if v.byModule[module] == nil {
		v.byModule[module] = &Words{v, module, map[typeset.Set]Some[string]{}, map[string]string{}}
	}
	return v.byModule[module]
}

// A Proc is a procedure with its name.
type Proc struct {
	ID   int    `json:"id"`
	Name string `json:"name"`
}

// Procs names the first procedures of a list.
func (w *Words) Procs(procs []*model.Proc) Some[Proc] {
	refs := make([]Proc, min(len(procs), longestList))
	for i, proc := range procs[:len(refs)] {
		refs[i] = Proc{proc.ID, proc.QualifiedName()}
		if proc.Module == w.module {
			refs[i].Name = proc.Name
		}
	}
	return Some[Proc]{refs, len(procs) - len(refs)}
}

// Types names a small set in full. Of a large one, or one with unseen extensions, it names NIL and
// the largest families, where "T+" is T with all its extensions.
func (w *Words) Types(set typeset.Set) Some[string] {
	if _, known := w.sets[set]; !known {
		w.sets[set] = w.spell(set.Intersect(w.program.Everything()))
	}
	return w.sets[set]
}

func (w *Words) spell(set typeset.Set) Some[string] {
	unseen := func(e typeset.Elem) bool { return w.program.Types[e].Unseen }
	if set.Len() <= longestList && !slices.ContainsFunc(slices.Collect(set.Elems()), unseen) {
		return Some[string]{First: w.program.TypeNames(set, w.module)}
	}
	set = set.Minus(w.abstract)
	named := Some[string]{More: set.Len()}
	for _, f := range StartOf(w.families(set), longestList).First {
		name, size := f.base.NameIn(w.module), f.members.Len()
		if size > 1 {
			name += "+"
		}
		named.First, named.More = append(named.First, name), named.More-size
	}
	return named
}

// A family is a type with all its extensions, or alone.
type family struct {
	base    *model.Type
	members typeset.Set
}

func familiesOf(program *model.Program, abstract typeset.Set) map[typeset.Elem][]family {
	byFirst := map[typeset.Elem][]family{}
	for _, t := range program.Types {
		if members := t.Extensions.Minus(abstract); members.Len() > 1 {
			first := slices.Min(slices.Collect(members.Elems()))
			wider := slices.DeleteFunc(byFirst[first], func(f family) bool { return f.members == members })
			byFirst[first] = append(wider, family{t, members})
		}
	}
	return byFirst
}

// families returns NIL and then the largest. Of types that stand alone it has no more than a list can show.
func (w *Words) families(set typeset.Set) (families []family) {
	var alone []family
	covered := model.OnlyNil
	for e := range set.Elems() {
		if covered.Has(e) {
			continue
		}
		if i := slices.IndexFunc(w.byFirst[e], func(f family) bool { return f.members.SubsetOf(set) }); i >= 0 {
			families, covered = append(families, w.byFirst[e][i]), w.byFirst[e][i].members
		} else if t := w.program.Types[e]; len(alone) < longestList {
			alone = append(alone, family{t, t.Exact})
		}
	}
	slices.SortStableFunc(families, func(a, b family) int { return b.members.Len() - a.members.Len() })
	if set.Has(model.Nil) {
		families = slices.Insert(families, 0, family{w.program.Types[model.Nil], model.OnlyNil})
	}
	return append(families, alone...)
}

// Value shortens an analysis's own words for a value, if they are a set such as "{A, B}".
func (w *Words) Value(text string) string {
	if _, known := w.values[text]; !known {
		w.values[text] = w.shorten(text)
	}
	return w.values[text]
}

func (w *Words) shorten(text string) string {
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

// several is the number of a name that more than one type has, as local types may.
const several = ^typeset.Elem(0)

// typesNamed fails if some name is that of no type, or of several.
func (w *Words) typesNamed(names []string) (set typeset.Set, ok bool) {
	elems := make([]typeset.Elem, len(names))
	for i, name := range names {
		short := strings.TrimPrefix(name, unseenPrefix)
		own, isOwn := w.typeNamed(name[:len(name)-len(short)] + w.module + "." + short)
		other, isOther := w.typeNamed(name)
		if elems[i] = max(own, other); isOwn == isOther || elems[i] == several {
			return set, false
		}
	}
	return typeset.Of(elems...), true
}

const unseenPrefix = "unseen extension of "

func (v *vocabulary) typeNamed(qualified string) (id typeset.Elem, exists bool) {
	if v.byName == nil {
		v.byName = map[string]typeset.Elem{}
		for _, t := range v.program.Types {
			name, id := t.NameIn(""), t.ID
			if _, clash := v.byName[name]; clash {
				id = several
			}
			v.byName[name] = id
		}
	}
	id, exists = v.byName[qualified]
	return id, exists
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
