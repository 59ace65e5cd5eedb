package lsp

import (
	"bytes"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

// A document is a file that the editor has open.
type document struct {
	text
	content string
	folder  *folder // nil if the editor shows a file with attributes as its bytes
	// current ends with this version.
	current   context.Context
	supersede context.CancelCauseFunc

	// sheet is nil until this version has been checked, and published until the editor has been told.
	sheet     *sheet
	published []byte
	lastSound *sheet // of the last version without errors
}

// A text is one version of a document.
type text struct {
	uri     uri.URI
	path    string
	version int32
}

// pathOf makes up a path for a buffer that has none.
func pathOf(u uri.URI) string {
	if u.IsFile() {
		return filepath.Clean(u.FsPath())
	}
	return fmt.Sprintf("<%s>/%s", u.Scheme(), filepath.Base(u.Path()))
}

func (s *server) open(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	path, language := pathOf(item.URI), strings.ToLower(string(item.LanguageID))
	isOberon := oberon.IsSource(path) || strings.Contains(language, "oberon") || strings.Contains(language, "pascal")
	if !isOberon || s.copies.has(path) {
		return
	}
	if s.documents[item.URI] == nil {
		s.documents[item.URI] = &document{text: text{uri: item.URI, path: path}, supersede: func(error) {}}
	}
	d := s.documents[item.URI]
	if !isRaw(path, item.Text) {
		s.move(d, s.folderOf(path))
	}
	s.revise(d, item.Version, item.Text)
}

// isRaw reports whether an editor shows a file with attributes byte by byte. That must not take the module's place.
func isRaw(path, content string) bool {
	file, err := source.Read(path)
	return err == nil && file.Encoding.HasAttributes() && strings.ContainsAny(content, "\x00\x01")
}

// change takes changes to ranges too, though the server has asked for whole texts.
func (s *server) change(params *protocol.DidChangeTextDocumentParams) {
	d := s.documents[params.TextDocument.URI]
	if d == nil {
		return
	}
	content := d.content
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			content = change.Text
		case *protocol.TextDocumentContentChangePartial:
			span := spanOf(source.NewFile(d.path, content), change.Range)
			content = content[:span.Pos] + change.Text + content[span.End:]
		}
	}
	s.revise(d, params.TextDocument.Version, content)
}

func (s *server) revise(d *document, version int32, content string) {
	d.supersede(protocol.ErrContentModified)
	d.current, d.supersede = context.WithCancelCause(s.ctx)
	if d.version, d.content, d.sheet, d.published = version, content, nil, nil; d.folder == nil {
		s.publish(d, []protocol.Diagnostic{atTop(protocol.DiagnosticSeverityInformation,
			"this file has fonts and other attributes, which the editor shows as bytes; it is read from the disk")})
		return
	}
	d.folder.edit(d)
}

func (s *server) close(params *protocol.DidCloseTextDocumentParams) {
	if d := s.documents[params.TextDocument.URI]; d != nil {
		d.supersede(protocol.ErrContentModified)
		delete(s.documents, d.uri)
		s.move(d, nil)
		notify(s.wire, protocol.MethodTextDocumentPublishDiagnostics,
			&protocol.PublishDiagnosticsParams{URI: d.uri, Diagnostics: []protocol.Diagnostic{}})
	}
}

// publish sends the diagnostics of a document, unless the editor has just these.
func (s *server) publish(d *document, list []protocol.Diagnostic) {
	data, err := protocol.Marshal(&protocol.PublishDiagnosticsParams{
		URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: report.OrEmpty(list),
	})
	if err == nil && !bytes.Equal(data, d.published) {
		d.published = data
		s.send(jsonrpc2.NewNotification(protocol.MethodTextDocumentPublishDiagnostics, data))
	}
}
