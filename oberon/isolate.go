package oberon

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// Isolate returns a program in which the modules of one file are the only given ones, and all that they import are
// interfaces. The file is one of the program's, or another text of one. No other module is parsed again, and none
// is checked again but once, as an interface. A module with errors is among the result's too, as an interface.
//
// Later texts of other files may be given too. Their modules keep the names and imports that they have in the program,
// and a module that the program never needed is unknown: only loading all anew is sure to give the same diagnostics.
func (p *Program) Isolate(file *source.File, others ...*source.File) *Program {
	language := p.languages[file.Path]
	if language == nil { // it had no module
		return Check([]*source.File{file}, Config{Dialect: p.Dialect, Sizes: p.Sizes, Compilers: p.Compilers})
	}
	units := withFollowing(parse(file, 0, given))
	for _, u := range units {
		u.isOberon = true
		if old := p.byName[u.name()]; old != nil {
			u.export(old.exports)
		} else {
			u.export(nil)
		}
	}
	chosen := chooseByName(units, true)
	l := &linker{chosen: chosen, nodes: map[string]*node{}, leadsBack: map[string]bool{}}
	var imported []*node
	for _, n := range p.importsOf(units, language, others) {
		leadsBack := func(e edge) bool { return chosen[e.name] != nil || l.leadsBack[e.name] }
		switch {
		case chosen[n.name()] != nil:
		case slices.ContainsFunc(n.imports, leadsBack):
			l.leadsBack[n.name()] = true
		default:
			l.nodes[n.name()], imported = n, append(imported, n)
		}
	}
	l.linkChosen()
	for _, n := range l.order {
		n.readAs = language
	}
	checkAll(l.order, nil)
	alone := (&attempt{linker: l, language: language}).assemble(units, nil)
	alone.setNodes(append(imported, slices.DeleteFunc(l.order, func(n *node) bool { return n.tree == nil })...))
	alone.Library, alone.hasUnseenClients = p.Library, true
	for _, m := range alone.Missing {
		if !slices.ContainsFunc(p.Missing, func(known Missing) bool { return known.Name == m.Name }) { // not looked for
			isItsWarning := func(d source.Diagnostic) bool { return d == m.Diagnostic }
			alone.Diagnostics = slices.DeleteFunc(alone.Diagnostics, isItsWarning)
		}
	}
	return alone
}

// importsOf returns the interfaces of the modules that some units import, however indirectly.
func (p *Program) importsOf(units []*unit, language *types.Language, texts []*source.File) []*node {
	isNamed := map[string]bool{}
	for _, u := range units {
		for i := 0; u.tree != nil && i < len(u.tree.Imports); i++ {
			isNamed[u.tree.Imports[i].Name.Name] = true
		}
	}
	var roots []*node
	for _, n := range p.linked {
		if !n.isVariant && (n.readAs == language || n.role != builtIn) && isNamed[n.name()] {
			roots = append(roots, n)
		}
	}
	return p.interfaces.standIn(withImports(roots...), nil, texts)
}
