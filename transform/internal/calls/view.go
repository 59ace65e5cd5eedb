package calls

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A View is the graph as a module under rewriting sees it. It holds until that module changes.
// Procedures of other modules are as they were at the start of the round.
type View struct {
	*rewrite.Unit
	graph *Graph
}

// View returns the view from a module as it stands.
func (g *Graph) View(u *rewrite.Unit) *View { return &View{u, g} }

// Sites returns the calls of the module, body by body and in the order of the text.
func (v *View) Sites() (all []*Site) {
	r := v.graph.newReader(v.Tree.Module)
	for _, body := range v.Tree.Bodies() {
		sites, loops := r.read(body.Proc, body.Block)
		for _, site := range sites {
			site.Caller, site.Hot = body, body.Proc != nil && v.graph.nodeOf(body.Proc).hot
		}
		for _, site := range slices.Concat(slices.DeleteFunc(loops, anyLeaves)...) {
			site.Hot = true
		}
		all = append(all, sites...)
	}
	return all
}

// MayRun reports whether some run may call a procedure.
func (v *View) MayRun(proc *types.Proc) bool {
	return v.graph.nodeOf(proc).proc == nil || v.Facts.Reached(model.Point{Proc: v.Facts.ProcOf(proc)})
}

// MayInvoke reports whether a procedure is among the callees of a call.
func (v *View) MayInvoke(s *Site, proc *types.Proc) bool {
	return slices.Contains(s.callees, v.graph.nodeOf(proc))
}

// CallsFromOutside returns the calls in other modules that may reach a bound procedure.
func (v *View) CallsFromOutside(proc *types.Proc) []*Site { return v.graph.nodeOf(proc).outside }

// IsPublic reports whether unseen code may call a procedure.
func (v *View) IsPublic(proc *types.Proc) bool {
	return v.graph.nodeOf(proc).proc == nil || v.Facts.ProcOf(proc).Public
}

// IsUsedOutside reports whether other modules may have a use for an exported procedure: unseen code
// can call it, or another module names it. One that is a value counts too, since another module may
// be about to name it.
func (v *View) IsUsedOutside(proc *types.Proc) bool {
	return v.IsPublic(proc) || v.graph.nodeOf(proc).named || strings.Contains(v.graph.code, v.Tree.Name+"_"+proc.Name)
}

// NameOf returns how an object that some module declares at its top level is written at a call, if it can be.
func (v *View) NameOf(object types.Object, at *Site) (name string, visible bool) {
	declared := object.Declared()
	if declared.Module == nil || declared.Module == v.Tree.Module {
		return declared.Name, at.Caller.Scope.Lookup(declared.Name) == object
	}
	alias, imported := v.AliasOf(declared.Module, at)
	return alias + "." + declared.Name, imported && declared.Export != syntax.Private && declared.Owner == nil
}

// AliasOf returns the name under which a module is imported, if it is and nothing hides that at a call.
func (v *View) AliasOf(m *types.Module, at *Site) (alias string, visible bool) {
	for _, entry := range v.Tree.Syntax.Imports {
		if imported, ok := at.Caller.Scope.Lookup(entry.Alias.Name).(*types.Import); ok && imported.Imported == m {
			return entry.Alias.Name, true
		}
	}
	return "", false
}
