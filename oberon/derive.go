package oberon

import (
	"cmp"
	"slices"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// With returns the program with rechecked modules in place of those of the same names. They are checked again, and so
// are their importers. Of each it needs only the Name and the File, which it parses if there is no Syntax.
func (p *Program) With(modules []*types.Module) *Program {
	replaced := map[*node]*unit{}
	var unparsed []*unit
	for _, m := range modules {
		n := p.byName[m.Name]
		replaced[n] = &unit{file: m.File, start: n.start, role: n.role, tree: m.Syntax, exports: n.exports}
		if m.Syntax == nil {
			unparsed = append(unparsed, replaced[n])
		}
	}
	nodes, stale := successors{}.of(p.nodes, func(old *node) *unit { return replaced[old] })
	var given []*node
	for i, old := range p.nodes {
		if old.module.Origin == types.Given {
			given = append(given, nodes[i])
		}
	}
	// From here on nothing refers to the old modules, so their memory is free if the caller has let go.
	next := *p
	next.Diagnostics, next.Failed = nil, slices.Clone(p.Failed)
	next.interfaces, next.linked = &interfaces{successors: successors{}}, nil
	next.setNodes(nil)
	inParallel(len(unparsed), func(i int) {
		u := unparsed[i]
		u.tree = u.withText(u.file).tree
	})
	checkAll(stale, nil)
	for _, n := range given {
		next.Diagnostics = append(next.Diagnostics, n.checked...)
		if n.failed() {
			next.Failed, next.hasUnseenClients = append(next.Failed, n.file), true
		}
	}
	next.setNodes(nodes)
	next.linked = nodes
	return &next
}

// Alone returns a program in which a variant is the only given module, and all that it imports are interfaces.
// A rewrite of it thus holds whichever of their variants it is built with, and whatever is made of the others.
func (p *Program) Alone(v Variant) *Program {
	nodes := v.interfaces.standIn(withImports(v.node), v.node, nil)
	l := v.node.readAs
	alone := &Program{
		Dialect: l.Dialect, Sizes: l.Sizes, Compilers: l.Compilers, Library: p.Library,
		departures: map[departure]bool{}, hasUnseenClients: true,
	}
	alone.setNodes(nodes)
	alone.allowDepartures(v.node)
	return alone
}

// interfaces has the modules of one program that have been needed as interfaces, so that each is checked as one once.
type interfaces struct {
	sync.Mutex
	successors
}

// standIn returns the interfaces of some nodes, each of which comes after its imports. One of them may stay given.
// Texts take the place of the files with their paths.
func (s *interfaces) standIn(order []*node, given *node, texts []*source.File) []*node {
	s.Lock()
	defer s.Unlock()
	textOf := func(n *node) *source.File {
		i := slices.IndexFunc(texts, func(text *source.File) bool { return text.Path == n.file.Path })
		if i < 0 || n.start > 0 || n.tree == nil {
			return n.file
		}
		return texts[i]
	}
	for _, old := range order {
		if next := s.successors[old]; next != nil && (next.file.Text != textOf(old).Text || s.isBehind(old)) {
			delete(s.successors, old)
		}
	}
	nodes, stale := s.of(order, func(old *node) *unit {
		if old == given || !old.role.isGiven() {
			return nil
		}
		imported := *old.unit
		if text := textOf(old); text != old.file {
			imported = *old.withText(text)
		}
		imported.role = included
		return &imported
	})
	checkAll(stale, nil)
	return nodes
}

// successors maps each node to the one that takes its place in another program. That may be the node itself.
type successors map[*node]*node

// of returns the successors of some nodes, each of which comes after its imports. A node is copied if it gets
// a replacement for its unit, or imports a copy. The stale ones are the new copies, which are yet to be checked.
func (s successors) of(order []*node, replacement func(*node) *unit) (nodes, stale []*node) {
	leadsToCopy := func(e edge) bool { return s[e.to] != e.to }
	for _, old := range order {
		if s[old] == nil {
			s[old] = old
			if u := replacement(old); u != nil || slices.ContainsFunc(old.imports, leadsToCopy) {
				s[old] = s.relinked(old, cmp.Or(u, old.unit))
				stale = append(stale, s[old])
			}
		}
		nodes = append(nodes, s[old])
	}
	return nodes, stale
}

// isBehind reports whether the successor of a node imports others than the successors of its imports.
func (s successors) isBehind(old *node) bool {
	return !slices.EqualFunc(old.imports, s[old].imports, func(was, is edge) bool { return s[was.to] == is.to })
}

// relinked returns an unchecked copy of a node, which imports the successors of its imports.
func (s successors) relinked(old *node, u *unit) *node {
	n := &node{unit: u, imports: slices.Clone(old.imports), depth: old.depth, linked: old.linked, readAs: old.readAs}
	for i, e := range n.imports {
		n.imports[i].to = s[e.to]
	}
	return n
}

// withImports returns some nodes and all that they import however indirectly, each after its own imports.
func withImports(roots ...*node) (nodes []*node) {
	seen := map[*node]bool{nil: true}
	var visit func(n *node)
	visit = func(n *node) {
		if !seen[n] {
			seen[n] = true
			for _, e := range n.imports {
				visit(e.to)
			}
			nodes = append(nodes, n)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	return nodes
}
