package view

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

// A server answers the page. Its routes are:
//
//	GET  /                    the page
//	GET  /status?after=R      the state of the files, once the latest reading of them is no longer R
//	GET  /text?path=P         the text that one of the files had at that reading
//	POST /edit                checks and analyses scratch copies, and names that version of the program
//	GET  /data/VERSION/PATH   a document of package viewer
type server struct {
	origin  origin
	options viewer.Options
	scratch *scratch
	// name is part of the names of versions, so that a page cannot take those of an earlier server for them.
	name string

	mutex sync.Mutex
	saved *savedState
}

// A savedState is what the server knows of the files after one reading. It is replaced, and never changed.
type savedState struct {
	reading
	readings int
	// viewer and version are those of the last reading that was usable.
	viewer  *viewer.Viewer
	version string
	// outdated is closed when there is a later state.
	outdated chan struct{}
}

func newServer(from origin, options viewer.Options, first reading, v *viewer.Viewer, limit time.Duration) *server {
	s := &server{origin: from, options: options, name: rand.Text()[:8]}
	s.scratch = &scratch{origin: from, options: options, limit: limit, prefix: "edit-" + s.name + "-"}
	s.saved = &savedState{first, 1, v, s.savedVersion(1), make(chan struct{})}
	return s
}

func (s *server) savedVersion(readings int) string {
	return fmt.Sprintf("saved-%s-%d", s.name, readings)
}

// prepare starts the long work on the first reading, and stops it when there is a later one.
func (s *server) prepare(ctx context.Context) {
	first := s.state()
	ctx, cancel := context.WithCancel(ctx)
	go first.viewer.Prepare(ctx)
	go func(outdated <-chan struct{}) {
		defer cancel()
		select {
		case <-outdated:
		case <-ctx.Done():
		}
	}(first.outdated)
}

func (s *server) state() *savedState {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.saved
}

// follow reads the files again whenever they are saved, until the context ends.
func (s *server) follow(ctx context.Context) error {
	from, onDisk := s.origin.(files)
	if !onDisk {
		return nil
	}
	return from.Watch(ctx, func() []string { return s.state().paths() }, func([]string) { s.reread(ctx) })
}

// reread reads the files again. One goroutine at a time may call it.
func (s *server) reread(ctx context.Context) {
	old := s.state()
	next := &savedState{s.origin.read(ctx, nil), old.readings + 1, old.viewer, old.version, make(chan struct{})}
	if next.usable {
		if v, err := viewer.New(next.program, s.options); err != nil {
			next.errors = append(next.errors, errorEntry{Message: err.Error()})
		} else {
			next.viewer, next.version = v, s.savedVersion(next.readings)
		}
	}
	if next.viewer == old.viewer { // what the page still shows can still be edited
		texts := maps.Clone(old.texts)
		maps.Copy(texts, next.texts)
		next.texts = texts
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.saved = next
	close(old.outdated)
}

// handler is meant for a listener on loopback. It refuses a request that names another host or comes from another
// site: else a web page could read the program's text by having its own name point to this machine.
func (s *server) handler() http.Handler {
	html, policy := viewer.ServedPage()
	routes := http.NewServeMux()
	routes.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		respond(w, http.StatusOK, "text/html; charset=utf-8", html)
	})
	routes.HandleFunc("GET /status", s.serveStatus)
	routes.HandleFunc("GET /text", func(w http.ResponseWriter, r *http.Request) {
		respondJSON(w, http.StatusOK, map[string]string{"text": s.state().texts[r.FormValue("path")]})
	})
	routes.HandleFunc("POST /edit", s.serveEdit)
	routes.HandleFunc("GET /data/{version}/{path...}", s.serveDocument)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy+"; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		if !isLocal(r) {
			http.Error(w, "the viewer answers only its own page, at 127.0.0.1 or localhost", http.StatusForbidden)
			return
		}
		routes.ServeHTTP(w, r)
	})
}

func isLocal(r *http.Request) bool {
	host := strings.ToLower((&url.URL{Host: r.Host}).Hostname())
	origin := r.Header.Get("Origin")
	otherOrigin := origin != "" && origin != "http://"+r.Host
	fromElsewhere := otherOrigin || strings.HasSuffix(r.Header.Get("Sec-Fetch-Site"), "-site")
	// A link from elsewhere may open the page, but only the page may set an analysis going.
	return slices.Contains([]string{"127.0.0.1", "localhost", "::1"}, host) && (!fromElsewhere || r.URL.Path == "/")
}

func respond(w http.ResponseWriter, status int, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.WriteHeader(status)
	_, _ = w.Write(body) // no one is left to tell of an error
}

func respondJSON[Document any](w http.ResponseWriter, status int, doc Document) {
	body, err := json.Marshal(doc)
	if err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	respond(w, status, "application/json", body)
}

// refuse answers with a document that says why there is no other.
func refuse(w http.ResponseWriter, status int, why error) {
	respondJSON(w, status, map[string]string{"error": why.Error()})
}

type statusDocument struct {
	Reading string       `json:"reading"`
	Version string       `json:"version"`
	Errors  []errorEntry `json:"errors,omitempty"`
	Paths   []string     `json:"paths"`
	// Only the playground has Examples, and an Example that it opens with.
	Examples []exampleEntry `json:"examples,omitempty"`
	Example  string         `json:"example,omitempty"`
	// EditLimit is the most bytes that a request to /edit may have.
	EditLimit int `json:"editLimit"`
}

func (s *server) serveStatus(w http.ResponseWriter, r *http.Request) {
	if state := s.state(); r.FormValue("after") == s.savedVersion(state.readings) {
		select {
		case <-state.outdated:
		case <-r.Context().Done():
			return
		}
	}
	state := s.state()
	doc := statusDocument{
		Reading: s.savedVersion(state.readings), Version: state.version, Errors: state.errors, Paths: state.paths(),
		EditLimit: editLimit,
	}
	if from, plays := s.origin.(playground); plays {
		doc.Examples, doc.Example = examples(), from.example
	}
	respondJSON(w, http.StatusOK, doc)
}

// editLimit is more than the longest modules of the ETH systems have.
const editLimit = 512 << 10

type editRequest struct {
	Texts edits `json:"texts"`
	// Run is the analysis that the page shows, and that must end in time.
	Run string `json:"run"`
}

func (s *server) serveEdit(w http.ResponseWriter, r *http.Request) {
	var request editRequest
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, editLimit)).Decode(&request)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		refuse(w, http.StatusRequestEntityTooLarge, fmt.Errorf("an edit may have at most %d KiB", editLimit>>10))
		return
	}
	if err == nil {
		err = s.admits(request.Texts)
	}
	if err != nil {
		refuse(w, http.StatusBadRequest, fmt.Errorf("this is no edit of the program: %w", err))
		return
	}
	if outcome, err := s.scratch.try(r.Context(), request); err != nil {
		refuse(w, http.StatusUnprocessableEntity, err)
	} else {
		respondJSON(w, http.StatusOK, outcome)
	}
}

func (s *server) admits(texts edits) error {
	if _, plays := s.origin.(playground); len(texts) == 0 || plays && len(texts) > 1 {
		return fmt.Errorf("it has %d texts", len(texts))
	}
	for path := range texts {
		if _, exists := s.state().texts[path]; !exists {
			return fmt.Errorf("%s is not one of its files", path)
		}
	}
	return nil
}

func (s *server) serveDocument(w http.ResponseWriter, r *http.Request) {
	var doc []byte
	var err error
	version, path := r.PathValue("version"), r.PathValue("path")
	if state := s.state(); version == state.version {
		doc, err = state.viewer.Document(r.Context(), path)
	} else {
		doc, err = s.scratch.document(r.Context(), version, path)
	}
	switch {
	case err == nil:
		respond(w, http.StatusOK, "application/json", doc)
	case errors.Is(err, viewer.ErrNoDocument):
		refuse(w, http.StatusNotFound, err)
	case errors.Is(err, errOutdated):
		refuse(w, http.StatusGone, err)
	default:
		refuse(w, http.StatusUnprocessableEntity, err)
	}
}
