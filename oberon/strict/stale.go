package strict

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A place is a variable, or a part of one at an address that is known while compiling.
type place struct {
	variable *types.Var
	path     string // its fields and constant indexes
}

// A blockCopy overwrites an array, a record or raw memory at once.
type blockCopy struct {
	source.Span
	targets []*types.Var // the variables that its destination names
	isRaw   bool         // its destination is an address
}

// staleReads notes each place that is named both before and after a block copy to it, since BlackBox may then
// take its old value from a register. Whether it does depends on all the code between, so the length of that
// code is part of the reason, and a rewrite that changes it makes a new breach.
func (b *body) staleReads(block *syntax.Block) {
	copies := b.blockCopies(block)
	if len(copies) == 0 {
		return
	}
	places, stretches := b.stretches(block)
	for _, p := range places {
		stretch := stretches[p]
		overwrites := func(c blockCopy) bool {
			return stretch.Pos <= c.Pos && c.End < stretch.End && b.mayOverwrite(c, p.variable)
		}
		if slices.ContainsFunc(copies, overwrites) {
			length := len(strings.Join(strings.Fields(b.File.Slice(stretch)), ""))
			reason := fmt.Sprintf("BlackBox may read the old value of %s%s after a copy to it, in these %d characters",
				p.variable.Name, p.path, length)
			b.breaches = append(b.breaches, Breach{stretch.Pos, reason})
		}
	}
}

func (b *body) blockCopies(block *syntax.Block) (copies []blockCopy) {
	syntax.Inspect(block, func(n syntax.Node) bool {
		if assign, ok := n.(*syntax.Assign); ok && types.IsStructured(b.TypeOf(assign.Target)) {
			copies = append(copies, blockCopy{Span: assign.Span, targets: b.variablesIn(assign.Target)})
		} else if b.Builtin(n) == "MOVE" {
			copies = append(copies, blockCopy{Span: n.Range(), isRaw: true})
		}
		return true
	})
	return copies
}

func (b *body) variablesIn(e syntax.Expr) (variables []*types.Var) {
	b.eachPlace(e, func(p place, _ types.Type) { variables = append(variables, p.variable) })
	return variables
}

// mayOverwrite reports whether a copy is raw, or names a variable or a VAR parameter that may stand for it.
func (b *body) mayOverwrite(c blockCopy, v *types.Var) bool {
	return c.isRaw || slices.ContainsFunc(c.targets, func(target *types.Var) bool {
		return target == v && !is[*types.Pointer](v.Type) ||
			target.Kind == types.RefParam && types.IsStructured(v.Type) && (b.proc == nil || v.Owner != b.proc)
	})
}

// stretches returns the places that fit a register, and for each the code from its first mention to its last.
// That is made of whole statements and conditions, whose parts may be evaluated in any order.
func (b *body) stretches(block *syntax.Block) (places []place, stretches map[place]source.Span) {
	stretches = map[place]source.Span{}
	syntax.Inspect(block, func(n syntax.Node) bool {
		if !is[*syntax.Assign](n) && !is[syntax.Expr](n) {
			return true
		}
		b.eachPlace(n, func(p place, t types.Type) {
			if types.IsStructured(t) || p.variable.Kind == types.RefParam {
				return
			}
			stretch, seen := stretches[p]
			if !seen {
				places, stretch.Pos = append(places, p), n.Range().Pos
			}
			stretch.End = n.Range().End
			stretches[p] = stretch
		})
		return false
	})
	return places, stretches
}

// eachPlace visits the longest designators in a node that are places.
func (b *body) eachPlace(root syntax.Node, visit func(place, types.Type)) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		e, isExpr := n.(syntax.Expr)
		if !isExpr {
			return true
		}
		p, isPlace := b.placeOf(e)
		if isPlace {
			visit(p, b.TypeOf(e))
		}
		return !isPlace
	})
}

func (b *body) placeOf(e syntax.Expr) (p place, isPlace bool) {
	if v, ok := b.ObjectOf(e).(*types.Var); ok && v.Kind != types.Field {
		return place{variable: v}, true
	}
	var whole syntax.Expr
	var step string
	switch e := e.(type) {
	case *syntax.Selector:
		whole, step = e.X, "."+e.Name.Name
	case *syntax.Index:
		if index := b.Meaning(e.Index).Value; index != nil {
			whole, step = e.X, fmt.Sprintf("[%d]", index.Int)
		}
	}
	if whole == nil || !types.IsStructured(b.TypeOf(whole)) {
		return place{}, false
	}
	p, isPlace = b.placeOf(whole)
	p.path += step
	return p, isPlace
}
