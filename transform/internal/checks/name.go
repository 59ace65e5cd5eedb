package checks

import (
	"slices"
	"strings"
	"unicode"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// longName is the most letters that a name gets by joining words.
const longName = 12

// wishes returns names for the value of a guard such as f.obj(TextFrame), the best first: textFrame, frame, obj, t.
func (h *hoister) wishes(operand, tested syntax.Expr) []string {
	typeName := h.Tree.ObjectOf(tested).Declared().Name
	noun := lastWord(typeName)
	byType := []string{lowerFirstWord(typeName), lowerFirstWord(noun)}
	if len(typeName) > longName {
		slices.Reverse(byType)
	}
	initial := strings.ToLower(string([]rune(noun)[:1]))
	v, ok := h.Tree.ObjectOf(operand).(*types.Var)
	if !ok {
		return append(byType, initial)
	}
	byOperand := []string{v.Name} // it is free if it is a field's
	if joined := lowerFirstWord(v.Name) + noun; len(joined) <= longName && !strings.EqualFold(v.Name, noun) {
		byOperand = append(byOperand, joined)
	}
	if h.hasRival(v, h.Tree.TypeOf(tested)) {
		return slices.Concat(byOperand, byType, []string{initial})
	}
	return slices.Concat(byType, byOperand[:1], []string{initial}, byOperand[1:])
}

// lastWord makes "TextFrame" into "Frame".
func lastWord(name string) string {
	for i := len(name) - 2; i > 0; i-- {
		if 'A' <= name[i] && name[i] <= 'Z' && unicode.IsLower(rune(name[i+1])) {
			return name[i:]
		}
	}
	return name
}

// hasRival reports whether another value may be kept for the same type, whose name then does not tell them apart.
func (h *hoister) hasRival(v *types.Var, t types.Type) bool {
	if h.rivals == nil {
		h.rivals = map[types.Type][]types.Object{}
		for other := range h.checks {
			h.rivals[h.Tree.TypeOf(other)] = append(h.rivals[h.Tree.TypeOf(other)], h.Tree.ObjectOf(other.Fun))
		}
	}
	isAnother := func(o types.Object) bool { return o != v }
	return slices.ContainsFunc(h.rivals[t], isAnother)
}

// lowerFirstWord makes "Frame" into "frame", and "HTTPLink" into "httpLink".
func lowerFirstWord(name string) string {
	capitals := len(name) - len(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if capitals > 1 && capitals < len(name) {
		capitals--
	}
	return strings.ToLower(name[:capitals]) + name[capitals:]
}
