package view

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/model"
)

// cancelled is told when the analysis "endless" has been stopped.
var cancelled = make(chan bool, 1)

// testOptions offer, beside flow, an analysis that runs until it is cancelled, one that cannot be, and one that panics.
func testOptions() viewer.Options {
	doing := func(name string, action func(context.Context)) *facts.Analysis {
		return &facts.Analysis{Name: name, Run: func(_ *model.Program, o facts.Options) (*facts.Result, error) {
			action(o.Context)
			return nil, io.EOF
		}}
	}
	return viewer.Options{Offered: []*facts.Analysis{
		flow.Analysis,
		doing("endless", func(ctx context.Context) { <-ctx.Done(); cancelled <- true }),
		doing("deaf", func(context.Context) { time.Sleep(time.Hour) }),
		doing("crashing", func(context.Context) { panic("a fault") }),
	}}
}

func serverOf(t *testing.T, from origin) *server {
	t.Helper()
	first := from.read(t.Context(), nil)
	v, err := viewer.New(first.program, testOptions())
	if err != nil {
		t.Fatal(err, first.errors)
	}
	s := newServer(from, testOptions(), first, v, time.Minute)
	s.name, s.saved.version, s.scratch.prefix = "test", "saved-1", "edit-"
	return s
}

// ask goes straight to the handler, by no network. The headers are names and values in turn.
func ask(s *server, method, url, body string, headers ...string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, url, strings.NewReader(body)), httptest.NewRecorder()
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	s.handler().ServeHTTP(w, r)
	return w
}

func edit(s *server, run, path, text string) *httptest.ResponseRecorder {
	body, _ := json.Marshal(editRequest{edits{path: text}, run})
	return ask(s, "POST", "http://localhost/edit", string(body))
}

func expect(t *testing.T, got *httptest.ResponseRecorder, status int, text string) {
	t.Helper()
	if got.Code != status || !strings.Contains(got.Body.String(), text) {
		t.Errorf("got %d %.300s, want %d with %q", got.Code, got.Body, status, text)
	}
}

func TestServerKeepsToItsOwnPage(t *testing.T) {
	const site = "Sec-Fetch-Site"
	s := serverOf(t, playground{"Pets.Mod"})
	for _, c := range []struct {
		method, url, header, value string
		want                       int
	}{
		{"GET", "http://127.0.0.1:80/", site, "none", 200},
		{"GET", "http://[::1]:80/", site, "cross-site", 200},
		{"GET", "http://localhost:80/data/saved-1/source/0", site, "same-origin", 200},
		{"GET", "http://localhost:80/data/saved-1/source/0", site, "cross-site", 403},
		{"GET", "http://localhost:80/status", site, "same-site", 403},
		{"GET", "http://elsewhere.test/", site, "none", 403},
		{"GET", "http://localhost.elsewhere.test/status", site, "same-origin", 403},
		{"POST", "http://localhost:80/edit", site, "cross-site", 403},
		{"POST", "http://localhost:80/edit", "Origin", "http://localhost:81", 403},
		{"POST", "http://localhost:80/edit", "Origin", "null", 403},
		{"POST", "http://localhost:80/edit", "Origin", "http://localhost:80", 400},
		{"POST", "http://localhost/data/saved-1/index", site, "same-origin", 405},
		{"GET", "http://localhost/data/saved-1/source/1", site, "", 404},
		{"GET", "http://localhost/data/saved-0/index", site, "", 410},
		{"GET", "http://localhost/Pets.Mod", site, "", 404},
	} {
		if got := ask(s, c.method, c.url, "", c.header, c.value).Code; got != c.want {
			t.Errorf("%s %s with %s %s: status %d, want %d", c.method, c.url, c.header, c.value, got, c.want)
		}
	}
}

func TestEdits(t *testing.T) {
	s := serverOf(t, playground{"Pets.Mod"})
	expect(t, edit(s, "flow", "farm.sol", "1 + 2"), http.StatusOK, `{"version":"edit-1"}`)
	expect(t, edit(s, "flow", "farm.sol", "1 +\n+"), http.StatusOK, `{"errors":[{"file":"farm.sol","line":2,"column":1`)
	expect(t, edit(s, "flow", "Pets.Mod", "MODULE Other; END Other."), http.StatusOK, `{"version":"edit-2"}`)

	// An earlier version can still be asked about.
	expect(t, ask(s, "GET", "http://localhost/data/edit-1/source/0", ""), http.StatusOK, `"text":"1 + 2"`)
	expect(t, ask(s, "GET", "http://localhost/data/edit-1/source/1", ""), http.StatusNotFound, "no such document")
	expect(t, ask(s, "GET", "http://localhost/data/edit-9/index", ""), http.StatusGone, "replaced")
}

func TestBlankProgramsHaveNoErrors(t *testing.T) {
	var languages []string
	for _, example := range examples() {
		if r := (playground{example.Path}).read(t.Context(), nil); !r.usable {
			t.Errorf("%s: %v", example.Path, r.errors)
		} else if strings.Contains(example.Title, "blank") {
			languages = append(languages, r.program.Language())
		}
	}
	if got := strings.Join(languages, " "); got != "oberon2 oberon07 cp sol" {
		t.Errorf("the blank programs are in %s", got)
	}
}

func TestRefusalsLeaveTheServerRunning(t *testing.T) {
	s := serverOf(t, playground{"Pets.Mod"})
	expect(t, edit(s, "flow", "farm.sol", strings.Repeat(" ", editLimit)), http.StatusRequestEntityTooLarge, "512 KiB")
	expect(t, edit(s, "flow", "other.sol", "1"), http.StatusBadRequest, "other.sol is not one of its files")
	expect(t, edit(s, "crashing", "farm.sol", "1"), http.StatusUnprocessableEntity, "broke off")

	s.scratch.limit = 300 * time.Millisecond
	expect(t, edit(s, "endless", "farm.sol", "1"), http.StatusUnprocessableEntity, "did not end within 300ms")
	<-cancelled
	expect(t, edit(s, "deaf", "farm.sol", "1"), http.StatusUnprocessableEntity, "did not end within 300ms")
	s.scratch.limit = time.Minute
	expect(t, edit(s, "flow", "farm.sol", "1"), http.StatusOK, `"version"`)
}

func TestServerFollowsFiles(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "src")
	save := func(name, text string) {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	save("A.Mod", "MODULE A; END A.")
	s := serverOf(t, files{Workspace: workspace.Open(workspace.Origin{Paths: []string{folder}})})
	if err := s.follow(t.Context()); err != nil {
		t.Fatal(err)
	}
	await := func(what string, holds func(*savedState) bool) {
		t.Helper()
		for state := s.state(); !holds(state); state = s.state() {
			select {
			case <-state.outdated:
			case <-time.After(30 * time.Second):
				t.Fatalf("the server did not see %s", what)
			}
		}
	}

	save("A.Mod", "MODULE A; BEGIN x END A.")
	await("an error", func(state *savedState) bool { return len(state.errors) == 1 && state.errors[0].Column == 17 })
	expect(t, ask(s, "GET", "http://localhost/status", ""), http.StatusOK, `"version":"saved-1"`)

	save("A.Mod", "MODULE A; END A.")
	save("new/B.Mod", "MODULE B; END B.")
	await("a new folder", func(state *savedState) bool { return state.usable && len(state.program.Files()) == 2 })
	expect(t, ask(s, "GET", "http://localhost/data/saved-1/index", ""), http.StatusGone, "replaced")
	expect(t, ask(s, "GET", "http://localhost/data/"+s.state().version+"/index", ""), http.StatusOK, `"name":"B"`)

	if err := os.Rename(folder, folder+".old"); err != nil {
		t.Fatal(err)
	}
	await("that the folder is gone", func(state *savedState) bool { return !state.usable })
	save("new/C.Mod", "MODULE C; END C.")
	await("another folder", func(state *savedState) bool { return state.usable && len(state.program.Files()) == 1 })
	save("new/C.Mod", "MODULE C; BEGIN x END C.")
	await("a save in that", func(state *savedState) bool { return len(state.errors) == 1 })
}
