package transform_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
)

// corpora returns the folders under TYPEFLOW_CORPORA, each of which holds one system of modules.
func corpora(t testing.TB) []string {
	root := os.Getenv("TYPEFLOW_CORPORA")
	if root == "" {
		t.Skip("TYPEFLOW_CORPORA is not set")
	}
	folders, err := filepath.Glob(filepath.Join(root, "*"))
	if err != nil || len(folders) == 0 {
		t.Fatalf("no corpora in %s: %v", root, err)
	}
	return folders
}

func load(t testing.TB, folder string) *oberon.Program {
	program, err := oberon.Load([]string{folder}, oberon.Config{})
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func TestSecondRunChangesNoCorpus(t *testing.T) {
	for _, folder := range corpora(t) {
		for mode, options := range map[string]transform.Options{"default": {}, "unchecked": {Unchecked: true}} {
			t.Run(filepath.Base(folder)+"/"+mode, func(t *testing.T) {
				first, rewritten, err := transform.Oberon(load(t, folder), options)
				if err != nil {
					t.Fatal(err)
				}
				second, _, err := transform.Oberon(rewritten, options)
				if err != nil || len(second.Edits) > 0 || len(first.Kept) > first.ChecksBefore {
					t.Errorf("%d checks became %d; a second run: %v, %v", first.ChecksBefore, len(first.Kept), second, err)
				}
			})
		}
	}
}

func BenchmarkCheck(b *testing.B) {
	for _, folder := range corpora(b) {
		b.Run(filepath.Base(folder), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				load(b, folder)
			}
		})
	}
}

func BenchmarkOptimize(b *testing.B) {
	for _, folder := range corpora(b) {
		b.Run(filepath.Base(folder), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				rounds := 0
				result, _, err := transform.Oberon(load(b, folder), transform.Options{Progress: func(round int) { rounds = round }})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(rounds), "rounds")
				b.ReportMetric(float64(result.ChecksBefore-len(result.Kept)), "removed")
			}
		})
	}
}
