package lsp

import (
	"bufio"
	"context"
	"io"
	"regexp"
	"strconv"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A wire carries messages. The library's own connection ends at the first malformed one, and so is not used.
type wire struct {
	in *bufio.Reader
	// lengthField is not tied to the start of a line, so a header is found again after a body of the wrong length.
	lengthField *regexp.Regexp

	// Messages wait in a queue, so that an editor which is slow to read holds up nothing else.
	mu      sync.Mutex
	queue   []jsonrpc2.Message
	out     jsonrpc2.Stream
	writing sync.Mutex
}

func newWire(in io.Reader, out io.Writer) *wire {
	return &wire{
		in: bufio.NewReader(in), lengthField: regexp.MustCompile(`(?i)content-length:\s*(\d{1,8})\s*$`),
		out: jsonrpc2.NewHeaderStream(struct {
			io.ReadCloser
			io.Writer
		}{Writer: out}),
	}
}

// read returns the body of the next message. It passes over all that is no header.
func (w *wire) read() ([]byte, error) {
	length := -1
	for {
		line, err := w.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		if field := w.lengthField.FindStringSubmatch(line); field != nil {
			length, _ = strconv.Atoi(field[1]) // eight digits fit
		} else if length >= 0 && (line == "\r\n" || line == "\n") {
			return io.ReadAll(io.LimitReader(w.in, int64(length)))
		}
	}
}

func (w *wire) send(message jsonrpc2.Message) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.queue = append(w.queue, message); len(w.queue) == 1 {
		go w.flush()
	}
}

// flush writes the queue. If the editor has gone, the reading side will learn of it.
func (w *wire) flush() {
	w.writing.Lock()
	defer w.writing.Unlock()
	w.mu.Lock()
	queue := w.queue
	w.queue = nil
	w.mu.Unlock()
	for _, message := range queue {
		_, _ = w.out.Write(context.Background(), message)
	}
}

func (w *wire) reply(id jsonrpc2.ID, result []byte, err error) {
	w.send(jsonrpc2.NewResponse(id, result, err))
}

func notify[Params any](w *wire, method string, params *Params) {
	if data, err := protocol.Marshal(params); err == nil {
		w.send(jsonrpc2.NewNotification(method, data))
	}
}

// log tells the editor of trouble that concerns no document.
func (w *wire) log(err error) {
	notify(w, protocol.MethodWindowLogMessage,
		&protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: err.Error()})
}
