// Package write puts results into files, so that none is ever half written and no source is lost.
package write

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write/replace"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// InPlace replaces the files that changed.
func InPlace(console report.Console, files []transform.File) error {
	var b batch
	for _, file := range files {
		if err := b.replaceSource(file); err != nil {
			return err
		}
	}
	return b.commit(console)
}

// replaceSource adds a file that is to be written over its own original.
func (b *batch) replaceSource(file transform.File) error {
	path := file.Before.Path
	if !file.Changed() {
		return nil
	}
	old, errOld := file.Before.Saved()
	data, err := file.After.Saved()
	if err := cmp.Or(errOld, err); err != nil {
		return nothingWritten("%s cannot be: %w", path, err)
	}
	b.files = append(b.files, replace.File{Path: path, Data: data, Old: old})
	return nil
}

// ToFolder writes a whole project into a folder: some rewritten files, and others that are copied as they are. Each
// goes under its own name while the names differ, and otherwise all keep their folders.
func ToFolder(console report.Console, folder string, files []transform.File, copied []string) error {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Before.Path)
	}
	paths = append(paths, copied...)
	targets, err := targetsIn(folder, paths)
	if err != nil {
		return err
	}
	var b batch
	var binary []string
	for _, file := range files {
		path := file.Before.Path
		if sameFile(path, targets[path]) {
			if file.Changed() && file.Before.Encoding == source.Binary {
				return nothingWritten("%s is a binary Oberon text, which -o writes as plain text; use -w", path)
			}
			if err := b.replaceSource(file); err != nil {
				return err
			}
			continue
		}
		data := file.After.Bytes()
		if file.Before.Encoding == source.Binary {
			binary = append(binary, path)
		} else if data, err = file.After.Saved(); err != nil {
			return nothingWritten("%s cannot be: %w", targets[path], err)
		}
		b.add(targets[path], data)
	}
	for _, path := range copied {
		// One that cannot be read has been reported.
		if data, err := os.ReadFile(path); err == nil && !sameFile(path, targets[path]) {
			b.add(targets[path], data)
		}
	}
	if len(binary) > 0 {
		b.notes = append(b.notes, "binary Oberon texts are written as plain text: "+report.Abridge(binary))
	}
	for _, target := range targets {
		if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
			return nothingWritten("%w", err)
		}
	}
	if err := b.clearUp(console); err != nil {
		return err
	}
	return b.commit(console)
}

// targetsIn returns where each of some files goes in a folder. None may land on another.
func targetsIn(folder string, paths []string) (map[string]string, error) {
	names, err := distinctNames(paths)
	if err != nil {
		return nil, err
	}
	sources := map[string]string{} // by real path
	for _, path := range paths {
		sources[project.RealPath(path)] = path
	}
	targets := map[string]string{}
	for i, path := range paths {
		target := filepath.Join(folder, names[i])
		if other, taken := sources[project.RealPath(target)]; taken && !sameFile(other, path) {
			return nil, nothingWritten("%s would replace %s, which is part of the input; name another folder",
				path, other)
		}
		targets[path] = target
	}
	return targets, nil
}

// distinctNames returns the files' own names or, if two share one, their paths below the folder that holds them all.
func distinctNames(paths []string) ([]string, error) {
	names, distinct := make([]string, len(paths)), map[string]bool{}
	for i, path := range paths {
		names[i] = filepath.Base(path)
		distinct[strings.ToLower(names[i])] = true // some file systems ignore the case
	}
	if len(distinct) == len(paths) && !slices.ContainsFunc(paths, isDocument) {
		return names, nil
	}
	var err error
	for i, path := range paths {
		if names[i], err = filepath.Abs(path); err != nil {
			return nil, err
		}
	}
	base := filepath.Dir(names[0])
	for _, name := range names {
		base = project.CommonFolder(base, name)
	}
	for i, name := range names {
		if names[i], err = filepath.Rel(base, name); err != nil {
			return nil, err
		}
	}
	return names, nil
}

// isDocument reports whether a file is one of BlackBox, which finds a module by its folders.
func isDocument(path string) bool { return strings.EqualFold(filepath.Ext(path), ".odc") }

// Beside writes something that is made from a program, but never over one of its files.
func Beside(p project.Program, path string, data []byte) error { return Apart(p.Files(), path, data) }

// Apart is Beside for the files of several programs.
func Apart(sources []*source.File, path string, data []byte) error {
	for _, file := range sources {
		if sameFile(file.Path, path) {
			return exit.Usagef("%s is part of the program; name another file for -o", path)
		}
	}
	return File(path, data)
}

// File writes a whole file, or leaves it as it is.
func File(path string, data []byte) error {
	var b batch
	b.add(path, data)
	return b.commit(report.Console{Err: io.Discard})
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

func nothingWritten(format string, args ...any) error {
	return fmt.Errorf("nothing is written, since "+format, args...)
}
