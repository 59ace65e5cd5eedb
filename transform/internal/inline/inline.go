// Package inline replaces calls of small procedures by their bodies.
//
// A call qualifies if it has one callee, be that ordinary or bound, in the same module or, in a closed
// program, in one that this imports. A tiny body is copied wherever that leaves no more text. A somewhat
// larger one is copied to hot calls, and moves if its procedure is private and has one call. No copy
// holds a check or a call, so the pass adds no check and comes to an end.
package inline

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules returns the pass.
func Rules(graph *calls.Graph) []rewrite.Rule {
	return []rewrite.Rule{func(u *rewrite.Unit) []*edit.Change { return inlineCalls(graph.View(u)) }}
}

// A limit is the size beyond which a call says more than its body would.
type limit struct {
	statements int // at every depth
	bytes      int // of the code, on one line
	variables  int // that the caller gains
	// reshapes says that the caller's statement may be taken apart, or spread over more lines.
	reshapes bool
}

var (
	tiny  = limit{statements: 2, bytes: 50}
	moved = limit{statements: 4, bytes: 1000, variables: 1}
	hot   = limit{statements: 5, bytes: 120, variables: 2, reshapes: true}
)

// maxHotCopies is the number of hot calls beyond which a procedure is worth keeping in one place.
const maxHotCopies = 6

// An inliner makes one step in one module.
type inliner struct {
	*calls.View
	readers  map[*types.Module]*rewrite.Unit
	calleeOf rewrite.Callees
	maxLine  int // 0 until it is needed
}

func inlineCalls(view *calls.View) (changes []*edit.Change) {
	in := &inliner{View: view, readers: map[*types.Module]*rewrite.Unit{view.Tree.Module: view.Unit}}
	in.calleeOf = rewrite.Callees{}
	var callees []*types.Proc
	sitesOf := map[*types.Proc][]*calls.Site{}
	for _, call := range view.Sites() {
		if in.calleeOf[call.Call] = call.Callee; in.qualifies(call) {
			if sitesOf[call.Callee] == nil {
				callees = append(callees, call.Callee)
			}
			sitesOf[call.Callee] = append(sitesOf[call.Callee], call)
		}
	}
	for _, callee := range callees {
		if t := in.templateOf(callee); t != nil {
			if c := in.inline(t, sitesOf[callee]); c != nil {
				changes = append(changes, c)
			}
		}
	}
	return changes
}

func (in *inliner) qualifies(call *calls.Site) bool {
	callee := call.Callee
	isBound := call.Receiver != nil && !call.IsSuper && callee != nil && callee.Receiver != nil
	if !call.IsStatic() && !isBound || callee.Module.Origin != types.Given || in.Tree.InCodeCall(call.Call) {
		return false
	}
	// What a library shows its clients may change without their knowing, and so stays behind its name.
	if callee.Module != in.Tree.Module {
		_, imported := in.AliasOf(callee.Module, call)
		return imported && !in.IsPublic(callee)
	}
	// A wrapper shows other modules which procedure to call in its place.
	if caller := call.Caller.Proc; caller != nil && callee.Export != syntax.Private {
		target, _ := calls.Forwarded(caller)
		return target != callee
	}
	return true
}

// canGo reports whether a procedure goes with its last call.
func (in *inliner) canGo(proc *types.Proc) bool {
	isPrivate := proc.Module == in.Tree.Module && proc.Export == syntax.Private
	return isPrivate && proc.Receiver == nil && !in.Tree.NamedInCode(proc.Name)
}

// inline returns the change that replaces the calls for which that is possible and worth it, or nil.
func (in *inliner) inline(t *template, all []*calls.Site) *edit.Change {
	uses := len(all)
	if t.proc.Module == in.Tree.Module && t.proc.Receiver == nil {
		uses = len(in.Tree.Uses(t.proc))
	}
	moves := uses == 1 && in.canGo(t.proc)
	hotCalls := len(slices.DeleteFunc(slices.Clone(all), func(call *calls.Site) bool { return !call.Hot }))

	var sites []*site
	done, keepsCall := 0, map[*rewrite.Body]bool{}
	for _, call := range all {
		s := newSite(in, t, call)
		switch {
		case call.Pos < done && len(sites) > 0 && sites[len(sites)-1].Caller == call.Caller:
			continue
		case call.Hot && hotCalls <= maxHotCopies && t.fits(hot) && t.isLight() && (moves || t.canCopy()):
			s.limit = hot
		case moves && t.fits(moved):
			s.limit = moved
		case t.fits(tiny) && t.Editor.OneLine(t.code()) && t.canCopy():
			s.limit = tiny
		default:
			continue
		}
		if s.moves = moves; s.expand() {
			sites, done = append(sites, s), s.end()
		} else {
			keepsCall[call.Caller] = true
		}
	}
	// A procedure that had a body in one place and its name in the next would puzzle its reader.
	sites = slices.DeleteFunc(sites, func(s *site) bool { return s.limit == hot && keepsCall[s.Caller] })
	if sites = worthwhile(sites, t, uses); len(sites) == 0 {
		return nil
	}
	return in.combine(t, sites, len(sites) == uses && in.canGo(t.proc))
}

// canCopy reports whether a body can stand in several places. One that calls a procedure is a layer
// that its author meant to have, and gains little.
func (t *template) canCopy() bool {
	commented := t.proc.Decl.Span
	if t.proc.Export == syntax.Private { // it may go, and then what is said about it would be lost
		commented = t.Editor.Extent(t.proc.Decl)
	}
	return len(t.invocations) == 0 && !t.hasChecks() && len(t.Editor.Comments(commented)) == 0
}

// isLight reports whether the cost of a call counts beside that of the body.
func (t *template) isLight() bool {
	allocates := rewrite.Contains(t.body.Block, func(n syntax.Node) bool { return t.Tree.Builtin(n) == "NEW" })
	return !t.hasLoop() && !allocates
}

// worthwhile leaves out the copies of a tiny body that would only add text. A procedure earns its
// keep if it saves more text than it takes, or any while some calls need it.
func worthwhile(sites []*site, t *template, uses int) []*site {
	total := 0
	for _, s := range sites {
		if s.limit == tiny {
			total += s.growth()
		}
	}
	if len(sites) == uses && total <= t.proc.Decl.End-t.proc.Decl.Pos {
		return sites
	}
	return slices.DeleteFunc(sites, func(s *site) bool { return s.limit == tiny && s.growth() > 0 })
}

func (in *inliner) combine(t *template, sites []*site, goes bool) *edit.Change {
	c := &edit.Change{Pos: sites[0].Pos, Description: "inline " + t.proc.Name}
	if t.Tree.Module == in.Tree.Module {
		c.Claim(t.proc.Decl.Span)
	} else {
		c.Description = "inline " + t.Tree.Name + "." + t.proc.Name
	}
	var declarations []string
	for i, s := range sites {
		c.Claim(s.stmt.Range())
		c.Edits, declarations = appendNew(c.Edits, s.change.Edits...), appendNew(declarations, s.declarations...)
		if i+1 == len(sites) || sites[i+1].Caller != s.Caller {
			in.Editor.DeclareVariables(c, s.Caller, declarations)
			declarations = nil
		}
	}
	if goes {
		in.Editor.RemoveProcedure(c, t.proc)
	}
	return c
}

// appendNew appends those items that are not among the last of a list. Sites that share some are neighbours.
func appendNew[T comparable](list []T, items ...T) []T {
	const neighbourhood = 64
	for _, item := range items {
		if !slices.Contains(list[max(0, len(list)-neighbourhood):], item) {
			list = append(list, item)
		}
	}
	return list
}

func oneLine(code string) string { return strings.Join(strings.Fields(code), " ") }
