package view

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

// scratch has the edited versions of a program, and one worker, which is started anew for the version that is asked
// about.
type scratch struct {
	template job
	limit    time.Duration

	// turn is a lock that a request can stop waiting for. It guards the rest.
	turn     chan struct{}
	versions []*scratchVersion // the latest that are free of errors
	count    int
	worker   *worker // or nil
	loaded   *scratchVersion
}

type scratchVersion struct {
	name  string
	texts edits
	// refused has the paths of the documents that took too long, so that they are not tried again.
	refused map[string]error
}

// keptVersions is how many edited versions stay known, for other tabs and for requests on their way.
const keptVersions = 16

var errOutdated = errors.New("this version of the program has been replaced by a later one")

func newScratch(template job, limit time.Duration) *scratch {
	return &scratch{template: template, limit: limit, turn: make(chan struct{}, 1)}
}

func (s *scratch) lock(ctx context.Context) error {
	select {
	case s.turn <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (s *scratch) unlock() { <-s.turn }

// stop ends the worker for good.
func (s *scratch) stop() {
	s.turn <- struct{}{}
	s.dismiss()
}

func (s *scratch) dismiss() {
	if s.worker != nil {
		s.worker.kill()
	}
	s.worker, s.loaded = nil, nil
}

// An editOutcome has the errors of an edit and, unless they rule that out, the version that it makes.
type editOutcome struct {
	Version string       `json:"version,omitempty"`
	Errors  []errorEntry `json:"errors,omitempty"`
}

// try checks an edit and analyses it.
func (s *scratch) try(ctx context.Context, request editRequest) (editOutcome, error) {
	if err := s.lock(ctx); err != nil {
		return editOutcome{}, err
	}
	defer s.unlock()
	ctx, cancel := context.WithTimeout(ctx, s.limit)
	defer cancel()

	s.count++
	version := &scratchVersion{fmt.Sprint("edit-", s.count), request.Texts, map[string]error{}}
	checked, err := s.load(ctx, version)
	if err != nil || !checked.Usable {
		return editOutcome{Errors: checked.Errors}, err
	}
	if _, err := s.ask(ctx, version, figuresOf(request.Run)); err != nil {
		return editOutcome{}, err
	}
	s.versions = append(s.versions[max(0, len(s.versions)+1-keptVersions):], version)
	return editOutcome{version.name, checked.Errors}, nil
}

func figuresOf(run string) string { return "run/" + run + "/figures" }

// document returns one of an edited version.
func (s *scratch) document(ctx context.Context, name, path string) ([]byte, error) {
	if err := s.lock(ctx); err != nil {
		return nil, err
	}
	defer s.unlock()
	ctx, cancel := context.WithTimeout(ctx, s.limit)
	defer cancel()

	i := slices.IndexFunc(s.versions, func(v *scratchVersion) bool { return v.name == name })
	if i < 0 {
		return nil, errOutdated
	}
	// If the analysis itself takes too long, all its documents are refused after one wait.
	if parts := strings.Split(path, "/"); len(parts) > 2 && parts[0] == "run" {
		if _, err := s.ask(ctx, s.versions[i], figuresOf(parts[1])); err != nil {
			return nil, err
		}
	}
	return s.ask(ctx, s.versions[i], path)
}

func (s *scratch) load(ctx context.Context, version *scratchVersion) (checked answer, err error) {
	s.dismiss()
	if s.worker, err = startWorker(); err != nil {
		return checked, fmt.Errorf("no process could be started to analyse the edit: %w", err)
	}
	j := s.template
	j.Texts = version.texts
	if checked, err = s.exchange(ctx, j, "reading the edit"); checked.Usable {
		s.loaded = version
	}
	return checked, err
}

func (s *scratch) ask(ctx context.Context, version *scratchVersion, path string) ([]byte, error) {
	if err := version.refused[path]; err != nil {
		return nil, err
	}
	if s.loaded != version {
		if checked, err := s.load(ctx, version); err != nil {
			return nil, err
		} else if !checked.Usable {
			return nil, errOutdated // by a change to another file
		}
	}
	got, err := s.exchange(ctx, job{Path: path}, "the analysis of the edit")
	switch {
	case err != nil && !errors.Is(err, context.Canceled):
		version.refused[path] = err
	case err == nil && got.Document == nil:
		err = viewer.ErrNoDocument
	}
	return got.Document, err
}

// exchange gives the worker a job. If that is not done in time, or no longer wanted, the worker is killed.
func (s *scratch) exchange(ctx context.Context, j job, what string) (answer, error) {
	got, err := s.worker.do(ctx, j)
	if err == nil {
		return got, nil
	}
	s.dismiss()
	switch {
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		err = fmt.Errorf("%s did not end within %v, and was stopped; try a shorter text or a cheaper analysis",
			what, s.limit)
	case ctx.Err() != nil:
		err = ctx.Err()
	default:
		err = fmt.Errorf("%s broke off: %w", what, err)
	}
	return answer{}, err
}
