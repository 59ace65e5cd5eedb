package devirtualize

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// bind returns the change that makes some calls with one callee static, or nil if it is not worth it.
func (b *binder) bind(method *types.Proc, sites []*calls.Site) *edit.Change {
	c := &edit.Change{Pos: method.Pos}
	if len(sites) > 0 {
		c.Pos = evaluation.SiteOf(sites[0].Fun)
	}
	isExported := method.Module == b.Tree.Module && b.isWantedOutside(method)
	target, withReceiver := calls.Forwarded(method)
	var name string
	switch {
	case target != nil:
		if name = target.Name; isExported && target.Export == syntax.Private {
			b.export(c, target)
		} else if len(sites) == 0 {
			return nil
		}
	case b.slowsHotCall(method):
		return nil
	default:
		name, withReceiver = b.nameFor(method, sites), b.usesReceiver(method)
		b.unbind(c, method, name, isExported)
		if b.isStillNeeded(method) {
			b.addWrapper(c, method, name)
		}
	}
	for _, s := range sites {
		if target != nil {
			name, _ = b.NameOf(target, s)
		}
		b.callStatically(c, s, name, withReceiver)
	}
	typeName := method.Module.File.Slice(method.Receiver.Decl.Type.Range())
	c.Description = "call " + typeName + "." + method.Name + " statically, as " + name
	return c
}

func (b *binder) export(c *edit.Change, proc *types.Proc) {
	if c.Insert(proc.Decl.Name.End, "*"); proc.Forward != nil {
		c.Insert(proc.Forward.Name.End, "*")
	}
}

// nameFor returns a name such as DrawCircle that means nothing yet wherever it is to stand.
func (b *binder) nameFor(method *types.Proc, sites []*calls.Site) string {
	for {
		name := rewrite.FreshName(method.Scope, b.names, b.wishes(method)...)
		b.names = append(b.names, name)
		if !slices.ContainsFunc(sites, func(s *calls.Site) bool { return s.Caller.Scope.Lookup(name) != nil }) {
			return name
		}
	}
}

func (b *binder) wishes(method *types.Proc) (wishes []string) {
	isNamesake := func(p *types.Proc) bool { return p != method && p.Name == method.Name }
	if !slices.ContainsFunc(b.Tree.Procs, isNamesake) && !b.isStillNeeded(method) {
		wishes = append(wishes, method.Name)
	}
	typeName := b.Editor.Source(method.Receiver.Decl.Type)
	if short := strings.TrimSuffix(typeName, "Desc"); short != "" {
		typeName = short
	}
	typeName = strings.ToUpper(typeName[:1]) + typeName[1:]
	if strings.Contains(method.Name, typeName) {
		return append(wishes, "Do"+method.Name)
	}
	return append(wishes, method.Name+typeName, typeName+method.Name)
}

// isStillNeeded reports whether a bound call of that name is left, here or perhaps in another module.
func (b *binder) isStillNeeded(method *types.Proc) bool {
	if method.Forward != nil || b.left[method.Name] > 0 {
		return true
	}
	return slices.ContainsFunc(b.Tree.Procs, func(p *types.Proc) bool {
		isShared := p.Export != syntax.Private || p.Overrides != nil && p.Overrides.Module != b.Tree.Module
		buildsOnIt := p != method && (method.Decl.New || p.Decl.Abstract)
		return p.Receiver != nil && p.Name == method.Name && (isShared || buildsOnIt)
	})
}

// unbind makes a bound procedure into an ordinary one, where it stands.
func (b *binder) unbind(c *edit.Change, method *types.Proc, name string, isExported bool) {
	decl, mark := method.Decl, ""
	if isExported {
		mark = "*"
	}
	c.Replace(edit.Between(decl.Pos+len("PROCEDURE"), decl.Name.End), " "+name+mark)
	c.Replace(edit.Between(decl.End-len(method.Name), decl.End), name)
	if decl.New || decl.Attribute != syntax.NoAttribute {
		c.Delete(edit.Between(decl.Signature.End, decl.HeadingEnd-len(";")))
	}
	switch receiver, signature := b.Editor.Source(decl.Receiver), decl.Signature; {
	case !b.usesReceiver(method):
	case len(signature.Params) > 0:
		c.Insert(signature.Params[0].Pos, receiver+"; ")
	case signature.Pos < signature.End:
		c.Insert(signature.Pos+len("("), receiver)
	default:
		c.Insert(decl.Name.End, "("+receiver+")")
	}
}

// addWrapper declares the bound procedure anew, after its old self. The comment above it moves along
// if that is part of an interface that stays; any other wrapper may soon go.
func (b *binder) addWrapper(c *edit.Change, method *types.Proc, name string) {
	decl, extent := method.Decl, b.Editor.Extent(method.Decl)
	if method.Export == syntax.Private || b.ChangeExports {
		extent.Pos = decl.Pos
	}
	var args []string
	if b.usesReceiver(method) {
		args = append(args, method.Receiver.Name)
	}
	for _, param := range method.Signature.Params {
		args = append(args, param.Name)
	}
	call := name
	if len(args) > 0 || method.Signature.Result != nil {
		call += "(" + strings.Join(args, ", ") + ")"
	}
	if method.Signature.Result != nil {
		call = "RETURN " + call
	}
	line, body := b.Editor.Newline+b.Editor.Indent(decl.Pos), decl.Body
	begin := line + "BEGIN "
	if len(body.Stmts) > 0 && b.Editor.StartsLine(body.Stmts[0].Range().Pos) {
		begin = line + "BEGIN" + b.Editor.Break(body.Stmts[0].Range().Pos)
	}
	c.Delete(edit.Between(extent.Pos, decl.Pos))
	heading := b.Editor.Text[extent.Pos:decl.Pos] + b.Editor.Code(edit.Between(decl.Pos, decl.HeadingEnd))
	c.Insert(extent.End, b.Editor.Newline+line+heading+begin+call+line+"END "+method.Name+";")
}

func (b *binder) callStatically(c *edit.Change, s *calls.Site, name string, withReceiver bool) {
	c.Claim(s.Span)
	receiver := s.Receiver.Range()
	switch {
	case !withReceiver:
		c.Replace(s.Fun.Range(), name)
		return
	case len(s.Args) == 0:
		c.Replace(edit.Between(receiver.End, s.End), ")")
	case b.Editor.StartsLine(s.Args[0].Range().Pos):
		c.Replace(edit.Between(receiver.End, s.Lparen+1), ",")
	default:
		c.Replace(edit.Between(receiver.End, b.Editor.SkipBlanks(s.Lparen+1)), ", ")
	}
	c.Insert(receiver.Pos, name+"(")
}
