package oberon

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// Load reads, parses and checks files, and the Oberon files in folders and under them, hidden ones aside.
// It fails if a path is missing or there is no file to read; errors in the files are in the program.
func Load(paths []string, config Config) (*Program, error) {
	for _, glob := range config.Exclude {
		if _, err := path.Match(glob, ""); err != nil {
			return nil, fmt.Errorf("the pattern %q to exclude is not a valid glob", glob)
		}
	}
	f := &finder{exclude: config.Exclude, seen: map[string]bool{}}
	given, err := f.find(paths)
	if err != nil {
		return nil, err
	}
	if len(given) == 0 {
		return nil, fmt.Errorf("no Oberon files are found in %s, or all are excluded; their names end in %s",
			strings.Join(paths, ", "), strings.Join(suffixes[:], ", "))
	}
	libraries := make([]func(string) *unit, len(config.Include))
	for i, folder := range config.Include {
		files, err := f.find([]string{folder})
		if err != nil {
			return nil, err
		}
		libraries[i] = library(files)
	}
	included := func(name string) *unit {
		for _, find := range libraries {
			if u := find(name); u != nil {
				return u
			}
		}
		return nil
	}
	return link(readAll(given, types.Given), included, config), nil
}

// library returns a search for modules among files. They are all read only if a module is not in a file of its own name.
func library(files []string) func(name string) *unit {
	all := sync.OnceValue(func() []*unit { return readAll(files, types.Interface) })
	return func(name string) *unit {
		other := func(u *unit) bool { return u.name() != name }
		namesakes := slices.DeleteFunc(slices.Clone(files), func(file string) bool { return stem(file) != name })
		rivals := slices.DeleteFunc(readAll(namesakes, types.Interface), other)
		if len(rivals) == 0 {
			rivals = slices.DeleteFunc(slices.Clone(all()), other)
		}
		if len(rivals) == 0 {
			return nil
		}
		return choose(rivals)
	}
}

func readAll(files []string, origin types.Origin) []*unit {
	units := make([]*unit, len(files))
	inParallel(len(files), func(i int) {
		file, err := source.Read(files[i])
		if err == nil {
			units[i] = parse(file, origin)
			return
		}
		units[i] = &unit{file: source.NewFile(files[i], ""), origin: origin}
		units[i].note(0, source.Error, "%s", strings.TrimPrefix(err.Error(), files[i]+": "))
	})
	return units
}

// A finder lists files, each once however many paths lead to it.
type finder struct {
	exclude []string
	seen    map[string]bool // by real path
	found   []string
}

func (f *finder) find(paths []string) ([]string, error) {
	f.found = nil
	for _, root := range paths {
		info, err := os.Stat(root)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return nil, fmt.Errorf("%s: there is no such file or folder", root)
		case err != nil:
			return nil, err
		case info.IsDir():
			// The separator makes the walk follow a root that is a link.
			if err := filepath.WalkDir(root+string(filepath.Separator), f.walker()); err != nil {
				return nil, err
			}
		case !IsExcluded(root, f.exclude):
			f.add(root)
		}
	}
	return f.found, nil
}

func (f *finder) walker() fs.WalkDirFunc {
	atRoot := true
	return func(file string, entry fs.DirEntry, err error) error {
		if err != nil || atRoot {
			atRoot = false
			return err
		}
		switch skipped := strings.HasPrefix(entry.Name(), ".") || IsExcluded(file, f.exclude); {
		case skipped && entry.IsDir():
			return filepath.SkipDir
		case !skipped && IsSource(file):
			if info, err := os.Stat(file); err != nil || info.Mode().IsRegular() {
				f.add(file)
			}
		}
		return nil
	}
}

func (f *finder) add(file string) {
	key, err := filepath.Abs(file)
	if err == nil {
		key, err = filepath.EvalSymlinks(key)
	}
	if err != nil {
		key = file // reading it will say what is wrong
	}
	if !f.seen[key] {
		f.seen[key], f.found = true, append(f.found, file)
	}
}

// IsExcluded reports whether one of the globs matches the name of a file or folder, or the last parts of its path.
func IsExcluded(file string, globs []string) bool {
	for tail, more := filepath.ToSlash(filepath.Clean(file)), true; more; _, tail, more = strings.Cut(tail, "/") {
		for _, glob := range globs {
			if matched, _ := path.Match(path.Clean(filepath.ToSlash(glob)), tail); matched { // Load has checked the globs
				return true
			}
		}
	}
	return false
}
