package report

import (
	"fmt"

	"github.com/typeflow/typeflow/transform"
)

// Why says in a few words why a check has the fate that the ledger gives it.
func Why(entry *transform.Entry) string {
	switch entry.Fate {
	case transform.FateProven:
		return entry.Fact
	case transform.FateCovered:
		return fmt.Sprintf("the %s %s on line %d covers it", entry.By.Kind, entry.By.Text, entry.By.Position.Line)
	case transform.FateDropped:
		return "it goes with code that never runs"
	}
	return string(entry.Kept.Reason)
}
