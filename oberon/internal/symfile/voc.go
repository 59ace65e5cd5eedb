package symfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
)

// The format is that of Export in voc's module OPT: a tag, a version, the module's name, the modules that it is
// linked with, and then one object after another up to the end of the file. No mark closes it, so a file that is
// cut exactly between two objects reads as a smaller interface, as it does for voc.
const (
	vocTag     = 0xf7
	vocVersion = 0x84
)

// The forms of types. A form also opens a constant of that form, and its negation refers to a predeclared type.
const (
	vocByte = iota + 1
	vocBoolean
	vocChar
	vocInteger
	vocReal
	vocLongReal
	vocSet
	vocString
	vocNil
	vocNoType
	vocAnyPointer
	vocFirstStructure = 14 // the number of the first type that a file describes
)

// The tags of items.
const (
	vocModuleName = 16
	vocEnd        = iota + 17
	vocType
	vocAlias
	vocVariable
	vocReadOnlyVariable
	vocValueParameter
	vocVarParameter
	vocField
	vocReadOnlyField
	vocHiddenPointer
	vocHiddenProcedure
	vocMethod
	vocHiddenMethod
	vocProcedure
	vocInterrupt
	vocCodeProcedure
	vocStructure
	vocSystemFlag
	vocPointer
	vocArray
	vocOpenArray
	vocRecord
	vocSignature
	vocComment
)

type vocReader struct {
	failure
	exports
	rest       []byte
	modules    []string // by their numbers in the file
	structures []*typ   // likewise, from vocFirstStructure
	depth      int
}

func readVoc(data []byte) (*exports, error) {
	r := &vocReader{rest: data}
	if head := r.take(2); r.ok() && (head[0] != vocTag || head[1] != vocVersion) {
		return nil, fmt.Errorf("%w: it starts with % X, and those of voc 2.1 with %X %X; give the module's source",
			ErrVersion, head, vocTag, vocVersion)
	}
	r.module = r.moduleName()
	for name := r.name(); name != ""; name = r.name() {
		if name != r.module {
			r.uses = append(r.uses, name)
		}
	}
	for r.ok() && len(r.rest) > 0 {
		r.object()
	}
	return &r.exports, r.err
}

// take returns the next bytes. After a failure it returns zeros, as many as any field of fixed size has.
func (r *vocReader) take(n int64) []byte {
	if n < 0 || n > int64(len(r.rest)) {
		r.fail(errCutShort)
	}
	if !r.ok() {
		return make([]byte, 8)
	}
	taken := r.rest[:n]
	r.rest = r.rest[n:]
	return taken
}

// number reads seven bits a byte, the lowest first. The last byte is below 80X, and holds the sign.
func (r *vocReader) number() (n int64) {
	for shift := 0; shift < 64; shift += 7 {
		b := int64(r.take(1)[0])
		if b < 0x80 {
			return n + (b&0x3f-b&0x40)<<shift
		}
		n += (b - 0x80) << shift
	}
	r.fail(damaged("a number is too long"))
	return 0
}

func (r *vocReader) name() string {
	name := r.take(int64(bytes.IndexByte(r.rest, 0)))
	if r.take(1); !r.ok() {
		return ""
	}
	return string(name)
}

func (r *vocReader) unexpected(tag int64, what string) {
	r.fail(damaged("tag %d stands for %s", tag, what))
}

func (r *vocReader) moduleName() string {
	tag := r.number()
	switch {
	case tag == vocModuleName:
		r.modules = append(r.modules, r.name())
		return r.modules[len(r.modules)-1]
	case tag > 0 || tag <= -int64(len(r.modules)):
		r.unexpected(tag, "a module")
		return ""
	}
	return r.modules[-tag]
}

func (r *vocReader) object() {
	switch tag := r.number(); tag {
	case vocComment:
		r.take(r.number())
	case vocType:
		if t := r.typ(); t != nil {
			r.types = append(r.types, member{name: t.name, typ: t})
		}
	case vocAlias:
		r.types = append(r.types, member{typ: r.typ(), name: r.name()})
	case vocVariable, vocReadOnlyVariable:
		r.variables = append(r.variables, member{typ: r.typ(), name: r.name(), readOnly: tag == vocReadOnlyVariable})
	case vocProcedure, vocInterrupt, vocCodeProcedure:
		proc := procedure{signature: &typ{}, isCode: tag == vocCodeProcedure}
		if r.signature(proc.signature); proc.isCode {
			r.take(r.number())
		}
		proc.name = r.name()
		r.procedures = append(r.procedures, proc)
	default:
		r.constant(tag)
	}
}

func (r *vocReader) constant(form int64) {
	var value string
	switch form {
	case vocBoolean:
		value = booleanLiteral(r.take(1)[0] != 0)
	case vocChar:
		value = characterLiteral(r.take(1)[0])
	case vocInteger:
		value = integerLiteral(r.number())
		r.number() // its size
	case vocNil:
		value = "NIL"
	case vocSet:
		bits, size := r.number(), r.number()
		if size == 8 && bits>>32 != 0 {
			r.addOpaque(r.name(), basicType("SYSTEM.SET64"))
			return
		}
		value = setLiteral(uint32(bits))
	case vocReal:
		x := math.Float32frombits(binary.LittleEndian.Uint32(r.take(4)))
		r.addReal(r.name(), float64(x), false)
		return
	case vocLongReal:
		x := math.Float64frombits(binary.LittleEndian.Uint64(r.take(8)))
		r.addReal(r.name(), x, true)
		return
	case vocString:
		text := r.name()
		r.addString(r.name(), text)
		return
	default:
		r.unexpected(form, "a declaration")
	}
	r.addConstant(r.name(), value)
}

var vocBasicTypes = map[int64]string{
	vocByte: "SYSTEM.BYTE", vocBoolean: "BOOLEAN", vocChar: "CHAR", vocReal: "REAL", vocLongReal: "LONGREAL",
	vocAnyPointer: "SYSTEM.PTR",
}

func (r *vocReader) typ() *typ {
	tag := r.number()
	number := -tag
	switch {
	case tag == vocStructure:
		return r.structure()
	case number == vocNoType:
		return nil
	case number == vocInteger:
		return integerType(r.number())
	case number == vocSet:
		return basicType(fmt.Sprint("SYSTEM.SET", 8*r.number()))
	case vocBasicTypes[number] != "":
		return basicType(vocBasicTypes[number])
	case number >= vocFirstStructure && number-vocFirstStructure < int64(len(r.structures)):
		return r.structures[number-vocFirstStructure]
	}
	r.unexpected(tag, "a type")
	return nil
}

func (r *vocReader) structure() *typ {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxDepth {
		r.fail(damaged("types are nested too deeply"))
	}
	t := &typ{module: r.moduleName(), name: r.name()}
	r.structures = append(r.structures, t)
	tag := r.number()
	if tag == vocSystemFlag {
		r.number()
		tag = r.number()
	}
	switch tag {
	case vocPointer:
		t.form, t.base = pointer, r.typ()
	case vocArray:
		t.form, t.base, t.length = array, r.typ(), r.number()
	case vocOpenArray:
		t.form, t.base = openArray, r.typ()
	case vocRecord:
		r.record(t)
	case vocSignature:
		r.signature(t)
	default:
		r.unexpected(tag, "a kind of type")
	}
	return t
}

func (r *vocReader) record(t *typ) {
	t.form, t.base = record, r.typ()
	r.number() // size
	r.number() // alignment
	r.number() // how many procedures are bound to it
	for tag := r.number(); r.ok() && tag != vocEnd; tag = r.number() {
		switch tag {
		case vocField, vocReadOnlyField:
			t.members = append(t.members, member{typ: r.typ(), name: r.name(), readOnly: tag == vocReadOnlyField})
		case vocMethod:
			method := procedure{signature: &typ{}}
			if r.signature(method.signature); len(method.signature.members) == 0 {
				r.fail(damaged("a bound procedure has no receiver"))
			}
			method.name = r.name()
			t.methods = append(t.methods, method)
		case vocHiddenPointer, vocHiddenProcedure, vocHiddenMethod:
		default:
			r.unexpected(tag, "a field")
		}
		r.number() // its offset, or its place in the table of procedures
	}
}

func (r *vocReader) signature(t *typ) {
	t.form, t.base = signature, r.typ()
	for tag := r.number(); r.ok() && tag != vocEnd; tag = r.number() {
		if tag != vocValueParameter && tag != vocVarParameter {
			r.unexpected(tag, "a parameter")
		}
		parameter := member{typ: r.typ(), byRef: tag == vocVarParameter}
		r.number() // its offset
		parameter.name = r.name()
		t.members = append(t.members, parameter)
	}
}
