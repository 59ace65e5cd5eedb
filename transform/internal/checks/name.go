package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// wishes returns names for the value of a guard such as f.obj(Texts.Text): text, objText, textsText.
func (h *hoister) wishes(operand, tested syntax.Expr) []string {
	typeName := h.ObjectOf(tested).Declared()
	wishes := []string{lowerFirstWord(typeName.Name)}
	if v, ok := h.ObjectOf(operand).(*types.Var); ok && !strings.EqualFold(v.Name, typeName.Name) {
		wishes = append(wishes, lowerFirstWord(v.Name)+typeName.Name)
		if h.hasRival(v, h.TypeOf(tested)) {
			slices.Reverse(wishes)
		}
	}
	if typeName.Module != h.Module {
		wishes = append(wishes, lowerFirstWord(strings.TrimSuffix(typeName.Module.Name, "s"))+typeName.Name)
	}
	return append(wishes, "as"+strings.ToUpper(typeName.Name[:1])+typeName.Name[1:])
}

// hasRival reports whether another value may be kept for the same type, whose name then does not tell them apart.
func (h *hoister) hasRival(v *types.Var, t types.Type) bool {
	if h.rivals == nil {
		h.rivals = map[types.Type][]types.Object{}
		for other := range h.checks {
			h.rivals[h.TypeOf(other)] = append(h.rivals[h.TypeOf(other)], h.ObjectOf(other.Fun))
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
