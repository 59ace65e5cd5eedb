package oberon

import (
	"cmp"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/symfile"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// build makes a program of parsed units. If it lacks modules or names, the libraries that could have them are
// tried in turn. A compiler on PATH need not be the project's, so its library is taken only if it fits.
func build(units []*unit, folders []*folder, config Config) *Program {
	prevailing := prevailingLanguages(units)
	units = withForeignImporters(units, prevailing)
	b := builder{units: units, chosen: chooseByName(units, config.AllVariants), config: config}
	b.sorter = newSorter(units, config)
	plain := b.attempt(search{folders: folders, sorter: b.sorter})
	best, alternatives := plain, b.alternatives(plain)
	for _, s := range alternatives {
		if best.missing == nil && best.faults == 0 {
			break
		}
		if a := b.attempt(s); a.isBetterThan(best) {
			best = a
		}
	}
	for _, s := range alternatives {
		if s.library.Folder != "" && s.library != best.search.library {
			best.rejected = append(best.rejected, s.library)
		}
	}
	p := best.assemble(units, prevailing)
	p.isDialectGiven = config.Dialect != types.DetectDialect
	return p
}

type builder struct {
	units  []*unit
	chosen map[string]*unit
	config Config
	sorter
}

// An attempt is the units as they are linked and checked with one search.
type attempt struct {
	*linker
	language *types.Language   // of most units
	faults   int               // how many units have errors
	missing  []string          // the modules that were not found
	fits     bool              // the library is beyond doubt the project's, so any errors are real
	rejected []symfile.Library // those that were tried and do not fit
}

func (b builder) attempt(s search) *attempt {
	asked := types.Language{Dialect: b.config.Dialect, Sizes: b.config.Sizes, Compilers: b.config.Compilers}
	if s.library.Folder != "" {
		asked.Sizes = sizesOf(s.library)
	}
	if s.library.Folder != "" && !s.library.Compiler.Oberon2 && asked.Dialect == types.DetectDialect {
		asked.Dialect = types.Oberon07
	}
	a := b.read(b.chosen, s, asked)
	if apart := b.readApart(a, asked); apart != nil && apart.faults <= a.faults {
		a = apart
	}
	if s.library.Folder != "" && s.library.Compiler.Definitions { // whatever else the forms show
		a.language.Compilers |= ownerOf(s.library)
		for _, n := range a.order {
			n.module.Compilers |= ownerOf(s.library) & n.module.Dialect.Compilers()
		}
	}
	isNamed := b.config.Compilers.Len() == 1 && s.library.Folder != ""
	a.fits = isNamed || a.missing == nil && (a.faults == 0 || a.findsMostNames())
	return a
}

// read links some of the units, and checks them in Component Pascal and in one dialect of Oberon.
func (b builder) read(chosen map[string]*unit, s search, asked types.Language) *attempt {
	a, inOberon, inPascal := &attempt{linker: link(chosen, s)}, new(types.Language), new(types.Language)
	for _, n := range a.order {
		if n.readAs = inOberon; b.isPascal(n.unit) {
			n.readAs = inPascal
		}
	}
	*inPascal = types.Language{
		Dialect: types.ComponentPascal, Sizes: types.Wide,
		Compilers: asked.Compilers & types.ComponentPascal.Compilers(),
	}
	if *inOberon, a.language = asked, inOberon; b.isMostly {
		a.language, inOberon.Compilers = inPascal, asked.Compilers&^inPascal.Compilers
	}
	for _, language := range []*types.Language{inPascal, inOberon} {
		if language == a.language || slices.ContainsFunc(a.order, func(n *node) bool { return n.readAs == language }) {
			b.infer(language, a.order)
		}
	}
	for _, n := range a.order {
		if n.diagnostics().HasErrors() {
			a.faults++
		}
		a.missing = append(a.missing, n.missing()...)
	}
	return a
}

// infer settles the language of the nodes that are read in it. It checks the others too, since they may be imported.
func (b builder) infer(language *types.Language, order []*node) {
	var trees []*syntax.Module
	for _, n := range order {
		if n.readAs == language && n.tree != nil && (n.role.isGiven() || n.role == included) {
			trees = append(trees, n.tree)
		}
	}
	*language = types.Infer(*language, trees, func(guess types.Language) (modules []*types.Module) {
		*language = guess
		checkAll(order, b.config.Progress)
		for _, n := range order {
			if n.readAs == language && n.tree != nil {
				modules = append(modules, n.module)
			}
		}
		return modules
	})
}

// readApart reads the groups of each dialect on their own, or returns nil if all have one. The types of two
// dialects differ, so each gets its own copy of the library modules that it imports.
func (b builder) readApart(whole *attempt, asked types.Language) *attempt {
	byDialect := map[types.Dialect]map[string]*unit{}
	for name, u := range b.chosen {
		d := whole.language.Stray(name)
		if byDialect[d] == nil {
			byDialect[d] = map[string]*unit{}
		}
		byDialect[d][name] = u
	}
	if len(byDialect) < 2 {
		return nil
	}
	largestFirst := func(x, y types.Dialect) int {
		return cmp.Or(len(byDialect[y])-len(byDialect[x]), cmp.Compare(x, y))
	}
	order := slices.SortedFunc(maps.Keys(byDialect), largestFirst)
	a := b.read(byDialect[order[0]], whole.search, asked)
	for _, d := range order[1:] {
		part := b.read(byDialect[d], whole.search, asked)
		a.order, a.missing = append(a.order, part.order...), append(a.missing, part.missing...)
		a.faults += part.faults
	}
	a.chosen = b.chosen
	return a
}

func sizesOf(library symfile.Library) types.Sizes {
	if library.Wide {
		return types.Wide
	}
	return types.Classic
}

func (a *attempt) isBetterThan(other *attempt) bool {
	switch {
	case a.fits != other.fits && len(a.missing) != len(other.missing):
		return a.fits
	case a.faults != other.faults:
		return a.faults < other.faults
	}
	return len(a.missing) < len(other.missing)
}

// findsMostNames reports whether symbol files declare most of the names that the given modules take from them.
func (a *attempt) findsMostNames() bool {
	found := map[bool]int{}
	for _, n := range a.order {
		if !n.role.isGiven() || !slices.ContainsFunc(n.module.Imports, isCompiled) {
			continue
		}
		syntax.Inspect(n.tree, func(node syntax.Node) bool {
			if name, ok := node.(*syntax.Selector); ok {
				if from, ok := n.module.ObjectOf(name.X).(*types.Import); ok && isCompiled(from.Imported) {
					found[from.Imported.Scope.Lookup(name.Name.Name) != nil]++
				}
			}
			return true
		})
	}
	return found[true] >= found[false]
}

func isCompiled(m *types.Module) bool {
	return m != nil && m.File != nil && (isSymbolFile(m.File.Path) || symfile.IsBuiltIn(m.File.Path))
}

// alternatives returns the other searches that could mend something, the plainest first.
func (b builder) alternatives(plain *attempt) (searches []search) {
	isBuiltIn := func(e edge) bool { return e.to != nil && e.to.role == builtIn }
	lacksNames := slices.ContainsFunc(plain.order, func(n *node) bool {
		return n.failed() && slices.ContainsFunc(n.imports, isBuiltIn)
	})
	hasSymbols := slices.ContainsFunc(plain.search.folders, func(f *folder) bool { return f.symbols != nil })
	if lacksNames && hasSymbols {
		searches = append(searches, search{folders: plain.search.folders, sorter: b.sorter, compiledOakwood: true})
	}
	if !lacksNames && plain.missing == nil {
		return searches
	}
	for _, library := range b.libraries(plain) {
		s := search{folders: plain.search.folders, sorter: b.sorter, library: library}
		if slices.ContainsFunc(plain.missing, library.Has) {
			searches = append(searches, s)
		}
		if s.compiledOakwood = true; lacksNames || slices.ContainsFunc(plain.missing, library.Has) {
			searches = append(searches, s)
		}
	}
	return searches
}

// libraries returns those that could be the project's, the installed ones first.
func (b builder) libraries(plain *attempt) (libraries []symfile.Library) {
	compilers := cmp.Or(b.config.Compilers, compiler.All)
	isInstalled := func(c *compiler.Compiler) bool { return c.Installation != nil }
	if b.config.Installed && plain.language.Compilers.Any(isInstalled) {
		libraries = symfile.Installed(compilers)
	}
	return slices.DeleteFunc(append(libraries, symfile.BuiltIn(compilers)...), func(library symfile.Library) bool {
		hasSizes := b.config.Sizes == types.DefaultSizes || b.config.Sizes == sizesOf(library)
		takes := func(d types.Dialect) bool { return d.Compilers()&ownerOf(library) != 0 }
		showsDialect := slices.ContainsFunc(plain.missing, library.IsOwn) && plain.mayAllBe(takes)
		return !hasSizes || !takes(plain.language.Dialect) && !showsDialect
	})
}

// mayAllBe reports whether each given module also fits another dialect, of some kind.
func (a *attempt) mayAllBe(wanted func(types.Dialect) bool) bool {
	return !slices.ContainsFunc(a.order, func(n *node) bool {
		return n.role == given && (n.module.Rival == types.DetectDialect || !wanted(n.module.Rival))
	})
}

func ownerOf(library symfile.Library) compiler.Set {
	return compiler.All.Where(func(c *compiler.Compiler) bool { return c == library.Compiler })
}

func treesOf(units []*unit) []*syntax.Module {
	trees := make([]*syntax.Module, len(units))
	for i, u := range units {
		trees[i] = u.tree
	}
	return trees
}
