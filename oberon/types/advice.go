package types

import (
	"maps"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// The ends of the messages about names and operators, which say what was probably meant.

// fromOtherLanguages says what Oberon has in place of a name that people bring from elsewhere.
var fromOtherLanguages = map[string]string{
	"NOT": `"not" is "~"`, "NULL": "write NIL", "NONE": "write NIL",
	"INT": "write INTEGER", "BOOL": "write BOOLEAN", "FLOAT": "write REAL", "DOUBLE": "write LONGREAL",
	"CARDINAL": "write INTEGER", "STRING": "a string is an ARRAY OF CHAR",
	"BREAK": "EXIT leaves a LOOP, and nothing leaves other loops", "CONTINUE": "Oberon has no such statement",
	"WRITE": "import Out, and call Out.String or Out.Int", "WRITELN": "import Out, and call Out.String and Out.Ln",
	"PRINT": "import Out, and call Out.String or Out.Int", "READ": "import In, and call In.Int",
	"LENGTH": "LEN gives the length of an array, and Strings.Length that of a string", "HIGH": "write LEN(a) - 1",
	"SQRT": "import Math, and call Math.sqrt", "TRUNC": "write ENTIER or, in Oberon-07, FLOOR",
}

func (c *checker) adviceOn(name string) string {
	readers, _ := compiler.All.Declaring(name)
	if advice := fromOtherLanguages[strings.ToUpper(name)]; advice != "" {
		return advice + c.orElse(readers)
	}
	if syntax.IsReserved(strings.ToUpper(name)) && name != "In" {
		return "keywords are written in capitals, as " + strings.ToUpper(name) + " is"
	}
	var visible []string
	for s := c.current; s != nil; s = s.outer {
		for _, obj := range s.objects {
			visible = append(visible, obj.Declared().Name)
		}
	}
	if near := suggestion(name, visible); near != "" {
		return strings.TrimPrefix(near, "; ")
	}
	return "check its spelling, or declare or import it before this place" + c.orElse(readers)
}

// suggestion names the candidate that differs from a name in its capitals, or else by one slip of the hand.
func suggestion(name string, candidates []string) string {
	i := slices.IndexFunc(candidates, func(other string) bool { return strings.EqualFold(name, other) })
	const shortest = 4 // shorter names are all alike
	if i < 0 && len(name) >= shortest {
		i = slices.IndexFunc(candidates, func(other string) bool { return isOneEditApart(name, other) })
	}
	if i < 0 {
		return ""
	}
	return "; did you mean " + candidates[i] + "?"
}

// isOneEditApart reports whether a letter is added, left out, replaced or swapped with its neighbour.
func isOneEditApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isSwap := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return isSwap || len(a) <= 1 && len(b) <= 1
}

func exportsOf(m *Module) (names []string) {
	for _, obj := range m.Scope.objects {
		if d := obj.Declared(); d.Export != syntax.Private {
			names = append(names, d.Name)
		}
	}
	return names
}

func (c *checker) membersOf(r *Record) (names []string) {
	for owner := r; owner != nil; owner = owner.Base {
		names = append(names, slices.Sorted(maps.Keys(owner.members))...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return r.Member(name, c.module) == nil })
}

func operatorHint(e *syntax.Binary, x, y *Meaning) string {
	switch {
	case (e.Op == syntax.And || e.Op == syntax.Or) && (kindOf(x.Type) == Boolean) != (kindOf(y.Type) == Boolean):
		return "; it binds more tightly than a comparison, so put that in parentheses"
	case e.Op == syntax.Slash && isInteger(x.Type) && isInteger(y.Type):
		return "; DIV divides integers"
	case e.Op == syntax.Plus && asText(x) && asText(y):
		return "; Strings.Append joins strings"
	}
	return ""
}
