package types

import (
	"bytes"
	"slices"
)

// A Scope holds the names that a module or procedure declares.
type Scope struct {
	outer   *Scope
	objects []Object
	hashes  []byte            // of the names of objects, so that a search need not visit each
	index   map[string]Object // nil while a search of objects is faster
	filter  uint64            // has a bit for each of hashes, so that most searches in vain end at once
}

// smallScope is the greatest number of names that are searched one by one.
const smallScope = 128

func hashOf(name string) byte {
	if name == "" {
		return 0
	}
	return name[0] + 29*name[len(name)/2] + 5*name[len(name)-1] + 11*byte(len(name))
}

// Lookup returns what a name denotes here, in an enclosing scope or in the universe; nil if nothing.
func (s *Scope) Lookup(name string) Object {
	for ; s != nil; s = s.outer {
		if obj := s.own(name); obj != nil {
			return obj
		}
	}
	return nil
}

// Objects returns the scope's own objects, in the order of their declarations.
func (s *Scope) Objects() []Object { return s.objects }

// Unnamed returns those of them that their module names nowhere but in their declarations.
func (s *Scope) Unnamed() []Object {
	return slices.DeleteFunc(slices.Clone(s.objects), func(obj Object) bool { return obj.Declared().isNamed })
}

func (s *Scope) own(name string) Object {
	hash := hashOf(name)
	if s.filter&(1<<(hash%64)) == 0 {
		return nil
	}
	if s.index != nil {
		return s.index[name]
	}
	for i := 0; ; i++ {
		skipped := bytes.IndexByte(s.hashes[i:], hash)
		if skipped < 0 {
			return nil
		}
		if i += skipped; s.objects[i].Declared().Name == name {
			return s.objects[i]
		}
	}
}

func (s *Scope) insert(obj Object) {
	hash := hashOf(obj.Declared().Name)
	s.objects, s.hashes, s.filter = append(s.objects, obj), append(s.hashes, hash), s.filter|1<<(hash%64)
	if s.index == nil && len(s.objects) > smallScope {
		s.index = make(map[string]Object, len(s.objects))
	}
	if s.index != nil {
		for _, added := range s.objects[len(s.index):] {
			s.index[added.Declared().Name] = added
		}
	}
}

// replace puts an object in the place of one with the same name.
func (s *Scope) replace(old, obj Object) {
	if s.objects[slices.Index(s.objects, old)] = obj; s.index != nil {
		s.index[obj.Declared().Name] = obj
	}
}
