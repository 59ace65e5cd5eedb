package heap

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
)

// A site is a call in one instance, with the nodes for what goes in and comes back.
type site struct {
	call       *model.Call
	caller     *instance // nil if the callees are to be common instances
	args       []argument
	aggregates []node // empty for raw memory
	result     node

	// The rest is for a dynamic call.
	receiver node
	routes   routes
	callees  map[*model.Proc]*instance
}

type argument struct{ value, storedThrough node }

func (sc *scope) call(call *model.Call) {
	if call.Callee != nil && sc.isPlain(call) {
		sc.instanceFor(call.Callee, nil)
		sc.forget(call)
		return
	}
	at := site{call: call, caller: sc.instance, args: make([]argument, len(call.Args))}
	var outputs []deliveredNode
	for i, arg := range call.Args {
		if arg.Ref == nil {
			at.args[i].value = sc.evaluate(arg.Value)
			continue
		}
		at.args[i].storedThrough = sc.newNode()
		sc.write(arg.Ref, at.args[i].storedThrough)
		if sc.isReplaced(call, i) {
			outputs = append(outputs, deliveredNode{delivery{call, arg.Ref}, at.args[i].storedThrough})
		} else {
			at.args[i].value = sc.readAlways(arg.Ref)
		}
	}
	for _, place := range call.Aggregates {
		objects := empty
		if place != nil {
			objects = sc.read(place)
		}
		at.aggregates = append(at.aggregates, objects)
	}
	if call.Result != nil {
		at.result = sc.newNode()
		sc.write(call.Result, at.result)
		outputs = append(outputs, deliveredNode{delivery{call, call.Result}, at.result})
	}
	if call.Callee != nil {
		sc.bind(&at, call.Callee)
	} else {
		sc.dynamicCall(at)
	}

	sc.forget(call)
	for _, output := range outputs {
		sc.define(output.place, output.node)
	}
	sc.deliveries = append(sc.deliveries, outputs...)
}

// isPlain reports whether nothing that is modelled passes through a static call.
func (s *system) isPlain(call *model.Call) bool {
	isModelled := func(cell *model.Cell) bool { return s.modelled[cell.ID] }
	plain := call.Callee != s.program.Unseen && len(call.Aggregates) == 0 &&
		!slices.ContainsFunc(call.Callee.Params, isModelled)
	model.EachStore(call, func(place *model.Place) { plain = plain && !isModelled(place.Cell) })
	return plain
}

// readAlways returns a node with all that a Ref argument holds while the callee runs, which may
// store to it under another name.
func (sc scope) readAlways(place *model.Place) node {
	if place.Parent != nil {
		return sc.read(place)
	}
	return sc.variable(place.Cell)
}

// isReplaced reports whether a Ref argument ends up with what the callee stores through it, and
// nothing in the callee sees any other value of it.
func (s *system) isReplaced(call *model.Call, i int) bool {
	callee, place := call.Callee, call.Args[i].Ref
	if callee == nil || callee == s.program.Unseen || !s.base.IsOutput(callee.Params[i]) {
		return false
	}
	isAlias := func(arg model.Arg) bool { return arg.Ref != nil && arg.Ref.Cell.MayAlias(place.Cell) }
	hasOtherName := slices.ContainsFunc(call.Args[:i], isAlias) || slices.ContainsFunc(call.Args[i+1:], isAlias) ||
		call.Result != nil && call.Result.Cell.MayAlias(place.Cell)
	return place.Parent == nil && !place.Cell.Exposed && !hasOtherName && !s.base.Writes(callee, place.Cell)
}

// bind ties a site to an instance of a callee, which it returns; nil for unseen code. It leaves
// out the arguments that depend on the value of the subject.
func (s *system) bind(at *site, proc *model.Proc) *instance {
	if proc == s.program.Unseen {
		s.bindUnseen(at)
		return nil
	}
	callee := scope{system: s, instance: s.instanceFor(proc, at.caller)}
	for i, param := range proc.Params {
		if !at.routes.dependsOnSubject(i) {
			s.link(at.args[i].value, callee.passed(param))
		}
		if param.Kind == model.Ref {
			s.link(callee.target(param), at.args[i].storedThrough)
		}
	}
	for i, param := range proc.Aggregates[:min(len(proc.Aggregates), len(at.aggregates))] {
		callee.receive(param, at.aggregates[i])
	}
	if proc.Result != nil {
		s.link(callee.variable(proc.Result), at.result)
	}
	return callee.instance
}

func (s *system) bindUnseen(at *site) {
	for i, arg := range at.args {
		s.escape(arg.value)
		if ref := at.call.Args[i].Ref; ref != nil {
			s.add(arg.storedThrough, ref.Cell.Foreign)
		}
	}
	for _, objects := range at.aggregates {
		s.escape(objects)
	}
	if at.result != empty {
		s.add(at.result, at.call.Returns)
	}
}
