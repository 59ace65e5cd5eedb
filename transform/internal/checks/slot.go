package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A slot is what a declaration gives a pointer type: a variable or field, the result of a
// function, or the elements of the arrays of one type. A VAR parameter of a record type is one too.
// The zero slot is none.
type slot struct {
	object types.Object // a *types.Var or a *types.Proc
	array  *types.Array
}

// slotOf returns the slot whose declaration gives an expression its type.
func slotOf(tree *rewrite.Tree, e syntax.Expr) slot {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Index:
		return slot{array: indexedBy(tree, e)}
	case *syntax.Call:
		if proc, ok := tree.ObjectOf(e.Fun).(*types.Proc); ok && tree.Invokes(e) {
			return slot{object: proc}
		}
	default:
		if v, ok := tree.ObjectOf(e).(*types.Var); ok && v.Type == tree.TypeOf(e) {
			return slot{object: v}
		}
	}
	return slot{}
}

func indexedBy(tree *rewrite.Tree, element *syntax.Index) *types.Array {
	t := tree.TypeOf(element.X)
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Base
	}
	array, _ := t.(*types.Array)
	return array
}

// A declaration is where the type of a slot is spelled.
type declaration struct {
	name     string // of the slot, for people
	typ      types.Type
	spelling syntax.Type
	list     *syntax.VarDecl // of a variable, whose other names may keep their type
	scope    *types.Scope
	pos      int // before which a type must be declared to be named there
}

// slots knows the declarations and uses of those in a module.
type slots struct {
	*rewrite.Unit
	arrays   map[*types.Array]declaration // the private ones; nil until an array is asked about
	elements map[*types.Array][]syntax.Expr
}

// declarationOf returns that of a slot, if nothing outside the module depends on it.
func (hs *slots) declarationOf(h slot) (d declaration, private bool) {
	if h.array != nil {
		hs.findArrays()
		d, private = hs.arrays[h.array]
		return d, private
	}
	if h.object == nil || h.object.Declared().Module != hs.Tree.Module || h.object.Declared().Export != syntax.Private {
		return declaration{}, false
	}
	if proc, ok := h.object.(*types.Proc); ok {
		d = declaration{
			name: "the result of " + proc.Name, typ: proc.Signature.Result, spelling: proc.Decl.Signature.Result,
			scope: proc.Scope, pos: proc.Pos,
		}
		return d, hasPrivateSignature(proc)
	}
	v := h.object.(*types.Var)
	isParam := v.Kind == types.ValueParam || v.Kind == types.RefParam
	d = declaration{
		name: v.Name, typ: v.Type, spelling: v.Decl.Type, list: v.Decl, scope: hs.scopeAt(v.Pos), pos: v.Pos,
	}
	hasOwnMode := v.IsReadOnly() || v.Decl.Out || v.Decl.Optional || v.Decl.Seq
	return d, !hasOwnMode && (!isParam || hasPrivateSignature(v.Owner))
}

// hasPrivateSignature reports whether only the calls in its own module depend on a procedure's heading.
func hasPrivateSignature(proc *types.Proc) bool {
	isOnlyCalled := proc.Export == syntax.Private && proc.Receiver == nil && !proc.UsedAsValue
	return isOnlyCalled && !proc.CalledUnseen && proc.Forward == nil && proc.Decl.Body != nil
}

// scopeAt returns that of the innermost procedure in whose text a position lies, or the module's.
func (hs *slots) scopeAt(pos int) *types.Scope {
	i, _ := slices.BinarySearchFunc(hs.Tree.Procs, pos, func(proc *types.Proc, pos int) int { return proc.Pos - pos })
	if i > 0 {
		for proc := hs.Tree.Procs[i-1]; proc != nil; proc = proc.Owner {
			if proc.Decl.Contains(pos) {
				return proc.Scope
			}
		}
	}
	return hs.Tree.Scope
}

// uses returns the expressions that have a slot's type because of its declaration, or under WITH.
func (hs *slots) uses(h slot) (uses []syntax.Expr) {
	switch object := h.object.(type) {
	case *types.Var:
		return hs.Tree.Uses(object)
	case *types.Proc:
		for _, name := range hs.Tree.Uses(object) {
			uses = append(uses, hs.Tree.Parent(name).(*syntax.Call))
		}
		return uses
	}
	return hs.elements[h.array]
}

// implicitSources returns a parameter's arguments, or the values that a function returns.
func (hs *slots) implicitSources(h slot) (sources []syntax.Expr) {
	switch object := h.object.(type) {
	case *types.Proc:
		syntax.Inspect(object.Decl.Body, func(node syntax.Node) bool {
			if leave, ok := node.(*syntax.Return); ok {
				sources = append(sources, leave.Value)
			}
			return true
		})
	case *types.Var:
		if object.Kind == types.ValueParam || object.Kind == types.RefParam {
			i := slices.Index(object.Owner.Signature.Params, object)
			for _, name := range hs.Tree.Uses(object.Owner) {
				sources = append(sources, hs.Tree.Parent(name).(*syntax.Call).Args[i])
			}
		}
	}
	return sources
}

// findArrays finds the array types that the module declares and no client can see, and their elements.
// An open array that is a parameter is left out, since it stands for arrays of other types.
func (hs *slots) findArrays() {
	if hs.arrays != nil {
		return
	}
	hs.arrays, hs.elements = map[*types.Array]declaration{}, map[*types.Array][]syntax.Expr{}
	syntax.Inspect(hs.Tree.Syntax, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Signature:
			return false
		case *syntax.TypeDecl:
			hs.noteArray(n.Name.Name, n.Type)
		case *syntax.VarDecl:
			hs.noteArray(n.Names[0].Name, n.Type)
		case *syntax.Index:
			hs.elements[indexedBy(hs.Tree, n)] = append(hs.elements[indexedBy(hs.Tree, n)], n)
		}
		return true
	})
	seen := map[types.Type]bool{}
	for _, object := range hs.Tree.Scope.Objects() {
		hs.forgetExported(object, seen)
	}
}

func (hs *slots) noteArray(name *syntax.Ident, spelling syntax.Type) {
	var array *types.Array
	for t := hs.Tree.TypeOf(name); ; {
		switch part := spelling.(type) {
		case *syntax.PointerType:
			pointer, known := t.(*types.Pointer)
			if !known {
				return
			}
			array, t, spelling = nil, pointer.Base, part.Base
		case *syntax.ArrayType:
			for range max(len(part.Lengths), 1) {
				if array, _ = t.(*types.Array); array == nil {
					return
				}
				t = array.Elem
			}
			spelling = part.Elem
		default:
			if array != nil {
				hs.arrays[array] = declaration{
					name: "the elements of " + name.Name, typ: t, spelling: part, scope: hs.scopeAt(name.Pos),
					pos: name.Pos,
				}
			}
			return
		}
	}
}

// forgetExported takes off the list the arrays that a client can reach through an object.
func (hs *slots) forgetExported(object types.Object, seen map[types.Type]bool) {
	if object.Declared().Export == syntax.Private {
		return
	}
	switch object := object.(type) {
	case *types.Var:
		hs.forget(object.Type, seen)
	case *types.TypeName:
		hs.forget(object.Type, seen)
	case *types.Proc:
		hs.forget(object.Signature, seen)
	}
}

func (hs *slots) forget(t types.Type, seen map[types.Type]bool) {
	if seen[t] {
		return
	}
	seen[t] = true
	switch t := t.(type) {
	case *types.Pointer:
		hs.forget(t.Base, seen)
	case *types.Array:
		delete(hs.arrays, t)
		hs.forget(t.Elem, seen)
	case *types.Signature:
		for _, param := range t.Params {
			hs.forget(param.Type, seen)
		}
		hs.forget(t.Result, seen)
	case *types.Record:
		if t.Base != nil {
			hs.forget(t.Base, seen)
		}
		for _, field := range t.Fields {
			hs.forgetExported(field, seen)
		}
		for _, method := range t.Methods {
			hs.forgetExported(method, seen)
		}
	}
}
