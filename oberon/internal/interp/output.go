package interp

import (
	"strconv"
	"strings"
)

// maxField keeps one call from printing without end.
const maxField = 1 << 16

// output returns a procedure of Out, or nil.
func (m *machine) output(name string) func(arguments) {
	switch name {
	case "Open":
		return func(arguments) {}
	case "Flush":
		return func(arguments) { failOn(m.out.Flush()) }
	case "Ln":
		return func(arguments) { m.print("\n", 0) }
	case "Char":
		return func(a arguments) { failOn(m.out.WriteByte(byte(a.integer(0)))) }
	case "String":
		return func(a arguments) { m.print(a.text(0), 0) }
	case "Int", "LongInt":
		return func(a arguments) { m.print(strconv.Itoa(a.integer(0)), a.integer(1)) }
	case "Real", "LongReal":
		return func(a arguments) { m.print(exponential(a.number(0), int(a.width(0).bits())), a.integer(1)) }
	case "Fixed":
		return func(a arguments) {
			m.print(strconv.FormatFloat(a.number(0), 'f', min(max(a.integer(2), 0), maxField), 64), a.integer(1))
		}
	}
	return nil
}

// print writes a text at the right of a field.
func (m *machine) print(text string, field int) {
	if field > len(text) {
		text = strings.Repeat(" ", min(field-len(text), maxField)) + text
	}
	_, err := m.out.WriteString(text)
	failOn(err)
}

func failOn(err error) {
	if err != nil {
		panic(stop{outputError(err)})
	}
}

// exponential writes a real with the fewest digits that tell it from all others of its size.
func exponential(x float64, bits int) string {
	text := strconv.FormatFloat(x, 'E', -1, bits)
	if !strings.Contains(text, ".") {
		text = strings.Replace(text, "E", ".0E", 1)
	}
	return text
}
