package oakwood_test

import (
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/internal/oakwood"
)

func TestEachDefinitionPassesTheChecker(t *testing.T) {
	for _, module := range []string{"In", "Out", "Strings", "Math", "MathL"} {
		program := oberon.Check([]*source.File{oakwood.Definition(module)}, oberon.Config{})
		if program.Diagnostics.HasErrors() {
			t.Errorf("%s: %v", module, program.Diagnostics)
		}
	}
	if oakwood.Definition("Files") != nil {
		t.Error("Files is built in, so an installed library's would never be read")
	}
}
