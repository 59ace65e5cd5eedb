package stepper

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

var update = flag.Bool("update", false, "rewrite the expected stops")

const shared = "../../../../testdata/"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// stopsOf takes an Oberon module as a closed program that is named after its file.
func stopsOf(path string, analysis *facts.Analysis, options facts.Options) []Stop {
	var program *model.Program
	if file := must(source.Read(path)); filepath.Ext(path) == ".sol" {
		program = must(sol.Check(file)).Lower()
	} else {
		lowering := oberon.LowerOptions{
			Main: strings.TrimSuffix(filepath.Base(path), ".Mod"), Scalars: analysis.Scalars,
		}
		program = must(oberon.Check([]*source.File{file}, oberon.Config{Dialect: types.Oberon2}).Lower(lowering))
	}
	options.Everything, options.Trace = true, true
	result := must(analysis.Run(program, options))
	if result.Recording == nil {
		return nil
	}
	return Stops(analysis, result, wording.New(program, typeset.Set{}))
}

// TestSentences holds whole runs, which are to be read as a student would before they are updated.
func TestSentences(t *testing.T) {
	for _, c := range [][2]string{
		{shared + "papers/Figure5.Mod", "precise"},
		{shared + "papers/overwritten.sol", "ps"},
		{shared + "papers/correlated.sol", "dist"},
		{"testdata/pick.sol", "flow"},
		{"testdata/Walk.Mod", "flow"},
		{"testdata/Walk.Mod", "efficient"},
		{"testdata/Walk.Mod", "constants"},
	} {
		var got strings.Builder
		for _, stop := range stopsOf(c[0], analyses.Named(c[1]), facts.Options{Record: 1000}) {
			if stop.Proc != nil {
				fmt.Fprintf(&got, "line %d, ", stop.Proc.File.Position(stop.Span.Pos).Line)
			}
			fmt.Fprintf(&got, "%s: %s\n", stop.Rule, stop.Says)
		}
		golden := fmt.Sprintf("testdata/%s.%s.txt", filepath.Base(c[0]), c[1])
		if *update {
			must(0, os.WriteFile(golden, []byte(got.String()), 0o666))
		}
		if diff := cmp.Diff(string(must(os.ReadFile(golden))), got.String()); diff != "" {
			t.Errorf("%s:\n%s", golden, diff)
		}
	}
}

func TestPathsAreNotJoined(t *testing.T) {
	rules := map[string]bool{}
	options := facts.Options{Solver: facts.Paths, Record: 1000}
	for _, stop := range stopsOf("../../demo/programs/Socks.Mod", analyses.Named("flow"), options) {
		rules[stop.Rule] = true
	}
	if rules["join"] || !rules["no join"] {
		t.Errorf("the rules are %v", rules)
	}
}

func TestEveryStopIsWholeAndInItsText(t *testing.T) {
	paths := []string{"testdata/Walk.Mod", shared + "benchmarks/oberon/Peano.Mod", shared + "benchmarks/sol/queens.sol"}
	for _, path := range paths {
		for _, analysis := range analyses.All() {
			for _, solver := range []facts.Solver{facts.Alternate, facts.Demand, facts.Paths} {
				stops := stopsOf(path, analysis, facts.Options{Solver: solver, Record: 200, MaxSteps: 20_000})
				for i, stop := range stops {
					if fault := faultOf(stop, i == len(stops)-1); fault != "" {
						t.Fatalf("%s, %s, %s: %s: %s", path, analysis.Name, solver, fault, stop.Says)
					}
				}
			}
		}
	}
}

func faultOf(stop Stop, isLast bool) string {
	text := fmt.Sprint(stop.Says)
	for _, named := range stop.States {
		for _, b := range named.State {
			text += b.Name + b.Value
		}
	}
	switch {
	case len(stop.Says)%2 == 0 || strings.Contains(text, "%!") || strings.Contains(text, "``"):
		return "the sentence is garbled"
	case strings.Contains(text, "$"):
		return "a temporary has no expression"
	case isLast != (stop.Rule == "end"):
		return "the end is out of place"
	case stop.Proc != nil && (stop.Span.Pos > stop.Span.End || stop.Span.End > len(stop.Proc.File.Text)):
		return "the span is not in the text"
	}
	return ""
}
