package types

import (
	"hash/maphash"
	"slices"
	"sync"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// A Mode is what sort of thing an expression is.
type Mode uint8

// The modes.
const (
	NoValue     Mode = iota // an error, a module's name, or the call of a proper procedure
	Constant                // Value is set
	Variable                // a designator of a variable or of a part of one, guarded or not
	Computed                // any other value
	TypeExpr                // the name of a type
	Procedure               // a declared procedure: P, M.P, x.P or x.P^
	Predeclared             // a Builtin
)

// A Meaning is what the checker found out about an expression.
type Meaning struct {
	// Type is the static type at this place, as narrowed by WITH and by type CASE.
	Type Type
	// Object is what an *Ident or *Selector denotes, or the *Proc that "x.P^" calls.
	// Declared names have it too.
	Object   Object
	Value    *Value
	Mode     Mode
	ReadOnly bool
	// Guard says that a *Call is a type guard: Fun is the operand and Args[0] the type.
	Guard bool
}

// Meaning returns what an expression of this module means. A pointer before "." or "[" is
// dereferenced implicitly: the tree shows no node for that. Expressions may share the result, so
// it must not be changed.
func (m *Module) Meaning(e syntax.Expr) *Meaning { return m.meanings.of(e) }

// TypeOf returns the static type of an expression of this module.
func (m *Module) TypeOf(e syntax.Expr) Type { return m.meanings.of(e).Type }

// ObjectOf returns what a name of this module denotes, or nil.
func (m *Module) ObjectOf(e syntax.Expr) Object { return m.meanings.of(e).Object }

// A meaningTable holds the meanings of a module's expressions. During the check each expression has an entry of its
// own. Afterwards equal ones share an entry, as most uses of a name do.
type meaningTable struct {
	entries []Meaning
	index   []int32 // into entries, by syntax.Expr.ID
}

// spareEntries holds zeroed slices of meanings, as *[]Meaning, that one check leaves to the next.
var spareEntries sync.Pool

func newMeaningTable(exprCount int) meaningTable {
	t := meaningTable{index: make([]int32, exprCount)}
	for id := range t.index {
		t.index[id] = int32(id)
	}
	if spare, ok := spareEntries.Get().(*[]Meaning); ok {
		t.entries = *spare
	}
	t.entries = slices.Grow(t.entries, exprCount)[:exprCount]
	return t
}

func (t *meaningTable) of(e syntax.Expr) *Meaning { return &t.entries[t.index[e.ID()]] }

// compact lets equal meanings share an entry. It remembers one entry for each hash value, so a few stay apart.
func (t *meaningTable) compact() {
	var latest [2048]int32
	all, count, seed := t.entries, int32(0), maphash.MakeSeed()
	for id := range all {
		m := &all[id]
		entry := &latest[m.hash(seed)%uint64(len(latest))]
		if *entry >= count || all[*entry] != *m {
			*entry, all[count] = count, *m
			count++
		}
		t.index[id] = *entry
	}
	t.entries = append([]Meaning(nil), all[:count]...)
	clear(all)
	all = all[:0]
	spareEntries.Put(&all)
}

// hash looks only at the member that tells most.
func (m *Meaning) hash(seed maphash.Seed) uint64 {
	switch {
	case m.Object != nil:
		return maphash.Comparable(seed, m.Object.Declared())
	case m.Value != nil:
		return maphash.Comparable(seed, m.Value)
	}
	return maphash.Comparable(seed, m.Type) + uint64(m.Mode)
}
