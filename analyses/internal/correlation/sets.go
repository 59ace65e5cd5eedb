package correlation

import (
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// sets is the lattice of type sets. Its answers let model.ForeignProc stand for the procedures
// that unseen code has got hold of, of which a library has hundreds.
type sets struct {
	places.Sets
	roots typeset.Set
}

// Types implements places.Values.
func (s sets) Types(_ *model.Cell, types typeset.Set) typeset.Set {
	if types.Has(model.ForeignProc) {
		return types.Minus(s.roots)
	}
	return types
}

// Narrow implements places.Values.
func (s sets) Narrow(types, keep typeset.Set, kind model.FilterKind) (typeset.Set, bool) {
	if isComplement := keep.Has(typeset.Elem(len(s.Program.Types))); keep.Has(model.ForeignProc) && !isComplement {
		keep = keep.Union(s.roots)
	}
	return s.Sets.Narrow(types, keep, kind)
}

// Show implements places.Values.
func (s sets) Show(types typeset.Set, module string) string {
	return s.Sets.Show(s.Types(nil, types), module)
}
