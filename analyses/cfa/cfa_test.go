package cfa_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
)

func TestZeroCFAOfTwoIdentities(t *testing.T) {
	result := analysistest.Analyse(t, cfa.Analysis, analysistest.Read(t, "testdata/identity.sol"), facts.Options{})
	want := "X.apply:.self={X} X.apply:.x={Y} X.apply:.$result={Y} Y.apply:.self={} Y.apply:.y={} " +
		"Y.apply:.$result={} main.$result={Y} main.$1={X} main.$2={Y}"
	if diff := cmp.Diff(want, analysistest.Words(analysistest.Section(t, result, "solution"))); diff != "" {
		t.Error(diff)
	}
	got, want := analysistest.Words(analysistest.Section(t, result, "constraints")),
		"if main.$1 meets {X}: main.$2 ⊆ X.apply:.x"
	if !strings.Contains(got, want) {
		t.Errorf("the constraints lack %q: %s", want, got)
	}
}
