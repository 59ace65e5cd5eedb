package analyses_test

import (
	"os/exec"
	"strings"
	"testing"
)

func TestNoAnalysisImportsAFrontEnd(t *testing.T) {
	const module = "github.com/typeflow/typeflow/"
	listed := string(must[[]byte](t)(exec.Command("go", "list", "-deps", "./...").Output()))
	if !strings.Contains(listed, module+"framework/solver") {
		t.Fatalf("go list printed %s", listed)
	}
	for path := range strings.FieldsSeq(listed) {
		if own, ours := strings.CutPrefix(path, module); ours && !strings.HasPrefix(own, "analyses") && !strings.HasPrefix(own, "framework/") {
			t.Errorf("an analysis depends on %s", own)
		}
	}
}
