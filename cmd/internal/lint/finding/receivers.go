package finding

import (
	"fmt"

	"github.com/typeflow/typeflow/framework/model"
)

// A custom counts the calls through one field, and those of them that pass the field's own object first, as in
// x.handle(x, m). Where nearly all do, the field is a method in all but name.
type custom struct{ calls, own int }

const (
	fewestCalls   = 8
	callsPerOther = 10
)

func (c custom) isMethod() bool {
	return c.own >= fewestCalls && (c.calls-c.own)*callsPerOther <= c.calls
}

// holderAndFirst returns the object from whose field a call takes its callee, and what it passes first; or nil.
func holderAndFirst(call *model.Call) (holder, first *model.Place) {
	if call.Subject == nil || call.Selector != nil || call.Subject.Cell.Kind != model.Field || len(call.Args) == 0 {
		return nil, nil
	}
	return call.Subject.Parent, model.PlaceOf(call.Args[0].Value)
}

func customsOf(program *model.Program) map[*model.Cell]custom {
	customs := map[*model.Cell]custom{}
	for _, call := range program.Calls {
		if holder, first := holderAndFirst(call); holder != nil && first != nil {
			c := customs[call.Subject.Cell]
			if c.calls++; holder == first {
				c.own++
			}
			customs[call.Subject.Cell] = c
		}
	}
	return customs
}

// wrongReceivers returns the calls that take such a method from one field of an object and pass it another, as in
// f.left.handle(f.right, m). Two variables may well be names of one object, so they are left alone.
func (f *Finder) wrongReceivers(proc *model.Proc) (found []Finding) {
	for i := range proc.Edges {
		call, isCall := proc.Edges[i].Instr.(*model.Call)
		if !isCall {
			continue
		}
		holder, first := holderAndFirst(call)
		if holder == nil || first == nil || holder.Parent != first.Parent || holder.Cell == first.Cell {
			continue
		}
		c, span := f.customs[call.Subject.Cell], nameAt(call.Site)
		if holder.Cell.Kind == model.Field && first.Cell.Kind == model.Field && c.isMethod() && f.runs(call.Point) {
			message := fmt.Sprintf("%s is called with %s, though %d of the %d calls of %s pass its own object",
				call.Subject, first, c.own, c.calls, call.Subject.Cell.Name)
			found = append(found, Finding{Kind: WrongReceiver, Proc: proc, Span: span, Message: message})
		}
	}
	return found
}
