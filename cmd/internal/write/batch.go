package write

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// A batch is files that are replaced together. All are first written in full, as drafts beside their targets, so a
// full disk, a folder without write access or an interrupt changes nothing.
type batch struct {
	outputs []output
	// notes are shown once the files are written.
	notes []string
}

type output struct {
	path string
	data []byte
}

func (b *batch) add(path string, data []byte) { b.outputs = append(b.outputs, output{path, data}) }

// commit writes the files. It holds back the signals that would end the process among its drafts.
func (b *batch) commit(console report.Console) error {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	if err := b.write(interrupted); err != nil {
		return err
	}
	console.Notes(b.notes...)
	return nil
}

// write gives up if it is interrupted before the first file is replaced, and otherwise finishes.
func (b *batch) write(interrupted context.Context) error {
	drafts := make([]string, 0, len(b.outputs))
	defer func() {
		for _, draft := range drafts {
			os.Remove(draft) // gone already if it was renamed
		}
	}()
	for _, o := range b.outputs {
		draft := filepath.Join(filepath.Dir(project.RealPath(o.path)), fmt.Sprintf(".typeflow-%x", rand.Uint64()))
		drafts = append(drafts, draft)
		if err := b.writeDraft(draft, o); err != nil {
			return nothingWritten("%s cannot be: %w", o.path, err)
		}
		if interrupted.Err() != nil {
			return nothingWritten("the command was interrupted")
		}
	}
	for i, o := range b.outputs {
		if err := os.Rename(drafts[i], project.RealPath(o.path)); err != nil {
			return fmt.Errorf("only %d of %s are written: %w", i, report.Count(len(b.outputs), "file"), err)
		}
	}
	return nil
}

const writeBits = 0o222

// writeDraft writes the data to a new file that can stand in for the target, if that exists.
func (b *batch) writeDraft(draft string, o output) error {
	old, err := os.Stat(o.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return os.WriteFile(draft, o.data, 0o666)
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return errors.New("it is not a plain file")
	case old.Mode()&writeBits == 0:
		return errors.New("it is read-only; make it writable, or use -o with another folder")
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	if hasOtherLinks(old) {
		b.notes = append(b.notes, o.path+" had other hard links, which keep the old text")
	}
	if copyOwner(file, old) != nil {
		b.notes = append(b.notes, o.path+" could not keep its owner and group")
	}
	_, err = file.Write(o.data)
	// Without Sync, a crash could leave an empty file where the old one was.
	return errors.Join(err, file.Chmod(old.Mode()), file.Sync(), file.Close())
}
