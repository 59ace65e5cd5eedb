package interp

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/types"
)

// The limits on calls under way. Go's stack must hold the closures of them all, so procedures
// whose statements and expressions nest deeply meet the second limit first.
const (
	maxCalls   = 100_000
	maxNesting = 800_000
)

// A procedure is a declared procedure at run time.
type procedure struct {
	*types.Proc
	number int64
	slots  slots
	body   func(*frame) // nil before the first call
	height int          // of its tree of closures
	spare  []*frame
}

// A frame holds the parameters and locals of one call.
type frame struct {
	cells  []cell
	places []place // open arrays, and the parameters that are not copies
	outer  *frame  // of the enclosing procedure
	result cell
	caller site

	onReturn []func()
}

// slots says where variables lie in a frame. Parameters come first, so a caller can work out
// where they go from the signature alone.
type slots struct {
	of            map[*types.Var]int
	cells, places int
}

func isPlace(v *types.Var) bool { return evaluation.SharesArgument(v) || isOpen(v.Type) }

// arrange lays out a frame. The receiver may be nil, and always has slot 0.
func (l layouts) arrange(receiver *types.Var, others ...[]*types.Var) slots {
	s := slots{of: map[*types.Var]int{}}
	for _, v := range append([]*types.Var{receiver}, slices.Concat(others...)...) {
		switch {
		case v == nil:
		case isPlace(v):
			s.of[v] = s.places
			s.places++
		default:
			s.of[v] = s.cells
			s.cells = min(s.cells+l.size(v.Type), tooLarge)
		}
	}
	return s
}

func (m *machine) procedure(declared *types.Proc) *procedure {
	p := m.procedures[declared]
	if p == nil {
		p = &procedure{Proc: declared, number: int64(len(m.numbered) + 1)}
		p.slots = m.arrange(p.Receiver, p.Signature.Params, p.Locals)
		m.procedures[declared] = p
		m.numbered = append(m.numbered, p)
	}
	return p
}

// enter returns a cleared frame for a call of p.
func (m *machine) enter(p *procedure, at site) *frame {
	if n := len(p.spare) - 1; n >= 0 {
		f := p.spare[n]
		p.spare = p.spare[:n]
		return f
	}
	f := &frame{cells: m.allocate(p.slots.cells, at), places: make([]place, p.slots.places)}
	m.frames = append(m.frames, f)
	return f
}

// invoke runs p in a frame that holds its arguments, and keeps the frame for another call.
func (m *machine) invoke(p *procedure, f *frame, at site) cell {
	if p.body == nil {
		m.compile(p)
	}
	m.step(at)
	m.calls++
	m.nesting += p.height
	if m.calls > maxCalls || m.nesting > maxNesting {
		at.refuse("calls nest too deeply to run: %d are under way", m.calls-1)
	}
	f.caller = at
	p.body(f)
	m.calls--
	m.nesting -= p.height

	if f.places != nil {
		f.releasePlaces()
	}
	clear(f.cells)
	p.spare = append(p.spare, f)
	return f.result
}

func (f *frame) releasePlaces() {
	for _, finish := range f.onReturn {
		finish()
	}
	clear(f.places)
	f.onReturn = nil
}

func (m *machine) compile(p *procedure) {
	switch {
	case p.Module.Origin == types.BuiltIn:
		p.body = m.oakwood(p)
	case !hasCode(p.Module):
		p.body = p.cannotRun("only the interface of its module is known")
	case p.Decl == nil || p.Decl.Body == nil:
		p.body = p.cannotRun("it is a code procedure")
	default:
		c := newCompiler(m, p.Module, p)
		p.body = c.procedureBody()
		p.height = c.height
	}
}

func (p *procedure) cannotRun(why string) func(*frame) {
	return func(f *frame) { f.caller.refuse("cannot run %s.%s: %s", p.Module.Name, p.Name, why) }
}

func (c *compiler) procedureBody() func(*frame) {
	p := c.proc
	body, end := c.block(p.Decl.Body), c.at(p.Decl.Body.End)
	outputs := c.outputs()
	return func(f *frame) {
		for _, out := range outputs {
			f.places[out.slot].cells[out.offset] = cell{}
		}
		if body(f) != returned && p.Signature.Result != nil {
			end.trap(trapReturn, "function %s ends without RETURN", p.Name)
		}
	}
}

// An output is a pointer or procedure variable in an OUT parameter.
type output struct{ slot, offset int }

// outputs lists those that are NIL when the procedure starts. Open arrays are not cleared.
func (c *compiler) outputs() (list []output) {
	var add func(t types.Type, slot, offset int)
	add = func(t types.Type, slot, offset int) {
		switch t := t.(type) {
		case *types.Pointer, *types.Signature:
			list = append(list, output{slot, offset})
		case *types.Array:
			for i := 0; !is[*types.Basic](t.Elem) && int64(i) < min(t.Len, maxVariable); i++ {
				add(t.Elem, slot, offset+i*c.size(t.Elem))
			}
		case *types.Record:
			for _, class := range c.classOf(t).ancestors {
				for _, field := range class.record.Fields {
					add(field.Type, slot, offset+c.fields[field].offset)
				}
			}
		}
	}
	for _, param := range c.proc.Signature.Params {
		if param.Decl.Out && c.module.Has(types.ClearedLocals) {
			add(param.Type, c.proc.slots.of[param], 0)
		}
	}
	return list
}
