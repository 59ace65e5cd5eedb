package finding

import (
	"io"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

var expectation = regexp.MustCompile(`\(\* ([a-z]+(?:-[a-z]+)+) \*\)`)

// Each line of a program that has a finding names its kind in a comment. The other lines are near misses.
func TestFindingsAndNearMisses(t *testing.T) {
	paths, err := filepath.Glob("testdata/*")
	if err != nil || len(paths) == 0 {
		t.Fatal("no programs", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			in, err := project.Config{}.Load(report.Console{Err: io.Discard}, []string{path})
			if err != nil {
				t.Fatal(err)
			}
			result, err := in.Programs[0].Analyse(flow.Analysis, facts.Options{Everything: true})
			if err != nil {
				t.Fatal(err)
			}
			file := in.Programs[0].Files()[0]
			want, got := map[int]string{}, map[int]string{}
			for _, at := range expectation.FindAllStringSubmatchIndex(file.Text, -1) {
				want[file.Position(at[0]).Line] = file.Text[at[2]:at[3]]
			}
			for _, f := range NewFinder(result).InFile(file) {
				got[f.Position().Line] += string(f.Kind)
			}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("by line (-want +got):\n%s", diff)
			}
		})
	}
}
