package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/oberon/obgen"
)

type sarifChange struct {
	ArtifactLocation struct{ URI string }
	Replacements     []sarifReplacement
}

type sarifReplacement struct {
	DeletedRegion   struct{ StartLine, StartColumn, EndLine, EndColumn int }
	InsertedContent struct{ Text string }
}

// fixesHere returns the fixes for the working folder, each of which changes one file.
func fixesHere(t *testing.T, flags ...string) (fixes []sarifChange) {
	t.Helper()
	var log struct {
		Runs []struct {
			Results []struct {
				Fixes []struct{ ArtifactChanges []sarifChange }
			}
		}
	}
	_, output := runCommand(append([]string{"analyze", ".", "--format", "sarif"}, flags...)...)
	if err := json.Unmarshal([]byte(output[max(strings.Index(output, "{\n"), 0):]), &log); err != nil {
		t.Fatal(err, output)
	}
	for _, result := range log.Runs[0].Results {
		for _, fix := range result.Fixes {
			fixes = append(fixes, fix.ArtifactChanges...)
		}
	}
	return fixes
}

// replaced counts lines and columns as a reader of the log would, without the project's code.
func replaced(text string, replacements []sarifReplacement) string {
	lines := regexp.MustCompile(`[^\r\n]*(\r\n|\r|\n|$)`).FindAllString(text+" ", -1)
	offset := func(line, column int) int {
		return len(strings.Join(lines[:line-1], "")) + len(string([]rune(lines[line-1])[:column-1]))
	}
	slices.SortFunc(replacements, func(a, b sarifReplacement) int {
		return offset(b.DeletedRegion.StartLine, b.DeletedRegion.StartColumn) - offset(a.DeletedRegion.StartLine,
			a.DeletedRegion.StartColumn)
	})
	for _, r := range replacements {
		at := r.DeletedRegion
		text = text[:offset(at.StartLine, at.StartColumn)] + r.InsertedContent.Text +
			text[offset(at.EndLine, at.EndColumn):]
	}
	return text
}

// behaviourHere leaves out where a trap is, which a fix moves.
func behaviourHere() string {
	status, output := runCommand("run", ".", "--main", "Main")
	return fmt.Sprint(status, regexp.MustCompile(`(?s)\w+\.Mod:\d+:\d+: .*`).ReplaceAllString(output, ""))
}

func TestEachFixStandsAloneAndAllAreTheOptimizedProgram(t *testing.T) {
	put := func(name, text string) {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	applied, files := 0, 0
	for seed := range 6 {
		t.Chdir(t.TempDir())
		texts, all := map[string]string{}, map[string][]sarifReplacement{}
		for _, file := range obgen.Generate(uint64(seed), obgen.Options{Size: 2}).Files {
			text := strings.ReplaceAll(file.Text, "PROCEDURE ", "PROCEDURE (* größer 𝄞 *) ")
			texts[file.Name] = strings.ReplaceAll(text, "\n", []string{"\n", "\r\n", "\r"}[seed%3])
			put(file.Name, texts[file.Name])
		}
		flags, want := [][]string{nil, {"--main", "Main"}}[seed%2], behaviourHere()
		for _, fix := range fixesHere(t, flags...) {
			name := fix.ArtifactLocation.URI
			put(name, replaced(texts[name], fix.Replacements))
			if got := behaviourHere(); got != want || strings.HasPrefix(got, "1") {
				t.Errorf("seed %d: after the fix at %s:%d the run gives\n%s\nnot\n%s",
					seed, name, fix.Replacements[0].DeletedRegion.StartLine, got, want)
			}
			put(name, texts[name])
			all[name], applied = append(all[name], fix.Replacements...), applied+1
		}
		if status, output := runCommand(append([]string{"optimize", ".", "-w"}, flags...)...); status != exit.Done {
			t.Fatal(output)
		}
		for name, text := range texts {
			if optimized, _ := os.ReadFile(name); string(optimized) != replaced(text, all[name]) {
				t.Errorf("seed %d: all fixes of %s together are not what optimize writes", seed, name)
			}
		}
		files += len(all)
	}
	if applied <= files {
		t.Errorf("%d fixes in %d files: no file has several", applied, files)
	}
}
