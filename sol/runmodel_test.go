package sol_test

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/model"
)

// A modelRun executes a lowered program on concrete values.
type modelRun struct {
	*testing.T
	program *model.Program
	checks  map[model.Point]*model.Check
	seen    []observation
}

type observation struct {
	offset int
	class  string
}

type datum struct {
	class   *model.Type
	integer int64
	fields  *store
}

type store map[*model.Cell]datum

// runModel returns the value as the interpreter prints it, which is empty after a trap.
func runModel(t *testing.T, p *model.Program) (string, []observation) {
	r := &modelRun{T: t, program: p, checks: map[model.Point]*model.Check{}}
	for _, list := range [][]*model.Check{p.Checks, p.Operands} {
		for _, check := range list {
			r.checks[check.Point] = check
		}
	}
	result, ok := r.run(p.Main, store{})
	switch {
	case !ok:
		return "", r.seen
	case result.fields != nil:
		return result.class.Name + " object", r.seen
	case result.class.ID == model.Int:
		return strconv.FormatInt(result.integer, 10), r.seen
	}
	return strings.ToLower(strings.Trim(result.class.Name, "<>")), r.seen
}

func (r *modelRun) run(proc *model.Proc, locals store) (datum, bool) {
	for node := model.Entry; node != proc.Exit; {
		if check := r.checks[model.Point{Proc: proc, Node: node}]; check != nil {
			r.seen = append(r.seen, observation{check.Pos, r.load(locals, check.Operand).class.Name})
		}
		var taken []model.Node
		for _, edge := range proc.Out(node) {
			if r.take(locals, edge.Instr) {
				taken = append(taken, edge.To)
			}
		}
		if len(proc.Out(node)) != 1 && len(taken) != 1 {
			r.Fatalf("%s: %d edges are open at node %d", proc.Name, len(taken), node)
		}
		if taken == nil {
			return datum{}, false
		}
		node = taken[0]
	}
	return r.load(locals, proc.Result.Place), true
}

func (r *modelRun) take(locals store, instr model.Instr) bool {
	switch instr := instr.(type) {
	case *model.Assign:
		r.holder(locals, instr.Dst)[instr.Dst.Cell] = r.eval(locals, instr.Src)
	case *model.Filter:
		return instr.Keep.Has(r.load(locals, instr.Place).class.ID)
	case *model.Assume:
		return r.eval(locals, instr.Cond) == r.truth(instr.Holds)
	case *model.Call:
		return r.call(locals, instr)
	}
	return true
}

func (r *modelRun) call(locals store, call *model.Call) bool {
	class := r.load(locals, call.Subject).class
	r.seen = append(r.seen, observation{call.Pos, class.Name})
	targets := r.program.Dispatch(call, class.Exact)
	if len(targets) == 0 {
		return false
	}
	args := store{}
	for i, param := range targets[0].Proc.Params {
		args[param] = r.eval(locals, call.Args[i].Value)
	}
	result, ok := r.run(targets[0].Proc, args)
	if call.Result != nil {
		locals[call.Result.Cell] = result
	}
	return ok
}

func (r *modelRun) holder(locals store, place *model.Place) store {
	if place.Parent == nil {
		return locals
	}
	return *r.load(locals, place.Parent).fields
}

func (r *modelRun) load(locals store, place *model.Place) datum {
	d, set := r.holder(locals, place)[place.Cell]
	if !set && place.Cell.Initial == model.OnlyNil {
		return datum{class: r.program.Types[model.Nil]}
	}
	if !set || !place.Cell.Bound.Has(d.class.ID) {
		r.Fatalf("%s is read before it is set, or is out of its bound", place.Cell.QualifiedName())
	}
	return d
}

func (r *modelRun) eval(locals store, e model.Expr) datum {
	switch e := e.(type) {
	case *model.Load:
		return r.load(locals, e.Place)
	case *model.Literal:
		return datum{class: e.Type, integer: e.Int}
	case *model.New:
		return datum{class: e.Type, fields: &store{}}
	}
	op := e.(*model.Op)
	x, y := r.eval(locals, op.X), r.eval(locals, op.Y)
	a, b := x.integer, y.integer
	if op.Operator.Compares() {
		return r.truth([...]bool{
			model.Equal: x == y, model.NotEqual: x != y,
			model.Less: a < b, model.LessEqual: a <= b, model.Greater: a > b, model.GreaterEqual: a >= b,
		}[op.Operator])
	}
	if op.Operator == model.Div {
		exact := big.NewRat(a, b)
		return datum{class: x.class, integer: new(big.Int).Div(exact.Num(), exact.Denom()).Int64()}
	}
	return datum{class: x.class, integer: [...]int64{model.Add: a + b, model.Sub: a - b, model.Mul: a * b}[op.Operator]}
}

func (r *modelRun) truth(holds bool) datum {
	if holds {
		return datum{class: r.program.Types[model.True]}
	}
	return datum{class: r.program.Types[model.False]}
}
