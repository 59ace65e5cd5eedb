// Package rewrite is what the passes on Oberon share. A rule gets a [Unit]: a tree to read, the facts about it, and an
// editor. It proposes changes, and says what becomes of the checks that they delete. The [Rewriter] makes a change if
// the validator confirms that, the ledger balances, and the checker and the strict gate take the new text. Otherwise
// it is left out, so a rule need not foresee what a compiler refuses.
//
// After each step the procedures that it has edited are lowered and solved again, so the facts that a rule reads
// are about the very text that it sees.
package rewrite

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Unit is one version of a module, as a rule gets it.
type Unit struct {
	Tree   *Tree
	Facts  *Facts
	Editor *Editor
	Permissions
}

// Permissions say what the user allows the rules to do.
type Permissions struct {
	// Unchecked allows SYSTEM.VAL in the place of proven guards.
	Unchecked bool
	// ChangeExports allows changes to the interface. It is set only in a closed program.
	ChangeExports bool
	Choice        Choice
}

// Reader returns a unit in which to read another module. It knows nothing of checks, and takes no changes.
func Reader(m *types.Module) *Unit {
	tree := newTree(m)
	editor := &Editor{Layout: edit.NewLayout(m.File, m.Syntax.Comments), tree: tree}
	return &Unit{Tree: tree, Facts: newFacts(tree, &Knowledge{}, nil), Editor: editor}
}

// Covers reports whether one span lies within another.
func Covers(outer, inner source.Span) bool { return outer.Pos <= inner.Pos && inner.End <= outer.End }
