package solpass

import (
	"slices"

	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// DeadCode removes the methods that no send reaches, the branches that true and false rule out,
// and the statements that have no effect and whose value is not used.
func (u *Unit) DeadCode() []*edit.Change {
	return slices.Concat(u.deadMethods(), u.deadBranches(), u.idleStatements())
}

func (u *Unit) deadMethods() (changes []*edit.Change) {
	var supers []*syntax.Send
	for _, e := range u.exprs {
		if send, ok := e.(*syntax.Send); ok && u.Info.Renaming[send] != "" {
			supers = append(supers, send)
		}
	}
	for _, proc := range u.facts.DeadProcs() {
		m, _ := u.methodAt(proc.Span.Pos)
		// A send to super must find a method, even if it never runs.
		if slices.ContainsFunc(supers, func(send *syntax.Send) bool {
			sender, _ := u.methodAt(send.Pos)
			return send.Selector.Name == m.Selector.Name && extends(sender.class.Parent, m.class)
		}) {
			continue
		}
		name := m.class.Name + "." + m.Selector.Name
		c := &edit.Change{Pos: m.Pos, Description: "drop " + name + ", which no send reaches"}
		u.RemoveParagraph(c, u.WithComments(m.Span))
		changes = append(changes, c)
	}
	return changes
}

func (u *Unit) deadBranches() (changes []*edit.Change) {
	for _, e := range u.exprs {
		if truth, ok := e.(*syntax.Boolean); ok {
			c := &edit.Change{Pos: truth.Pos, Description: "drop the branch that " + u.source(truth) + " rules out"}
			if u.foldBranches(c, truth, truth.Value, nil) {
				changes = append(changes, c)
			}
		}
	}
	return changes
}

func (u *Unit) idleStatements() (changes []*edit.Change) {
	for _, e := range u.exprs {
		list, ok := e.(*syntax.Sequence)
		for i := 0; ok && i < len(list.Semicolons); i++ {
			idle := edit.Between(list.List[i].Range().Pos, list.Semicolons[i].End)
			if isPure(list.List[i]) && len(u.Comments(idle)) == 0 {
				c := &edit.Change{Pos: idle.Pos, Description: "drop " + u.brief(list.List[i]) + ", which has no effect"}
				u.Remove(c, idle)
				changes = append(changes, c)
			}
		}
	}
	return changes
}
