package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// wishes returns names for the value of a guard such as f.obj(Texts.Text): text, objText, textsText.
func (h *hoister) wishes(guard *syntax.Call) []string {
	typeName := h.ObjectOf(guard.Args[0]).Declared()
	wishes := []string{lowerFirstWord(typeName.Name)}
	if v, ok := h.ObjectOf(guard.Fun).(*types.Var); ok && !strings.EqualFold(v.Name, typeName.Name) {
		wishes = append(wishes, lowerFirstWord(v.Name)+typeName.Name)
		if h.hasRival(guard) {
			slices.Reverse(wishes)
		}
	}
	if typeName.Module != h.Module {
		wishes = append(wishes, lowerFirstWord(strings.TrimSuffix(typeName.Module.Name, "s"))+typeName.Name)
	}
	return append(wishes, "as"+strings.ToUpper(typeName.Name[:1])+typeName.Name[1:])
}

// hasRival reports whether another value may be kept for the same type, whose name then does not tell them apart.
func (h *hoister) hasRival(guard *syntax.Call) bool {
	if h.rivals == nil {
		h.rivals = map[types.Type][]types.Object{}
		for other := range h.checks {
			h.rivals[h.TypeOf(other)] = append(h.rivals[h.TypeOf(other)], h.ObjectOf(other.Fun))
		}
	}
	isAnother := func(o types.Object) bool { return o != h.ObjectOf(guard.Fun) }
	return slices.ContainsFunc(h.rivals[h.TypeOf(guard)], isAnother)
}

// lowerFirstWord makes "Frame" into "frame", and "HTTPLink" into "httpLink".
func lowerFirstWord(name string) string {
	capitals := len(name) - len(strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	if capitals > 1 && capitals < len(name) {
		capitals--
	}
	return strings.ToLower(name[:capitals]) + name[capitals:]
}
