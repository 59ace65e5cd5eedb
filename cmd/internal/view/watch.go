package view

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/oberon"
)

// settling is how long the files must be left alone before they are read. An editor saves in several steps.
const settling = 50 * time.Millisecond

// A watcher watches folders, not files, since many editors save by putting a new file in the place of the old.
type watcher struct {
	*fsnotify.Watcher
	// roots are the given folders, under which new files count too.
	roots []string
	known map[string]bool // the files of the program, by their absolute paths
}

// follow reads the files again whenever they are saved, until the function that it returns is called.
func (s *server) follow(console report.Console) (stop func()) {
	from, onDisk := s.origin.(files)
	if !onDisk {
		return func() {}
	}
	complain := func(err error) { console.Notes(fmt.Sprintf("the viewer may not see files that are saved: %v", err)) }
	events, err := fsnotify.NewWatcher()
	if err != nil {
		complain(err)
		return func() {}
	}
	w := &watcher{events, slices.Concat(from.paths, from.config.Include), map[string]bool{}}
	if len(from.paths) == 0 {
		w.roots = append(w.roots, ".") // which has the settings that name the sources
	}
	if err := w.cover(s.state().paths); err != nil {
		complain(err)
	}
	go func() {
		for w.awaitChange() {
			_ = w.cover(nil) // new folders first, so that no file slips in between; the first complaint stands
			s.reread()
			_ = w.cover(s.state().paths)
		}
	}()
	return func() { _ = events.Close() }
}

// cover adds the folders under the roots, and those of some files and of what they are links to.
func (w *watcher) cover(paths []string) (firstErr error) {
	add := func(folder string) {
		if err := w.Add(folder); err != nil && firstErr == nil {
			firstErr = err
		}
	}
	for _, path := range paths {
		target, err := filepath.EvalSymlinks(path)
		if err != nil {
			continue // it is gone, or it is the standard input
		}
		for _, file := range []string{absolute(path), absolute(target)} {
			w.known[file] = true
			add(filepath.Dir(file))
		}
	}
	for _, root := range w.roots {
		root = absolute(root) + string(filepath.Separator) // which makes the walk follow a link
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil || !entry.IsDir():
			case path != root && isHidden(path):
				return filepath.SkipDir
			default:
				add(path)
			}
			return nil
		})
	}
	return firstErr
}

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

func isHidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// awaitChange waits until files have changed and settled. It reports false once the watcher is closed.
func (w *watcher) awaitChange() bool {
	var settled <-chan time.Time
	for {
		select {
		case event, open := <-w.Events:
			if !open {
				return false
			}
			if w.matters(event) {
				settled = time.After(settling)
			}
		case _, open := <-w.Errors:
			if !open {
				return false
			}
			settled = time.After(settling) // events may have been lost
		case <-settled:
			return true
		}
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	path := event.Name
	if event.Op == fsnotify.Chmod || isHidden(path) && !w.known[path] {
		return false
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return event.Has(fsnotify.Create)
	}
	return w.known[path] || oberon.IsSource(path) || slices.Contains([]string{".sol", ".toml"}, filepath.Ext(path))
}
