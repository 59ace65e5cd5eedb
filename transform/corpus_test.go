package transform_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/edit"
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
					t.Errorf("%d checks became %d; a second run: %v, %v",
						first.ChecksBefore, len(first.Kept), second, err)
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
				result, _, err := transform.Oberon(load(b, folder), transform.Options{
					Progress: func(round int) { rounds = round }, Unlinked: true,
				})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(rounds), "rounds")
				b.ReportMetric(float64(result.ChecksBefore-len(result.Kept)), "removed")
			}
		})
	}
}

// BenchmarkScaling checks and optimizes one and ten copies of each corpus, as one program.
func BenchmarkScaling(b *testing.B) {
	for _, folder := range corpora(b) {
		for _, copies := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/x%d", filepath.Base(folder), copies), func(b *testing.B) {
				files := copiesOf(load(b, folder), copies)
				b.ReportAllocs()
				for b.Loop() {
					result, _, err := transform.Oberon(oberon.Check(files, oberon.Config{}), transform.Options{})
					if err != nil {
						b.Fatal(err)
					}
					b.ReportMetric(float64(result.ChecksBefore), "checks")
				}
			})
		}
	}
}

// copiesOf returns the texts of a program's modules several times over, each time under other names.
func copiesOf(program *oberon.Program, copies int) (files []*source.File) {
	for n := range copies {
		suffix := fmt.Sprint("Copy", n)
		for _, m := range program.Modules {
			if m.File == nil || !oberon.IsSource(m.File.Path) || m.Origin == types.BuiltIn {
				continue
			}
			var rename edit.Change
			rename.Insert(m.Syntax.Name.End, suffix)
			rename.Insert(strings.LastIndex(m.File.Text[:m.Syntax.End], m.Name)+len(m.Name), suffix)
			for _, entry := range m.Syntax.Imports {
				if imported := program.Module(entry.Name.Name); imported != nil && imported.Origin != types.BuiltIn {
					if entry.Alias == entry.Name {
						rename.Insert(entry.Name.Pos, entry.Name.Name+" := ")
					}
					rename.Insert(entry.Name.End, suffix)
				}
			}
			text, _ := edit.Apply(m.File.Text, []*edit.Change{&rename})
			files = append(files, source.NewFile(m.Name+suffix+".Mod", text))
		}
	}
	return files
}
