package lsp

import (
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
)

const (
	// largeProject is the size in bytes from which a project is read as a whole only once typing pauses.
	largeProject = 100_000
	pause        = 400 * time.Millisecond
	// Diagnostics wait so long for more to come, so that they do not flicker. In a small project all are done by then.
	patienceIfLarge, patienceIfSmall = 25 * time.Millisecond, 250 * time.Millisecond
)

// A review works out the diagnostics of a snapshot, and publishes them as they come. First are those of the documents
// that have changed, each by itself. Then come those of all, with what the whole program shows.
type review struct {
	server *server
	folder *folder
	*snapshot
	changed   []string // the paths of the documents whose version has no diagnostics yet
	isPatient bool     // guarded by the server's mutex
}

func newReview(f *folder, now *snapshot) *review {
	r := &review{server: f.server, folder: f, snapshot: now, isPatient: true}
	for path, t := range now.texts {
		if f.server.documents[t.uri].published == nil {
			r.changed = append(r.changed, path)
		}
	}
	return r
}

func (r *review) run() error {
	markLoaded := sync.OnceFunc(func() { close(r.loaded) })
	defer markLoaded()
	defer r.release()
	r.folder.follow(r.snapshot, nil)
	patience := patienceIfSmall
	if r.folder.isLarge.Load() {
		patience = patienceIfLarge
	}
	defer time.AfterFunc(patience, r.release).Stop()
	r.each(r.changed)
	if r.folder.isLarge.Load() {
		r.release()
		select {
		case <-time.After(pause):
		case <-r.current.Done():
		}
	}
	r.inTurn(r.folder.analysingAll, func() error {
		in, unreadable := r.Project(r.current)
		if markLoaded(); unreadable == nil {
			r.folder.follow(r.snapshot, in.Inputs())
		}
		if r.each(slices.Sorted(maps.Keys(r.texts))); unreadable == nil {
			r.together(in)
		}
		return nil
	})
	return nil
}

// each reviews some documents, each by itself. A fault in one leaves the others their diagnostics.
func (r *review) each(paths []string) {
	for _, path := range paths {
		r.inTurn(r.folder.checking, func() error { return r.check(path) })
	}
	for _, path := range paths {
		r.inTurn(r.folder.analysingOne, func() error { return r.analyse(path) })
	}
}

// inTurn does some work when its turn comes, unless the snapshot has gone stale by then.
func (r *review) inTurn(t turns, work func() error) {
	select {
	case t <- struct{}{}:
		defer func() { <-t }()
		if r.current.Err() == nil {
			r.server.survive(work)
		}
	case <-r.current.Done():
	}
}

func (r *review) check(path string) error {
	file, err := r.Alone(r.current, path)
	if errors.Is(err, workspace.ErrNoModule) {
		r.update(path, func(d *document) { d.sheet = &sheet{} })
		return nil
	} else if err != nil {
		r.update(path, func(d *document) { d.sheet = &sheet{errors: []protocol.Diagnostic{r.obstacle(err)}} })
		return nil
	}
	r.folder.isLarge.Store(file.ProjectSize > largeProject)
	found := r.errorsIn(file)
	r.update(path, func(d *document) {
		if d.sheet == nil || file.HasErrors() { // else the findings and hints stand until they are replaced
			d.sheet = &sheet{text: file.Source, findings: d.lastSound.findingsFor(file.Source)}
		}
		d.sheet.text, d.sheet.errors = file.Source, found
	})
	return nil
}

// analyse adds the findings and hints that a file shows by itself.
func (r *review) analyse(path string) error {
	file, unreadable := r.Alone(r.current, path)
	if unreadable != nil || file.HasErrors() {
		return nil
	}
	by, err := linterOf(r.current, file)
	if err != nil {
		return err
	}
	findings := r.findingsIn(file.Source, by)
	r.update(path, func(d *document) {
		if d.lastSound != d.sheet { // else it may have those of the whole program
			d.lastSound, d.sheet.findings = d.sheet, findings
		}
	})
	rewrites, err := file.Rewrites(r.current)
	r.update(path, func(d *document) { d.sheet.hints = hintsAt(file.Source, rewrites) })
	return err
}

// together gives each document the findings of the whole program, if it is a part of that.
func (r *review) together(in *project.Project) {
	results, err := r.Facts(r.current)
	var whole *linter
	isOberon := func(p project.Program) bool { return p.Oberon != nil }
	if i := slices.IndexFunc(in.Programs, isOberon); i >= 0 && err == nil {
		r.whole.Store(results[i])
		whole = newLinter(in.Programs[i], results[i], in.Baseline())
	}
	for path := range r.texts {
		file, unreadable := r.Alone(r.current, path)
		if unreadable != nil || file.HasErrors() {
			continue
		}
		by, text := whole, in.File(path)
		if !whole.covers(text) {
			if by, unreadable = linterOf(r.current, file); unreadable != nil {
				continue
			}
			text = file.Source
		}
		findings := r.findingsIn(text, by)
		r.update(path, func(d *document) {
			if d.sheet.findings = findings; err != nil {
				d.sheet.errors = append(d.sheet.errors, r.obstacle(err))
			}
		})
	}
}

// update changes the diagnostics of a document, unless the snapshot has gone stale.
func (r *review) update(path string, change func(*document)) {
	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	if r.current.Err() != nil {
		return
	}
	d := r.server.documents[r.texts[path].uri]
	if change(d); !r.isPatient {
		r.server.publish(d, d.sheet.all())
	}
}

// release ends the wait for more.
func (r *review) release() {
	r.server.mu.Lock()
	defer r.server.mu.Unlock()
	if r.isPatient = false; r.current.Err() != nil {
		return
	}
	for _, t := range r.texts {
		if d := r.server.documents[t.uri]; d.sheet != nil {
			r.server.publish(d, d.sheet.all())
		}
	}
}
