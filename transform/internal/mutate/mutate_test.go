package mutate_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform/internal/mutate"
)

const list = `MODULE List;
  IMPORT Out;
  TYPE Node = POINTER TO NodeDesc; NodeDesc = RECORD key: INTEGER; next: Node END;
  VAR first, n: Node; i: INTEGER;
BEGIN
  first := NIL;
  FOR i := 1 TO 3 DO NEW(n); n.key := i; n.next := first; first := n END;
  WHILE (first # NIL) & (first.key > 0) DO Out.Int(first.key, 2); first := first.next END
END List.
`

func check(t *testing.T, text string) *oberon.Program {
	t.Helper()
	program := oberon.Check([]*source.File{source.NewFile("List.Mod", text)}, oberon.Config{})
	if len(program.Diagnostics) > 0 {
		t.Fatalf("%v\n%s", program.Diagnostics[0], text)
	}
	return program
}

func TestMutantsRunChecksOfEitherOutcome(t *testing.T) {
	seen, ended := map[string]bool{}, 0
	for seed := range uint64(40) {
		mutant, _ := mutate.Plant(check(t, list).Given()[0], seed)
		var output strings.Builder
		_, err := check(t, mutant.Text()).Run(oberon.RunOptions{
			Stdout: &output, Observe: func(_ *source.File, _ int, typeName string) { seen[typeName] = true },
		})
		if _, traps := errors.AsType[*oberon.Trap](err); traps {
			continue
		}
		if ended++; err != nil || !strings.HasPrefix(output.String(), " 3 2 1") {
			t.Fatalf("seed %d prints %q: %v", seed, &output, err)
		}
	}
	if len(seen) != 4 || seen["NIL"] || ended < 30 {
		t.Errorf("%d mutants end, and their checks see %v", ended, seen)
	}
}

func TestShrinkLeavesThePlantThatMatters(t *testing.T) {
	mutant, _ := mutate.Plant(check(t, list).Given()[0], 1)
	tests := func(text string) int { return strings.Count(text, " IS ") }
	small := mutant.Shrink(func(text string) bool { return tests(text) > 0 }).Text()
	if check(t, small); tests(small) == 0 || tests(small) > tests(mutant.Text())/2 {
		t.Errorf("got\n%s", small)
	}
}

func TestCommentsLeaveTheCodeAlone(t *testing.T) {
	text := mutate.Comment(check(t, list).Given()[0].Syntax, 3)
	noise := regexp.MustCompile(`\(\* #\d+ \*\)|\s`)
	count := len(check(t, text).Given()[0].Syntax.Comments)
	if count < 5 || noise.ReplaceAllString(text, "") != noise.ReplaceAllString(list, "") {
		t.Errorf("got\n%s", text)
	}
}

func TestReflowChangesOnlyWhiteSpace(t *testing.T) {
	text := ""
	for i := range 30 {
		text += fmt.Sprintf("  x := %d;\n", i)
	}
	reflowed := mutate.Reflow(text, 1)
	if lines := strings.Count(reflowed, "\n"); lines < 10 || lines > 28 {
		t.Errorf("30 lines became %d", lines)
	}
	if !slices.Equal(strings.Fields(reflowed), strings.Fields(text)) {
		t.Errorf("the words have changed:\n%s", reflowed)
	}
}
