package oberon

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// suffixes are those of Oberon files, in any case of letters. The last two are for DEFINITION texts.
var suffixes = [...]string{
	".Mod", ".m", ".ob", ".ob2", ".obn", ".ob07", ".ob7", ".oberon", ".Mod.txt",
	".om", ".cp", ".odc", ".od", ".Def",
}

// IsSource reports whether a file's name is that of an Oberon module or DEFINITION.
func IsSource(path string) bool {
	name := filepath.Base(path)
	return name != "go.mod" && stem(name) != name
}

// stem returns a file's name without its folder and its Oberon suffix.
func stem(path string) string {
	name := filepath.Base(path)
	for _, suffix := range suffixes {
		if end := len(name) - len(suffix); end >= 0 && strings.EqualFold(name[end:], suffix) {
			return name[:end]
		}
	}
	return name
}

// IsExcluded reports whether one of the globs matches the name of a file or folder, or the last parts of its path.
func IsExcluded(file string, globs []string) bool {
	for tail, more := filepath.ToSlash(filepath.Clean(file)), true; more; _, tail, more = strings.Cut(tail, "/") {
		for _, glob := range globs {
			// Load has checked the globs.
			if matched, _ := path.Match(path.Clean(filepath.ToSlash(glob)), tail); matched {
				return true
			}
		}
	}
	return false
}

// A finder lists files, each once however many paths lead to it.
type finder struct {
	exclude []string
	seen    map[string]bool // by real path
}

// find returns a file, or the wanted files in a folder and under it.
func (f *finder) find(root string, wanted func(file string) bool) (found []string, err error) {
	info, err := os.Stat(root)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: there is no such file or folder", root)
	case err != nil:
		return nil, err
	case !info.IsDir():
		if !IsExcluded(root, f.exclude) && f.isNew(root) {
			found = append(found, root)
		}
		return found, nil
	}
	root += string(filepath.Separator) // which makes the walk follow a root that is a link
	err = filepath.WalkDir(root, func(file string, entry fs.DirEntry, err error) error {
		if file == root {
			return err
		} else if err != nil { // a folder that cannot be listed is reported as a file that cannot be read
			found = append(found, file)
			return nil
		}
		switch skipped := strings.HasPrefix(entry.Name(), ".") || IsExcluded(file, f.exclude); {
		case skipped && entry.IsDir():
			return filepath.SkipDir
		case !skipped && wanted(file) && mayBeRead(file) && !isOtherDocument(file) && f.isNew(file):
			found = append(found, file)
		}
		return nil
	})
	return found, err
}

// mayBeRead leaves out folders, pipes and devices. A broken link is read, so that it is reported.
func mayBeRead(file string) bool {
	info, err := os.Stat(file)
	return err != nil || info.Mode().IsRegular()
}

func (f *finder) isNew(file string) bool {
	key, err := filepath.Abs(file)
	if err == nil {
		key, err = filepath.EvalSymlinks(key)
	}
	if err != nil {
		key = file // reading it will say what is wrong
	}
	seen := f.seen[key]
	f.seen[key] = true
	return !seen
}
