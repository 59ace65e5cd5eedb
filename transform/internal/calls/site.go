package calls

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A Site is a call in the text.
type Site struct {
	*syntax.Call
	Module *types.Module
	Caller *rewrite.Body // nil in another module than that of the view
	Model  *model.Call   // nil for a call of a built-in module
	// Receiver is nil unless a bound procedure is called.
	Receiver syntax.Expr
	IsSuper  bool
	// Callee is the one procedure that it can reach, or nil.
	Callee *types.Proc
	// MayBeNil says that the receiver or the procedure variable may be NIL, so that the call traps.
	MayBeNil bool
	Hot      bool

	*resolution
}

// IsStatic reports whether the call names an ordinary procedure.
func (s *Site) IsStatic() bool {
	return s.Callee != nil && s.Receiver == nil && (s.Model == nil || s.Model.Callee != nil)
}

// IsReached reports whether some run makes the call, and finds a callee.
func (s *Site) IsReached() bool { return len(s.callees) > 0 }

// A reader finds the calls in one version of a module.
type reader struct {
	*Graph
	module *types.Module
	own    map[*node]*types.Proc
	// dispatched spares the work on calls that are alike, of which a thousand may each reach a thousand callees.
	dispatched map[dispatch]*resolution
}

type dispatch struct {
	selector *model.Selector
	args     int
	subjects typeset.Set
}

type resolution struct {
	found   facts.Resolution
	callees []*node
}

func (g *Graph) newReader(m *types.Module) *reader {
	r := &reader{g, m, map[*node]*types.Proc{}, map[dispatch]*resolution{}}
	for _, proc := range m.Procs {
		if proc.Decl.Body != nil {
			r.own[g.nodeOf(proc)] = proc
		}
	}
	return r
}

// read returns the calls in a body, in the order of the text, and those in each of its loops.
func (r *reader) read(proc *types.Proc, body *syntax.Block) (sites []*Site, loops [][]*Site) {
	copies := map[int][]*model.Call{}
	for _, edge := range r.known.Model.ProcOf(r.module, proc).Edges {
		if call, ok := edge.Instr.(*model.Call); ok {
			copies[call.Pos] = append(copies[call.Pos], call)
		}
	}
	account := evaluation.Of(r.module)
	var statements []syntax.Node
	syntax.Inspect(body, func(n syntax.Node) bool {
		if isLoop(r.module, n) {
			statements = append(statements, n)
		} else if account.Invokes(n) {
			call := n.(*syntax.Call)
			sites = append(sites, r.site(call, copies[evaluation.SiteOf(call.Fun)]))
		}
		return true
	})
	for _, loop := range statements {
		loops = append(loops, sitesIn(sites, loop.Range()))
	}
	return sites, loops
}

func (r *reader) site(call *syntax.Call, copies []*model.Call) *Site {
	s := &Site{Call: call, Module: r.module, resolution: r.resolve(copies)}
	s.Receiver, s.IsSuper = ReceiverOf(r.module, call)
	if named, ok := r.module.ObjectOf(call.Fun).(*types.Proc); ok && (s.Receiver == nil || s.IsSuper) {
		s.Callee = named
	}
	if len(copies) == 0 {
		return s
	}
	s.Model = copies[0]
	found := s.found
	// A call that is lowered more than once has no one verdict.
	hasOne := len(copies) == 1 && found.Verdict == facts.Monomorphic && found.NotUnderstood.SubsetOf(model.OnlyNil)
	if s.Model.Callee == nil && hasOne {
		s.Callee, s.MayBeNil = s.callees[0].proc, !found.NotUnderstood.IsEmpty()
		if s.Callee != nil && s.Callee.Module.Name == r.module.Name {
			s.Callee = r.own[s.callees[0]]
		}
	}
	return s
}

func (r *reader) resolve(copies []*model.Call) *resolution {
	var key dispatch
	if len(copies) == 0 {
		return &resolution{}
	} else if call := copies[0]; len(copies) == 1 && call.Subject != nil {
		key = dispatch{call.Selector, len(call.Args), r.known.Types.Types(call.Point, call.Subject)}
	}
	if r.dispatched[key] == nil || key.subjects.IsEmpty() {
		resolved := &resolution{found: r.known.Types.Resolve(copies...)}
		for _, callee := range resolved.found.Callees {
			resolved.callees = append(resolved.callees, r.nodes[callee.ID])
		}
		r.dispatched[key] = resolved
	}
	return r.dispatched[key]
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
