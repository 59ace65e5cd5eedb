package transform_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

func TestLedgerGivesEachCheckItsFate(t *testing.T) {
	file := source.NewFile("M.Mod", `MODULE M;
TYPE Shape* = POINTER TO S; S* = RECORD next*: Shape END;
  Circle* = POINTER TO RECORD (S) r: INTEGER END; Rect* = POINTER TO RECORD (S) w: INTEGER END;
PROCEDURE Do*(s: Shape); VAR own: Shape; c: Circle;
BEGIN NEW(c); own := c;
  IF own IS Rect THEN
    s(Rect).w := 0
  END;
  IF s IS Circle THEN
    s(Circle).r := 1
  END;
  s.next(Rect).w := 2;
  INC(s.next(Rect).w);
  ASSERT(own IS Rect)
END Do;
END M.`)
	library := subject{config: oberon.Config{Dialect: types.Oberon2}, given: []*source.File{file}}
	result, err := library.transform(transform.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, e := range result.Ledger {
		line := fmt.Sprintf("%d: %s is %s", e.Position.Line, e.Text, e.Fate)
		switch e.Fate {
		case transform.FateProven:
			line += ": " + e.Fact
		case transform.FateCovered:
			line += fmt.Sprint(" by line ", e.By.Position.Line)
		case transform.FateKept:
			line += fmt.Sprintf(" as %s: %s", e.Kept.Kind, e.Kept.Reason)
		}
		got = append(got, line)
	}
	want := []string{
		"6: own IS Rect is proven: own is always Circle",
		"7: s(Rect) is dropped",
		"9: s IS Circle is kept as arm: " + string(transform.Decides),
		"10: s(Circle) is covered by line 9",
		"12: s.next(Rect) is kept as guard: " + string(transform.MayFail),
		"13: s.next(Rect) is covered by line 12",
		"14: own IS Rect is kept as test: " + string(transform.NoGoodForm),
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
