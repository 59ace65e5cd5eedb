package analyses_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
)

func TestTheManualHasEachAnalysis(t *testing.T) {
	page := analysistest.Read(t, "../docs/analyses.md").Text
	for _, analysis := range analyses.All() {
		if !strings.Contains(page, "\n| `"+analysis.Name+"` |") {
			t.Errorf("docs/analyses.md has no row for %s", analysis.Name)
		}
	}
}
