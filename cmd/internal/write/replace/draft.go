package replace

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A draft is a hidden file beside its target. It holds the new text until it is installed, and then the old one.
type draft struct {
	batch     uint32
	target    string // a real path
	shown     string // the target, as the user names it
	old, new  digest
	mode      fs.FileMode // of the target, when the draft was made
	installed bool
	stuck     bool // it could not be undone
}

const prefix = ".typeflow-"

func (d *draft) path() string {
	folder, name := filepath.Split(d.target)
	return fmt.Sprintf("%s%s%08x-%016x-%016x-%s", folder, prefix, d.batch, d.old, d.new, name)
}

// scratchBeside names a file that is not yet whole, and never holds the only copy of a text.
func scratchBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf("%s%016x", prefix, rand.Uint64()))
}

// A digest stands for the contents of a file.
type digest uint64

const absent digest = 0

func digestOf(data []byte) digest {
	sum := sha256.Sum256(data)
	return digest(binary.BigEndian.Uint64(sum[:]))
}

func holds(path string, want digest) bool {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return want == absent && errors.Is(err, fs.ErrNotExist)
	}
	data, err := os.ReadFile(path)
	return err == nil && digestOf(data) == want
}

func newDraft(batch uint32, target string, file File) (d *draft, notes []string, err error) {
	d = &draft{batch: batch, target: target, shown: file.Path, new: digestOf(file.Data)}
	scratch := scratchBeside(target)
	defer os.Remove(scratch)
	info, err := os.Lstat(target)
	switch {
	case errors.Is(err, fs.ErrNotExist) && file.Old == nil:
		err = os.WriteFile(scratch, file.Data, 0o666)
	case err == nil:
		if err = d.inspect(info, file.Old); err == nil {
			notes, err = writeLike(scratch, file.Data, target, info)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	for i, note := range notes {
		notes[i] = file.Path + " " + note
	}
	return d, notes, os.Rename(scratch, d.path())
}

// inspect records what the target is like, if it may be replaced.
func (d *draft) inspect(info fs.FileInfo, want []byte) error {
	const writeBits = 0o222
	errReadOnly := errors.New("it is read-only; make it writable, or use -o with another folder")
	if d.mode = info.Mode(); !d.mode.IsRegular() {
		return errors.New("it is not a plain file")
	}
	// Renaming asks only for the right to write the folder.
	if d.mode&writeBits == 0 || !mayWrite(d.target) {
		return errReadOnly
	}
	data, err := os.ReadFile(d.target)
	if d.old = digestOf(data); err == nil && want != nil && d.old != digestOf(want) {
		return errChanged
	}
	return err
}

// writeLike writes a new file that can stand in for another, and says in what it falls short.
func writeLike(path string, data []byte, model string, info fs.FileInfo) (notes []string, err error) {
	file, err := createLike(path, model)
	if err != nil {
		return nil, err
	}
	if hasOtherLinks(info) {
		notes = append(notes, "had other hard links, which keep the old text")
	}
	if copyOwner(file, info) != nil {
		notes = append(notes, "could not keep its owner and group")
	}
	if _, err = file.Write(data); err == nil {
		if err = copyAttributes(path, model); err != nil {
			err = fmt.Errorf("it would lose its ACL or extended attributes (%w); use -o instead", cause(err))
		}
	}
	// Without Sync, a crash could leave an empty file where the old one was.
	return notes, errors.Join(err, file.Chmod(info.Mode()), file.Sync(), file.Close())
}

func (d *draft) install() error {
	if info, err := os.Lstat(d.target); !holds(d.target, d.old) || err == nil && info.Mode() != d.mode {
		return errChanged
	}
	move := exchange
	if d.old == absent {
		move = os.Rename
	}
	err := move(d.path(), d.target)
	d.installed = err == nil || d.old != d.new && holds(d.target, d.new)
	return err
}

func (d *draft) undo() (err error) {
	switch {
	case !d.installed || !holds(d.target, d.new):
		return nil
	case d.old == absent:
		err = os.Remove(d.target)
	default:
		err = exchange(d.path(), d.target)
	}
	d.installed, d.stuck = err != nil, err != nil
	return err
}

// discard removes the draft unless it holds a text that is still wanted, and reports whether it is gone.
func (d *draft) discard() bool {
	if path := d.path(); !d.stuck && (holds(path, d.old) || holds(path, d.new)) {
		os.Remove(path)
	}
	return holds(d.path(), absent)
}

// exchange makes two files change places. The second is never missing.
func exchange(first, second string) error {
	if err := exchangeAtOnce(first, second); !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	return exchangeByCopy(first, second)
}

func exchangeByCopy(first, second string) error {
	info, err := os.Stat(second)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(second)
	if err != nil {
		return err
	}
	spare := scratchBeside(second)
	defer os.Remove(spare)
	if _, err := writeLike(spare, data, second, info); err != nil {
		return err
	}
	if !holds(second, digestOf(data)) {
		return errChanged
	}
	if err := os.Rename(first, second); err != nil {
		return err
	}
	return os.Rename(spare, first)
}

// cause leaves out the name of a draft, which means nothing to the user.
func cause(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	if inner, ok := errors.AsType[*os.LinkError](err); ok {
		return inner.Err
	}
	return err
}
