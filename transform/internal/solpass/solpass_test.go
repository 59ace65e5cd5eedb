package solpass_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/transform"
)

func optimize(t *testing.T, text string, passes ...transform.Pass) string {
	t.Helper()
	program, err := sol.Check(source.NewFile("main.sol", text))
	if err != nil {
		t.Fatal(err)
	}
	_, after, err := transform.SOL(program, transform.Options{Passes: passes})
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(strings.Fields(after.File.Text), " ")
}

func TestInline(t *testing.T) {
	for _, c := range []struct{ name, methods, want string }{
		{"a chain", "method a self b method b self c: 2 method c: n n + n", "method a 2 + 2"},
		{"a cycle", "method a self b method b self a", "method a self b method b self a"},
		{
			"a chain that ends in a test", "method a self b method b self c method c self instanceOf: C",
			"method a self b",
		},
	} {
		if got := optimize(t, "class C "+c.methods+" end C C new a", transform.Inline); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s in it", c.name, got, c.want)
		}
	}
}

func TestConstantsStopAtOverflow(t *testing.T) {
	got := optimize(t, "(2 * 3) + (9223372036854775807 + 1)", transform.Constants)
	if got != "6 + (9223372036854775807 + 1)" {
		t.Errorf("got %s", got)
	}
}
