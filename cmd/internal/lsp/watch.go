package lsp

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// A watch follows a folder on disk.
type watch struct {
	sync.Mutex
	inputs []string
	stop   context.CancelFunc // nil before it has started
}

// covers reports whether the project is read from a folder above a file.
func (w *watch) covers(path string) bool {
	w.Lock()
	defer w.Unlock()
	return slices.ContainsFunc(w.inputs, func(input string) bool {
		folder, err := filepath.Abs(input)
		return err == nil && strings.HasPrefix(path, folder+string(filepath.Separator))
	})
}

// follow watches the folder itself, and what the project is known to be read from. Nil says that this is not known.
func (f *folder) follow(now *snapshot, inputs []string) {
	w := &f.watch
	w.Lock()
	defer w.Unlock()
	if w.stop != nil && (inputs == nil || slices.Equal(inputs, w.inputs)) {
		return
	}
	ctx, stop := context.WithCancel(f.open)
	err := now.Watch(ctx, func() []string { return inputs }, func(paths []string) {
		f.server.mu.Lock()
		defer f.server.mu.Unlock()
		f.reread(paths)
	})
	if err != nil && ctx.Err() == nil {
		f.server.log(fmt.Errorf("changes on disk under %s may be missed: %w", f.scope.path, err))
	}
	if w.stop != nil {
		time.AfterFunc(time.Second, w.stop) // it may still have a change to report
	}
	w.stop, w.inputs = stop, inputs
}

func (s *server) changeFiles(params *protocol.DidChangeWatchedFilesParams) {
	var paths []string
	for _, change := range params.Changes {
		paths = append(paths, pathOf(change.URI))
	}
	for _, f := range slices.Collect(maps.Values(s.folders)) {
		f.reread(paths)
	}
}

// reread follows a change on disk, unless that was just to files whose text is the editor's.
func (f *folder) reread(paths []string) {
	isClosed := func(path string) bool { return f.now.texts[path] == text{} }
	if f.open.Err() == nil && slices.ContainsFunc(paths, isClosed) {
		f.advance(f.now.Reread(), f.now.texts)
		f.server.rehome()
	}
}
