package oberon

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/foreign"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Config says how to read a program. The zero value infers the language from the sources.
type Config struct {
	Dialect types.Dialect
	Sizes   types.Sizes
	// Compilers holds those that may be the program's. If it is empty, all may.
	Compilers compiler.Set
	// Encoding, if it is one of 8 bits, is that of the files that are not Unicode.
	Encoding source.Encoding
	// Include lists folders or files whose modules are read for their interface only, when imported.
	// They may be sources or the symbol files of voc and obc.
	Include []string
	// Installed lets imports be found in the library of the voc or obc on PATH, after all other places.
	Installed bool
	// AllVariants takes A.Mod and Win.A.Mod as two variants of module A, so that a rewrite is right with either.
	// Without it, the one file that is named after the module is chosen, which lets the program be run.
	AllVariants bool
	// Exclude lists globs. A file or folder is left out if one matches its name or the last parts of its path.
	Exclude []string
	// Overlay holds files in memory by their paths. Each takes the place of the file on disk, if there is one.
	Overlay map[string]*source.File
	// Progress, if set, is told how many of the modules are checked, by one goroutine at a time.
	Progress func(done, total int)
}

// Load reads, parses and checks files, and the Oberon files in folders and under them, hidden ones aside.
// It fails if a path is missing or there is no file to read; errors in the files are in the program.
func Load(paths []string, config Config) (*Program, error) {
	for _, glob := range config.Exclude {
		if _, err := path.Match(glob, ""); err != nil {
			return nil, fmt.Errorf("the pattern %q to exclude is not a valid glob", glob)
		}
	}
	f := &finder{exclude: config.Exclude, seen: map[string]bool{}}
	var files []string
	for _, root := range paths {
		if config.Overlay[root] != nil {
			if f.isNew(root) {
				files = append(files, root)
			}
			continue
		}
		found, err := f.find(root, func(file string) bool { return IsSource(file) || foreign.BySuffix(file) != "" })
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("no Oberon files are found in %s, or all are excluded; their names end in %s",
			strings.Join(paths, ", "), strings.Join(suffixes[:], ", "))
	}
	var folders []*folder
	for _, root := range config.Include {
		found, err := f.find(root, func(file string) bool { return IsSource(file) || isSymbolFile(file) })
		if err != nil {
			return nil, err
		}
		folders = append(folders, newFolder(found, &config))
	}
	return build(config.readAll(files, given), folders, config), nil
}

// Check parses and checks files that are in memory. It reads no others, whatever Include says.
func Check(files []*source.File, config Config) *Program {
	units := make([][]*unit, len(files))
	read := func(path string, role role) []*unit {
		if i := slices.IndexFunc(files, func(file *source.File) bool { return file.Path == path }); i >= 0 {
			return parseAll(files[i], role)
		}
		return nil
	}
	inParallel(len(files), func(i int) { units[i] = withExports(parseAll(files[i], given), read) })
	return build(slices.Concat(units...), nil, config)
}

// readAll returns the units of some files. One that cannot be read is a unit with an error.
func (c *Config) readAll(paths []string, role role) []*unit {
	units := make([][]*unit, len(paths))
	inParallel(len(paths), func(i int) { units[i] = withExports(c.read(paths[i], role), c.read) })
	return slices.Concat(units...)
}

func (c *Config) read(path string, role role) []*unit {
	if language := foreign.BySuffix(path); language != "" {
		return []*unit{{file: source.NewFile(path, ""), role: role, language: language}}
	}
	if file := c.Overlay[path]; file != nil {
		return parseAll(file, role)
	}
	file, err := c.Encoding.Read(path)
	if err != nil {
		return []*unit{unreadable(path, role, err)}
	}
	return parseAll(file, role)
}
