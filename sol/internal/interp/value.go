package interp

import (
	"strconv"

	"github.com/typeflow/typeflow/sol/types"
)

// A value is nil if it is the zero value. Two values are equal in SOL exactly when they are in Go.
type value struct {
	class   *types.Class
	integer int64
	object  *object // for a declared class
}

type object struct{ fields []value }

func (v value) className() string {
	if v.class == nil {
		return types.NilName
	}
	return v.class.Name
}

func (m *machine) integer(n int64) value { return value{class: m.info.Int, integer: n} }

func (m *machine) boolean(b bool) value {
	if b {
		return value{class: m.info.True}
	}
	return value{class: m.info.False}
}

// format returns a value as a run prints it.
func (m *machine) format(v value) string {
	switch v.class {
	case nil:
		return "nil"
	case m.info.Int:
		return strconv.FormatInt(v.integer, 10)
	case m.info.True:
		return "true"
	case m.info.False:
		return "false"
	}
	return v.class.Name + " object"
}
