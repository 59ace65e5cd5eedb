package analysistest

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

var expectation = regexp.MustCompile(`\(\* is (.*) \*\)`)

// ExpectTypes analyses each program in the folder testdata. It compares the types at the last check or dynamic
// call of a line with the line's comment, such as "(* is A, B *)". A module whose name starts with "Closed" is
// a closed program. The modules in testdata/unseen are read for their interface.
func ExpectTypes(t *testing.T, analysis *facts.Analysis) {
	paths := Must[[]string](t)(filepath.Glob("testdata/*.*"))
	if len(paths) == 0 {
		t.Fatal("no programs")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file := Read(t, path)
			result := Run(t, analysis, lowerExample(t, file), facts.Options{})
			found, expected := map[int]string{}, 0
			for _, site := range result.Sites() {
				found[site.Position().Line] = strings.Join(result.Program.TypeNames(site.Types, site.Proc.Module), ", ")
			}
			for line := 1; line <= file.LineCount(); line++ {
				_, text := file.Line(line)
				want := expectation.FindStringSubmatch(text)
				if want == nil {
					continue
				}
				if expected++; found[line] != want[1] {
					t.Errorf("%s:%d: got %s, want %s", path, line, found[line], want[1])
				}
			}
			if expected == 0 {
				t.Error("nothing is expected")
			}
		})
	}
}

func lowerExample(t *testing.T, file *source.File) *model.Program {
	if filepath.Ext(file.Path) == ".sol" {
		return Lower(t, file, false)
	}
	include := Must[[]string](t)(filepath.Glob("testdata/unseen"))
	config := oberon.Config{Dialect: types.Oberon2, Include: include}
	program := Must[*oberon.Program](t)(oberon.Load([]string{file.Path}, config))
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	isClosed := strings.HasPrefix(filepath.Base(file.Path), "Closed")
	return Must[*model.Program](t)(program.Lower(oberon.LowerOptions{Closed: isClosed}))
}
