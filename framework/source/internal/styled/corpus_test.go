package styled

import (
	"bytes"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// TestCorpusSurvives reads, writes and edits each text with attributes under $TYPEFLOW_CORPORA.
func TestCorpusSurvives(t *testing.T) {
	root := os.Getenv("TYPEFLOW_CORPORA")
	if root == "" {
		t.Skip("TYPEFLOW_CORPORA is not set")
	}
	count, random := 0, rand.New(rand.NewPCG(1, 2))
	err := filepath.WalkDir(root+"/", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		data, err := os.ReadFile(path)
		if err != nil || !IsOberon(data) && !IsBlackBox(data) {
			return err
		}
		text, err := Read(data)
		if err != nil {
			if !errors.Is(err, errNoText) {
				t.Errorf("%s: %v", path, err)
			}
			return nil
		}
		count++
		if same, err := text.Edit(text.String()); err != nil || !bytes.Equal(same, data) {
			t.Errorf("%s is not written as it was read: %v", path, err)
		}
		if _, err := text.Edit(scrambled(text.String(), random)); err != nil && len(text.runs) > 0 {
			t.Errorf("%s: %v", path, err)
		}
		return nil
	})
	if t.Logf("%d texts", count); err != nil {
		t.Error(err)
	}
}
