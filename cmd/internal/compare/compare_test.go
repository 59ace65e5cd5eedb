package compare

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

const shapes = `MODULE Shapes;
  TYPE
    Shape = POINTER TO S; S = RECORD END; Box = POINTER TO RECORD (S) END;
    Cowboy = POINTER TO C; C = RECORD END;
  VAR shape: Shape; cowboy: Cowboy;
  PROCEDURE (s: Shape) Draw; END Draw;
  PROCEDURE (c: Cowboy) Draw; END Draw;
BEGIN NEW(shape); NEW(cowboy); shape.Draw
END Shapes.`

const boxes = `class Box var item method put: it item := it method get item end Box
class Main method open: first after: second  first get instanceOf: Int end Main
Main new open: Box new after: (Box new put: 1)`

func studyOf(t *testing.T, o Options, path, text string, chosen ...*facts.Analysis) *study {
	t.Helper()
	program, diagnostics := demo.Check(source.NewFile(path, text))
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	s, err := o.study(report.Console{Err: io.Discard}, subject{program, program.Name()}, chosen)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func named(names string) (chosen []*facts.Analysis) {
	for name := range strings.FieldsSeq(names) {
		chosen = append(chosen, analyses.Named(name))
	}
	return chosen
}

func TestConclusions(t *testing.T) {
	for _, c := range []struct {
		path, text, analyses string
		noRun                bool
		want                 []string
	}{
		{"Shapes.Mod", shapes, "cha 0cfa flow", false, []string{
			"Of the sound analyses, 0cfa and flow find the fewest types, 1 at 1 site, and cha the most, 3. " +
				"The run saw 1, so no sound analysis can find fewer.",
			"Every analysis here accepts the program.",
			"Erasing the declarations matters most to cha, from 3 types to 5 (1.7 times); " +
				"0cfa and flow find as many types either way.",
			"Without declarations, cha has more polymorphic calls; cha no longer accepts the program.",
		}},
		{"Shapes.Mod", shapes, "flow", true, []string{
			"Every sound analysis here finds 1 type at 1 site.",
			"Every analysis here accepts the program.",
			"Erasing the declarations changes the number of types under no analysis.",
			"No analysis needs declarations for a proven check, a monomorphic call or its acceptance of the program.",
		}},
		{"boxes.sol", boxes, "mono", false, []string{
			"Every analysis here accepts the program.",
			"Since mono is unsound, fewer types there need not mean more precision: " +
				"mono misses 1 of the 4 that the run saw.",
		}},
		{"one.sol", "1", "flow", false, []string{
			"The program has no checks and no dynamic calls, so there are no types to compare.",
		}},
	} {
		s := studyOf(t, Options{NoRun: c.noRun}, c.path, c.text, named(c.analyses)...)
		if diff := cmp.Diff(c.want, s.conclusions()); diff != "" {
			t.Errorf("%s under %s:\n%s", c.path, c.analyses, diff)
		}
	}
}

func TestRunRefutesAClaimOfSoundness(t *testing.T) {
	boastful := *analyses.Named("mono")
	boastful.NoRewrite = ""
	for noRun, want := range map[bool]bool{true: true, false: false} {
		got := studyOf(t, Options{NoRun: noRun}, "boxes.sol", boxes, &boastful).written().analyses[0]
		if got.isSound() != want {
			t.Errorf("with NoRun %t it counts as %s", noRun, got.soundness())
		}
	}
}

func TestErasuresGroupTheAnalyses(t *testing.T) {
	s := studyOf(t, Options{}, "Shapes.Mod", shapes, named("flow cha rta")...)
	_, got := erasureTable(s.erasures(), 10, false)
	want := []string{
		"Shapes.Mod:8:38", "call Draw", "cha", "monomorphic {Box, NIL, Shape}",
		"polymorphic, may fail, adds {ARRAY, Cowboy}",
	}
	if len(got) != 3 || !cmp.Equal(want, got[1]) {
		t.Errorf("the table is %q", got)
	}
}

func TestMedianTypes(t *testing.T) {
	for want, sizes := range map[float64][]typeset.Elem{0: nil, 2: {9, 1, 2}, 2.5: {9, 3, 0, 2}} {
		var sites []facts.Site
		for _, size := range sizes {
			sites = append(sites, facts.Site{Types: typeset.Interval(0, size)})
		}
		if got := medianTypes(sites); got != want {
			t.Errorf("the median of %v is %v, want %v", sizes, got, want)
		}
	}
}

func TestChartIsWellFormed(t *testing.T) {
	studies := []*study{
		studyOf(t, Options{}, "Shapes.Mod", shapes, named("cha flow ps")...),
		studyOf(t, Options{NoRun: true}, "<&>.sol", "1", named("dist")...),
	}
	expectTexts(t, chartsOf(studies, true), map[string]int{
		"<&>.sol": 1, "cha": 1, "dist": 1, "sound": 1, "unsound: may miss types": 2, "erased": 1,
		"a run: the lower bound": 1,
	})
	expectTexts(t, overviewOf(studies).chart(true), map[string]int{"<&>.sol": 1, "cha": 1, "checks proven": 1})
}

func expectTexts(t *testing.T, svg []byte, counts map[string]int) {
	t.Helper()
	texts := map[string]int{}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok {
			texts[string(text)]++
		}
	}
	for text, want := range counts {
		if texts[text] != want {
			t.Errorf("the chart says %q %d times, want %d", text, texts[text], want)
		}
	}
	if bytes.Contains(svg, []byte("NaN")) || bytes.Contains(svg, []byte("Inf")) {
		t.Errorf("a coordinate is no number:\n%s", svg)
	}
}
