package interp_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func mustCheck(t *testing.T, text string) *sol.Program {
	t.Helper()
	p, err := sol.Check(source.NewFile("p", text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

func TestTraps(t *testing.T) {
	const endless = "class A method m self m end A A new m"
	nested := "class A method m self m" + strings.Repeat(" + 1", 900) + " end A A new m"
	for _, test := range []struct {
		text    string
		options sol.RunOptions
		kind    sol.TrapKind
		want    string
	}{
		{text: "nil m", kind: sol.NotUnderstood, want: "p:1:5: NIL does not understand m"},
		{text: "1 at: 2 put: 3", kind: sol.NotUnderstood, want: "p:1:3: Int does not understand at:put:"},
		{text: "nil m: 1 / 0", kind: sol.DivisionByZero, want: "p:1:10: division by zero"},
		{text: "nil + 1", kind: sol.NotAnInteger, want: `p:1:5: the left operand of "+" is NIL, not an integer`},
		{text: "1 < true", kind: sol.NotAnInteger, want: `p:1:5: the right operand of "<" is True, not an integer`},
		{text: "9223372036854775807 + 1", kind: sol.Overflow, want: "p:1:21: 9223372036854775807 + 1 does not fit"},
		{text: "0 - -9223372036854775808", kind: sol.Overflow, want: "p:1:3:"},
		{text: "4294967296 * 4294967296", kind: sol.Overflow, want: "p:1:12:"},
		{text: "-9223372036854775808 * -1", kind: sol.Overflow, want: "p:1:22:"},
		{text: "-1 * -9223372036854775808", kind: sol.Overflow, want: "p:1:4:"},
		{text: "-9223372036854775808 / -1", kind: sol.Overflow, want: "p:1:22:"},
		{text: endless, kind: sol.TooDeep, want: "p:1:23: sends are nested too deeply (50000 are active)"},
		{
			text: endless, options: sol.RunOptions{MaxDepth: 5}, kind: sol.TooDeep,
			want: "p:1:23: sends are nested too deeply (5 are",
		},
		{text: nested, kind: sol.TooDeep, want: "p:1:23: sends are nested too deeply"},
		{
			text: "while 1 do 1 done", options: sol.RunOptions{MaxSteps: 9}, kind: sol.OutOfSteps,
			want: "p:1:7: the run has used up its 9 steps",
		},
	} {
		_, err := mustCheck(t, test.text).Run(test.options)
		trap, ok := errors.AsType[*sol.Trap](err)
		if !ok || trap.Kind != test.kind || !strings.HasPrefix(err.Error(), test.want) {
			t.Errorf("%.40s: got %v, want %s", test.text, err, test.want)
		}
	}
}

func TestObserve(t *testing.T) {
	const text = "class A method m: x x instanceOf: A; x + 1 < x end A A new m: 2; 1 + 2 = nil; true go"
	var seen []string
	outcome, err := mustCheck(t, text).Run(sol.RunOptions{Observe: func(offset int, class string) {
		seen = append(seen, fmt.Sprint(strings.Fields(text[offset:])[0], " ", class))
	}})
	if diff := cmp.Diff([]string{"m: A", "instanceOf: Int", "+ Int", "x Int", "go True"}, seen); diff != "" {
		t.Error(diff)
	}
	if err == nil || outcome.Checks != 1 || outcome.Sends != 2 || outcome.Value != "" {
		t.Errorf("got %+v, %v", outcome, err)
	}
}
