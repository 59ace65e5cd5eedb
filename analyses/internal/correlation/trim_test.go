package correlation_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

// A state that is too large forgets what lies far off, keeps what is about to be asked, and makes nothing up.
func TestLargeStatesAreTrimmed(t *testing.T) {
	for name, c := range map[string]struct {
		count int
		body  []string // each is repeated count times, with its number for #
		// Every guard is true. So many are proven, at least and at most.
		least, most int
	}{
		"a small state keeps all":      {90, []string{"p# := a;", "n := p#(A).n;"}, 90, 90},
		"types that are asked at once": {600, []string{"p# := a; n := p#(A).n;"}, 600, 600},
		"types that are asked late":    {600, []string{"p# := a;", "n := p#(A).n;"}, 1, 96},
		"copies that are asked at once": {
			600, []string{"q# := p#; IF p# IS A THEN n := q#(A).n END;"}, 600, 600,
		},
		"copies that are asked late": {600, []string{"q# := p#;", "IF p# IS A THEN n := q#(A).n END;"}, 1, 96},
	} {
		repeat := func(lines ...string) string {
			var text strings.Builder
			for _, line := range lines {
				for i := range c.count {
					fmt.Fprintln(&text, strings.ReplaceAll(line, "#", fmt.Sprint(i)))
				}
			}
			return text.String()
		}
		file := source.NewFile("M.Mod", `MODULE M;
			TYPE T* = POINTER TO R; R* = RECORD END; A* = POINTER TO RECORD (R) n: INTEGER END;
			VAR `+repeat("p#*, q#*: T;")+`
			PROCEDURE Do*(a: A); VAR n: INTEGER; BEGIN `+repeat(c.body...)+` END Do;
			END M.`)
		verdicts := map[facts.Verdict]int{}
		result := analysistest.Run(t, flow.Analysis, analysistest.Library(t, file), facts.Options{})
		for _, site := range result.Sites() {
			if site.Kind() == "guard" {
				verdicts[site.Verdict]++
			}
		}
		proven := verdicts[facts.Holds]
		if proven < c.least || proven > c.most || proven+verdicts[facts.Undecided] != c.count {
			t.Errorf("%s: %v, want %d to %d that hold and the rest undecided", name, verdicts, c.least, c.most)
		}
	}
}
