package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// An editor is a client that shares neither types nor arithmetic with the server.
type editor struct {
	testing.TB
	root     string
	to       io.WriteCloser
	incoming chan message
	ended    chan error
	lastID   int
	texts    map[string]string // by name
	versions map[string]int
	shown    map[string]published // by URI
}

type object = map[string]any

type message struct {
	ID             *int
	Method         string
	Params, Result json.RawMessage
	Error          *struct {
		Code    int
		Message string
	}
}

type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type extent struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string
	Range extent
}

type published struct {
	URI         string
	Version     int
	Diagnostics []struct {
		Range         extent
		Severity      int
		Code, Message string
	}
}

type textEdit struct {
	Range   extent
	NewText string
}

type action struct {
	Title, Kind string
	Edit        struct {
		DocumentChanges []struct {
			TextDocument struct{ Version int }
			Edits        []textEdit
		}
	}
}

// connect starts a server, and says nothing to it.
func connect(t testing.TB, root string) *editor {
	serverIn, to := io.Pipe()
	from, serverOut := io.Pipe()
	e := &editor{
		TB: t, root: root, to: to, incoming: make(chan message), ended: make(chan error, 1),
		texts: map[string]string{}, versions: map[string]int{}, shown: map[string]published{},
	}
	go func() {
		e.ended <- Serve(report.Console{In: serverIn, Out: serverOut}, project.Config{}, "test")
		serverOut.Close()
	}()
	go func() {
		defer close(e.incoming)
		for in := bufio.NewReader(from); ; {
			var length int
			if _, err := fmt.Fscanf(in, "Content-Length: %d\r\n\r\n", &length); err != nil {
				return
			}
			var m message
			body := make([]byte, length)
			if _, err := io.ReadFull(in, body); err != nil || json.Unmarshal(body, &m) != nil {
				return
			}
			e.incoming <- m
		}
	}()
	t.Cleanup(func() {
		to.Close()
		for m := range e.incoming {
			e.take(m)
		}
	})
	return e
}

func startIn(t testing.TB, root string) *editor {
	e := connect(t, root)
	e.call("initialize", object{"rootUri": uri.File(root), "capabilities": object{
		"workspace":    object{"workspaceEdit": object{"documentChanges": true}},
		"textDocument": object{"documentSymbol": object{"hierarchicalDocumentSymbolSupport": true}},
	}}, new(object))
	e.notify("initialized", object{})
	return e
}

func start(t testing.TB, files map[string]string) *editor {
	e := startIn(t, t.TempDir())
	for name, text := range files {
		e.save(name, text)
	}
	return e
}

func (e *editor) path(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(e.root, name)
}

func (e *editor) uri(name string) string {
	if strings.HasPrefix(name, "untitled:") {
		return name
	}
	return string(uri.File(e.path(name)))
}

func (e *editor) save(name, text string) {
	e.Helper()
	if err := os.MkdirAll(filepath.Dir(e.path(name)), 0o700); err != nil {
		e.Fatal(err)
	} else if err := os.WriteFile(e.path(name), []byte(text), 0o600); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) write(body string) {
	fmt.Fprintf(e.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
}

func (e *editor) send(m object) {
	m["jsonrpc"] = "2.0"
	body, _ := json.Marshal(m)
	e.write(string(body))
}

func (e *editor) notify(method string, params object) {
	e.send(object{"method": method, "params": params})
}

func (e *editor) request(method string, params object) (id int) {
	e.lastID++
	e.send(object{"id": e.lastID, "method": method, "params": params})
	return e.lastID
}

func (e *editor) take(m message) {
	switch m.Method {
	case "window/logMessage":
		e.Errorf("the server logs %s", m.Params)
	case "textDocument/publishDiagnostics":
		var p published
		if err := json.Unmarshal(m.Params, &p); err != nil || p.Diagnostics == nil {
			e.Errorf("%v in %s", err, m.Params)
		}
		e.shown[p.URI] = p
	}
}

// next returns the next message. The time limit only keeps a failing test from hanging.
func (e *editor) next() (m message, isThere bool) {
	select {
	case m, isThere = <-e.incoming:
		e.take(m)
	case <-time.After(time.Minute):
	}
	return m, isThere
}

// reply waits for that to a request, or for 0 to no known one.
func (e *editor) reply(id int) message {
	e.Helper()
	for {
		if m, isThere := e.next(); !isThere {
			e.Fatalf("request %d gets no reply", id)
		} else if m.Method == "" && (m.ID == nil && id == 0 || m.ID != nil && *m.ID == id) {
			return m
		}
	}
}

func (e *editor) call(method string, params object, result any) {
	e.Helper()
	if m := e.reply(e.request(method, params)); m.Error != nil {
		e.Fatalf("%s fails with %v", method, *m.Error)
	} else if err := json.Unmarshal(m.Result, result); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) open(name, text string) {
	e.texts[name], e.versions[name] = text, e.versions[name]+1
	e.notify("textDocument/didOpen", object{"textDocument": object{
		"uri": e.uri(name), "languageId": "oberon", "version": e.versions[name], "text": text,
	}})
}

func (e *editor) close(name string) {
	e.notify("textDocument/didClose", object{"textDocument": object{"uri": e.uri(name)}})
}

func (e *editor) change(name, text string, change object) {
	e.texts[name], e.versions[name] = text, e.versions[name]+1
	e.notify("textDocument/didChange", object{
		"textDocument": object{"uri": e.uri(name), "version": e.versions[name]}, "contentChanges": []object{change},
	})
}

func (e *editor) set(name, text string) { e.change(name, text, object{"text": text}) }

// replace sends a change to a range.
func (e *editor) replace(name, old, text string) {
	e.Helper()
	at := extent{e.find(name, "‸"+old), e.find(name, old+"‸")}
	e.change(name, strings.Replace(e.texts[name], old, text, 1), object{"range": at, "text": text})
}

func linesOf(text string) (lines []string) {
	for text != "" {
		end := strings.IndexAny(text, "\r\n") + 1
		if end == 0 {
			return append(lines, text)
		} else if strings.HasPrefix(text[end-1:], "\r\n") {
			end++
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
	return append(lines, "")
}

// find returns the position of the caret in the first piece of a document that is like a pattern.
func (e *editor) find(name, pattern string) position {
	e.Helper()
	before, after, _ := strings.Cut(pattern, "‸")
	i := strings.Index(e.texts[name], before+after)
	if i < 0 {
		e.Fatalf("%s has no %q", name, pattern)
	}
	lines := linesOf(e.texts[name][:i+len(before)])
	return position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func offsetIn(text string, at position) int {
	lines := linesOf(text)
	units := utf16.Encode([]rune(lines[at.Line]))
	return len(strings.Join(lines[:at.Line], "")) + len(string(utf16.Decode(units[:at.Character])))
}

func (e *editor) at(name, pattern string) object {
	e.Helper()
	return object{"textDocument": object{"uri": e.uri(name)}, "position": e.find(name, pattern)}
}

// diagnostics words those of the present version by line, severity or code, and the first word that they mark.
func (e *editor) diagnostics(name string) (list []string, isThere bool) {
	p, isThere := e.shown[e.uri(name)]
	if !isThere || p.Version != e.versions[name] {
		return nil, false
	}
	for _, d := range p.Diagnostics {
		text := e.texts[name]
		marked, _, _ := strings.Cut(text[offsetIn(text, d.Range.Start):offsetIn(text, d.Range.End)], " ")
		kind := []string{1: "error", "warning", "note", "hint"}[d.Severity]
		list = append(list, strings.Join(strings.Fields(fmt.Sprintln(d.Range.Start.Line+1, kind, d.Code, marked)), " "))
	}
	return list, true
}

// await waits until a document has just these diagnostics.
func (e *editor) await(name string, want ...string) {
	e.Helper()
	for {
		got, isThere := e.diagnostics(name)
		if isThere && slices.Equal(got, want) {
			return
		} else if _, isThere := e.next(); !isThere {
			e.Fatalf("%s has %q, want %q\n%+v", name, got, want, e.shown[e.uri(name)])
		}
	}
}

func (e *editor) hover(name, pattern string) string {
	e.Helper()
	var hover struct{ Contents struct{ Value string } }
	e.call("textDocument/hover", e.at(name, pattern), &hover)
	return strings.ReplaceAll(hover.Contents.Value, "\n\n", " | ")
}

func (e *editor) places(method string, params object) (places []string) {
	e.Helper()
	var found []location
	e.call(method, params, &found)
	for _, l := range found {
		at := l.Range.Start
		places = append(places, fmt.Sprintf("%s:%d:%d", filepath.Base(l.URI), at.Line+1, at.Character+1))
	}
	return places
}

func (e *editor) actionsIn(name string, at extent) (actions []action) {
	e.Helper()
	e.call("textDocument/codeAction", object{
		"textDocument": object{"uri": e.uri(name)}, "range": at, "context": object{"diagnostics": []object{}},
	}, &actions)
	return actions
}

func (e *editor) actions(name, pattern string) []action {
	e.Helper()
	return e.actionsIn(name, extent{e.find(name, pattern), e.find(name, pattern)})
}

// after returns the text that an action gives.
func (e *editor) after(name string, a action) string {
	e.Helper()
	text, change := e.texts[name], a.Edit.DocumentChanges[0]
	if change.TextDocument.Version != e.versions[name] {
		e.Errorf("%q is for version %d of %d", a.Title, change.TextDocument.Version, e.versions[name])
	}
	for _, edit := range slices.Backward(change.Edits) {
		text = text[:offsetIn(text, edit.Range.Start)] + edit.NewText + text[offsetIn(text, edit.Range.End):]
	}
	return text
}
