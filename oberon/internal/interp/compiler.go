package interp

import (
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// What a compiler makes of the parts of a tree.
type (
	value     = func(*frame) cell
	condition = func(*frame) bool
	reference = func(*frame) place
	statement = func(*frame) outcome
)

// An outcome is the way in which a statement ended.
type outcome uint8

const (
	completed outcome = iota
	exited
	returned
)

// A compiler turns the body of one procedure or module into closures.
type compiler struct {
	*machine
	evaluation.Account
	module        *types.Module
	proc          *procedure // nil in a module's body
	depth, height int        // the present and the greatest nesting of closures
}

func newCompiler(m *machine, module *types.Module, proc *procedure) *compiler {
	return &compiler{machine: m, Account: evaluation.Of(module), module: module, proc: proc}
}

func (c *compiler) at(offset int) site              { return site{c.module.File, offset} }
func (c *compiler) site(n syntax.Node) site         { return c.at(n.Range().Pos) }
func (c *compiler) typeOf(e syntax.Expr) types.Type { return c.module.TypeOf(e) }

// descend notes one more level of closures, until the function that it returns is called.
func (c *compiler) descend() (ascend func()) {
	c.depth++
	c.height = max(c.height, c.depth)
	return func() { c.depth-- }
}

// frameOf returns the way from the running frame to that of a procedure around it.
func (c *compiler) frameOf(owner *types.Proc) func(*frame) *frame {
	levels := 0
	for p := c.proc.Proc; p != owner; p = p.Owner {
		levels++
	}
	return func(f *frame) *frame {
		for range levels {
			f = f.outer
		}
		return f
	}
}

func constant[T any](result T) func(*frame) T { return func(*frame) T { return result } }

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
