package analyses_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
)

func BenchmarkThesis(b *testing.B) {
	for _, path := range analysistest.Must[[]string](b)(filepath.Glob(benchmarks + "sol/*.sol")) {
		program := analysistest.Lower(b, analysistest.Read(b, path), false)
		for _, name := range []string{"mono", "mono-ass", "mono-branch", "ps", "dist"} {
			b.Run(filepath.Base(path)+"/"+name, func(b *testing.B) {
				if result := measure(b, name, program); len(result.Notes) > 0 {
					b.Error(result.Notes)
				}
			})
		}
	}
}

func BenchmarkSystem3(b *testing.B) {
	corpora := os.Getenv("TYPEFLOW_CORPORA")
	if corpora == "" {
		b.Skip("TYPEFLOW_CORPORA is not set")
	}
	system := analysistest.Must[*oberon.Program](b)(oberon.Load([]string{filepath.Join(corpora, "system3")},
		oberon.Config{}))
	for _, analysis := range analyses.All() {
		b.Run(analysis.Name, func(b *testing.B) {
			options := oberon.LowerOptions{Scalars: analysis.Scalars}
			program := analysistest.Must[*model.Program](b)(system.Lower(options))
			for _, note := range measure(b, analysis.Name, program).Notes {
				b.Log(note)
			}
		})
	}
}

func measure(b *testing.B, name string, program *model.Program) (result *facts.Result) {
	b.ReportAllocs()
	for b.Loop() {
		result = run(b, name, program, facts.Options{})
	}
	b.ReportMetric(float64(result.Steps), "steps")
	return result
}
