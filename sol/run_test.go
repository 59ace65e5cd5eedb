package sol_test

import (
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func check(text string) (*sol.Program, error) { return sol.Check(source.NewFile("p", text)) }

func mustCheck(t testing.TB, text string) *sol.Program {
	t.Helper()
	p, err := check(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

const library = `
class A var x
  method get x
  method set: v x := v; self
  method hide: x x := x + 1
  method order x := 1; x + (x := 10) + x
  method sumTo: n x := 0; while n > 0 do x := x + n; n := n - 1 done; x
  method count x := 0; repeat x := x + 1 until x >= 3; x
  method twins x := A new; x = x
  method kind 1
  method ask self kind
  method down: n if n = 0 then 0 else 1 + (self down: n - 1) endif
end A
class B inherits A
  method kind super kind * 10 + 2
  method viaSuper super ask
end B
class C inherits B method kind super kind * 10 + 3 end C
class D inherits C end D
`

// values holds main expressions for the library, and what they print.
var values = map[string]string{
	"1 + 2 * 3":                    "9",
	"7 / 2":                        "3",
	"-7 / 2":                       "-4",
	"7 / -2":                       "-4",
	"-8 / 2":                       "-4",
	"-9223372036854775807 - 1":     "-9223372036854775808",
	"9223372036854775807 * -1 + 0": "-9223372036854775807",
	"(1 < 1) = (1 > 1)":            "true",
	"(1 <= 1) = (1 >= 2)":          "false",
	"nil = nil":                    "true",
	"nil <> 0":                     "true",
	"D new = D new":                "false",
	"A new twins":                  "true",
	"A new":                        "A object",
	"A new get":                    "nil",
	"(D new set: 5) get":           "5",
	"A new hide: 1":                "2",
	"A new order":                  "21",
	"A new sumTo: 4":               "10",
	"A new count":                  "3",
	"D new ask":                    "123",
	"D new viaSuper":               "123",
	"A new down: 40000":            "40000",
	"B new instanceOf: B":          "true",
	"B new instanceOf: A":          "false",
	"nil instanceOf: A":            "false",
	"1 instanceOf: Int":            "true",
	"1 = 2 instanceOf: False":      "true",
	"if nil then 1 else 2 endif":   "1",
	"if 0 then 1 else 2 endif":     "1",
	"if false then 1 else 2 endif": "2",
	"while false do 1 done":        "false",
	"repeat 1 until 7":             "7",
	"class True end True true instanceOf: True":                  "false",
	"class False end False if False new then 1 else 2 endif":     "1",
	"class E method m 1 end E class F end F F new = F new; 1; 2": "2",
}

func TestValues(t *testing.T) {
	for main, want := range values {
		got, err := mustCheck(t, library+main).Run(sol.RunOptions{})
		if err != nil || got.Value != want {
			t.Errorf("%s = %q, %v; want %s", main, got.Value, err, want)
		}
	}
}
