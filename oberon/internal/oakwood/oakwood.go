// Package oakwood holds the interfaces of the library modules that every Oberon system has.
// They follow the Oakwood guidelines, and add the names that voc and obc use.
package oakwood

import (
	"embed"

	"github.com/typeflow/typeflow/framework/source"
)

//go:embed *.Def pascal
var definitions embed.FS

// Definition returns the DEFINITION text of a module, or nil if it is not built in.
func Definition(module string) *source.File { return read("", module) }

// InPascal is Definition for the modules through which Component Pascal prints, with their commonest procedures.
func InPascal(module string) *source.File { return read("pascal/", module) }

func read(folder, module string) *source.File {
	text, err := definitions.ReadFile(folder + module + ".Def")
	if err != nil {
		return nil
	}
	return source.NewFile("<built in>/"+module+".Def", string(text))
}
