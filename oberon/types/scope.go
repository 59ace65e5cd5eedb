package types

// A Scope holds the names that a module or procedure declares.
type Scope struct {
	outer   *Scope
	objects []Object
	index   map[string]Object // nil while a search of objects is faster
	filter  uint64            // has the filterBit of each name, so that most searches in vain end at once
}

// smallScope is the greatest number of names that are searched one by one.
const smallScope = 32

func filterBit(name string) uint64 {
	if name == "" {
		return 1
	}
	return 1 << ((uint(name[0]) + 5*uint(name[len(name)-1]) + 11*uint(len(name))) % 64)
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

func (s *Scope) own(name string) Object {
	if s.filter&filterBit(name) == 0 {
		return nil
	}
	if s.index != nil {
		return s.index[name]
	}
	for _, obj := range s.objects {
		if obj.Declared().Name == name {
			return obj
		}
	}
	return nil
}

func (s *Scope) insert(obj Object) {
	s.objects = append(s.objects, obj)
	s.filter |= filterBit(obj.Declared().Name)
	if s.index == nil && len(s.objects) > smallScope {
		s.index = make(map[string]Object, len(s.objects))
	}
	if s.index != nil {
		for _, added := range s.objects[len(s.index):] {
			s.index[added.Declared().Name] = added
		}
	}
}
