package deadcode

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// dropProcedures removes the procedures that no live code names, and that no bound call reaches.
// Exported ones go only where exports may change.
func dropProcedures(view *calls.View) (changes []*edit.Change) {
	u, live := view.Unit, liveProcedures(view)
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

func liveProcedures(s *calls.View) map[*types.Proc]bool {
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
	unresolved := unresolvedCalls(s)
	for _, proc := range s.Procs {
		isDispatched := proc.Receiver != nil && (s.MayRun(proc) || unresolved[proc.Name])
		isExported := proc.Export != syntax.Private && (!s.ChangeExports || s.IsUsedOutside(proc))
		// A code procedure may be there for its text alone, such as an #include.
		if isDispatched || isExported || proc.CalledUnseen || proc.Decl.Body == nil || s.NamedInCode(proc.Name) {
			keep(proc)
		}
	}
	eachProcedureNamed(s.Unit, s.Syntax.Body, keep)
	return live
}

// unresolvedCalls returns the names in the bound calls that no run is known to make. Code that
// stays keeps its meaning, even if it does not run today.
func unresolvedCalls(view *calls.View) map[string]bool {
	names := map[string]bool{}
	if !slices.ContainsFunc(view.Procs, func(p *types.Proc) bool { return p.Receiver != nil && !view.MayRun(p) }) {
		return names
	}
	for _, site := range view.Sites() {
		caller := site.Caller.Proc
		mayStay := caller == nil || view.MayRun(caller) || caller.Export != syntax.Private
		if site.Receiver != nil && mayStay && (site.Dynamic == nil || !site.Dynamic.IsReached()) && !site.IsSuper {
			names[view.ObjectOf(site.Fun).Declared().Name] = true
		}
	}
	return names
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
