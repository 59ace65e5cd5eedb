package oberon

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/oakwood"
	"github.com/typeflow/typeflow/oberon/internal/symfile"
)

// A folder holds the files under one path of Config.Include.
type folder struct {
	config           *Config
	sources, symbols []string
	units            map[string][]*unit // of the sources that have been read
}

func newFolder(files []string, config *Config) *folder {
	f := &folder{config: config, units: map[string][]*unit{}}
	for _, file := range files {
		if isSymbolFile(file) {
			f.symbols = append(f.symbols, file)
		} else {
			f.sources = append(f.sources, file)
		}
	}
	return f
}

// source returns a module, or nil. All files are read only if none is named after it, as "M.Mod" or "Unix.M.Mod".
func (f *folder) source(name string) *unit {
	namesakes := slices.DeleteFunc(slices.Clone(f.sources), func(file string) bool {
		return !strings.Contains(strings.ToLower(stem(file)), strings.ToLower(name))
	})
	rivals := f.declaring(name, namesakes)
	if len(rivals) == 0 {
		rivals = f.declaring(name, f.sources)
	}
	if len(rivals) == 0 {
		return nil
	}
	return choose(rivals, true)
}

// declaring returns the units in some files that declare a module. Each file is read once.
func (f *folder) declaring(name string, files []string) (units []*unit) {
	unread := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return f.units[file] != nil })
	for _, u := range f.config.readAll(unread, included) {
		f.units[u.file.Path] = append(f.units[u.file.Path], u)
	}
	for _, file := range files {
		for _, u := range f.units[file] {
			if u.name() == name && u.language == "" {
				units = append(units, u)
			}
		}
	}
	return units
}

// symbolFile returns the path of a module's symbol file, or "".
func (f *folder) symbolFile(name string) string {
	for _, file := range f.symbols {
		if strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) == name {
			return file
		}
	}
	return ""
}

func isSymbolFile(path string) bool {
	return filepath.Ext(path) == symfile.VocSuffix || filepath.Ext(path) == symfile.ObcSuffix
}

func readSymbolFile(path, name string, role role) *unit {
	data, err := source.ReadBytes(path)
	var m *symfile.Module
	if err == nil {
		m, err = symfile.Read(path, data)
	}
	if err == nil && m.Name != name {
		err = fmt.Errorf("the symbol file is that of module %s, not %s; compile %[2]s again", m.Name, name)
	}
	var file *source.File
	if err == nil {
		file, err = source.Latin1.Decode(path, m.Definition)
	}
	if err != nil {
		return unreadable(path, role, err)
	}
	u := parse(file, 0, role)
	u.uses = m.Uses
	return u
}

// A search says where the modules are found that were not given.
type search struct {
	folders []*folder
	library symfile.Library // or the zero value
	// compiledOakwood takes In, Out, Strings, Math and MathL from symbol files too. A compiler's own have more
	// names than the built-in ones, but the interpreter cannot run them.
	compiledOakwood bool
	// sorter says whose built-in modules are wanted, Oberon's or Component Pascal's.
	sorter sorter
}

// find returns a module, or nil.
func (s search) find(name string) *unit {
	definition, role := oakwood.Definition(name), derived
	if s.sorter.isForPascal(name) {
		definition = oakwood.InPascal(name)
	}
	if definition != nil {
		role = builtIn
	}
	takesCompiled := definition == nil || s.compiledOakwood
	for _, f := range s.folders {
		if u := f.source(name); u != nil {
			return u
		}
		if path := f.symbolFile(name); path != "" && takesCompiled {
			return readSymbolFile(path, name, role)
		}
	}
	if takesCompiled && s.library.Has(name) {
		if file := s.library.Definition(name); file != nil {
			return parse(file, 0, role)
		}
		return readSymbolFile(s.library.Path(name), name, role)
	}
	if definition != nil {
		return parse(definition, 0, builtIn)
	}
	return nil
}
