// Package replace replaces several files together, or none of them.
//
// Each new text is first written in full to a draft beside its target. Then each draft is exchanged with its target, so
// that it holds the old text, and exchanging the two again undoes the step. The drafts go last. A draft's name has the
// digests of both texts, so after a kill the names alone tell how far the work had got; see [ClearUp].
package replace

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
)

// A File is the contents that a path is to have.
type File struct {
	Path string
	Data []byte
	// Old, if it is not nil, is what the file must hold until it is replaced.
	Old []byte
}

var errChanged = errors.New("it was changed while the command ran; run the command again")

// All writes the files, and returns notes for the user. It gives up if it is interrupted before the first file is
// replaced, and otherwise finishes.
func All(interrupted context.Context, files []File) (notes []string, err error) {
	b := batch{id: rand.Uint32()}
	defer b.unlock()
	if err = b.prepare(interrupted, files); err == nil {
		err = b.install()
	}
	if err == nil {
		return append(b.notes, b.discard()...), nil
	}
	stuck := b.undo()
	if notes = b.discard(); stuck != nil {
		return notes, fmt.Errorf("only some files are written, since %w\n%w", err, stuck)
	}
	return notes, fmt.Errorf("nothing is written, since %w", err)
}

// A batch is the drafts of one run.
type batch struct {
	id     uint32
	drafts []*draft
	notes  []string
	locks
}

func (b *batch) prepare(interrupted context.Context, files []File) error {
	for _, file := range files {
		target := RealPath(file.Path)
		b.lockShared(filepath.Dir(target))
		d, notes, err := newDraft(b.id, target, file)
		if err != nil {
			return cannotWrite(file.Path, err)
		}
		b.drafts, b.notes = append(b.drafts, d), append(b.notes, notes...)
		if interrupted.Err() != nil {
			return errors.New("the command was interrupted")
		}
	}
	return nil
}

func (b *batch) install() error {
	for _, d := range b.drafts {
		if err := d.install(); err != nil {
			return cannotWrite(d.shown, err)
		}
	}
	// A save that came just before an exchange, or through a file that was open already, is now in a draft.
	for _, d := range b.drafts {
		if d.old != absent && !holds(d.path(), d.old) {
			return cannotWrite(d.shown, errChanged)
		}
	}
	return nil
}

// undo puts back each file that was replaced, unless it has been saved since.
func (b *batch) undo() error {
	var stuck []error
	for _, d := range b.drafts {
		if err := d.undo(); err != nil {
			stuck = append(stuck, fmt.Errorf("%s could not be put back: %w", d.shown, cause(err)))
		}
	}
	return errors.Join(stuck...)
}

// discard removes the drafts, but for those that hold a text which would be lost.
func (b *batch) discard() (notes []string) {
	for _, d := range b.drafts {
		if !d.discard() {
			notes = append(notes, fmt.Sprintf("another text of %s is left in %s; compare the two, and delete that one",
				d.shown, d.path()))
		}
	}
	return notes
}

func cannotWrite(path string, err error) error {
	return fmt.Errorf("%s cannot be: %w", path, cause(err))
}

// RealPath returns the absolute path that leads to a file through no symbolic link, as far as there is such a file.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
