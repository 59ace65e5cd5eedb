package heap_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
)

// Each program has what can be proved, and beside it the near misses that must not be.
func TestProofsAndNearMisses(t *testing.T) { analysistest.ExpectTypes(t, flow.Analysis) }
