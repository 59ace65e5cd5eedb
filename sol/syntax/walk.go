package syntax

// Inspect calls visit for e and, where that returns true, for the expressions in it, in source
// order. The target of an assignment counts as an expression; the name of a class does not.
func Inspect(e Expr, visit func(Expr) bool) {
	if !visit(e) {
		return
	}
	for _, child := range children(e) {
		Inspect(child, visit)
	}
}

func children(e Expr) []Expr {
	switch e := e.(type) {
	case *Paren:
		return []Expr{e.X}
	case *Send:
		return append([]Expr{e.Receiver}, e.Args...)
	case *InstanceOf:
		return []Expr{e.X}
	case *Binary:
		return []Expr{e.Left, e.Right}
	case *Assign:
		return []Expr{e.Target, e.Value}
	case *Sequence:
		return e.List
	case *If:
		return []Expr{e.Cond, e.Then, e.Else}
	case *While:
		return []Expr{e.Cond, e.Body}
	case *Repeat:
		return []Expr{e.Body, e.Cond}
	}
	return nil
}

// Unparen returns e without the parentheses around it.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

// IsInteger reports whether the form of e shows it to be an integer: it is a literal or arithmetic.
func IsInteger(e Expr) bool {
	switch e := Unparen(e).(type) {
	case *Integer:
		return true
	case *Binary:
		return e.Op.IsArithmetic()
	}
	return false
}
