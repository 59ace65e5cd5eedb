package diff

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

func randomLines(r *rand.Rand) []string {
	lines := make([]string, r.IntN(40))
	for i := range lines {
		lines[i] = fmt.Sprintln(r.IntN(5))
	}
	return lines
}

// commonLines is the length of a longest common subsequence, by the textbook table.
func commonLines(a, b []string) int {
	row := make([]int, len(b)+1)
	for i := range a {
		above := slices.Clone(row)
		for j := range b {
			if row[j+1] = max(row[j], above[j+1]); a[i] == b[j] {
				row[j+1] = above[j] + 1
			}
		}
	}
	return row[len(b)]
}

func TestChangesAreRightAndFewest(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 0))
		before, after := randomLines(r), randomLines(r)
		patched, removed := slices.Clone(before), 0
		for _, c := range slices.Backward(Lines(before, after)) {
			patched = slices.Replace(patched, c.Old, c.Old+c.Removed, after[c.New:][:c.Added]...)
			removed += c.Removed
		}
		if !slices.Equal(patched, after) {
			t.Fatalf("seed %d: the changes give %q, want %q", seed, patched, after)
		}
		if fewest := len(before) - commonLines(before, after); removed != fewest {
			t.Fatalf("seed %d: %d lines are removed, where %d would do", seed, removed, fewest)
		}
	}
}

func TestPatchAndGitApplyIt(t *testing.T) {
	for _, tool := range [][]string{{"patch", "-p0", "--batch"}, {"git", "apply", "--whitespace=nowarn"}} {
		t.Run(tool[0], func(t *testing.T) {
			if _, err := exec.LookPath(tool[0]); err != nil {
				t.Skip(err)
			}
			root := t.TempDir()
			must(t, os.MkdirAll(filepath.Join(root, "work/my src"), 0o777))
			t.Chdir(filepath.Join(root, "work"))
			must(t, os.Symlink("my src", "link"))
			inside := []string{
				"A.Mod", "./B.Mod", "my src/C.Mod", "link/D.Mod", `odd "\` + "\t.Mod", "Größe.Mod",
				filepath.Join(root, "work/E.Mod"), "../work/F.Mod",
			}
			applyRandomChanges(t, tool, inside, ".")
			applyRandomChanges(t, tool, []string{"A.Mod", "../G.Mod"}, root)
		})
	}
}

func applyRandomChanges(t *testing.T, tool, paths []string, folder string) {
	var files []transform.File
	for i, path := range paths {
		r := rand.New(rand.NewPCG(uint64(i), 0))
		middle := strings.Repeat("unchanged\n", r.IntN(12))
		textOf := func() string {
			text := strings.Join(slices.Concat(randomLines(r), []string{middle}, randomLines(r)), "")
			return strings.ReplaceAll(text, "\n", []string{"\n", "\r\n"}[i%2]) + []string{"", "END M."}[r.IntN(2)]
		}
		file := transform.File{Before: source.NewFile(path, textOf()), After: source.NewFile(path, textOf())}
		must(t, os.WriteFile(path, file.Before.Bytes(), 0o666))
		files = append(files, file)
	}
	var printed, notes bytes.Buffer
	must(t, Print(report.Console{Out: &printed, Err: &notes}, files))
	if named := strings.Contains(notes.String(), "applied in"); named != (folder != ".") {
		t.Errorf("for a diff that applies in %s, the notes are %q", folder, &notes)
	}
	apply := exec.Command(tool[0], tool[1:]...)
	apply.Dir, apply.Stdin = folder, &printed
	if said, err := apply.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	for _, file := range files {
		if got, _ := os.ReadFile(file.Before.Path); string(got) != file.After.Text {
			t.Errorf("%s is now %q, want %q", file.Before.Path, got, file.After.Text)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
