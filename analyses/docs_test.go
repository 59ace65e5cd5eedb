package analyses_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
)

func TestThePageShowsTheExample(t *testing.T) {
	example := read(t, "example_test.go").Text
	if !strings.Contains(read(t, "../docs/writing-an-analysis.md").Text, "```go\n"+example+"```\n") {
		t.Error("docs/writing-an-analysis.md does not show example_test.go as it is")
	}
	if strings.Contains(example, "/internal/") {
		t.Error("the example uses a package that other modules cannot")
	}
}

func TestTheManualHasEachAnalysis(t *testing.T) {
	page := read(t, "../docs/analyses.md").Text
	for _, analysis := range analyses.All() {
		if !strings.Contains(page, "\n| `"+analysis.Name+"` |") {
			t.Errorf("docs/analyses.md has no row for %s", analysis.Name)
		}
	}
}
