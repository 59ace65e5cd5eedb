package heap

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// maxCallees is how many callees a call on a field or a receiver may have, and still be bound to
// them by itself. Past that, all such calls of one form go through one hub.
const maxCallees = 16

type hubKey struct {
	selector *model.Selector
	form     string
}

func (sc scope) dynamicCall(at site) {
	call := at.call
	receiver, routes := sc.findReceiver(call)
	at.receiver, at.routes = sc.read(receiver), routes
	if len(sc.base.Callees(call)) <= maxCallees {
		sc.dispatch(&at)
		return
	}
	if at.caller = nil; call.Selector == nil && call.Subject.Parent == nil {
		sc.dispatch(&at)
		return
	}
	hub := sc.hubFor(&at)
	sc.link(at.receiver, hub.receiver)
	for i, arg := range at.args {
		sc.link(arg.value, hub.args[i].value)
		sc.link(hub.args[i].storedThrough, arg.storedThrough)
	}
	for i, objects := range at.aggregates {
		sc.link(objects, hub.aggregates[i])
	}
	sc.link(hub.result, at.result)
}

func (s *system) hubFor(at *site) *site {
	key := hubKey{at.call.Selector, formOf(at)}
	if hub := s.hubs[key]; hub != nil {
		return hub
	}
	hub := &site{call: at.call, receiver: s.newNode(), routes: at.routes, result: s.newNode()}
	for range at.args {
		hub.args = append(hub.args, argument{s.newNode(), s.newNode()})
	}
	for range at.aggregates {
		hub.aggregates = append(hub.aggregates, s.newNode())
	}
	s.hubs[key] = hub
	s.dispatch(hub)
	return hub
}

// formOf spells out all that binding a site takes from its call and its routes.
func formOf(at *site) string {
	var form strings.Builder
	spell := func(r *route) {
		for _, step := range r.steps {
			fmt.Fprint(&form, ".", step.ID)
		}
		form.WriteString(r.within.String())
	}
	if at.call.Selector == nil {
		fmt.Fprint(&form, at.call.Subject.Cell.ID)
	}
	fmt.Fprint(&form, at.call.Returns, len(at.aggregates), ":")
	spell(&at.routes.subject)
	for i, arg := range at.call.Args {
		if form.WriteString(";"); arg.Ref != nil {
			fmt.Fprint(&form, "ref", arg.Ref.Cell.Foreign)
		} else if i < len(at.routes.args) && at.routes.args[i] != nil {
			spell(at.routes.args[i])
		}
	}
	return form.String()
}

// dispatch finds the callees of a site, for each object of its receiver.
func (s *system) dispatch(at *site) {
	at.callees = map[*model.Proc]*instance{}
	if at.routes.args == nil {
		s.dispatchFrom(at, at.receiver)
		return
	}
	s.watch(at.receiver, func(added typeset.Set) {
		for object := range s.withFields(added).Elems() {
			s.dispatchFrom(at, s.constant(typeset.Of(object)))
		}
	})
}

func (s *system) dispatchFrom(at *site, receiver node) {
	var seen typeset.Set
	s.watch(s.follow(receiver, &at.routes.subject), func(added typeset.Set) {
		subjects := s.setOf(added)
		types := s.typesOf(subjects)
		for _, target := range s.program.Dispatch(at.call, types) {
			s.steps++
			callee := scope{system: s, instance: s.calleeOf(at, target.Proc)}
			if callee.instance == nil {
				continue
			}
			if at.routes.isSend {
				s.grow(callee.passed(target.Proc.Params[0]), s.filter(subjects, s.filterFor(target.Subjects)))
			}
			for i, r := range at.routes.args {
				if r != nil && !target.Subjects.Overlaps(seen) {
					s.link(s.follow(receiver, r), callee.passed(target.Proc.Params[i]))
				}
			}
		}
		seen = seen.Union(types)
	})
}

// calleeOf returns the instance of a procedure that a site is bound to; nil for unseen code.
func (s *system) calleeOf(at *site, proc *model.Proc) *instance {
	in, bound := at.callees[proc]
	if !bound {
		in = s.bind(at, proc)
		at.callees[proc] = in
	}
	return in
}

func (s *system) follow(n node, r *route) node {
	for _, step := range r.steps {
		if s.modelled[step.ID] {
			n = s.load(n, step)
		} else {
			n = s.coarse(step)
		}
	}
	return s.restrict(n, r.within)
}
