package sarif

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

const lamp = `MODULE Lamp;
TYPE Part = POINTER TO PartDesc; PartDesc = RECORD END;
  Bulb = POINTER TO RECORD (PartDesc) END; Cord = POINTER TO RECORD (PartDesc) length: INTEGER END;
VAR p: Part; b: Bulb; n: INTEGER;
BEGIN NEW(b); p := b;
  IF p IS Bulb THEN INC(n) END;
  IF p IS Bulb THEN INC(n) END;
  n := p(Cord).length
END Lamp.`

func runOf(t *testing.T, text string) run {
	file := source.NewFile("Lamp.Mod", text)
	lowered, err := oberon.Check([]*source.File{file}, oberon.Config{}).Lower(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := flow.Analysis.Run(lowered, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var written bytes.Buffer
	var read log
	err = Report{Files: []*source.File{file}, Findings: finding.OfSites(found), Result: found}.Write(&written)
	if err = cmp.Or(err, json.Unmarshal(written.Bytes(), &read)); err != nil {
		t.Fatal(err)
	}
	return read.Runs[0]
}

func TestFingerprintsDifferAndSurviveMoves(t *testing.T) {
	before, after := runOf(t, lamp).Results, runOf(t, "\n\n"+strings.ReplaceAll(lamp, "  ", "\t")).Results
	distinct := map[string]bool{}
	for i, result := range before {
		distinct[fmt.Sprint(result.PartialFingerprints)] = true
		if !maps.Equal(result.PartialFingerprints, after[i].PartialFingerprints) {
			t.Errorf("%q has another fingerprint after a move", result.Message.Text)
		}
	}
	if len(distinct) != 3 {
		t.Errorf("the three results have the fingerprints %v", distinct)
	}
}

func TestEachResultHasARuleWithHelp(t *testing.T) {
	run := runOf(t, lamp)
	for _, result := range run.Results {
		describes := func(r rule) bool {
			return r.ID == result.RuleID && r.Help.Text != "" && r.FullDescription.Text != ""
		}
		if !slices.ContainsFunc(run.Tool.Driver.Rules, describes) {
			t.Errorf("the rule %s is not described", result.RuleID)
		}
	}
}
