package analyses_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
)

func TestTheManualHasEachAnalysis(t *testing.T) {
	page := read(t, "../docs/analyses.md").Text
	for _, analysis := range analyses.All() {
		if !strings.Contains(page, "\n| `"+analysis.Name+"` |") {
			t.Errorf("docs/analyses.md has no row for %s", analysis.Name)
		}
	}
}
