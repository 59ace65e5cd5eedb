package lsp

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
)

// A scope is the files that are read together.
type scope struct {
	path   string
	isFlat bool // it leaves out the folders below
}

// scopeOf returns that of a file: the nearest folder with settings, or else the nearest that the editor has open.
// A file outside those belongs to a project that reads it, or else with the ones beside it.
func (s *server) scopeOf(path string) scope {
	if !filepath.IsAbs(path) {
		return scope{path: path}
	}
	isRoot := func(folder string) bool { return slices.Contains(s.roots, folder) }
	for _, isHome := range []func(string) bool{project.HasSettings, isRoot} {
		for below, folder := path, filepath.Dir(path); folder != below; below, folder = folder, filepath.Dir(folder) {
			if isHome(folder) {
				return scope{path: folder}
			}
		}
	}
	byPath := func(a, b scope) int { return strings.Compare(a.path, b.path) }
	for _, other := range slices.SortedFunc(maps.Keys(s.folders), byPath) {
		if !other.isFlat && s.folders[other].watch.covers(path) {
			return other
		}
	}
	if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return scope{path: path}
	}
	return scope{filepath.Dir(path), true}
}

// A folder is a project of which the editor has documents open.
type folder struct {
	server *server
	scope  scope
	now    *snapshot
	// open ends when the last document is closed.
	open  context.Context
	leave context.CancelFunc

	// Stale work cannot always stop at once. These let one job of each kind run, and stale ones lapse.
	checking, analysingOne, analysingAll turns

	isLarge atomic.Bool
	watch   watch
}

// A snapshot is a folder between two changes.
type snapshot struct {
	*workspace.Workspace
	texts map[string]text // of the open documents, by their paths
	// current ends at the next change, and loaded is closed once the whole project has been read for this one.
	current context.Context
	end     context.CancelFunc
	loaded  chan struct{}
	// whole is the analysis of the whole program, once that is there.
	whole atomic.Pointer[facts.Result]
}

func (s *server) folderOf(path string) *folder {
	scope := s.scopeOf(path)
	if f := s.folders[scope]; f != nil {
		return f
	}
	config := s.config
	if config.Detached = true; scope.isFlat {
		config.Exclude = append(slices.Clip(config.Exclude), project.Literal(scope.path)+"/*/*")
	}
	w := workspace.Open(workspace.Origin{
		Config: config, Paths: []string{scope.path}, Analysis: flow.Analysis, Options: facts.Options{Everything: true},
	})
	f := &folder{server: s, scope: scope}
	f.checking, f.analysingOne, f.analysingAll = make(turns, 1), make(turns, 1), make(turns, 1)
	f.now = &snapshot{Workspace: w, texts: map[string]text{}, end: func() {}}
	f.open, f.leave = context.WithCancel(s.ctx)
	s.folders[scope] = f
	return f
}

// rehome moves the documents whose scope has changed.
func (s *server) rehome() {
	for _, d := range s.documents {
		if d.folder != nil && d.folder.scope != s.scopeOf(d.path) {
			s.move(d, s.folderOf(d.path))
			d.folder.edit(d)
		}
	}
}

// move takes a document out of its folder, which is let go with its last one.
func (s *server) move(d *document, to *folder) {
	from := d.folder
	if d.folder = to; from == nil || from == to {
		return
	}
	texts := maps.Clone(from.now.texts)
	delete(texts, d.path)
	if len(texts) > 0 {
		from.advance(from.now.Revert(d.path), texts)
		return
	}
	from.leave()
	delete(s.folders, from.scope)
}

func (f *folder) edit(d *document) {
	texts := maps.Clone(f.now.texts)
	texts[d.path] = d.text
	f.advance(f.now.Edit(d.path, strings.TrimPrefix(d.content, "\ufeff")), texts)
}

// advance makes the next snapshot, and starts the work on it.
func (f *folder) advance(w *workspace.Workspace, texts map[string]text) {
	f.now.end()
	now := &snapshot{Workspace: w, texts: texts, loaded: make(chan struct{})}
	now.current, now.end = context.WithCancel(f.open)
	f.now = now
	go f.server.survive(newReview(f, now).run)
}

func (f *folder) latest() *snapshot {
	f.server.mu.Lock()
	defer f.server.mu.Unlock()
	return f.now
}

// A turns lets one goroutine at a time do some kind of work.
type turns chan struct{}
