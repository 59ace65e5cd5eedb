package oberon

import (
	"maps"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// maxImportDepth bounds the length of a chain of imports, so that whatever follows one may recurse.
const maxImportDepth = 10_000

// A node is a unit in the graph of imports.
type node struct {
	*unit
	imports   []edge
	depth     int // of its imports; negative while they are being followed
	linked    source.Diagnostics
	isVariant bool // nothing imports it

	readAs  *types.Language // in which it is checked
	module  *types.Module
	checked source.Diagnostics
	done    chan struct{} // closed once it is checked
}

// An edge is an import. Where it leads to no node, all the names of that module are unknown.
type edge struct {
	name      string
	pos       int
	to        *node
	isMissing bool // else an edge to no node is an error of the importer
}

// missing returns the imports that were not found, and that the user would want to give.
func (n *node) missing() (names []string) {
	for _, e := range n.imports {
		if e.isMissing && (n.role == given || n.role == included) {
			names = append(names, e.name)
		}
	}
	return names
}

// A linker finds the imports of the given units and orders them.
type linker struct {
	chosen map[string]*unit
	search search
	nodes  map[string]*node // nil for a module that is not found
	path   []*node          // the imports that are being followed
	order  []*node          // each after its imports
	// leadsBack has the modules that are not linked again, and are known to import a chosen one.
	leadsBack map[string]bool
}

func link(chosen map[string]*unit, s search) *linker {
	l := &linker{chosen: chosen, search: s, nodes: map[string]*node{}}
	l.linkChosen()
	return l
}

func (l *linker) linkChosen() {
	names := slices.Sorted(maps.Keys(l.chosen))
	for _, name := range names {
		l.find(name)
	}
	for _, name := range names {
		for _, variant := range l.chosen[name].variants {
			l.visit(&node{unit: variant, isVariant: true})
		}
	}
}

// find returns the node of a module, or nil. Its imports have been followed, unless they lead here.
func (l *linker) find(name string) *node {
	n, known := l.nodes[name]
	if known {
		return n
	}
	u := l.chosen[name]
	if name == loaderName {
		u = loaderUnit()
	} else if u == nil {
		u = l.search.find(name)
	}
	if u != nil {
		n = &node{unit: u}
	}
	if l.nodes[name] = n; n != nil {
		l.visit(n)
	}
	return n
}

func (l *linker) visit(n *node) {
	n.depth, l.path = -1, append(l.path, n)
	if n.tree != nil {
		for _, entry := range n.tree.Imports {
			if name := entry.Name; name.Name != "SYSTEM" {
				n.imports = append(n.imports, l.follow(n, name.Name, name.Pos))
			}
		}
	}
	if n.mentionsLoader() {
		n.imports = append(n.imports, l.follow(n, loaderName, 0))
	}
	n.depth, l.path = 1, l.path[:len(l.path)-1]
	for _, e := range n.imports {
		if e.to != nil {
			n.depth = max(n.depth, e.to.depth+1)
		}
	}
	l.order = append(l.order, n)
}

func (l *linker) follow(importer *node, name string, pos int) edge {
	refuse := func(format string, args ...any) edge {
		importer.linked = append(importer.linked, importer.diagnostic(pos, source.Error, format, args...))
		return edge{name: name, pos: pos}
	}
	if l.leadsBack[name] {
		return refuse("the imports form a cycle: %s imports %s, whose imports lead back to it; "+
			"move what they share to a module of its own", importer.name(), name)
	}
	n := l.find(name)
	switch {
	case n != nil && n.depth < 0:
		var cycle []string
		for _, member := range l.path[slices.Index(l.path, n):] {
			cycle = append(cycle, member.name())
		}
		return refuse("the imports form a cycle: %s imports %s; move what they share to a module of its own",
			importer.name(), strings.Join(cycle, ", which imports "))
	case n != nil && n.depth >= maxImportDepth:
		return refuse("the imports of %s are more than %d levels deep", importer.name(), maxImportDepth)
	}
	return edge{name: name, pos: pos, to: n, isMissing: n == nil}
}
