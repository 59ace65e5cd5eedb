package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/price"
)

// A Choice says which changes the user wants. The zero value wants all.
type Choice struct {
	// Tidy wants the changes that pay, and Rules all changes of some rules.
	Tidy  bool
	Rules []string
}

func (ch Choice) takesAllOf(rule string) bool {
	return rule == "" || !ch.Tidy && len(ch.Rules) == 0 || slices.Contains(ch.Rules, rule)
}

// Allows reports whether the user wants a change. If not, the checks that it would remove are told why they stay.
// Each change is asked about before it is made. A rule that has alternatives, or bundles changes, asks for itself too.
func (ed *Editor) Allows(c *edit.Change) bool {
	obstacle := ed.obstacleTo(c)
	if obstacle == ledger.NoObstacle {
		return true
	}
	stays := map[*ledger.Entry]bool{}
	for _, claim := range ed.proposalOf(c).Claims {
		stays[claim.Entry] = claim.Fate == ledger.Kept
	}
	for _, entry := range ed.journal.Book().DeletedBy(c) {
		if !stays[entry] {
			entry.Obstacle, entry.Rule = obstacle, c.Rule
		}
	}
	return false
}

func (ed *Editor) obstacleTo(c *edit.Change) ledger.Obstacle {
	switch {
	case ed.Protected.Forbids(c):
		return ledger.KeepComment
	case ed.choice.takesAllOf(c.Rule):
		return ledger.NoObstacle
	case !ed.choice.Tidy:
		return ledger.RuleIsOff
	case !price.IsTidy(price.Passages(ed.tree.Syntax, ed.Layout, c)):
		return ledger.Untidy
	}
	return ledger.NoObstacle
}

// protectedIn returns what the keep-comments of a module cover, and the procedures that handle exceptions: their
// handlers may see any state between two statements.
func protectedIn(m *types.Module, layout *edit.Layout) edit.Kept {
	kept := layout.Kept(func(pos int) int { return endOfConstruct(m.Syntax, layout, pos) })
	for _, proc := range m.Procs {
		if proc.Decl.Rescue != nil {
			kept = kept.With(proc.Decl.Span)
		}
	}
	return kept
}

// strandsDeclaration reports whether a protected declaration has lost its last use in a new version of the
// module. It could not be removed, and some compilers refuse one that is unused.
func (ed *Editor) strandsDeclaration(m *types.Module) bool {
	if !ed.Protected.Touches(ed.tree.Syntax.Span) {
		return false
	}
	unusedIn := func(m *types.Module, protected edit.Kept) int {
		return len(slices.DeleteFunc(strict.Unused(m), func(o types.Object) bool {
			return !protected.Touches(edit.Between(o.Declared().Pos, o.Declared().Pos))
		}))
	}
	protected := protectedIn(m, ed.Revised(m.File.Text, m.Syntax.Comments))
	return unusedIn(m, protected) > unusedIn(ed.tree.Module, ed.Protected)
}

// endOfConstruct returns where the largest statement, branch or declaration ends that starts at a position,
// or after the bar there. If none does, it returns the position.
func endOfConstruct(m *syntax.Module, l *edit.Layout, pos int) int {
	if pos < len(l.Text) && l.Text[pos] == '|' {
		pos = l.NextToken(pos + 1)
	}
	end := pos
	syntax.Inspect(m, func(n syntax.Node) bool {
		span := n.Range()
		if span.Pos == pos && !Is[*syntax.Block](n) {
			end = max(end, l.PreviousToken(span.End))
		}
		return span.Contains(pos)
	})
	return end
}
