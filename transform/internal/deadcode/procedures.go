package deadcode

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// dropProcedures removes the private procedures that no live code names, and that no bound call reaches.
func dropProcedures(u *rewrite.Unit) (changes []*edit.Change) {
	live := liveProcedures(u.Survey())
	var dead []*types.Proc
	for _, proc := range u.Procs {
		if !live[proc] && (proc.Owner == nil || live[proc.Owner]) {
			dead = append(dead, proc)
		}
	}
	named := map[*types.Proc]bool{}
	for _, proc := range dead {
		eachProcedureNamed(u, proc.Decl, func(other *types.Proc) { named[other] = named[other] || other != proc })
	}
	// Callers go first, and those that only call each other go together.
	for _, proc := range dead {
		if !named[proc] {
			changes = append(changes, removal(u, proc))
		}
	}
	if len(changes) == 0 && len(dead) > 0 {
		changes = append(changes, removal(u, dead...))
	}
	return changes
}

func removal(u *rewrite.Unit, procs ...*types.Proc) *edit.Change {
	c := &edit.Change{Pos: procs[0].Decl.Name.Pos}
	var names []string
	for _, proc := range procs {
		u.RemoveProcedure(c, proc)
		names = append(names, proc.Name)
	}
	c.Description = "drop " + strings.Join(names, " and ") + ", which nothing calls"
	return c
}

func liveProcedures(s *rewrite.Survey) map[*types.Proc]bool {
	live := map[*types.Proc]bool{}
	var keep func(*types.Proc)
	keep = func(proc *types.Proc) {
		if proc != nil && proc.Module == s.Module && !live[proc] {
			live[proc] = true
			keep(proc.Owner)
			if proc.Decl.Body != nil {
				eachProcedureNamed(s.Unit, proc.Decl.Body, keep)
			}
		}
	}
	var models map[*types.Proc]*model.Proc
	if slices.ContainsFunc(s.Procs, func(p *types.Proc) bool { return p.Receiver != nil }) {
		models = s.Models()
	}
	neverRuns := func(proc *types.Proc) bool {
		return models[proc] != nil && !s.Facts().Reached(model.Point{Proc: models[proc]})
	}
	for _, proc := range s.Procs {
		// A module that this program never loads is no part of it, and the facts do not speak for it.
		dispatched := proc.Receiver != nil && (!neverRuns(proc) || neverRuns(nil))
		// A code procedure may be there for its text alone, such as an #include.
		if dispatched || proc.Export != syntax.Private || proc.Decl.Body == nil || s.NamedInCode(proc.Name) {
			keep(proc)
		}
	}
	eachProcedureNamed(s.Unit, s.Syntax.Body, keep)
	return live
}

// eachProcedureNamed visits those that the statements under a node name, overridden ones included.
func eachProcedureNamed(u *rewrite.Unit, root syntax.Node, visit func(*types.Proc)) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		if e, ok := n.(syntax.Expr); ok {
			if proc, ok := u.ObjectOf(e).(*types.Proc); ok {
				visit(proc)
			}
		}
		return !rewrite.Is[*syntax.IdentDef](n)
	})
}
