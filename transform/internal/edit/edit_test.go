package edit_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/transform/internal/edit"
)

func replacing(pos, end int, text string) *edit.Change {
	c := &edit.Change{}
	c.Replace(edit.Between(pos, end), text)
	return c
}

func TestChangesThatTouchWait(t *testing.T) {
	claiming := replacing(8, 9, "I")
	claiming.Claim(edit.Between(5, 9))
	changes := []*edit.Change{
		replacing(0, 2, "AB"), replacing(2, 2, "+"), claiming, replacing(6, 7, "G"), replacing(3, 4, "D"),
	}
	if got, _ := edit.Apply("abcdefghij", edit.Compatible(changes)); got != "ABcDefghIj" {
		t.Errorf("got %s", got)
	}
}

func TestEditsOfOneChange(t *testing.T) {
	c := replacing(2, 3, "void")
	c.Replace(edit.Between(1, 4), "X")
	c.Insert(1, "1")
	c.Insert(1, "2")
	if got, _ := edit.Apply("abcde", []*edit.Change{c}); got != "a12Xe" {
		t.Errorf("got %s", got)
	}
}

// Each byte of the first text is unique, so where it went can be seen.
func TestHistoryTracesEveryByte(t *testing.T) {
	const first = "abcdefghijklmnopqrstuvwxyz0123456789"
	random := rand.New(rand.NewPCG(5, 6))
	for range 500 {
		text, history := first, edit.History{}
		for range 3 {
			var changes []*edit.Change
			for range 4 {
				pos := random.IntN(len(text) + 1)
				end := min(pos+random.IntN(3), len(text))
				changes = append(changes, replacing(pos, end, strings.Repeat("#", random.IntN(3))))
			}
			var step edit.Step
			text, step = edit.Apply(text, edit.Compatible(changes))
			history = append(history, step)
		}
		for now := range text {
			old, existed := history.Back(now)
			if existed != (text[now] != '#') || existed && (first[old] != text[now] || history.Forward(old) != now) {
				t.Fatalf("byte %d of %q is traced to %d, %v", now, text, old, existed)
			}
		}
	}
}

func TestLosesCode(t *testing.T) {
	for _, c := range []struct {
		pos, end int
		text     string
		want     bool
	}{
		{2, 2, "x := 1", false}, {8, 8, "x := 1", false}, {4, 4, "x := 1", true},
		{4, 4, "  ", false}, {4, 6, "y", false}, {6, 9, "y", true},
	} {
		var change edit.Change
		change.Delete(edit.Between(2, 8))
		change.Replace(edit.Between(c.pos, c.end), c.text)
		if change.LosesCode() != c.want {
			t.Errorf("%+v beside a deletion from 2 to 8: got %t", c, !c.want)
		}
	}
}
