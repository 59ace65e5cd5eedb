// Package devirtualize turns the bound calls that have one callee into calls of an ordinary
// procedure. That takes over the callee's body, and the bound procedure stays as a wrapper where
// something may still need it.
//
// Only calls in the callee's own module qualify, since exported declarations do not change.
package devirtualize

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules is the pass.
var Rules = []rewrite.Rule{bindStatically}

// A site is a bound call.
type site struct {
	*syntax.Call
	selector *syntax.Selector
}

type binder struct {
	*rewrite.Survey
	sites map[*types.Proc][]site // by their one callee
	left  map[string]int         // how many calls of each name stay bound
	names []string               // of the new procedures
}

func bindStatically(u *rewrite.Unit) (changes []*edit.Change) {
	if !slices.ContainsFunc(u.Procs, func(p *types.Proc) bool { return p.Receiver != nil }) {
		return nil
	}
	b := &binder{Survey: u.Survey(), sites: map[*types.Proc][]site{}, left: map[string]int{}}
	b.findSites()
	for _, method := range u.Procs {
		if sites := b.sites[method]; len(sites) > 0 {
			changes = append(changes, b.bind(method, sites))
		}
	}
	return changes
}

func (b *binder) findSites() {
	callees := b.soleCallees()
	for _, s := range b.boundCalls(b.Syntax) {
		b.left[s.selector.Name.Name]++
		if old, existed := b.History.Back(s.selector.Name.Pos); existed && callees[old] != nil {
			b.consider(s, callees[old])
		}
	}
}

// consider notes a call that can be static. A super call has no place in an ordinary procedure, so
// those in the callee must become static first.
func (b *binder) consider(s site, method *types.Proc) {
	if method.Module != b.Module || method.Decl.Body == nil || slices.Contains(b.sites[method], s) || !b.canBind(s, method) {
		return
	}
	supers := slices.DeleteFunc(b.boundCalls(method.Decl), func(s site) bool { return s.Fun == s.selector })
	for _, super := range supers {
		// Some compilers trap on NIL there. The receiver is not NIL, unless it has been assigned.
		if b.Variable(super.selector.X) == method.Receiver && !slices.ContainsFunc(b.Uses(method.Receiver), b.MayBeAssigned) {
			b.consider(super, b.ObjectOf(super.Fun).(*types.Proc))
		}
	}
	if len(supers) == 0 {
		b.sites[method] = append(b.sites[method], s)
		b.left[method.Name]--
	}
}

// boundCalls returns those under a node, super calls included.
func (b *binder) boundCalls(root syntax.Node) (sites []site) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		call, ok := n.(*syntax.Call)
		if !ok {
			return true
		}
		if named, ok := b.ObjectOf(call.Fun).(*types.Proc); ok && named.Receiver != nil {
			fun := call.Fun
			if super, ok := fun.(*syntax.Deref); ok {
				fun = super.X
			}
			sites = append(sites, site{call, fun.(*syntax.Selector)})
		}
		return true
	})
	return sites
}

// soleCallees returns, by their analysed positions, the bound calls that have one callee, in this
// module, and a receiver that is never NIL.
func (b *binder) soleCallees() map[int]*types.Proc {
	models := b.Models()
	methods, callees := map[*model.Proc]*types.Proc{}, map[int]*types.Proc{}
	for proc, analysed := range models {
		if proc != nil && proc.Receiver != nil {
			methods[analysed] = proc
		}
	}
	for _, analysed := range models {
		for _, edge := range analysed.Edges {
			if call, ok := edge.Instr.(*model.Call); ok && call.Selector != nil {
				if r := b.Facts().Resolve(call); r.Verdict == facts.Monomorphic && r.NotUnderstood.IsEmpty() {
					callees[call.Pos] = methods[r.Callees[0]]
				}
			}
		}
	}
	return callees
}

func (b *binder) canBind(s site, method *types.Proc) bool {
	if !b.receiverSuits(s, method) || b.InCodeCall(s.Call) || len(b.Comments(edit.Between(s.Pos, max(s.Fun.Range().End, s.Lparen)))) > 0 {
		return false
	}
	if target := b.forwardsTo(method); target != nil {
		return b.BodyOf(s.Call).Scope.Lookup(target.Name) == target && target.Pos < s.Pos && !b.recursesInWith(s, target)
	}
	return method.Pos < s.Pos && !b.recursesInWith(s, method) && b.canUnbind(method)
}

// recursesInWith reports whether a call stands in its own callee, and that has a WITH. Compilers
// of the OP2 line narrow the parameter itself there, and then refuse arguments of the declared type.
func (b *binder) recursesInWith(s site, callee *types.Proc) bool {
	return rewrite.Covers(callee.Decl.Span, s.Span) && rewrite.Contains(callee.Decl, rewrite.Is[*syntax.With])
}

// receiverSuits reports whether the receiver can be an argument without a guard, or be left out.
func (b *binder) receiverSuits(s site, method *types.Proc) bool {
	receiver := s.selector.X
	if !b.usesReceiver(method) {
		_, isPointer := b.TypeOf(receiver).(*types.Pointer)
		followed := isPointer && method.Receiver.Kind == types.RefParam
		return b.Harmless(receiver, false) && !followed && !slices.ContainsFunc(s.Args, b.mayMove(receiver))
	}
	if !types.Assignable(method.Receiver.Type, b.TypeOf(receiver)) || rewrite.Contains(receiver, b.Invokes) {
		return false
	}
	// Passing the address of a record need not trap on NIL, as finding its type does.
	if method.Receiver.Kind == types.RefParam && !b.Harmless(receiver, false) {
		return false
	}
	return !slices.ContainsFunc(s.Args, b.mayMove(receiver))
}

// mayMove returns a test for arguments that could change which object a receiver is. A compiler
// need not evaluate the two in the same order in both kinds of call.
func (b *binder) mayMove(receiver syntax.Expr) func(syntax.Expr) bool {
	v := b.Variable(receiver)
	steady := v != nil && (rewrite.IsStructured(v.Type) || b.Confined(v) && !v.Captured)
	return func(arg syntax.Expr) bool { return !steady && rewrite.Contains(arg, b.Invokes) }
}

func (b *binder) usesReceiver(method *types.Proc) bool {
	return len(b.Uses(method.Receiver)) > 0 || b.NamedInCode(method.Receiver.Name)
}

// canUnbind reports whether a procedure can take another heading and another frame.
func (b *binder) canUnbind(method *types.Proc) bool {
	return !b.IsRaw(method) && len(b.Comments(edit.Between(method.Decl.Pos, method.Decl.Name.End))) == 0
}

// forwardsTo returns the ordinary procedure of which a bound one is a mere wrapper, or nil.
func (b *binder) forwardsTo(method *types.Proc) *types.Proc {
	if len(method.Decl.Body.Stmts) != 1 {
		return nil
	}
	var call *syntax.Call
	switch stmt := method.Decl.Body.Stmts[0].(type) {
	case *syntax.CallStmt:
		call = stmt.Call
	case *syntax.Return:
		call, _ = stmt.Value.(*syntax.Call)
	}
	if call == nil || !rewrite.Is[*syntax.Ident](call.Fun) || b.CallsCode(call) {
		return nil
	}
	target, ok := b.ObjectOf(call.Fun).(*types.Proc)
	passed := b.parameters(method)
	if !ok || target.Owner != nil || target.Signature.Result != method.Signature.Result || len(call.Args) != len(passed) {
		return nil
	}
	for i, formal := range target.Signature.Params {
		if b.Variable(call.Args[i]) != passed[i] || formal.Kind != passed[i].Kind || formal.Type.String() != passed[i].Type.String() {
			return nil
		}
	}
	return target
}

// parameters returns those that the ordinary procedure takes.
func (b *binder) parameters(method *types.Proc) []*types.Var {
	if !b.usesReceiver(method) {
		return method.Signature.Params
	}
	return append([]*types.Var{method.Receiver}, method.Signature.Params...)
}
