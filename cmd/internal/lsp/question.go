package lsp

import (
	"cmp"
	"context"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/cmd/internal/workspace"
)

// A question is a request about one version of a document.
type question struct {
	server *server
	folder *folder
	*snapshot
	text
	// ctx ends when the editor withdraws the request, or changes the document.
	ctx  context.Context
	file *workspace.File
}

// ask answers a request in the background. The answer is null if the document is not open, or holds no module.
func ask[Params, Result any](s *server, call *jsonrpc2.Call, respond func(*question, *Params) (Result, error)) {
	params, err := decode[Params](call.Params())
	about, err2 := decode[protocol.DocumentSymbolParams](call.Params()) // which has just what all have
	if err != nil || err2 != nil {
		s.reply(call.ID(), nil, cmp.Or(err, err2))
		return
	}
	q, cancel := s.questionOn(about.TextDocument.URI)
	if q == nil {
		s.reply(call.ID(), []byte("null"), nil)
		return
	}
	s.cancels.Store(call.ID(), cancel)
	s.requests.Go(func() {
		defer cancel(nil)
		defer s.cancels.Delete(call.ID())
		s.answer(call, func() (_ []byte, err error) {
			var result Result
			if q.file, err = q.Alone(q.ctx, q.path); err == nil {
				result, err = respond(q, params)
			}
			return encode(q.ctx, result, err)
		})
	})
}

func (s *server) questionOn(uri uri.URI) (*question, context.CancelCauseFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.documents[uri]
	if d == nil || d.folder == nil {
		return nil, nil
	}
	ctx, cancel := context.WithCancelCause(d.current)
	return &question{server: s, folder: d.folder, snapshot: d.folder.now, text: d.text, ctx: ctx}, cancel
}

// encode takes a project that cannot be read for one without answers. The diagnostics say why.
func encode[Result any](ctx context.Context, result Result, err error) ([]byte, error) {
	switch {
	case errors.Is(err, context.Canceled):
		return nil, context.Cause(ctx)
	case err != nil:
		return []byte("null"), nil
	}
	return protocol.Marshal(result)
}

func (s *server) cancel(params *protocol.CancelParams) {
	var id jsonrpc2.ID
	switch given := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(given))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(given))
	}
	if cancel, isOpen := s.cancels.Load(id); isOpen {
		cancel.(context.CancelCauseFunc)(protocol.ErrRequestCancelled)
	}
}
