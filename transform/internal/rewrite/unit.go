// Package rewrite is what the passes on Oberon share: a module under rewriting with the facts
// about it, a view of its tree from below, and edits that keep to its style.
//
// A module is rewritten many times on one analysis. That is sound because each rewrite keeps the
// behaviour, and so the facts about the text that it leaves in place. New text has no facts.
package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Rule finds changes to a module as it stands. Those that touch each other are not made
// together, and the rule is asked again until it finds none.
type Rule func(*Unit) []*edit.Change

// A Unit is one module under rewriting.
type Unit struct {
	*types.Module
	*edit.Layout
	Program *oberon.Program
	// Unchecked allows SYSTEM.VAL in the place of proven guards.
	Unchecked bool
	// History leads from the text that was analysed to the present one.
	History edit.History

	facts   *Facts
	tree    *tree
	refused map[refusal]bool
}

type refusal struct {
	pos         int // in the text that was analysed
	description string
}

// NewUnit starts on a module of a program that has just been analysed.
func NewUnit(program *oberon.Program, m *types.Module, facts *Facts) *Unit {
	u := &Unit{Program: program, facts: facts, refused: map[refusal]bool{}}
	u.become(m)
	return u
}

func (u *Unit) become(m *types.Module) {
	u.Module, u.Layout, u.tree = m, edit.NewLayout(m.File, m.Syntax.Comments), nil
}

// Source returns the code of a node, without its comments.
func (u *Unit) Source(n syntax.Node) string { return u.Code(n.Range()) }

// Apply makes what changes the rule finds and the checker accepts, in one step, and returns them.
// Their positions are those before the step.
func (u *Unit) Apply(rule Rule) []*edit.Change {
	for {
		found := slices.DeleteFunc(rule(u), u.WasRefused)
		changes := edit.Compatible(found)
		if len(changes) == 0 {
			return nil
		}
		if m, step := u.try(changes); m != nil {
			u.History = append(u.History, step)
			u.become(m)
			return changes
		}
		u.refused[u.refusalOf(u.culprit(changes))] = true
	}
}

// WasRefused reports whether a change has been tried before, and did not pass the checker.
func (u *Unit) WasRefused(c *edit.Change) bool { return u.refused[u.refusalOf(c)] }

// culprit returns the first change with which those before it no longer pass.
func (u *Unit) culprit(changes []*edit.Change) *edit.Change {
	good, bad := 0, len(changes)
	for bad-good > 1 {
		middle := (good + bad) / 2
		if m, _ := u.try(changes[:middle]); m != nil {
			good = middle
		} else {
			bad = middle
		}
	}
	return changes[good]
}

func (u *Unit) refusalOf(c *edit.Change) refusal {
	pos, _ := u.History.Back(c.Pos)
	return refusal{pos, c.Description}
}

// try returns the module with some changes made, or nil if a compiler might refuse or misread it.
func (u *Unit) try(changes []*edit.Change) (*types.Module, edit.Step) {
	text, step := u.Layout.Apply(changes)
	m, _ := u.Program.Recheck(u.Module, text)
	if m == nil || text == u.Text || u.altersString(m) || !u.KeepsComments(changes, text, m.Syntax.Comments) {
		return nil, nil
	}
	if lacking := functionsWithoutReturn(m); lacking > 0 && lacking > functionsWithoutReturn(u.Module) {
		return nil, nil
	}
	return m, step
}

// altersString reports whether a string that runs on to another line has taken in indentation.
func (u *Unit) altersString(m *types.Module) bool {
	return slices.ContainsFunc(m.Syntax.RunOn, func(span source.Span) bool {
		return !strings.Contains(u.Text, m.File.Slice(span))
	})
}

// functionsWithoutReturn counts what some compilers refuse, even if it never runs.
func functionsWithoutReturn(m *types.Module) (count int) {
	for _, proc := range m.Procs {
		body := proc.Decl.Body
		if proc.Signature.Result == nil || body == nil {
			continue
		}
		returns := func(s syntax.Stmt) bool { return Contains(s, Is[*syntax.Return]) }
		if last := len(body.Stmts) - 1; last < 0 || !returns(body.Stmts[last]) && !slices.ContainsFunc(body.Stmts, returns) {
			count++
		}
	}
	return count
}

// Covers reports whether one span lies within another.
func Covers(outer, inner source.Span) bool { return outer.Pos <= inner.Pos && inner.End <= outer.End }
