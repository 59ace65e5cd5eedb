package oberon

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/foreign"
	"github.com/typeflow/typeflow/oberon/internal/lower"
	"github.com/typeflow/typeflow/oberon/internal/symfile"
	"github.com/typeflow/typeflow/oberon/types"
)

// assemble makes the program of an attempt, and accounts for each of the given units.
func (a *attempt) assemble(units []*unit, prevailing map[string]string) *Program {
	p := &Program{
		Dialect: a.language.Dialect, Sizes: a.language.Sizes, Compilers: a.language.Compilers,
		departures: map[departure]bool{}, languages: map[string]*types.Language{},
		interfaces: &interfaces{successors: successors{}}, linked: a.order,
	}
	p.setNodes(needed(a.order))
	isLinked := map[*unit]bool{}
	for _, n := range a.order {
		isLinked[n.unit], p.languages[n.file.Path] = true, n.readAs
		p.account(n, prevailing)
		if isCompiled(n.module) {
			p.accountCompiled(n, a)
		}
	}
	for _, u := range units {
		if !isLinked[u] {
			p.accountUnlinked(u, a.chosen[u.name()])
		}
	}
	p.listMissing(a)
	p.sort()
	return p
}

// needed returns the nodes that are rewritten or were given as interfaces, and all that they import.
func needed(order []*node) (nodes []*node) {
	isImported := map[*node]bool{}
	for _, n := range slices.Backward(order) {
		if isImported[n] || n.role.isGiven() && !n.isVariant && !n.failed() {
			nodes = append(nodes, n)
			for _, e := range n.imports {
				isImported[e.to] = true
			}
		}
	}
	slices.Reverse(nodes)
	return nodes
}

// hidesClients reports whether a node stands for code that is not seen, and that may import the given modules.
func (n *node) hidesClients() bool {
	if n.role == appended && n.failed() { // no compiler reads it
		return false
	}
	isUnseen := n.variants != nil || n.module.LeftAlone || n.module.Incomplete || n.role == given && n.failed()
	isUnseen = isUnseen || lower.MayReflect(n.module)
	return isUnseen || n.missing() != nil || n.role.isGiven() && n.module.MentionsUnknown
}

func (p *Program) account(n *node, prevailing map[string]string) {
	p.hasUnseenClients = p.hasUnseenClients || n.hidesClients()
	if n.role == given && n.failed() && !n.isOberon {
		language := cmp.Or(foreign.ByText(n.file.Path, n.file.Text), prevailing[filepath.Ext(n.file.Path)])
		if language != "" {
			p.Foreign = append(p.Foreign, Foreign{n.file.Path, language})
			return
		}
	}
	p.Diagnostics = append(p.Diagnostics, n.diagnostics()...)
	switch {
	case !n.role.isGiven():
	case n.failed() && n.role == given:
		p.Failed = append(p.Failed, n.file)
	case n.failed():
	case n.isDefinition():
		p.Definitions = append(p.Definitions, n.file)
	case n.isVariant:
		p.Variants = append(p.Variants, Variant{n.name(), n.file, n, p.interfaces})
	default:
		p.allowDepartures(n)
	}
}

// allowDepartures lets the rewrites of a module keep the kinds of warning that it has.
func (p *Program) allowDepartures(n *node) {
	for _, d := range n.diagnostics() {
		p.departures[departure{n.name(), d.Message}] = d.Severity == source.Warning
	}
}

// accountCompiled notes a module from a symbol file.
func (p *Program) accountCompiled(n *node, a *attempt) {
	if library := a.search.library; library.Has(n.name()) && n.file.Path == library.Path(n.name()) {
		p.Library = Library{library.Compiler.Name, library.Folder}
	}
	isGiven := func(name string) bool { return a.chosen[name] != nil }
	p.hasUnseenClients = p.hasUnseenClients || n.role != builtIn && slices.ContainsFunc(n.uses, isGiven)
}

// accountUnlinked notes a given file that no importer sees.
func (p *Program) accountUnlinked(u, chosen *unit) {
	switch {
	case u.language != "":
		p.Foreign = append(p.Foreign, Foreign{u.file.Path, u.language})
		p.hasUnseenClients = p.hasUnseenClients || u.language != foreign.NotOberon
	case u.tree == nil && u.role == given:
		p.Failed, p.Diagnostics = append(p.Failed, u.file), append(p.Diagnostics, u.notes...)
		p.hasUnseenClients = true
	case u.isIdle():
		p.Definitions = append(p.Definitions, u.file)
		p.Diagnostics = append(p.Diagnostics, u.diagnostic(u.namePos(), source.Notice,
			"this text is left out: it has neither code nor exported names"))
	case u.defines(chosen):
		p.Definitions, p.Diagnostics = append(p.Definitions, u.file), append(p.Diagnostics, u.notes...)
	case u.role == given:
		p.Definitions, p.Diagnostics = append(p.Definitions, u.file), append(p.Diagnostics, u.passedOver(chosen))
	default:
		p.Diagnostics = append(p.Diagnostics, u.passedOver(chosen))
	}
}

// listMissing names each missing module once, at its first importer.
func (p *Program) listMissing(a *attempt) {
	places := map[string]int{}
	for _, n := range a.order {
		for _, name := range n.missing() {
			if _, known := places[name]; !known {
				at := n.imports[slices.IndexFunc(n.imports, func(e edge) bool { return e.name == name })].pos
				d := n.diagnostic(at, source.Warning, "%s", p.whyMissing(name, a.rejected))
				places[name], p.Missing = len(p.Missing), append(p.Missing, Missing{Name: name, Diagnostic: d})
				p.Diagnostics = append(p.Diagnostics, d)
			}
			m := &p.Missing[places[name]]
			m.Importers = append(m.Importers, n.name())
		}
	}
}

func (p *Program) whyMissing(name string, rejected []symfile.Library) string {
	for _, f := range p.Foreign {
		if strings.EqualFold(suggestedName(f.Path), name) && f.Language != foreign.NotOberon {
			return fmt.Sprintf("module %s is %s, which is not read; a DEFINITION of it would tell its names",
				name, f.Language)
		}
	}
	for _, library := range rejected {
		if library.Has(name) {
			return fmt.Sprintf("module %s is not found, and that of %s's library does not fit; "+
				"name its folder with -I, or use --compiler %[2]s", name, library.Compiler.Name)
		}
	}
	return fmt.Sprintf("module %s is not found; give its file too, or name its folder with -I", name)
}

func (p *Program) sort() {
	byPath := func(a, b *source.File) int { return cmp.Compare(a.Path, b.Path) }
	slices.SortStableFunc(p.Failed, byPath)
	slices.SortStableFunc(p.Definitions, byPath)
	slices.SortStableFunc(p.Variants, func(a, b Variant) int { return cmp.Compare(a.Name, b.Name) })
	slices.SortFunc(p.Foreign, func(a, b Foreign) int { return cmp.Compare(a.Path, b.Path) })
	slices.SortFunc(p.Missing, func(a, b Missing) int {
		return cmp.Or(len(b.Importers)-len(a.Importers), cmp.Compare(a.Name, b.Name))
	})
	slices.SortStableFunc(p.Diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(byPath(a.File, b.File), cmp.Compare(a.Offset, b.Offset))
	})
}

func (p *Program) setNodes(nodes []*node) {
	p.nodes, p.Modules, p.byName = nodes, make([]*types.Module, 0, len(nodes)), make(map[string]*node, len(nodes))
	for _, n := range nodes {
		p.Modules, p.byName[n.name()] = append(p.Modules, n.module), n
	}
}
