package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"
)

// A List is a member of a JSON document that may be too long to hold: each item is made as it is written.
type List struct {
	name  string
	write func(*itemWriter) error
}

// ListOf returns the member of a name, with some items.
func ListOf[Item any](name string, items iter.Seq[Item]) List {
	return List{name, func(w *itemWriter) error {
		for item := range items {
			w.text.Reset()
			if err := w.encoder.Encode(item); err != nil {
				return err
			}
			if err := w.flushItem(); err != nil {
				return err
			}
		}
		return nil
	}}
}

// StreamJSON is PrintJSON with further members at the end of the document.
func StreamJSON(to io.Writer, doc Document, lists ...List) error {
	var head bytes.Buffer
	if err := PrintJSON(&head, doc); err != nil {
		return err
	}
	out := bufio.NewWriter(to)
	fmt.Fprintf(out, "%s", bytes.TrimSuffix(head.Bytes(), []byte("\n}\n")))
	for _, list := range lists {
		fmt.Fprintf(out, ",\n  %q: [", list.name)
		w := newItemWriter(out)
		if err := list.write(w); err != nil {
			return err
		}
		if w.started {
			fmt.Fprint(out, "\n  ")
		}
		fmt.Fprint(out, "]")
	}
	fmt.Fprint(out, "\n}\n")
	return out.Flush()
}

const itemIndent = "    "

type itemWriter struct {
	out     *bufio.Writer
	text    bytes.Buffer
	encoder *json.Encoder
	started bool
}

func newItemWriter(out *bufio.Writer) *itemWriter {
	w := &itemWriter{out: out}
	w.encoder = json.NewEncoder(&w.text)
	w.encoder.SetIndent(itemIndent, "  ")
	w.encoder.SetEscapeHTML(false)
	return w
}

func (w *itemWriter) flushItem() error {
	if w.started {
		fmt.Fprint(w.out, ",")
	}
	w.started = true
	fmt.Fprint(w.out, "\n"+itemIndent)
	_, err := w.out.Write(bytes.TrimSuffix(w.text.Bytes(), []byte("\n")))
	return err
}
