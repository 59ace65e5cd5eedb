package write

import (
	"context"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write/replace"
)

// A batch is files that are replaced together.
type batch struct {
	files []replace.File
	// notes are shown once the files are written.
	notes []string
}

func (b *batch) add(path string, data []byte) {
	b.files = append(b.files, replace.File{Path: path, Data: data})
}

// commit writes the files. It holds back the signals that would end the process among its drafts.
func (b *batch) commit(console report.Console) error {
	interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	notes, err := replace.All(interrupted, b.files)
	if err == nil {
		notes = append(b.notes, notes...)
	}
	console.Notes(notes...)
	return err
}

// clearUp removes what a killed run has left where the files go.
func (b *batch) clearUp(console report.Console) error {
	var folders []string
	for _, file := range b.files {
		folders = append(folders, filepath.Dir(file.Path))
	}
	notes, err := replace.ClearUp(folders)
	console.Notes(notes...)
	return err
}
