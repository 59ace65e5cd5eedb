package write

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// layOut makes a new working folder with files that hold their own paths, and returns them rewritten to capitals.
func layOut(t *testing.T, paths ...string) (files []transform.File) {
	t.Chdir(t.TempDir())
	for _, path := range paths {
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(path), 0o666))
		before := source.NewFile(path, path)
		files = append(files, transform.File{Before: before, After: before.WithText(strings.ToUpper(path))})
	}
	return files
}

func expectFiles(t *testing.T, want map[string]string) {
	t.Helper()
	got := map[string]string{}
	must(t, fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = os.ReadFile(path)
			got[path] = string(data)
		}
		return err
	}))
	if difference := cmp.Diff(want, got); difference != "" {
		t.Error(difference)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var quiet = report.Console{Err: io.Discard}

func TestFoldersAreKeptOnlyIfNamesClash(t *testing.T) {
	files := layOut(t, "src/a/m", "src/b/n", "src/b/m")
	must(t, ToFolder(quiet, "flat", files[:2], nil))
	must(t, ToFolder(quiet, "deep", files[:2], []string{"src/b/m"}))
	expectFiles(t, map[string]string{
		"src/a/m": "src/a/m", "src/b/n": "src/b/n", "src/b/m": "src/b/m",
		"flat/m": "SRC/A/M", "flat/n": "SRC/B/N",
		"deep/a/m": "SRC/A/M", "deep/b/n": "SRC/B/N", "deep/b/m": "src/b/m",
	})
}

func TestOneObstacleLeavesAllFilesAlone(t *testing.T) {
	for want, attempt := range map[string]func([]transform.File) error{
		"read-only": func(files []transform.File) error {
			must(t, os.Chmod("b/m", 0o444))
			return InPlace(quiet, files)
		},
		"was changed while": func(files []transform.File) error {
			files[1].Before = files[1].Before.WithText("older")
			return ToFolder(quiet, ".", files, nil)
		},
		"would replace b/m": func(files []transform.File) error { return ToFolder(quiet, "b", files, nil) },
	} {
		if err := attempt(layOut(t, "m", "b/m")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
		expectFiles(t, map[string]string{"m": "m", "b/m": "b/m"})
	}
}

func TestInPlaceFollowsSymbolicLinksAndTellsOfHardOnes(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links are not told apart here")
	}
	files := layOut(t, "m", "n")
	must(t, errors.Join(os.Rename("m", "real"), os.Symlink("real", "m"), os.Link("n", "hard"), os.Chmod("n", 0o640)))
	var notes bytes.Buffer
	must(t, InPlace(report.Console{Err: &notes}, files))
	expectFiles(t, map[string]string{"m": "M", "real": "M", "n": "N", "hard": "n"})
	if !strings.Contains(notes.String(), "n had other hard links") {
		t.Errorf("the notes are %q", &notes)
	}
	if info, err := os.Stat("n"); err != nil || info.Mode() != 0o640 {
		t.Errorf("n has lost its permissions: %v, %v", info, err)
	}
}
