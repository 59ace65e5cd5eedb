package interp

import (
	"math"
	"strings"
)

// A native is a built-in procedure. The result of a proper one is ignored.
type native func(arguments) cell

// arguments reads the frame of a built-in procedure by position.
type arguments struct {
	*frame
	of *procedure
}

func (a arguments) slot(i int) int       { return a.of.slots.of[a.of.Signature.Params[i]] }
func (a arguments) integer(i int) int    { return int(a.cells[a.slot(i)].bits) }
func (a arguments) number(i int) float64 { return a.cells[a.slot(i)].number() }
func (a arguments) place(i int) place    { return a.places[a.slot(i)] }
func (a arguments) text(i int) string    { return a.place(i).text() }
func (a arguments) width(i int) width    { return widthOf(a.of.Signature.Params[i].Type) }
func (a arguments) resultWidth() width   { return widthOf(a.of.Signature.Result) }

// oakwood returns the body of a procedure of a built-in module.
func (m *machine) oakwood(p *procedure) func(*frame) {
	var proper func(arguments)
	var function native
	switch p.Module.Name {
	case "In":
		proper = m.in.procedure(p.Name)
	case "Out":
		proper = m.output(p.Name)
	case "Log", "StdLog":
		proper = m.log(p.Module.Name, p.Name)
	case "Strings":
		proper, function = stringsProcedure(p.Name), stringsFunction(p.Name)
	case "Math", "MathL":
		function = mathFunction(strings.ToLower(p.Name))
	}
	switch {
	case proper != nil:
		return func(f *frame) { proper(arguments{f, p}) }
	case function != nil:
		return func(f *frame) { f.result = function(arguments{f, p}) }
	}
	return p.cannotRun("the interpreter does not have it")
}

func stringsFunction(name string) native {
	switch name {
	case "Length":
		return func(a arguments) cell { return a.resultWidth().wrap(int64(len(a.text(0)))) }
	case "Pos":
		return func(a arguments) cell {
			before, rest := cut(a.text(1), a.integer(2))
			i := strings.Index(rest, a.text(0))
			if i >= 0 {
				i += len(before)
			}
			return a.resultWidth().wrap(int64(i))
		}
	}
	return nil
}

func stringsProcedure(name string) func(arguments) {
	switch name {
	case "Append":
		return func(a arguments) { a.place(1).setText(a.text(1) + a.text(0)) }
	case "Insert":
		return func(a arguments) { splice(a.place(2), a.integer(1), 0, a.text(0)) }
	case "Replace":
		return func(a arguments) { splice(a.place(2), a.integer(1), len(a.text(0)), a.text(0)) }
	case "Delete":
		return func(a arguments) { splice(a.place(0), a.integer(1), a.integer(2), "") }
	case "Extract":
		return func(a arguments) {
			_, rest := cut(a.text(0), a.integer(1))
			part, _ := cut(rest, a.integer(2))
			a.place(3).setText(part)
		}
	case "Cap":
		return func(a arguments) {
			cells := a.place(0).cells
			for i := range len(a.text(0)) {
				cells[i] = capital(cells[i])
			}
		}
	}
	return nil
}

// cut splits a text at a position, or at the end that is nearest to it.
func cut(text string, at int) (before, after string) {
	at = min(max(at, 0), len(text))
	return text[:at], text[at:]
}

func splice(array place, at, removed int, inserted string) {
	before, rest := cut(array.text(), at)
	_, after := cut(rest, removed)
	array.setText(before + inserted + after)
}

func mathFunction(name string) native {
	unary := map[string]func(float64) float64{
		"sqrt": math.Sqrt, "exp": math.Exp, "ln": math.Log,
		"sin": math.Sin, "cos": math.Cos, "tan": math.Tan,
		"arcsin": math.Asin, "arccos": math.Acos, "arctan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"arcsinh": math.Asinh, "arccosh": math.Acosh, "arctanh": math.Atanh,
		"round": math.Round,
	}[name]
	binary := map[string]func(x, y float64) float64{
		"power": math.Pow, "arctan2": math.Atan2,
		"log": func(x, base float64) float64 { return math.Log(x) / math.Log(base) },
	}[name]
	switch {
	case unary != nil:
		return func(a arguments) cell { return a.resultWidth().round(unary(a.number(0))) }
	case binary != nil:
		return func(a arguments) cell { return a.resultWidth().round(binary(a.number(0), a.number(1))) }
	}
	return nil
}
