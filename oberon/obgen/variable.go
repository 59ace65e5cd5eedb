package obgen

import "slices"

// usualNames are also the ones that a rewrite is likely to choose for a new variable.
func usualNames(f form) []string {
	switch f {
	case integer:
		return []string{"n", "i", "k", "sum", "id"}
	case boolean:
		return []string{"ok", "done"}
	case record:
		return []string{"m", "msg", "drawMsg"}
	case row:
		return []string{"a", "row"}
	case action:
		return []string{"do", "handle"}
	}
	return []string{"p", "q", "s", "t", "x", "cell", "leaf", "pair", "circle", "next"}
}

// newVariable may hide a variable of an outer scope, so it must come before any statement.
func (g *generator) newVariable(s sort) *variable {
	return g.named(s, g.proc.hasTaken)
}

func (g *generator) named(s sort, taken func(string) bool) *variable {
	name := g.freeName(usualNames(s.form), taken)
	g.proc.names = append(g.proc.names, name)
	return &variable{declared: declared{module: g.module, name: name}, sort: s, habit: g.someHabit(s)}
}

// temporary declares a variable for the rest of the block. The caller gives it a value first.
func (g *generator) temporary(s sort) *variable {
	v := g.named(s, func(name string) bool {
		for p := g.proc; p != nil; p = p.outer {
			if slices.Contains(p.names, name) {
				return true
			}
		}
		return false
	})
	v.unaliased, v.habit = true, nil
	g.declareVariable(v, g.newUnit())
	return v
}

// copyOf returns a temporary that holds a value.
func (g *generator) copyOf(s sort, value string) *variable {
	v := g.temporary(s)
	needed(g.line("%s := %s", v.name, value))
	g.variables = append(g.variables, v)
	return v
}

// declareVariable sometimes adds the name to the last declaration, as in "p, q: Cell".
func (g *generator) declareVariable(v *variable, u unit) {
	typeName := g.typeName(v.sort)
	if n := len(g.proc.locals); n > 0 && g.proc.lastType == typeName && g.chance(50) {
		last := g.proc.locals[n-1]
		last.names = append(last.names, &node{unit: u, tail: v.definition()})
		return
	}
	g.proc.lastType = typeName
	g.proc.locals = append(g.proc.locals, &node{names: []*node{{unit: u, tail: v.definition()}}, tail: ": " + typeName})
}

// introduce declares and initialises a variable. Shrink deletes both or neither.
func (g *generator) introduce(v *variable) {
	g.together(func() {
		g.initialise(v.name, v, func(part *variable, s sort) string { return g.valueFor(s, part.habit) })
	})
	g.declareVariable(v, g.out[len(g.out)-1].unit)
	g.variables = append(g.variables, v)
}

// initialise assigns to every part of a variable.
func (g *generator) initialise(text string, v *variable, value func(*variable, sort) string) {
	switch v.form {
	case record:
		for _, f := range v.static.allFields() {
			g.initialise(text+"."+f.name, f, value)
		}
	case row:
		for i := range rowLength {
			needed(g.line("%s[%d] := %s", text, i, value(v, v.as(pointer))))
		}
	default:
		needed(g.line("%s := %s", text, value(v, v.sort)))
	}
}

// hideOuter takes out of scope what the current procedure cannot or must not name.
func (g *generator) hideOuter() {
	g.variables = slices.DeleteFunc(slices.Clone(g.variables), func(v *variable) bool {
		isOuterLocal := g.proc.outer.outer != nil && slices.Contains(g.proc.outer.names, v.name)
		breaksVoc := v.isParameter && (v.form == row || v.form == record && v.byReference) // its C does not compile
		isHidden := slices.Contains(g.proc.names, v.name) || g.Oberon07 && isOuterLocal
		return v.module == g.module && (v.unaliased || breaksVoc || isHidden)
	})
}
