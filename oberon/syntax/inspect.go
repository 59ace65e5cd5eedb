package syntax

// Inspect calls visit for a node and, if that returns true, inspects its children in source order.
func Inspect(n Node, visit func(Node) bool) { inspector(visit).node(n) }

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

type inspector func(Node) bool

func (visit inspector) node(n Node) {
	if n == nil || !visit(n) {
		return
	}
	switch n := n.(type) {
	case *Ident, *Literal: // half of all nodes
	case Expr:
		visit.operands(n)
	case Stmt:
		visit.statementParts(n)
	case Decl:
		visit.declarationParts(n)
	case Type:
		visit.typeParts(n)
	default:
		visit.clauseParts(n)
	}
}

func (visit inspector) nodes(list ...Node) { each(visit, list) }

func each[N Node](visit inspector, list []N) {
	for _, n := range list {
		visit.node(n)
	}
}

// optional inspects a child that may be a nil pointer.
func optional[T any, N interface {
	*T
	Node
}](visit inspector, n N) {
	if n != nil {
		visit.node(n)
	}
}

func (visit inspector) operands(e Expr) {
	switch e := e.(type) {
	case *Set:
		each(visit, e.Elems)
	case *Unary:
		visit.node(e.X)
	case *Binary:
		visit.nodes(e.X, e.Y)
	case *Paren:
		visit.node(e.X)
	case *Selector:
		visit.nodes(e.X, e.Name)
	case *Index:
		visit.nodes(e.X, e.Index)
	case *Deref:
		visit.node(e.X)
	case *Call:
		visit.node(e.Fun)
		each(visit, e.Args)
	}
}

func (visit inspector) statementParts(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		visit.nodes(s.Target, s.Value)
	case *CallStmt:
		visit.node(s.Call)
	case *If:
		each(visit, s.Branches)
		optional(visit, s.Else)
	case *While:
		each(visit, s.Branches)
	case *Repeat:
		visit.nodes(s.Body, s.Cond)
	case *For:
		visit.nodes(s.Var, s.From, s.To, s.Step, s.Body)
	case *Loop:
		visit.node(s.Body)
	case *Case:
		visit.node(s.Subject)
		each(visit, s.Arms)
		optional(visit, s.Else)
	case *With:
		each(visit, s.Arms)
		optional(visit, s.Else)
	case *Return:
		visit.node(s.Value)
	}
}

func (visit inspector) declarationParts(d Decl) {
	switch d := d.(type) {
	case *ConstDecl:
		visit.nodes(d.Name, d.Value)
	case *TypeDecl:
		visit.nodes(d.Name, d.Type)
	case *VarDecl:
		each(visit, d.Names)
		visit.node(d.Type)
	case *ProcDecl:
		optional(visit, d.Receiver)
		visit.nodes(d.Name, d.Signature)
		each(visit, d.Decls)
		optional(visit, d.Body)
	}
}

func (visit inspector) typeParts(t Type) {
	switch t := t.(type) {
	case *NamedType:
		visit.node(t.Name)
	case *ArrayType:
		each(visit, t.Lengths)
		visit.node(t.Elem)
	case *RecordType:
		optional(visit, t.Base)
		each(visit, t.Fields)
	case *PointerType:
		visit.node(t.Base)
	case *ProcType:
		visit.node(t.Signature)
	case *ScalarType:
		each(visit, t.Names)
	}
}

func (visit inspector) clauseParts(n Node) {
	switch n := n.(type) {
	case *Module:
		optional(visit, n.Name)
		each(visit, n.Imports)
		each(visit, n.Decls)
		optional(visit, n.Body)
	case *Import:
		if n.Alias != n.Name {
			visit.node(n.Alias)
		}
		visit.node(n.Name)
		if n.From != nil {
			each(visit, n.From.Names)
		}
	case *IdentDef:
		visit.node(n.Name)
	case *Signature:
		each(visit, n.Params)
		visit.node(n.Result)
	case *Block:
		each(visit, n.Stmts)
	case *Branch:
		visit.nodes(n.Cond, n.Body)
	case *Else:
		visit.node(n.Body)
	case *CaseArm:
		each(visit, n.Labels)
		visit.node(n.Body)
	case *WithArm:
		visit.nodes(n.Var, n.Type, n.Body)
	case *Range:
		visit.nodes(n.Low, n.High)
	}
}
