package view

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

// scratch has the edited versions of a program.
type scratch struct {
	origin  origin
	options viewer.Options
	limit   time.Duration
	prefix  string // of the names of its versions

	mutex    sync.Mutex
	versions []*scratchVersion // the latest that are free of errors
	count    int
}

type scratchVersion struct {
	name   string
	viewer *viewer.Viewer
	// refused has an error for the path of each document that took too long, so that it is not tried again.
	refused sync.Map
}

// keptVersions is how many edited versions stay known, for other tabs and for requests on their way.
const keptVersions = 4

var errOutdated = errors.New("this version of the program has been replaced by a later one")

// An editOutcome has the errors of an edit and, unless they rule that out, the version that it makes.
type editOutcome struct {
	Version string       `json:"version,omitempty"`
	Errors  []errorEntry `json:"errors,omitempty"`
}

// try checks an edit and analyses it.
func (s *scratch) try(ctx context.Context, request editRequest) (editOutcome, error) {
	r, err := inTime(ctx, s.limit, "reading the edit", func(ctx context.Context) (reading, error) {
		return s.origin.read(ctx, request.Texts), nil
	})
	if err != nil || !r.usable {
		return editOutcome{Errors: r.errors}, err
	}
	v, err := viewer.New(r.program, s.options)
	if err != nil {
		return editOutcome{Errors: failure(err).errors}, nil
	}
	version := &scratchVersion{viewer: v}
	if _, err := s.ask(ctx, version, figuresOf(request.Run)); err != nil && !errors.Is(err, viewer.ErrNoDocument) {
		return editOutcome{}, err
	}
	s.keep(version)
	return editOutcome{version.name, r.errors}, nil
}

func figuresOf(run string) string { return "run/" + run + "/figures" }

func (s *scratch) keep(version *scratchVersion) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.count++
	version.name = fmt.Sprint(s.prefix, s.count)
	s.versions = append(slices.Delete(s.versions, 0, max(0, len(s.versions)+1-keptVersions)), version)
}

func (s *scratch) named(name string) *scratchVersion {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.versions, func(v *scratchVersion) bool { return v.name == name }); i >= 0 {
		return s.versions[i]
	}
	return nil
}

// document returns one of an edited version.
func (s *scratch) document(ctx context.Context, name, path string) ([]byte, error) {
	version := s.named(name)
	if version == nil {
		return nil, errOutdated
	}
	// If the analysis itself takes too long, all its documents are refused after one wait.
	if parts := strings.Split(path, "/"); len(parts) > 2 && parts[0] == "run" {
		if _, err := s.ask(ctx, version, figuresOf(parts[1])); err != nil {
			return nil, err
		}
	}
	return s.ask(ctx, version, path)
}

func (s *scratch) ask(ctx context.Context, version *scratchVersion, path string) ([]byte, error) {
	if err, isRefused := version.refused.Load(path); isRefused {
		return nil, err.(error)
	}
	doc, err := inTime(ctx, s.limit, "the analysis of the edit", func(ctx context.Context) ([]byte, error) {
		return version.viewer.Document(ctx, path)
	})
	if err != nil && ctx.Err() == nil && !errors.Is(err, viewer.ErrNoDocument) {
		version.refused.Store(path, err)
	}
	return doc, err
}

// inTime cancels some work when its time is up, and answers then even if the work takes no notice.
// An analysis from outside that panics does not take the server with it.
func inTime[T any](
	ctx context.Context, limit time.Duration, what string, work func(context.Context) (T, error),
) (none T, _ error) {
	ctx, cancel := context.WithTimeoutCause(ctx, limit,
		fmt.Errorf("%s did not end within %v, and was stopped; try a shorter text or a cheaper analysis", what, limit))
	defer cancel()
	var value T
	done := make(chan error, 1)
	go func() {
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Errorf("%s broke off: %v", what, fault)
			}
		}()
		var err error
		value, err = work(ctx)
		done <- err
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return value, err
		}
	case <-ctx.Done():
	}
	return none, context.Cause(ctx)
}
