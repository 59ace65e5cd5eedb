package heap

import "github.com/typeflow/typeflow/framework/model"

// An instance is a procedure with nodes of its own for its variables.
type instance struct {
	proc   *model.Proc
	caller *instance // nil for the one that serves all other calls
	locals []local   // as Proc.Cells
}

// A local has the node of a variable, and a second one if it is a Ref or a parameter that is reassigned.
type local struct{ contents, storedThrough, passed node }

type instances struct {
	all    []*instance
	common *instance
}

// calls has the instances, and what ties them together.
type calls struct {
	instances   []instances // by procedure
	position    []int32     // by cell: where it is among those of its owner
	toConstrain []*instance
	visits      []visit // room for constrain
	hubs        map[hubKey]*site
	deliveries  []deliveredNode
}

type deliveredNode struct {
	delivery
	node node
}

func newCalls(program *model.Program) calls {
	c := calls{
		instances: make([]instances, len(program.Procs)), position: make([]int32, len(program.Cells)),
		hubs: map[hubKey]*site{},
	}
	for _, proc := range program.Procs {
		for i, cell := range proc.Cells {
			c.position[cell.ID] = int32(i)
		}
	}
	return c
}

// instanceFor returns the instance of a procedure for one call that another instance makes.
func (s *system) instanceFor(proc *model.Proc, caller *instance) *instance {
	if caller != nil && s.limit > 0 && s.clones(caller.proc, proc) {
		return s.newInstance(instance{proc: proc, caller: caller})
	}
	for in := caller; in != nil && s.cloned[proc.ID]; in = in.caller {
		if in.proc == proc { // a recursion stays in the instance where it began
			return in
		}
	}
	own := &s.instances[proc.ID]
	if own.common == nil {
		own.common = s.newInstance(instance{proc: proc})
	}
	return own.common
}

func (s *system) newInstance(in instance) *instance {
	in.locals = make([]local, len(in.proc.Cells))
	own := &s.instances[in.proc.ID]
	own.all, s.toConstrain = append(own.all, &in), append(s.toConstrain, &in)
	return &in
}

// root lets unseen code call a procedure with anything, and see what comes back.
func (s *system) root(proc *model.Proc) {
	callee := scope{system: s, instance: s.instanceFor(proc, nil)}
	for _, param := range proc.Params {
		s.add(callee.passed(param), param.Foreign)
		if param.Kind == model.Ref {
			s.escape(callee.target(param))
		}
	}
	for _, param := range proc.Aggregates {
		callee.receive(param, s.constant(param.Foreign))
	}
	if proc.Result != nil && proc != s.program.Main {
		s.escape(callee.variable(proc.Result))
	}
}

// receive passes the objects of a node to one of a procedure's Aggregates.
func (sc scope) receive(param *model.Cell, objects node) {
	if hasStorage(param) {
		sc.overwrite(objects, sc.variable(param), nil, nil)
	} else {
		sc.link(objects, sc.variable(param))
	}
}
