package symfile

import (
	"embed"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// definitions has a folder for each compiler whose library is built in. It lacks the modules that add nothing to
// those of every compiler.
//
//go:embed */*.Def
var definitions embed.FS

const builtInFolder = "<built in>/"

// BuiltIn returns the libraries of some compilers that need not be installed.
func BuiltIn(compilers compiler.Set) (libraries []Library) {
	for c := range compilers.Rows() {
		if c.Definitions {
			libraries = append(libraries, Library{c, builtInFolder + c.Name, true})
		}
	}
	return libraries
}

// IsBuiltIn reports whether a path is that of a module in such a library.
func IsBuiltIn(path string) bool {
	name, found := strings.CutPrefix(path, builtInFolder)
	return found && strings.Contains(name, "/")
}

// Definition returns a module of a library that is built in, or nil.
func (l Library) Definition(module string) *source.File {
	text, err := definitions.ReadFile(strings.TrimPrefix(l.Path(module), builtInFolder))
	if err != nil {
		return nil
	}
	return source.NewFile(l.Path(module), string(text))
}

// IsOwn reports whether a library that is built in has a module which the Oakwood guidelines do not ask of all.
func (l Library) IsOwn(module string) bool {
	return l.Definition(module) != nil && !slices.Contains([]string{"Files", "Input", "Out", "XYplane"}, module)
}
