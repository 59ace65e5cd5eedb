package interp

import (
	"bufio"
	"io"
	"strconv"
	"strings"
)

// prompted shows what the program has printed before it waits for input.
type prompted struct {
	io.Reader
	out *bufio.Writer
}

func (p prompted) Read(buffer []byte) (int, error) {
	failOn(p.out.Flush())
	return p.Reader.Read(buffer)
}

// A reader is the module In. After a failure it reads nothing until Open is called.
type reader struct {
	*bufio.Reader
	done []cell
}

func (r *reader) procedure(name string) func(arguments) {
	if name == "Open" {
		return func(arguments) { r.done[0] = boolean(true) }
	}
	scan := map[string]func(arguments) bool{
		"Char": r.char, "Int": r.integer, "LongInt": r.integer, "Real": r.number, "LongReal": r.number,
		"Name": r.name, "String": r.quoted, "Line": r.line,
	}[name]
	if scan == nil {
		return nil
	}
	return func(a arguments) { r.done[0] = boolean(r.done[0].bits != 0 && scan(a)) }
}

// maxToken bounds the memory that a word or a line takes. The rest of a longer one is dropped.
const maxToken = 1 << 20

// span reads as long as the bytes are wanted.
func (r *reader) span(wanted func(byte) bool) string {
	var text []byte
	for next, _ := r.Peek(1); len(next) == 1 && wanted(next[0]); next, _ = r.Peek(1) {
		if b, _ := r.ReadByte(); len(text) < maxToken {
			text = append(text, b)
		}
	}
	return string(text)
}

// accept reads one byte if it is among the given ones.
func (r *reader) accept(choices string) string {
	if next, _ := r.Peek(1); len(next) == 0 || !among(choices)(next[0]) {
		return ""
	}
	b, _ := r.ReadByte()
	return string(rune(b))
}

func among(choices string) func(byte) bool {
	return func(b byte) bool { return strings.IndexByte(choices, b) >= 0 }
}

func (r *reader) skipSpace() { r.span(func(b byte) bool { return b <= ' ' }) }

func (r *reader) char(a arguments) bool {
	b, err := r.ReadByte()
	a.place(0).cells[0] = integer(int64(b))
	return err == nil
}

func (r *reader) integer(a arguments) bool {
	r.skipSpace()
	digits, base := r.accept("+-")+r.span(among("0123456789ABCDEF")), 10
	if r.accept("H") != "" {
		base = 16
	}
	n, err := strconv.ParseInt(digits, base, 64)
	if err == nil {
		a.place(0).cells[0] = a.width(0).wrap(n)
	}
	return err == nil
}

func (r *reader) number(a arguments) bool {
	r.skipSpace()
	text := r.accept("+-") + r.span(among("0123456789."))
	if r.accept("EDe") != "" {
		text += "E" + r.accept("+-") + r.span(among("0123456789"))
	}
	x, err := strconv.ParseFloat(text, 64)
	if err == nil {
		a.place(0).cells[0] = a.width(0).round(x)
	}
	return err == nil
}

func (r *reader) name(a arguments) bool {
	r.skipSpace()
	name := r.span(func(b byte) bool { return b > ' ' })
	a.place(0).setText(name)
	return name != ""
}

func (r *reader) quoted(a arguments) bool {
	r.skipSpace()
	if r.accept(`"`) == "" {
		return false
	}
	a.place(0).setText(r.span(func(b byte) bool { return b >= ' ' && b != '"' }))
	return r.accept(`"`) != ""
}

func (r *reader) line(a arguments) bool {
	line := r.span(func(b byte) bool { return b != '\n' })
	a.place(0).setText(strings.TrimSuffix(line, "\r"))
	return r.accept("\n") != "" || line != ""
}
