package symfile

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// The format is that of obc's symfile.ml. The lines that start with "!!" hold parenthesised clauses, from SYMFILE
// to CHKSUM. The object code follows; it has the imports, and the characters of string constants.
const (
	obcMark = "!!"
	// A version is 0x00MMmmpp. An alpha or beta of a release has its number, with 9 as the first digit of pp.
	obcOldestVersion, obcNewestVersion = 0x00030400, 0x000304ff
)

type obcReader struct {
	failure
	exports
	tokens []string
	code   []string // the lines after the clauses
	table  map[int64]*typ
	// allFields counts a record's fields with the hidden and inherited ones, which each extension lists again.
	allFields map[*typ]int
	depth     int
}

var obcToken = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`#[\w%.]+|[-\w.+]+|\S`) })

func readObc(data []byte) (*exports, error) {
	const heading = obcMark + " (SYMFILE "
	if !bytes.HasPrefix(data, []byte(heading)) {
		if strings.HasPrefix(heading, string(data)) {
			return nil, errCutShort
		}
		return nil, fmt.Errorf("%w: those of obc start with %q; give the module's source", ErrVersion, heading)
	}
	clauses, code := splitObc(string(data))
	r := &obcReader{
		tokens: obcToken().FindAllString(clauses, -1), code: code, table: map[int64]*typ{}, allFields: map[*typ]int{},
	}
	r.heading()
	r.verify(clauses)
	for r.ok() && r.peek(1) != "CHKSUM" {
		r.declaration()
	}
	r.dropInherited()
	for _, line := range code {
		if words := strings.Fields(line); len(words) > 1 && words[0] == "IMPORT" {
			r.uses = append(r.uses, words[1])
		}
	}
	return &r.exports, r.err
}

// splitObc returns the clauses without marks and indentation, and the other lines.
func splitObc(text string) (clauses string, code []string) {
	var marked []string
	for line := range strings.Lines(text) {
		line = strings.TrimRight(line, "\r\n")
		if clause, ok := strings.CutPrefix(line, obcMark); ok {
			marked = append(marked, strings.TrimLeft(clause, " "))
		} else {
			code = append(code, line)
		}
	}
	return strings.Join(marked, "\n"), code
}

func (r *obcReader) heading() {
	r.expect("(")
	r.expect("SYMFILE")
	r.module = r.tag()
	if version := r.number(); r.peek(0) == "" {
		r.fail(errCutShort)
	} else if version < obcOldestVersion || version > obcNewestVersion {
		r.fail(fmt.Errorf("%w: obc %x.%x wrote it, and those of obc 3.4 are read; give the module's source",
			ErrVersion, version>>16, version>>8&0xff))
	}
	r.skipClause()
}

// verify compares the checksum with the characters before it.
func (r *obcReader) verify(clauses string) {
	summed, rest, _ := strings.Cut(clauses, "\n(CHKSUM ")
	written, _, closed := strings.Cut(rest, ")")
	if want, err := strconv.ParseUint(written, 0, 32); !closed {
		r.fail(errCutShort)
	} else if err != nil || checksum(summed) != want {
		r.fail(damaged("its checksum does not agree"))
	}
}

func checksum(text string) (sum uint64) {
	for _, c := range []byte(text) {
		sum = 17*sum + uint64(c)
	}
	return sum & 0x7fffffff
}

func (r *obcReader) peek(ahead int) string {
	if !r.ok() || ahead >= len(r.tokens) {
		return ""
	}
	return r.tokens[ahead]
}

func (r *obcReader) next() string {
	token := r.peek(0)
	if token == "" {
		r.fail(errCutShort)
		return ""
	}
	r.tokens = r.tokens[1:]
	return token
}

func (r *obcReader) accept(token string) bool { return r.peek(0) == token && r.next() == token }

func (r *obcReader) expect(want string) {
	if got := r.next(); got != want {
		r.unexpected(got, strconv.Quote(want))
	}
}

func (r *obcReader) unexpected(token, what string) {
	if len(r.tokens) == 0 { // it may be the first half of the right one
		r.fail(errCutShort)
	}
	r.fail(damaged("%q stands for %s", token, what))
}

func (r *obcReader) tag() string {
	token := r.next()
	name, ok := strings.CutPrefix(token, "#")
	if !ok {
		r.unexpected(token, "a name")
	}
	return name
}

func (r *obcReader) number() int64 {
	token := r.next()
	n, err := strconv.ParseInt(token, 0, 64)
	if err != nil {
		r.unexpected(token, "a number")
	}
	return n
}

// skipClause skips to just after the parenthesis that closes a clause without inner ones.
func (r *obcReader) skipClause() {
	for r.ok() && r.next() != ")" {
		continue
	}
}

// declared reads a name and its export mark.
func (r *obcReader) declared() (m member, exported bool) {
	m.name, m.readOnly = r.tag(), r.accept("-")
	return m, m.readOnly || r.accept("*")
}

// skipComment skips the place of a documentation comment.
func (r *obcReader) skipComment() {
	if r.accept("[") {
		r.number()
		r.number()
		r.expect("]")
	}
}

// enter and leave bracket a clause.
func (r *obcReader) enter() (keyword string) {
	r.expect("(")
	if r.depth++; r.depth > maxDepth {
		r.fail(damaged("clauses are nested too deeply"))
	}
	return r.next()
}

func (r *obcReader) leave() {
	r.expect(")")
	r.depth--
}

// declaration reads a clause that declares something. Hidden declarations and those inside procedures are there
// for the debugger, and must be read for the types that they number.
func (r *obcReader) declaration() {
	defer r.leave()
	switch keyword := r.enter(); keyword {
	case "DEF":
		r.typ()
	case "TARGET":
		if p, target := r.typ(), r.typ(); p != nil && p.form == pointer {
			p.base = target
		}
	case "METHOD":
		r.method()
	case "PROCEDURE":
		name, exported := r.declared()
		r.number() // its line
		r.skipComment()
		if proc := r.procedure(name.name); exported {
			r.procedures = append(r.procedures, proc)
		}
	case "BODY":
		r.tag()
		r.tag()
	default:
		m, exported := r.declared()
		r.skipComment()
		into := &r.exports
		if !exported {
			into = &exports{}
		}
		r.object(keyword, m, into)
	}
}

func (r *obcReader) object(keyword string, m member, into *exports) {
	switch keyword {
	case "TYPE":
		isLocal := r.depth > 1
		if m.typ = r.typ(); m.typ != nil && m.typ.name == "" && m.typ.module == r.module && !isLocal {
			m.typ.name = m.name
		}
		into.types = append(into.types, m)
	case "GLOBAL":
		r.tag() // its label
		m.typ = r.typ()
		into.variables = append(into.variables, m)
	case "LOCAL":
		r.number() // its offset
		r.typ()
	case "CONST", "ENUM":
		r.constant(m.name, into)
	case "STRING":
		length, label := r.number(), r.tag()
		if text, found := r.stringAt(label); found {
			into.addString(m.name, text)
		} else { // it is in the code of the module that first declared it
			into.addOpaque(m.name, stringType(length))
		}
	default:
		r.unexpected(keyword, "a declaration")
	}
}

func (r *obcReader) constant(name string, into *exports) {
	kind := r.peek(0)
	r.typ()
	switch kind {
	case "REAL", "LONGREAL":
		token := r.next()
		x, err := strconv.ParseFloat(token, 64)
		if err != nil {
			r.unexpected(token, "a real number")
		}
		into.addReal(name, x, kind == "LONGREAL")
	case "BOOLEAN":
		into.addConstant(name, booleanLiteral(r.number() != 0))
	case "CHAR":
		into.addConstant(name, characterLiteral(byte(r.number())))
	case "SET":
		into.addConstant(name, setLiteral(uint32(r.number())))
	default:
		into.addConstant(name, integerLiteral(r.number()))
	}
}

// stringAt returns the characters that the object code defines at a label.
func (r *obcReader) stringAt(label string) (text string, found bool) {
	var digits string
	for _, line := range r.code {
		if part, ok := strings.CutPrefix(line, "STRING "); found && ok {
			digits += part
		} else if found {
			break
		}
		found = found || line == "DEFINE "+label
	}
	data, err := hex.DecodeString(digits)
	text, closed := strings.CutSuffix(string(data), "\x00")
	return text, closed && err == nil
}

// procedure reads a procedure from its label on.
func (r *obcReader) procedure(name string) procedure {
	r.tag()
	proc := procedure{name: name, signature: r.typ()}
	if proc.signature == nil || proc.signature.form != signature {
		r.fail(damaged("%s has no signature", name))
	}
	for r.peek(0) == "(" {
		r.declaration()
	}
	return proc
}

// method reads a bound procedure. A record lists those that it inherits too.
func (r *obcReader) method() {
	owner := r.typ()
	name, exported := r.declared()
	r.number() // its line
	r.skipComment()
	r.number() // its place in the table of procedures
	method := r.procedure(name.name)
	if !r.ok() {
		return
	}
	if owner == nil || len(method.signature.members) == 0 || method.signature.members[0].typ == nil {
		r.fail(damaged("%s has no receiver", name.name))
		return
	}
	if exported {
		owner.methods = append(owner.methods, method)
	}
}

// dropInherited leaves each record its own bound procedures. It runs last, when all pointers have their targets.
func (r *obcReader) dropInherited() {
	for _, owner := range r.table {
		owner.methods = slices.DeleteFunc(owner.methods, func(method procedure) bool {
			receiver := method.signature.members[0].typ
			if receiver.form == pointer {
				receiver = receiver.base
			}
			return receiver != owner
		})
	}
}

var obcBasicTypes = map[string]string{
	"BOOLEAN": "BOOLEAN", "CHAR": "CHAR", "REAL": "REAL", "LONGREAL": "LONGREAL", "SET": "SET", "BYTE": "BYTE",
	"SHORTINT": "SYSTEM.INT16", "INTEGER": "SYSTEM.INT32", "LONGINT": "SYSTEM.INT64", "INTCONST": "SYSTEM.INT64",
	"SYSTEM.BYTE": "SYSTEM.BYTE", "SYSTEM.PTR": "SYSTEM.PTR", "SYSTEM.LONGPTR": "SYSTEM.PTR",
}

func (r *obcReader) typ() *typ {
	token := r.next()
	switch token {
	case "VOID":
		return nil
	case "=":
		number := r.number()
		if r.table[number] == nil {
			r.fail(damaged("there is no type %d", number))
		}
		return r.table[number]
	case "!", "?":
		number, t := r.number(), &typ{module: r.module}
		if token == "?" { // it is another module's
			t.module = r.tag()
			if r.number(); !r.accept("ANON") {
				t.name = r.tag()
			}
		}
		r.structure(t)
		r.table[number] = t
		return t
	}
	if obcBasicTypes[token] == "" {
		r.unexpected(token, "a type")
	}
	return basicType(obcBasicTypes[token])
}

func (r *obcReader) structure(t *typ) {
	defer r.leave()
	switch keyword := r.enter(); keyword {
	case "POINTER": // a TARGET clause follows later
		t.form = pointer
	case "ENUM":
		r.number()
		*t = *integerType(4)
	case "ARRAY":
		t.form, t.length, t.base = array, r.number(), r.typ()
	case "FLEX":
		t.form, t.base = openArray, r.typ()
	case "RECORD", "ABSREC":
		r.tag()    // the label of its descriptor
		r.number() // its size
		t.form, t.base = record, r.typ()
		r.members(t)
	case "PROC", "METH", "ABSMETH":
		r.number() // the size of its parameters
		t.form, t.base = signature, r.typ()
		r.members(t)
	default:
		r.unexpected(keyword, "a kind of type")
	}
}

// members reads fields or parameters.
func (r *obcReader) members(t *typ) {
	for r.peek(0) == "(" {
		keyword := r.enter()
		m, exported := r.declared()
		r.skipComment()
		r.number() // its offset
		m.typ, m.byRef = r.typ(), keyword == "VPARAM"
		r.leave()
		if t.form == record {
			r.allFields[t]++
		}
		if t.form == signature || exported && r.allFields[t] > r.allFields[t.base] {
			t.members = append(t.members, m)
		}
	}
}
