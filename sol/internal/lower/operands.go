package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/sol/syntax"
)

// operands lowers expressions from left to right, and saves each value that a later one may change.
func (b *body) operands(list ...syntax.Expr) []model.Expr {
	after := make([]reach, len(list))
	for i := len(list) - 1; i > 0; i-- {
		after[i-1] = max(after[i], reachOf(list[i]))
	}
	values := make([]model.Expr, len(list))
	for i, e := range list {
		values[i] = b.value(e)
		if b.mayChange(values[i], after[i]) {
			values[i] = b.save(values[i], e).Read()
		}
	}
	return values
}

// A reach says what the evaluation of an expression may store to.
type reach uint8

const (
	nothing reach = iota
	fields
	fieldsAndParams
)

func reachOf(e syntax.Expr) reach {
	found := nothing
	syntax.Inspect(e, func(e syntax.Expr) bool {
		switch e.(type) {
		case *syntax.Send:
			found = max(found, fields)
		case *syntax.Assign:
			found = fieldsAndParams
		}
		return found < fieldsAndParams
	})
	return found
}

func (b *body) mayChange(value model.Expr, r reach) bool {
	if r == nothing {
		return false
	}
	switch value := value.(type) {
	case *model.Op:
		return b.mayChange(value.X, r) || b.mayChange(value.Y, r)
	case *model.Load:
		kind := value.Place.Cell.Kind
		return kind == model.Field || r == fieldsAndParams && kind == model.Param && value.Place != b.self()
	}
	return false
}
