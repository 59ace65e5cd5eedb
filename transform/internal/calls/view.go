package calls

import (
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A View is the graph as a module under rewriting sees it. It holds until that module changes.
// Procedures of other modules are those of the analysed program.
type View struct {
	*rewrite.Survey
	graph             *Graph
	analysed, present map[*types.Proc]*types.Proc
}

// View returns the view from a module as it stands.
func (g *Graph) View(u *rewrite.Unit) *View {
	v := &View{u.Survey(), g, map[*types.Proc]*types.Proc{}, map[*types.Proc]*types.Proc{}}
	byPos := map[int]*types.Proc{}
	for _, proc := range u.Program.Module(u.Name).Procs {
		byPos[proc.Decl.Pos] = proc
	}
	for _, proc := range u.Procs {
		if pos, existed := u.History.Back(proc.Decl.Pos); existed && byPos[pos] != nil {
			v.analysed[proc], v.present[byPos[pos]] = byPos[pos], proc
		}
	}
	return v
}

// A Site is a call in the present text.
type Site struct {
	*syntax.Call
	Caller *rewrite.Body
	// Receiver is nil unless a bound procedure is called.
	Receiver syntax.Expr
	IsSuper  bool
	// Callee is the one procedure that it can reach, or nil.
	Callee *types.Proc
	// Dynamic is nil for a static call, and for one that has been written since the analysis.
	Dynamic *Call
	Hot     bool
}

// MayBeNil reports whether the call may trap because its receiver or procedure variable is NIL.
func (s *Site) MayBeNil() bool { return s.Dynamic != nil && s.Dynamic.MayBeNil }

// IsStatic reports whether the call names an ordinary procedure.
func (s *Site) IsStatic() bool { return s.Callee != nil && s.Receiver == nil && s.Dynamic == nil }

// Sites returns the calls of the module, body by body and in the order of the text.
func (v *View) Sites() (sites []*Site) {
	for _, body := range v.Bodies() {
		isHot, loopEnd := body.Proc != nil && v.node(body.Proc).hot, 0
		syntax.Inspect(body.Block, func(n syntax.Node) bool {
			if v.isHotLoop(n) {
				loopEnd = max(loopEnd, n.Range().End)
			}
			if v.Invokes(n) {
				site := &Site{Call: n.(*syntax.Call), Caller: body, Hot: isHot || n.Range().Pos < loopEnd}
				v.resolve(site)
				sites = append(sites, site)
			}
			return true
		})
	}
	return sites
}

func (v *View) isHotLoop(n syntax.Node) bool {
	if !isLoop(v.Module, n) {
		return false
	}
	pos, existed := v.History.Back(n.Range().Pos)
	return existed && v.graph.hotLoops[position{v.Name, pos}]
}

func (v *View) resolve(site *Site) {
	site.Receiver, site.IsSuper = ReceiverOf(v.Module, site.Call)
	if named, ok := v.ObjectOf(site.Fun).(*types.Proc); ok && (site.Receiver == nil || site.IsSuper) {
		site.Callee = named
		return
	}
	pos, existed := v.History.Back(evaluation.SiteOf(site.Fun))
	if !existed {
		return
	}
	if site.Dynamic = v.graph.dynamic[position{v.Name, pos}]; site.Dynamic != nil {
		if site.Callee = site.Dynamic.Sole; site.Callee != nil && site.Callee.Module.Name == v.Name {
			site.Callee = v.present[site.Callee]
		}
	}
}

// ReceiverOf returns what stands before the name of a bound procedure in a call, or nil.
func ReceiverOf(m *types.Module, call *syntax.Call) (receiver syntax.Expr, isSuper bool) {
	if named, ok := m.ObjectOf(call.Fun).(*types.Proc); !ok || named.Receiver == nil {
		return nil, false
	}
	if super, ok := call.Fun.(*syntax.Deref); ok {
		return super.X.(*syntax.Selector).X, true
	}
	return call.Fun.(*syntax.Selector).X, false
}

// node returns an empty one for a procedure that was not analysed.
func (v *View) node(proc *types.Proc) *node {
	if proc.Module == v.Module {
		proc = v.analysed[proc]
	}
	if n := v.graph.procs[proc]; n != nil {
		return n
	}
	return &node{}
}

// MayRun reports whether some run may call a procedure.
func (v *View) MayRun(proc *types.Proc) bool {
	n := v.node(proc)
	return n.proc == nil || v.Facts().Reached(model.Point{Proc: n.analysed})
}

// DynamicCallsOf returns the analysed calls that may reach a procedure without naming it.
func (v *View) DynamicCallsOf(proc *types.Proc) []*Call { return v.node(proc).in }

// IsPublic reports whether unseen code may call a procedure.
func (v *View) IsPublic(proc *types.Proc) bool {
	n := v.node(proc)
	return n.proc == nil || n.analysed.Public
}

// IsUsedOutside reports whether other modules may have a use for an exported procedure: unseen code
// can call it, or another module names it. One that is a value counts too, since another module may
// be about to name it.
func (v *View) IsUsedOutside(proc *types.Proc) bool {
	isNamed := v.graph.named[v.node(proc).proc] || strings.Contains(v.graph.code, v.Name+"_"+proc.Name)
	return v.IsPublic(proc) || isNamed
}

// NameOf returns how an object that some module declares at its top level is written at a call, if it can be.
func (v *View) NameOf(object types.Object, at *Site) (name string, visible bool) {
	declared := object.Declared()
	if declared.Module == nil || declared.Module == v.Module {
		return declared.Name, at.Caller.Scope.Lookup(declared.Name) == object
	}
	alias, imported := v.AliasOf(declared.Module, at)
	return alias + "." + declared.Name, imported && declared.Export != syntax.Private && declared.Owner == nil
}

// AliasOf returns the name under which a module is imported, if it is and nothing hides that at a call.
func (v *View) AliasOf(m *types.Module, at *Site) (alias string, visible bool) {
	for _, entry := range v.Syntax.Imports {
		if imported, ok := at.Caller.Scope.Lookup(entry.Alias.Name).(*types.Import); ok && imported.Imported == m {
			return entry.Alias.Name, true
		}
	}
	return "", false
}
