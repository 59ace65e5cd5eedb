package solpass

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// maxInlined is the length of a body beyond which its name says more.
const maxInlined = 40

// Inline replaces the sends that always reach one short method by its body. That holds no test, so
// the pass adds no check. It holds no send either, or is one that leads to such a body, so the pass
// comes to an end. A chain of sends halves in each round.
func (u *Unit) Inline() (changes []*edit.Change) {
	callees := map[int]method{}
	for _, site := range u.facts.Sites() {
		if site.Verdict == facts.Monomorphic && site.Failing.IsEmpty() {
			callees[site.Pos], _ = u.methodAt(site.Callees[0].Span.Pos)
		}
	}
	verdicts := map[method]bool{}
	var isShort func(method) bool
	isShort = func(m method) bool {
		if _, known := verdicts[m]; !known {
			verdicts[m] = false // which is right for a cycle
			if send := u.forwardingOf(m); send != nil {
				next, found := callees[send.Selector.Site()]
				verdicts[m] = found && isShort(next) && u.canInline(send, next)
			} else {
				verdicts[m] = u.isShortLeaf(m)
			}
		}
		return verdicts[m]
	}
	for _, e := range u.exprs {
		send, ok := e.(*syntax.Send)
		if !ok {
			continue
		}
		if m, found := callees[send.Selector.Site()]; found && isShort(m) && u.canInline(send, m) {
			c := &edit.Change{Pos: send.Selector.Site(), Description: "inline " + m.class.Name + "." + m.Selector.Name}
			u.replace(c, send, u.instance(send, m), u.levelOfInstance(send, m))
			changes = append(changes, c)
		}
	}
	return changes
}

// isBrief reports whether a method's text is short enough to stand at each send.
func (u *Unit) isBrief(m method) bool {
	body := m.Body.Range()
	return u.OneLine(body) && body.End-body.Pos <= maxInlined && len(u.Comments(m.Span)) == 0
}

// forwardingOf returns the body of a brief method if that is one send, whose operands do nothing.
func (u *Unit) forwardingOf(m method) *syntax.Send {
	send, ok := m.Body.(*syntax.Send)
	if !ok || !u.isBrief(m) || !is[*syntax.Self](send.Receiver) {
		return nil
	}
	isPlain := func(arg syntax.Expr) bool { return is[*syntax.Ident](arg) || is[*syntax.Integer](arg) }
	if slices.ContainsFunc(send.Args, func(arg syntax.Expr) bool { return !isPlain(arg) }) {
		return nil
	}
	return send
}

// isShortLeaf leaves out a method that gives a number: it is how SOL names a constant.
func (u *Unit) isShortLeaf(m method) bool {
	staysHome := func(e syntax.Expr) bool {
		assign, assigns := e.(*syntax.Assign)
		assignsParameter := assigns && !u.isField(assign.Target)
		return is[*syntax.Send](e) || is[*syntax.InstanceOf](e) || is[*syntax.Super](e) || assignsParameter
	}
	return !is[*syntax.Integer](m.Body) && u.isBrief(m) && !contains(m.Body, staysHome)
}

func (u *Unit) isField(e syntax.Expr) bool {
	name, ok := e.(*syntax.Ident)
	return ok && u.Info.Vars[name].Field
}

// canInline reports whether the operands can stand in the body, and the body where the send is.
func (u *Unit) canInline(send *syntax.Send, m method) bool {
	if levelOf(m.Body) < min(u.needed(u.enclosed(send)), message) {
		return false // statements in parentheses read worse than a send
	}
	assigns := contains(m.Body, is[*syntax.Assign])
	for _, operand := range append([]syntax.Expr{send.Receiver}, send.Args...) {
		operand = syntax.Unparen(operand)
		isAtom := levelOf(operand) == primary || is[*syntax.Integer](operand)
		isUsed := contains(m.Body, func(e syntax.Expr) bool { return u.operandFor(e, send) == operand })
		isObjectMade := is[*syntax.New](operand) && isUsed
		if !isAtom || isObjectMade || assigns && u.isField(operand) {
			return false
		}
	}
	// Only an object itself can name its variables, and only in the text of a class that has them.
	caller, inMethod := u.methodAt(send.Pos)
	receiver := syntax.Unparen(send.Receiver)
	toItself := is[*syntax.Self](receiver) || is[*syntax.Super](receiver)
	seesFields := inMethod && toItself && extends(caller.class, m.class)
	return !contains(m.Body, func(e syntax.Expr) bool {
		hides := func(param *syntax.Ident) bool { return param.Name == u.source(e) }
		return u.isField(e) && (!seesFields || slices.ContainsFunc(caller.Params, hides))
	})
}

// operandFor returns the operand of a send for which a name in its method stands, or nil.
func (u *Unit) operandFor(e syntax.Expr, send *syntax.Send) syntax.Expr {
	if name, ok := e.(*syntax.Ident); ok && !u.isField(name) {
		return syntax.Unparen(send.Args[u.Info.Vars[name].Index])
	}
	if is[*syntax.Self](e) {
		return syntax.Unparen(send.Receiver)
	}
	return nil
}

// instance returns the body of a method with the operands of a send in it.
func (u *Unit) instance(send *syntax.Send, m method) string {
	var c edit.Change
	syntax.Inspect(m.Body, func(e syntax.Expr) bool {
		if operand := u.operandFor(e, send); operand != nil && !is[*syntax.Super](operand) {
			before, after := "", ""
			if levelOf(operand) < u.needed(e) {
				before, after = "(", ")"
			}
			c.Replace(e.Range(), before+u.source(operand)+after)
		}
		return true
	})
	return u.Excerpt(m.Body.Range(), c.Edits)
}

func (u *Unit) levelOfInstance(send *syntax.Send, m method) level {
	if operand := u.operandFor(m.Body, send); operand != nil {
		return levelOf(operand)
	}
	return levelOf(m.Body)
}
