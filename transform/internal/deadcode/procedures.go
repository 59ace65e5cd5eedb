package deadcode

import (
	"slices"
	"strconv"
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
	for _, proc := range u.Tree.Procs {
		if !live[proc] && (proc.Owner == nil || live[proc.Owner]) {
			dead = append(dead, proc)
		}
	}
	// Those that name each other go in one change, since none of them can go before its callers.
	entangled := map[*types.Proc]bool{}
	for _, proc := range dead {
		eachProcedureNamed(u.Tree, proc.Decl, func(other *types.Proc) {
			if other != proc && other.Module == u.Tree.Module && !live[other] && !proc.Decl.Contains(other.Pos) {
				entangled[proc], entangled[other] = true, true
			}
		})
	}
	var together []*types.Proc
	for _, proc := range dead {
		if entangled[proc] {
			together = append(together, proc)
		} else {
			changes = append(changes, removal(u.Editor, proc))
		}
	}
	if len(together) > 0 {
		changes = append(changes, removal(u.Editor, together...))
	}
	return changes
}

// maxListed is the number of procedures that the description of a change names.
const maxListed = 4

func removal(editor *rewrite.Editor, procs ...*types.Proc) *edit.Change {
	c := &edit.Change{Pos: procs[0].Decl.Name.Pos}
	var names []string
	for _, proc := range procs {
		editor.RemoveProcedure(c, proc)
		names = append(names, proc.Name)
	}
	if len(names) > maxListed {
		names = []string{names[0], strconv.Itoa(len(names)-1) + " more"}
	}
	c.Description = "drop " + strings.Join(names, " and ") + ", which nothing calls"
	return c
}

func liveProcedures(s *calls.View) map[*types.Proc]bool {
	live := map[*types.Proc]bool{}
	var keep func(*types.Proc)
	keep = func(proc *types.Proc) {
		if proc != nil && proc.Module == s.Tree.Module && !live[proc] {
			live[proc] = true
			keep(proc.Owner)
			if proc.Decl.Body != nil {
				eachProcedureNamed(s.Tree, proc.Decl.Body, keep)
			}
		}
	}
	unresolved := unresolvedCalls(s)
	for _, proc := range s.Tree.Procs {
		isDispatched := proc.Receiver != nil && (s.MayRun(proc) || unresolved[proc.Name])
		isExported := proc.Export != syntax.Private && (!s.ChangeExports || s.IsUsedOutside(proc))
		isOwed := proc.Overrides != nil && proc.Overrides.Decl.Abstract // extensions may lean on it
		// A code procedure may be there for its text alone, such as an #include.
		isForeign := proc.Decl.Body == nil || s.Tree.NamedInCode(proc.Name)
		if isDispatched || isExported || isOwed || isForeign || proc.CalledUnseen {
			keep(proc)
		}
	}
	eachProcedureNamed(s.Tree, s.Tree.Syntax.Body, keep)
	return live
}

// unresolvedCalls returns the names in the bound calls that no run is known to make. Code that
// stays keeps its meaning, even if it does not run today.
func unresolvedCalls(view *calls.View) map[string]bool {
	names := map[string]bool{}
	if !slices.ContainsFunc(view.Tree.Procs, func(p *types.Proc) bool { return p.Receiver != nil && !view.MayRun(p) }) {
		return names
	}
	for _, site := range view.Sites() {
		caller := site.Caller.Proc
		mayStay := caller == nil || view.MayRun(caller) || caller.Export != syntax.Private
		if site.Receiver != nil && mayStay && !site.IsReached() && !site.IsSuper {
			names[view.Tree.ObjectOf(site.Fun).Declared().Name] = true
		}
	}
	return names
}

// eachProcedureNamed visits those that the statements under a node name, overridden ones included.
func eachProcedureNamed(tree *rewrite.Tree, root syntax.Node, visit func(*types.Proc)) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		if e, ok := n.(syntax.Expr); ok {
			if proc, ok := tree.ObjectOf(e).(*types.Proc); ok {
				visit(proc)
			}
		}
		return !rewrite.Is[*syntax.IdentDef](n)
	})
}
