package main

import (
	"github.com/typeflow/typeflow/analyses/domain"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

var exactAnalysis = domain.Analysis("exact", "one exact type for each variable, or any",
	func(program *model.Program) domain.Domain[typeset.Set] { return exact{program.Everything()} })

// exact is a flat lattice: a value has no type yet, or one, or may have any.
type exact struct{ anyType typeset.Set }

func (e exact) flatten(types typeset.Set) typeset.Set {
	if types.Len() > 1 {
		return e.anyType
	}
	return types
}

func (e exact) Join(a, b typeset.Set) typeset.Set { return e.flatten(a.Union(b)) }

func (e exact) Eval(expr model.Expr, at func(*model.Place) typeset.Set) typeset.Set {
	return e.flatten(model.TypesOf(expr, at))
}

func (e exact) Filter(v, keep typeset.Set, _ model.FilterKind) (typeset.Set, bool) {
	kept := v.Intersect(keep)
	return e.flatten(kept), !kept.IsEmpty()
}

func (exact) Types(v typeset.Set) typeset.Set { return v }
