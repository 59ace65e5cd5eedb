package replace

import (
	"context"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// drafted makes a working folder with the files a, b and c, which hold their names, and drafts them in capitals.
func drafted(t *testing.T) *batch {
	t.Chdir(t.TempDir())
	var files []File
	for _, name := range []string{"a", "b", "c"} {
		save(t, name, name)
		files = append(files, File{name, []byte(strings.ToUpper(name)), []byte(name)})
	}
	b := &batch{}
	t.Cleanup(b.unlock)
	must(t, b.prepare(t.Context(), files))
	return b
}

func save(t *testing.T, path, text string) { must(t, os.WriteFile(path, []byte(text), 0o666)) }

// expect compares the texts of all files in the working folder, drafts first.
func expect(t *testing.T, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	var got []string
	for _, entry := range entries {
		data, err := os.ReadFile(entry.Name())
		must(t, err)
		got = append(got, string(data))
	}
	if difference := cmp.Diff(want, got); difference != "" {
		t.Error(difference)
	}
}

func TestAnObstacleUndoesAll(t *testing.T) {
	for name, c := range map[string]struct {
		meddle func(*batch)
		want   []string
	}{
		"a save":          {func(*batch) { save(t, "c", "saved") }, []string{"a", "b", "saved"}},
		"a removal":       {func(*batch) { os.Remove("c") }, []string{"a", "b"}},
		"a chmod":         {func(*batch) { must(t, os.Chmod("c", 0o444)) }, []string{"a", "b", "c"}},
		"a failed rename": {func(b *batch) { os.Remove(b.drafts[2].path()) }, []string{"a", "b", "c"}},
	} {
		b := drafted(t)
		c.meddle(b)
		if b.install() == nil {
			t.Errorf("%s goes unnoticed", name)
		}
		must(t, b.undo())
		b.discard()
		expect(t, c.want...)
	}
}

func TestUndoingKeepsSavesOnBothSidesOfAnExchange(t *testing.T) {
	b := drafted(t)
	must(t, b.install())
	save(t, b.drafts[0].path(), "early a") // as through a file that was open
	save(t, "b", "late b")
	save(t, b.drafts[2].path(), "early c")
	save(t, "c", "late c")
	must(t, b.undo())
	if notes := b.discard(); len(notes) != 1 || !strings.Contains(notes[0], "another text of c") {
		t.Errorf("the notes are %q", notes)
	}
	expect(t, "early c", "early a", "late b", "late c")
}

func TestAnInterruptLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a", "a")
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	if _, err := All(interrupted, []File{{Path: "a"}, {Path: "b"}}); err == nil {
		t.Error("the interrupt goes unnoticed")
	}
	expect(t, "a")
}

func TestExchangeByCopy(t *testing.T) {
	drafted(t).discard()
	must(t, exchangeByCopy("a", "c"))
	expect(t, "c", "b", "a")
}

func TestClearUpAfterAKill(t *testing.T) {
	for name, c := range map[string]struct {
		installed int
		then      func(*batch)
		want      []string
	}{
		"while drafting":        {0, func(*batch) { save(t, scratchBeside("a"), "half") }, []string{"a", "b", "c"}},
		"half way":              {2, func(*batch) {}, []string{"a", "b", "c"}},
		"half way, then a save": {2, func(*batch) { save(t, "a", "saved") }, []string{"saved", "b", "c"}},
		"while discarding":      {3, func(b *batch) { b.drafts[0].discard() }, []string{"A", "B", "C"}},
	} {
		b := drafted(t)
		for _, d := range b.drafts[:c.installed] {
			must(t, d.install())
		}
		c.then(b)
		b.unlock()
		told := Tell([]string{"."})
		if len(told) != 1 || strings.Contains(told[0], "only some") != (c.installed == 2) {
			t.Errorf("%s: told %q", name, told)
		}
		notes, err := ClearUp([]string{".", "."})
		if err != nil || len(notes) != 1 || strings.Contains(notes[0], "put back") != (c.installed == 2) {
			t.Errorf("%s: got %q, %v", name, notes, err)
		}
		expect(t, c.want...)
	}
}

func TestClearUpLeavesARunThatIsAtWork(t *testing.T) {
	if !slices.Contains([]string{"linux", "darwin"}, runtime.GOOS) {
		t.Skip("folders are not locked here")
	}
	b := drafted(t)
	if notes, err := ClearUp([]string{"."}); notes != nil || err != nil {
		t.Errorf("got %q, %v", notes, err)
	}
	must(t, b.install())
}
