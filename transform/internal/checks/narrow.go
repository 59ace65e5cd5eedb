package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// narrowDeclarations declares private variables, parameters, fields and results with the type
// that they are guarded for, if all that is stored in them has that type or can be given it.
func narrowDeclarations(u *rewrite.Unit) (changes []*edit.Change) {
	tried := map[[2]types.Object]bool{}
	try := func(operand, typeName syntax.Expr) *edit.Change {
		key := [2]types.Object{holderOf(u, operand), u.ObjectOf(typeName)}
		n := narrowing{Unit: u, typeName: typeName, typ: u.TypeOf(typeName)}
		if tried[key] || !isProperExtension(n.typ, u.TypeOf(operand)) {
			return nil
		}
		if tried[key] = true; !n.include(key[0]) {
			return nil
		}
		return n.change()
	}
	// Two that share a holder both edit its declaration, and so are not made together.
	for _, body := range u.BodiesWithChecks() {
		for _, guard := range body.Guards {
			if isIdle(u, guard) {
				if c := try(guard.Fun, guard.Args[0]); c != nil {
					changes = append(changes, c)
				}
			}
		}
	}
	return changes
}

// mayNarrow reports whether a body has a guard that a narrower declaration could make needless.
func mayNarrow(u *rewrite.Unit, body *rewrite.Body) bool {
	return slices.ContainsFunc(body.Guards, func(guard *syntax.Call) bool {
		n := narrowing{Unit: u, typeName: guard.Args[0], typ: u.TypeOf(guard)}
		return isIdle(u, guard) && n.include(holderOf(u, guard.Fun))
	})
}

// A narrowing is holders (variables, fields, and functions for their results) that get a type together.
type narrowing struct {
	*rewrite.Unit
	typeName syntax.Expr
	typ      types.Type
	holders  []types.Object
	guards   []*syntax.Call
}

// holderOf returns the variable, field or function whose declaration gives an expression its type, or nil.
func holderOf(u *rewrite.Unit, e syntax.Expr) types.Object {
	e = syntax.Unparen(e)
	if call, ok := e.(*syntax.Call); ok && u.Invokes(call) {
		if proc, ok := u.ObjectOf(call.Fun).(*types.Proc); ok {
			return proc
		}
	} else if v, ok := u.ObjectOf(e).(*types.Var); ok && v.Type == u.TypeOf(e) {
		return v
	}
	return nil
}

// include adds a holder, with all those that feed it, and reports whether that is possible.
func (n *narrowing) include(holder types.Object) bool {
	if slices.Contains(n.holders, holder) {
		return true
	}
	if holder == nil || !n.mayRedeclare(holder) {
		return false
	}
	n.holders = append(n.holders, holder)
	for _, use := range n.Uses(holder) {
		if _, isProc := holder.(*types.Proc); isProc {
			use = n.Parent(use).(*syntax.Call)
		}
		if !n.admitUse(holder, use) {
			return false
		}
	}
	return !slices.ContainsFunc(n.implicitSources(holder), func(e syntax.Expr) bool { return !n.admitSource(e) })
}

func (n *narrowing) mayRedeclare(holder types.Object) bool {
	declared := holder.Declared()
	if declared.Module != n.Module || declared.Export != syntax.Private {
		return false
	}
	scope := n.Scope
	if declared.Owner != nil {
		scope = declared.Owner.Scope
	}
	var t types.Type
	switch holder := holder.(type) {
	case *types.Proc:
		if t, scope = holder.Signature.Result, holder.Scope; !hasPrivateSignature(holder) {
			return false
		}
	case *types.Var:
		if t = holder.Type; holder.Kind == types.RefParam || holder.Kind == types.ValueParam && !hasPrivateSignature(holder.Owner) {
			return false
		}
		if holder.Kind == types.Field && n.isLocalField(holder) {
			return false
		}
	}
	_, isPointer := t.(*types.Pointer)
	return isPointer && isProperExtension(n.typ, t) && n.MeansHere(n.typeName, scope, declared.Pos)
}

// isLocalField reports whether a field's record is declared in a procedure, in a scope that the field does not tell.
func (n *narrowing) isLocalField(field *types.Var) bool {
	return slices.ContainsFunc(n.Procs, func(proc *types.Proc) bool { return proc.Decl.Contains(field.Pos) })
}

// hasPrivateSignature reports whether only the calls in its own module depend on a procedure's heading.
func hasPrivateSignature(proc *types.Proc) bool {
	return proc.Export == syntax.Private && proc.Receiver == nil && !proc.UsedAsValue && proc.Forward == nil && proc.Decl.Body != nil
}

func (n *narrowing) admitUse(holder types.Object, use syntax.Expr) bool {
	if v, ok := holder.(*types.Var); ok && n.TypeOf(use) != v.Type {
		return true // under WITH
	}
	switch parent := n.Parent(use).(type) {
	case *syntax.Assign:
		if parent.Target == use {
			return n.admitSource(parent.Value)
		}
	case *syntax.CallStmt:
		return true
	case *syntax.Call:
		if n.Meaning(parent).Guard && extends(n.typ, n.TypeOf(parent)) {
			n.guards = append(n.guards, parent)
			return isIdle(n.Unit, parent) && fits(n.Unit, parent, n.typ)
		}
	case *syntax.WithArm:
		if n.TypeOf(parent.Type) == n.typ {
			return n.CheckAt(parent.Type.Range().Pos).Holds() // unwrapArms then takes it
		}
	}
	return fits(n.Unit, use, n.typ)
}

func (n *narrowing) admitSource(e syntax.Expr) bool {
	return types.Assignable(n.typ, n.TypeOf(e)) || n.include(holderOf(n.Unit, e))
}

// implicitSources returns a parameter's arguments, or the values that a function returns.
func (n *narrowing) implicitSources(holder types.Object) (sources []syntax.Expr) {
	switch holder := holder.(type) {
	case *types.Proc:
		syntax.Inspect(holder.Decl.Body, func(node syntax.Node) bool {
			if leave, ok := node.(*syntax.Return); ok {
				sources = append(sources, leave.Value)
			}
			return true
		})
	case *types.Var:
		if holder.Kind == types.ValueParam {
			i := slices.Index(holder.Owner.Signature.Params, holder)
			for _, use := range n.Uses(holder.Owner) {
				sources = append(sources, n.Parent(use).(*syntax.Call).Args[i])
			}
		}
	}
	return sources
}

func (n *narrowing) change() *edit.Change {
	c := &edit.Change{Pos: n.holders[0].Declared().Pos}
	var names []string
	var decls []*syntax.VarDecl
	for _, holder := range n.holders {
		switch holder := holder.(type) {
		case *types.Proc:
			names = append(names, "the result of "+holder.Name)
			n.Rewrite(c, holder.Decl.Signature.Result.Range(), n.Source(n.typeName))
		case *types.Var:
			if names = append(names, holder.Name); !slices.Contains(decls, holder.Decl) {
				decls = append(decls, holder.Decl)
			}
		}
	}
	for _, decl := range decls {
		if !n.redeclare(c, decl) {
			return nil
		}
	}
	for _, guard := range n.guards {
		removeGuard(n.Unit, c, guard)
	}
	c.Description = "declare " + strings.Join(names, ", ") + " as " + n.Source(n.typeName)
	return c
}

// redeclare splits a list of names where their types now differ. Their order stays.
func (n *narrowing) redeclare(c *edit.Change, decl *syntax.VarDecl) bool {
	typeOf := func(name *syntax.IdentDef) string {
		if slices.Contains(n.holders, n.ObjectOf(name.Name)) {
			return n.Source(n.typeName)
		}
		return n.Source(decl.Type)
	}
	last := len(decl.Names) - 1
	for i, name := range decl.Names[:last] {
		if typeOf(name) != typeOf(decl.Names[i+1]) {
			comma := n.NextToken(name.End)
			c.Insert(name.End, ": "+typeOf(name))
			c.Replace(edit.Between(comma, comma+1), ";")
		}
	}
	n.Rewrite(c, decl.Type.Range(), typeOf(decl.Names[last]))
	return rewrite.Is[*syntax.NamedType](decl.Type) // a type spelled out twice would be two types
}
