package model

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/framework/typeset"
)

// Format returns an instruction as text, with types named as inside the given module.
func (p *Program) Format(instr Instr, module string) string {
	f := formatter{p, module}
	switch instr := instr.(type) {
	case *Assign:
		return instr.Dst.String() + " := " + f.expr(instr.Src)
	case *Filter:
		return f.filter(instr)
	case *Assume:
		if instr.Holds {
			return f.expr(instr.Cond)
		}
		return "not " + f.operand(instr.Cond)
	case *Call:
		return f.call(instr)
	case *Overwrite:
		return "overwrite " + instr.Dst.String()
	case *Clobber:
		return "write raw memory"
	}
	return "skip"
}

// Listing returns a procedure's edges as text, one to a line.
func (p *Program) Listing(proc *Proc) string {
	var text strings.Builder
	for _, e := range proc.Edges {
		fmt.Fprintf(&text, "%d -> %d: %s\n", e.From, e.To, p.Format(e.Instr, proc.Module))
	}
	return text.String()
}

type formatter struct {
	program *Program
	module  string
}

func (f formatter) filter(filter *Filter) string {
	everything := f.program.Everything()
	text := filter.Place.String()
	if filter.Keep.SubsetOf(everything) {
		text += " is " + strings.Join(f.names(filter.Keep), " or ")
	} else if excluded := f.names(everything.Minus(filter.Keep)); len(excluded) == 0 {
		text += " is anything"
	} else if len(excluded) == 1 {
		text += " is not " + excluded[0]
	} else {
		text += " is neither " + strings.Join(excluded, " nor ")
	}
	if filter.Kind != Branch {
		return "assert " + text
	}
	return text
}

// names spells a type with all its extensions as the type alone.
func (f formatter) names(types typeset.Set) (names []string) {
	var covered typeset.Set
	for e := range types.Elems() {
		if t := f.program.Types[e]; !covered.Has(e) {
			names = append(names, t.NameIn(f.module))
			if t.Extensions.SubsetOf(types) {
				covered = t.Extensions
			}
		}
	}
	return names
}

func (f formatter) call(call *Call) string {
	var text string
	args := call.Args
	switch {
	case call.Callee != nil:
		text = qualify(call.Callee.Module, call.Callee.Name, f.module)
	case call.Selector != nil:
		text, args = call.Subject.String()+"."+call.Selector.Name, args[1:]
	default:
		text = call.Subject.String()
	}
	shown := make([]string, len(args))
	for i, arg := range args {
		shown[i] = f.expr(arg.Value)
	}
	text += "(" + strings.Join(shown, ", ") + ")"
	if call.Result != nil {
		return call.Result.String() + " := " + text
	}
	return text
}

func (f formatter) expr(e Expr) string {
	switch e := e.(type) {
	case *Load:
		return e.Place.String()
	case *Literal:
		if e.Type.ID == Int {
			return strconv.FormatInt(e.Int, 10)
		}
		return e.Type.NameIn(f.module)
	case *New:
		return "new " + e.Type.NameIn(f.module)
	case *Op:
		return f.operand(e.X) + " " + e.Operator.String() + " " + f.operand(e.Y)
	case *Unset:
		return "unset"
	}
	return "?"
}

func (f formatter) operand(e Expr) string {
	if _, nested := e.(*Op); nested {
		return "(" + f.expr(e) + ")"
	}
	return f.expr(e)
}
