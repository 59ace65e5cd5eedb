package symfile

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// exports is what a symbol file declares.
type exports struct {
	module     string
	uses       []string
	constants  []constant
	types      []member
	variables  []member
	procedures []procedure
}

type constant struct{ name, value string }

// A member is a name with a type: a variable, field or parameter, or a name of the type itself.
type member struct {
	name     string
	typ      *typ
	readOnly bool
	byRef    bool
}

type procedure struct {
	name      string
	signature *typ // of a bound procedure, the receiver is its first parameter
	isCode    bool // its body is text in another language
}

type form uint8

const (
	basic form = iota
	pointer
	array
	openArray
	record
	signature
)

// A typ is a node of the graph of types. The nil *typ is no type, as the result of a proper procedure.
type typ struct {
	form         form
	module, name string // the name is empty if it is anonymous, and the module if it is predeclared

	base    *typ // a pointer's target, an array's element, a record's base or a procedure's result
	length  int64
	members []member // a record's own exported fields, or a procedure's parameters
	methods []procedure
}

func basicType(name string) *typ { return &typ{name: name} }

func integerType(bytes int64) *typ { return basicType(fmt.Sprint("SYSTEM.INT", 8*bytes)) }

func (e *exports) addConstant(name, value string) {
	e.constants = append(e.constants, constant{name, value})
}

// addOpaque stands for a constant that no literal can spell: a variable has its type, and no known value.
func (e *exports) addOpaque(name string, t *typ) {
	e.variables = append(e.variables, member{name: name, typ: t, readOnly: true})
}

func (e *exports) addString(name, text string) {
	quote := `"`
	if strings.Contains(text, quote) {
		quote = "'"
	}
	isControl := func(r rune) bool { return r < ' ' }
	if strings.Contains(text, quote) || strings.ContainsFunc(text, isControl) {
		e.addOpaque(name, stringType(int64(len(text))+1))
		return
	}
	e.addConstant(name, quote+text+quote)
}

func stringType(length int64) *typ { return &typ{form: array, base: basicType("CHAR"), length: length} }

func (e *exports) addReal(name string, x float64, long bool) {
	t, bits, exponent := basicType("REAL"), 32, "E"
	if long {
		t, bits, exponent = basicType("LONGREAL"), 64, "D"
	} else {
		x = float64(float32(x))
	}
	if math.IsInf(x, 0) || math.IsNaN(x) {
		e.addOpaque(name, t)
		return
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'E', -1, bits), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += ".0"
	}
	e.addConstant(name, mantissa+exponent+power)
}

func integerLiteral(n int64) string {
	if n == math.MinInt64 { // whose negation no type holds
		return fmt.Sprint(n+1, " - 1")
	}
	return strconv.FormatInt(n, 10)
}

func characterLiteral(code byte) string { return fmt.Sprintf("0%02XX", code) }

func booleanLiteral(value bool) string { return strings.ToUpper(strconv.FormatBool(value)) }

func setLiteral(bits uint32) string {
	var elements []string
	for i := range 32 {
		if bits&(1<<i) != 0 {
			elements = append(elements, strconv.Itoa(i))
		}
	}
	return "{" + strings.Join(elements, ", ") + "}"
}
