package analyses_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

const (
	papers     = "../testdata/papers/"
	benchmarks = "../testdata/benchmarks/"
)

// The tests here hold several analyses against each other, and name them as users do.

func run(t testing.TB, name string, program *model.Program, options facts.Options) *facts.Result {
	t.Helper()
	return analysistest.Run(t, analyses.Named(name), program, options)
}

func analyse(t testing.TB, name string, file *source.File, options facts.Options) *facts.Result {
	t.Helper()
	return analysistest.Analyse(t, analyses.Named(name), file, options)
}
