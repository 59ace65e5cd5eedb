package price_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform/internal/price"
)

func TestIsTidy(t *testing.T) {
	body := func(before, after string) price.Passage { return price.Passage{Before: before, After: after} }
	newVariable := price.Passage{Before: "", After: "VAR b: Box;", Declares: true}
	wider := func(procedure int) price.Passage {
		return price.Passage{Before: "a, b: Shape", After: "a: M.Box; b: Shape", Declares: true, Procedure: procedure}
	}
	for _, c := range []struct {
		name     string
		passages []price.Passage
		want     bool
	}{
		{"a guard goes", []price.Passage{body("s(Box).id", "s.id")}, true},
		{"nothing is saved", []price.Passage{body("IF a THEN x END", "WHILE a DO x END;")}, false},
		{"a test and its WITH", []price.Passage{
			body("IF m IS T THEN WITH m: T DO x END END", "WITH m: T DO x ELSE END"),
		}, true},
		{"two guards for an empty ELSE, however long their type's name", []price.Passage{
			body("IF m IS M.T THEN P(m(M.T).a, m(M.T).b) END", "WITH m: M.T DO P(m.a, m.b) ELSE END"),
		}, false},
		{"three guards for it", []price.Passage{
			body("IF m IS T THEN P(m(T).a, m(T).b, m(T).c) END", "WITH m: T DO P(m.a, m.b, m.c) ELSE END"),
		}, true},
		{"deeper", []price.Passage{
			body("P(m(T).a, m(T).b, m(T).c, m(T).d, m(T).e)", "WITH m: T DO P(m.a, m.b, m.c, m.d, m.e) END"),
		}, false},
		{"a chain is broken", []price.Passage{
			body("ELSIF m IS T THEN WITH m: T DO x END ELSE y END", "ELSE WITH m: T DO x ELSE y END END"),
		}, false},
		{"a constant operand", []price.Passage{body("& (s IS Box) THEN", "& FALSE THEN")}, false},
		{"keywords in a string", []price.Passage{body(`s(Box).id := 0`, `s.id := "IF ELSE END"`)}, true},
		{"a variable for four guards", []price.Passage{
			newVariable, body("P(s(Box), s(Box), s(Box), s(Box))", "b := s(Box); P(b, b, b, b)"),
		}, false},
		{"a variable for five", []price.Passage{
			newVariable, body("P(s(Box), s(Box), s(Box), s(Box), s(Box))", "b := s(Box); P(b, b, b, b, b)"),
		}, true},
		{"another procedure grows", []price.Passage{wider(7), body("a(M.Box).w + a(M.Box).h", "a.w + a.h")}, false},
		{"a global declaration grows", []price.Passage{
			wider(price.Module), body("a(M.Box).w + a(M.Box).h", "a.w + a.h"),
		}, true},
	} {
		if got := price.IsTidy(c.passages); got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}
