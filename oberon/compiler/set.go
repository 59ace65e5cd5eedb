package compiler

import (
	"cmp"
	"fmt"
	"iter"
	"math/bits"
	"path/filepath"
	"slices"
	"strings"
)

// A Set holds rows of the table, a bit for each. Sets combine with & and |.
type Set uint32

// All holds every row.
const All Set = 1<<len(table) - 1

// Named returns the set of the one compiler with that name.
func Named(name string) (Set, error) {
	s := All.Where(func(c *Compiler) bool { return strings.EqualFold(c.Name, name) })
	if s == 0 {
		return 0, fmt.Errorf("the compiler %q is not known; name one of %s", name, All)
	}
	return s, nil
}

// Rows yields the compilers in the order of the table. They must not be changed.
func (s Set) Rows() iter.Seq[*Compiler] {
	return func(yield func(*Compiler) bool) {
		for i := range table {
			if s&(1<<i) != 0 && !yield(&table[i]) {
				return
			}
		}
	}
}

// Where returns the rows of s that have a property.
func (s Set) Where(has func(*Compiler) bool) Set {
	for i := range table {
		if s&(1<<i) != 0 && !has(&table[i]) {
			s &^= 1 << i
		}
	}
	return s
}

// Any reports whether some row has a property.
func (s Set) Any(has func(*Compiler) bool) bool { return s.Where(has) != 0 }

// Every reports whether each row has a property.
func (s Set) Every(has func(*Compiler) bool) bool { return s.Where(has) == s }

// Reading returns the rows of s that read a form.
func (s Set) Reading(f Form) Set { return s & readers[f] }

// Reads reports whether some row reads a form. A rewrite does not bring in a form for which this is false.
func (s Set) Reads(f Form) bool { return s.Reading(f) != 0 }

// Usual returns the rows of s that are not rare, or all if there are no others.
func (s Set) Usual() Set { return cmp.Or(s.Where(func(c *Compiler) bool { return !c.Rare }), s) }

// WithOption returns the rows that those of s become with their options.
func (s Set) WithOption() Set {
	return All.Where(func(with *Compiler) bool {
		return s.Any(func(c *Compiler) bool { return c.Option == with.Name })
	})
}

// WithSuffixOf returns the rows of s whose suffix a file's name has.
func (s Set) WithSuffixOf(path string) Set {
	return s.Where(func(c *Compiler) bool { return c.Suffix != "" && strings.EqualFold(filepath.Ext(path), c.Suffix) })
}

// ReadingFile returns the rows of s that read a file of that name. That is all, unless it is a document of some.
func (s Set) ReadingFile(path string) Set {
	return cmp.Or(s.Where(func(c *Compiler) bool {
		return c.Document != "" && strings.EqualFold(filepath.Ext(path), c.Document)
	}), s)
}

// Len returns the number of rows.
func (s Set) Len() int { return bits.OnesCount32(uint32(s)) }

// Names returns the names of the rows.
func (s Set) Names() []string {
	var names []string
	for c := range s.Rows() {
		names = append(names, c.Name)
	}
	return names
}

func (s Set) String() string { return strings.Join(s.Names(), ", ") }

// readers holds the rows that read each form.
var readers = func() (readers [formCount]Set) {
	for f := range formCount {
		readers[f] = All.Where(func(c *Compiler) bool { return slices.Contains(c.Forms, f) })
	}
	return readers
}()
