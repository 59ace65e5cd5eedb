package types_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/sol/types"
)

func check(t *testing.T, text string) (*types.Info, error) {
	t.Helper()
	tree, err := syntax.Parse(source.NewFile("p", text))
	if err != nil {
		t.Fatal(err)
	}
	return types.Check(tree)
}

func TestExpansion(t *testing.T) {
	info, err := check(t, `
		class C inherits B var z method m super m end C
		class A var x method m 1 method n 2 end A
		class B inherits A var y method m super m end B
		class D inherits C method m 4 end D
		class E inherits B end E
		1`)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, class := range info.Classes {
		line := class.Name + ":"
		for _, field := range class.Fields {
			line += fmt.Sprint(" ", field.Decl.Name, field.Index)
		}
		for _, m := range class.Methods {
			line += fmt.Sprintf(" %s/%s", m.Selector, m.Origin.Name)
			if m.Class != class || class.Lookup(m.Selector) != m {
				t.Errorf("%s does not own its %s", class.Name, m.Selector)
			}
		}
		got = append(got, line)
	}
	want := []string{
		"C: x0 y1 z2 m/C n/A B.m/B A.m/A",
		"A: x0 m/A n/A",
		"B: x0 y1 m/B n/A A.m/A",
		"D: x0 y1 z2 m/D n/A",
		"E: x0 y1 m/B n/A A.m/A",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"x":                              "p:1:1: x is not declared; the main expression has no variables",
		"self":                           "p:1:1: self has no meaning outside a method",
		"A new instanceOf: B":            "p:1:1: class A is not declared\np:1:19: class B is not declared",
		"Int new":                        "p:1:1: new cannot make a value of the predeclared class Int",
		"class A end A A m":              `p:1:15: class A is not a value; "A new" makes an object`,
		"class NIL end NIL 1":            "p:1:7: a class cannot be named NIL, which stands for nil in results",
		"class A end A\nclass A end A 1": "p:2:7: class A is already declared on line 1",
		"class A var x x end A 1":        "p:1:15: class A already has a variable x, from line 1",
		"class A inherits Int end A 1":   "p:1:18: no class can inherit from the predeclared class Int",
		"class A inherits A end A 1":     "p:1:18: class A inherits from itself",

		"class A method m y := 1 end A 1": "p:1:18: y is neither a parameter nor a variable of class A",

		"class A method m 1\nmethod m 2 end A 1": "p:2:8: class A already has a method m on line 1",

		"class A method m: x n: x 1 end A 1": "p:1:24: method m:n: has two parameters named x",

		"class A method m super m end A 1": "p:1:18: super has no meaning outside a class that inherits",

		"class A method m super end A 1": "p:1:18: super can only be the receiver of a message",

		"class A inherits Z method m super m end A 1": "p:1:18: class Z is not declared",

		"class A inherits B end A\nclass B inherits A end B 1": "p:2:18: class B inherits from itself",

		"class A var x end A\nclass B inherits A var x end B 1": "" +
			"p:2:24: class B already has a variable x, from line 1",

		"class A end A\nclass B inherits A method m super m end B 1": "p:2:35: class B inherits no method m",

		"class A method m y end A\nclass B inherits A var y end B 1": "" +
			"p:1:18: y is neither a parameter nor a variable of class A",
	} {
		if _, err := check(t, text); fmt.Sprint(err) != want {
			t.Errorf("%q:\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestExpansionLimit(t *testing.T) {
	var text strings.Builder
	fmt.Fprintf(&text, "class C0 method m 1 (* %s *) + 1 end C0\n", strings.Repeat("x", 1<<20))
	for i := range 20 {
		fmt.Fprintf(&text, "class C%d inherits C%d end C%[1]d\n", i+1, i)
	}
	if _, err := check(t, text.String()+"1"); !strings.Contains(fmt.Sprint(err), "exceeds 16 MB") {
		t.Errorf("got %v", err)
	}
}
