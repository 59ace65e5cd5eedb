package evaluation

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Halts reports whether a node is a call of HALT that no run gets past.
func (a Account) Halts(n syntax.Node) bool {
	if a.Builtin(n) != "HALT" {
		return false
	}
	args := n.(*syntax.Call).Args
	if len(args) == 0 {
		return true
	}
	code := a.module.Meaning(args[0]).Value
	return !a.module.Compilers.Any(func(c *compiler.Compiler) bool {
		return c.ResumingHalt != 0 && (code == nil || code.Int == c.ResumingHalt)
	})
}

// MissesQuietly reports whether a CASE on a type does nothing where no arm matches, under every compiler that is left.
func (a Account) MissesQuietly() bool {
	return a.module.Compilers.Every(func(c *compiler.Compiler) bool { return c.CaseMayMiss })
}

// NilMay reports whether a compiler that is left treats NIL in some way when it tests its type.
func (a Account) NilMay(way compiler.NilCheck) bool {
	return a.module.Compilers.Any(func(c *compiler.Compiler) bool { return c.OnNil == way })
}

// NilMayPassGuard reports whether a guard on NIL may fail to trap.
func (a Account) NilMayPassGuard() bool {
	return a.NilMay(compiler.NilHasEveryType) || a.NilMay(compiler.NilHasNoType)
}
