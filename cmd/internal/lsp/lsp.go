// Package lsp is the language server: a face on package workspace that speaks the Language Server Protocol.
//
// One goroutine reads the messages and applies the notifications in their order. Each change to a project makes a new
// snapshot of it, and cancels the work on the last. A request is answered in a goroutine of its own, from the
// snapshot of the moment at which it was read.
package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

type server struct {
	*wire
	config  project.Config
	version string
	ctx     context.Context // ends with the server
	copies  copies

	stage    stage
	client   client
	requests sync.WaitGroup
	cancels  sync.Map // of the requests that are being answered, by their IDs

	// mu guards what follows, and the members of the folders and documents.
	mu        sync.Mutex
	roots     []string // the folders that the editor has open
	folders   map[scope]*folder
	documents map[uri.URI]*document
}

// A stage is how far the conversation has got.
type stage uint8

const (
	starting stage = iota
	running
	stopping
)

// Serve talks to an editor on the standard input and output, until that says "exit" or hangs up.
func Serve(console report.Console, config project.Config, version string) error {
	ctx, stop := context.WithCancel(context.Background())
	s := &server{
		wire: newWire(console.In, report.Verbatim(console.Out)), config: config, version: version, ctx: ctx,
		folders: map[scope]*folder{}, documents: map[uri.URI]*document{},
	}
	err := s.listen()
	stop()
	s.requests.Wait()
	s.flush()
	return errors.Join(err, s.copies.remove())
}

func (s *server) listen() error {
	for {
		body, err := s.read()
		if errors.Is(err, io.EOF) || errors.Is(err, os.ErrClosed) {
			s.requests.Wait()
			return nil
		} else if err != nil {
			return err
		}
		message, err := jsonrpc2.DecodeMessage(body)
		if err != nil {
			s.reply(jsonrpc2.ID{}, nil, err)
		}
		switch message := message.(type) {
		case *jsonrpc2.Call:
			s.call(message)
		case *jsonrpc2.Notification:
			if message.Method() == protocol.MethodExit {
				return s.exit()
			} else if s.stage == running {
				s.survive(func() error { return s.note(message) })
			}
		}
	}
}

func (s *server) exit() error {
	if s.stage != stopping {
		return errors.New("the editor said exit before shutdown")
	}
	return nil
}

func (s *server) call(call *jsonrpc2.Call) {
	refuse := func(code jsonrpc2.Code, why string) { s.reply(call.ID(), nil, jsonrpc2.NewError(code, why)) }
	switch method := call.Method(); {
	case s.stage == starting && method == protocol.MethodInitialize:
		s.answer(call, func() ([]byte, error) { return s.initialize(call.Params()) })
	case s.stage == starting:
		refuse(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case s.stage == stopping, method == protocol.MethodInitialize:
		refuse(jsonrpc2.InvalidRequest, method+" comes too late")
	case method == protocol.MethodShutdown:
		s.stage = stopping
		s.requests.Wait()
		s.reply(call.ID(), []byte("null"), nil)
	case method == protocol.MethodTextDocumentHover:
		ask(s, call, (*question).hover)
	case method == protocol.MethodTextDocumentDefinition:
		ask(s, call, (*question).definition)
	case method == protocol.MethodTextDocumentReferences:
		ask(s, call, (*question).references)
	case method == protocol.MethodTextDocumentCodeAction:
		ask(s, call, (*question).actions)
	case method == protocol.MethodTextDocumentDocumentSymbol && s.client.nestsSymbols:
		ask(s, call, (*question).outline)
	case method == protocol.MethodTextDocumentDocumentSymbol:
		ask(s, call, (*question).flatOutline)
	default:
		refuse(jsonrpc2.MethodNotFound, "typeflow does not answer "+method)
	}
}

func (s *server) note(n *jsonrpc2.Notification) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch n.Method() {
	case protocol.MethodTextDocumentDidOpen:
		return apply(n, s.open)
	case protocol.MethodTextDocumentDidChange:
		return apply(n, s.change)
	case protocol.MethodTextDocumentDidClose:
		return apply(n, s.close)
	case protocol.MethodWorkspaceDidChangeWorkspaceFolders:
		return apply(n, s.changeRoots)
	case protocol.MethodWorkspaceDidChangeWatchedFiles:
		return apply(n, s.changeFiles)
	case protocol.MethodCancelRequest:
		return apply(n, s.cancel)
	}
	return nil
}

func apply[Params any](n *jsonrpc2.Notification, handle func(*Params)) error {
	params, err := decode[Params](n.Params())
	if err != nil {
		return fmt.Errorf("%s: %w", n.Method(), err)
	}
	handle(params)
	return nil
}

func decode[Params any](data []byte) (*Params, error) {
	params := new(Params)
	if err := protocol.Unmarshal(data, params); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the parameters cannot be read: %v", err)
	}
	return params, nil
}

// answer replies to a call, whatever becomes of the work.
func (s *server) answer(call *jsonrpc2.Call, work func() ([]byte, error)) {
	var result []byte
	err := recovering(func() (err error) {
		result, err = work()
		return err
	})
	if _, hasCode := errors.AsType[*jsonrpc2.Error](err); err != nil && !hasCode {
		err = jsonrpc2.NewError(jsonrpc2.InternalError, err.Error())
	}
	s.reply(call.ID(), result, err)
}

// survive does work that nobody waits for, and logs what goes wrong.
func (s *server) survive(work func() error) {
	if err := recovering(work); err != nil && !errors.Is(err, context.Canceled) {
		s.log(err)
	}
}

// recovering turns a panic into an error.
func recovering(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("a fault in typeflow: %v\n%s", fault, debug.Stack())
		}
	}()
	return work()
}
