package check

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

func TestOnlyModulesWithErrorsOfTheirOwnCountAsFailed(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"Good":   "",
		"Faulty": "VAR n*: INTEGER; BEGIN n := TRUE",
		"Client": "IMPORT Faulty; BEGIN Faulty.n := 1",
		"Orphan": "IMPORT Absent; BEGIN Absent.Do",
	} {
		module := fmt.Sprintf("MODULE %s; %s END %[1]s.", name, text)
		if err := os.WriteFile(name+".Mod", []byte(module), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var printed bytes.Buffer
	status := Run(report.Console{Out: &printed, Err: io.Discard}, project.Config{}, []string{"."}, "json")
	var doc checkReport
	if err := json.Unmarshal(printed.Bytes(), &doc); err != nil {
		t.Fatal(err)
	}
	s := doc.Summary
	if got := fmt.Sprint(s.Modules, s.Failed, s.Missing); got != "4 1 [Absent]" || !errors.Is(status, exit.BadInput) {
		t.Errorf("modules, failed and missing are %s, with %v", got, status)
	}
}
