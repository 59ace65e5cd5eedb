package workspace

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/typeflow/typeflow/oberon"
)

// settling is how long the files must be left alone before they are read. An editor saves in several steps.
const settling = 50 * time.Millisecond

// Watch calls changed, from a goroutine of its own, whenever the project may have changed on disk, until the context
// ends. It passes the absolute paths concerned; an empty one stands for any. It watches the origin's folders, and the
// files and folders that are listed at the start and after each change.
// An error says that some changes may be missed; the others are still reported.
func (w *Workspace) Watch(ctx context.Context, files func() []string, changed func(paths []string)) error {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { _ = events.Close() })
	disk := &watcher{
		Watcher: events, roots: slices.Concat(w.origin.Paths, w.origin.Config.Include),
		exclude: w.origin.Config.Exclude, known: map[string]bool{}, homes: map[string]bool{},
	}
	if len(w.origin.Paths) == 0 {
		disk.roots = append(disk.roots, ".") // which has the settings that name the sources
	}
	err = disk.cover(files())
	go func() {
		for paths := disk.awaitChange(); paths != nil; paths = disk.awaitChange() {
			_ = disk.cover(nil) // new folders first, so that no file slips in between; the first error stands
			changed(paths)
			_ = disk.cover(files())
		}
	}()
	return err
}

// A watcher watches folders, not files, since many editors save by putting a new file in the place of the old.
type watcher struct {
	*fsnotify.Watcher
	// roots are the given paths. Under a folder, new files count too.
	roots   []string
	exclude []string
	// known has the files, the roots and all folders above those. Homes are the folders in which any source counts.
	// Both have absolute paths.
	known, homes map[string]bool
}

// cover adds the folders under the roots, and those of some files and of what they are links to.
func (w *watcher) cover(files []string) (firstErr error) {
	add := func(folder string) {
		if err := w.Add(folder); err != nil && firstErr == nil {
			firstErr = err
		}
		w.homes[folder] = true
	}
	roots := slices.Clone(w.roots)
	for _, path := range files {
		target, err := filepath.EvalSymlinks(path)
		if err != nil { // it is gone, or it is the standard input
			w.know(absolute(path))
			continue
		} else if isFolder(target) {
			roots = append(roots, path)
			continue
		}
		for _, file := range []string{absolute(path), absolute(target)} {
			w.know(file)
			add(filepath.Dir(file))
		}
	}
	for _, root := range roots {
		root = absolute(root)
		w.know(root)
		w.coverParent(root)
		root += string(filepath.Separator) // which makes the walk follow a link
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || !entry.IsDir():
			case path != root && (isHidden(path) || oberon.IsExcluded(path, w.exclude)):
				return filepath.SkipDir
			default:
				add(filepath.Clean(path))
			}
			return nil
		})
	}
	return firstErr
}

func (w *watcher) know(path string) {
	for ; !w.known[path]; path = filepath.Dir(path) {
		w.known[path] = true
	}
}

// coverParent adds the nearest folder above a root that exists, which tells when another takes the root's place.
func (w *watcher) coverParent(path string) {
	for parent := filepath.Dir(path); parent != path && w.Add(parent) != nil; parent = filepath.Dir(path) {
		path = parent
	}
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

func isHidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// awaitChange waits until files have changed and settled. It returns them, or nil once the watcher is closed.
func (w *watcher) awaitChange() (paths []string) {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.Events:
			if !open {
				return nil
			}
			if w.matters(event) {
				paths, settled = append(paths, event.Name), time.After(settling)
			}
		case _, open := <-w.Errors:
			if !open {
				return nil
			}
			paths, settled = append(paths, ""), time.After(settling) // events may have been lost
		case <-settled:
			return paths
		}
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	switch path := event.Name; {
	case event.Op == fsnotify.Chmod:
		return false
	case w.known[path]:
		return true
	case isHidden(path) || !w.homes[filepath.Dir(path)]:
		return false
	case isFolder(path):
		return event.Has(fsnotify.Create)
	default:
		return oberon.IsSource(path) || slices.Contains([]string{".sol", ".toml"}, filepath.Ext(path))
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
