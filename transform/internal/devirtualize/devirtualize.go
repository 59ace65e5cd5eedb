// Package devirtualize turns the dynamic calls that have one callee into static ones.
//
// A call through a procedure variable then names its callee. A bound call becomes one of an ordinary
// procedure, which takes over the callee's body; the bound procedure stays as a wrapper where
// something may still need it.
//
// Across modules that takes two rounds. First the callee's module exports the ordinary procedure,
// which it may only where exports can change. Then the callers find the wrapper, and call past it.
package devirtualize

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules returns the pass.
func Rules(graph *calls.Graph) []rewrite.Rule {
	return []rewrite.Rule{func(u *rewrite.Unit) []*edit.Change {
		view := graph.View(u)
		sites := view.Sites()
		return slices.Concat(callDirectly(view, sites), bindStatically(view, sites))
	}}
}

type binder struct {
	*calls.View
	bound   []*calls.Site                 // all bound calls, super calls included
	static  map[*types.Proc][]*calls.Site // those that can be static, by their callee
	callees []*types.Proc                 // the keys of static, in order
	left    map[string]int                // how many calls of each name stay bound
	names   []string                      // of the new procedures
}

func bindStatically(view *calls.View, sites []*calls.Site) (changes []*edit.Change) {
	b := &binder{View: view, static: map[*types.Proc][]*calls.Site{}, left: map[string]int{}}
	b.bound = slices.DeleteFunc(slices.Clone(sites), func(s *calls.Site) bool { return s.Receiver == nil })
	for _, s := range b.bound {
		b.left[b.Tree.ObjectOf(s.Fun).Declared().Name]++
	}
	for _, s := range b.bound {
		if s.Callee != nil && !s.IsSuper {
			b.consider(s)
		}
	}
	for _, method := range view.Tree.Procs {
		if b.static[method] == nil && b.isWantedOutside(method) && b.supersIn(method) == nil {
			b.callees = append(b.callees, method)
		}
	}
	for _, method := range b.callees {
		if c := b.bind(method, b.static[method]); c != nil {
			changes = append(changes, c)
		}
	}
	return changes
}

// consider notes a call that can be static. A super call has no place in an ordinary procedure, so
// those in the callee must become static first.
func (b *binder) consider(s *calls.Site) {
	method := s.Callee
	if !hasCode(method) || slices.Contains(b.static[method], s) || !b.canBind(s) {
		return
	}
	supers := b.supersIn(method)
	for _, super := range supers {
		// Some compilers trap on NIL there. The receiver is not NIL, unless it has been assigned.
		isAssigned := slices.ContainsFunc(b.Tree.Uses(method.Receiver), b.Tree.MayBeAssigned)
		if b.Tree.Variable(super.Receiver) == method.Receiver && !isAssigned {
			b.consider(super)
		}
	}
	if len(supers) > 0 {
		return
	}
	if b.static[method] == nil {
		b.callees = append(b.callees, method)
	}
	b.static[method] = append(b.static[method], s)
	b.left[method.Name]--
}

// hasCode reports whether a procedure is bound, and has a body that an ordinary one can take over.
func hasCode(method *types.Proc) bool {
	return method.Receiver != nil && method.Decl.Body != nil && method.Decl.Attribute != syntax.Empty
}

func (b *binder) supersIn(method *types.Proc) (supers []*calls.Site) {
	if method.Module != b.Tree.Module || method.Overrides == nil {
		return nil
	}
	for _, s := range b.bound {
		if s.IsSuper && method.Decl.Contains(s.Pos) {
			supers = append(supers, s)
		}
	}
	return supers
}

func (b *binder) canBind(s *calls.Site) bool {
	method := s.Callee
	target, withReceiver := calls.Forwarded(method)
	switch {
	case b.Tree.InCodeCall(s.Call) || b.Facts.OrderMatters(s.Receiver, nil):
		return false
	case target != nil:
		_, visible := b.NameOf(target, s)
		if !visible || target.Module == b.Tree.Module && target.Pos > s.Pos {
			return false
		}
	case method.Module != b.Tree.Module || method.Pos > s.Pos || b.Tree.IsRaw(method):
		return false
	default:
		withReceiver = b.usesReceiver(method)
	}
	if !withReceiver {
		return canOmitReceiver(s)
	}
	return b.canPassReceiver(s)
}

// canOmitReceiver reports whether evaluating the receiver of a call does nothing.
func canOmitReceiver(s *calls.Site) bool {
	isFollowed := !types.IsStructured(s.Module.TypeOf(s.Receiver)) && s.Callee.Receiver.Kind == types.RefParam
	return evaluation.Of(s.Module).Effects(s.Receiver, nil) == 0 && !isFollowed && !s.MayBeNil
}

// canPassReceiver reports whether the receiver of a call can be an argument without a guard, and
// traps as before if it is NIL.
func (b *binder) canPassReceiver(s *calls.Site) bool {
	account, formal := evaluation.Of(s.Module), s.Callee.Receiver
	switch {
	case !types.Assignable(formal.Type, s.Module.TypeOf(s.Receiver)) || account.Calls(s.Receiver):
		return false
	case formal.Kind == types.RefParam: // passing an address need not trap on NIL, as finding a type does
		return account.Effects(s.Receiver, nil) == 0
	}
	return !s.MayBeNil || b.Facts.TrapsOnNil(formal) && !slices.ContainsFunc(s.Args, account.Calls)
}

func (b *binder) usesReceiver(method *types.Proc) bool {
	return len(b.Tree.Uses(method.Receiver)) > 0 || b.Tree.NamedInCode(method.Receiver.Name)
}

// isWantedOutside reports whether another module would call a bound procedure statically if it
// could, and exports may change to let it.
func (b *binder) isWantedOutside(method *types.Proc) bool {
	if !b.ChangeExports || !hasCode(method) || b.Tree.IsRaw(method) {
		return false
	}
	return slices.ContainsFunc(b.CallsFromOutside(method), func(s *calls.Site) bool {
		return b.canBindOutside(s, method)
	})
}

func (b *binder) canBindOutside(s *calls.Site, method *types.Proc) bool {
	importsThis := slices.ContainsFunc(s.Module.Imports, func(m *types.Module) bool { return m.Name == b.Tree.Name })
	argumentsAct := slices.ContainsFunc(s.Args, evaluation.Of(s.Module).Calls)
	if !b.ChangeExports || s.Callee == nil || !importsThis || argumentsAct {
		return false
	}
	if !b.usesReceiver(method) {
		return canOmitReceiver(s)
	}
	return b.canPassReceiver(s)
}

// slowsHotCall reports whether a call that stays bound, and is hot, would have to go through a wrapper.
func (b *binder) slowsHotCall(method *types.Proc) bool {
	staysOutside := func(s *calls.Site) bool { return s.Hot && !b.canBindOutside(s, method) }
	staysHere := func(s *calls.Site) bool {
		return s.Hot && !s.IsSuper && b.MayInvoke(s, method) && !slices.Contains(b.static[method], s)
	}
	return slices.ContainsFunc(b.CallsFromOutside(method), staysOutside) || slices.ContainsFunc(b.bound, staysHere)
}
