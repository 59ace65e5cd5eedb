// Package write puts results into files, so that none is ever half written.
package write

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// An output is a file to be written.
type output struct {
	path string
	data []byte
}

// InPlace replaces the files that changed.
func InPlace(files []transform.File) error {
	var outputs []output
	for _, file := range files {
		path := file.Before.Path
		if !file.Changed() {
			continue
		}
		if file.Before.Encoding == source.Binary {
			return errBinary(path)
		}
		if now, err := os.ReadFile(path); err != nil {
			return err
		} else if !bytes.Equal(now, file.Before.Bytes()) {
			return fmt.Errorf("%s was changed while it was being optimized, so nothing is written; run the command again", path)
		}
		outputs = append(outputs, output{path, file.After.Bytes()})
	}
	return writeAll(outputs)
}

func errBinary(path string) error {
	return fmt.Errorf("%s is a binary Oberon text, and would lose its fonts and elements, so nothing is written; use -o with another folder", path)
}

// ToFolder writes each file under its own name. Those with errors are copied as they are.
func ToFolder(console report.Console, folder string, files []transform.File, failed []string) error {
	var outputs []output
	sources := map[string]string{} // by target
	add := func(path string, data []byte) error {
		target := filepath.Join(folder, filepath.Base(path))
		if other, taken := sources[target]; taken {
			return fmt.Errorf("%s and %s would both become %s, so nothing is written; rename one, or use -w", other, path, target)
		}
		sources[target], outputs = path, append(outputs, output{target, data})
		return nil
	}
	var notices []string
	for _, file := range files {
		path := file.Before.Path
		if file.Before.Encoding == source.Binary {
			if sameFile(path, filepath.Join(folder, filepath.Base(path))) {
				return errBinary(path)
			}
			notices = append(notices, path+" is a binary Oberon text, and is written as plain text")
		}
		if err := add(path, file.After.Bytes()); err != nil {
			return err
		}
	}
	for _, path := range failed {
		// One that cannot be read has been reported.
		if data, err := os.ReadFile(path); err == nil {
			if err := add(path, data); err != nil {
				return err
			}
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	console.Notes(notices...)
	return writeAll(outputs)
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// writeAll replaces files so that none is ever half written. All are first written in full beside
// their targets, so a full disk or a folder without write access changes nothing.
func writeAll(outputs []output) error {
	drafts := make([]string, 0, len(outputs))
	defer func() {
		for _, draft := range drafts {
			os.Remove(draft) // gone already if it was renamed
		}
	}()
	for i := range outputs {
		o := &outputs[i]
		if target, err := filepath.EvalSymlinks(o.path); err == nil {
			o.path = target
		}
		draft := filepath.Join(filepath.Dir(o.path), fmt.Sprintf(".typeflow-%x", rand.Uint64()))
		drafts = append(drafts, draft)
		if err := o.writeDraft(draft); err != nil {
			return fmt.Errorf("nothing is written, since %s cannot be: %w", o.path, err)
		}
	}
	for i, o := range outputs {
		if err := os.Rename(drafts[i], o.path); err != nil {
			return fmt.Errorf("only %d of %s are written: %w", i, report.Count(len(outputs), "file"), err)
		}
	}
	return nil
}

// writeDraft writes the data to a new file that has the permissions of the target, if that exists.
func (o output) writeDraft(draft string) error {
	old, err := os.Stat(o.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil && !old.Mode().IsRegular() {
		return errors.New("it is not a plain file")
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = file.Chmod(old.Mode())
	}
	if err == nil {
		_, err = file.Write(o.data)
	}
	if err == nil && old != nil {
		err = file.Sync() // else a crash could leave an empty file where the old one was
	}
	return errors.Join(err, file.Close())
}

// Beside writes something that is made from a program, but never over one of its files.
func Beside(p project.Program, path string, data []byte) error {
	for _, file := range p.Files() {
		if sameFile(file.Path, path) {
			return exit.Usagef("%s is part of the program; name another file for -o", path)
		}
	}
	return writeAll([]output{{path, data}})
}
