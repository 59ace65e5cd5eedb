package replace

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// leftovers are the files that killed runs have left in some folders.
type leftovers struct {
	scratch []string
	batches map[uint32]*batch
	folders []string
	locks
}

// Tell returns a note on what killed runs have left in some folders, and changes nothing.
func Tell(folders []string) []string {
	l := find(folders)
	defer l.unlock()
	if len(l.folders) == 0 {
		return nil
	}
	state := "it had replaced no file, or all"
	if slices.ContainsFunc(slices.Collect(maps.Values(l.batches)), (*batch).isHalfDone) {
		state = "it had replaced only some of its files"
	}
	return []string{l.headline() + "; " + state + "; optimize -w clears that up"}
}

// ClearUp removes what killed runs have left in some folders. It first undoes a run that was half done.
func ClearUp(folders []string) (notes []string, err error) {
	l := find(folders)
	defer l.unlock()
	if len(l.folders) == 0 {
		return nil, nil
	}
	for _, path := range l.scratch {
		if err := os.Remove(path); err != nil {
			notes = append(notes, err.Error())
		}
	}
	var restored []string
	for _, id := range slices.Sorted(maps.Keys(l.batches)) {
		b := l.batches[id]
		if b.isHalfDone() {
			replaced := b.installed()
			if err := b.undo(); err != nil {
				return notes, fmt.Errorf("%s, and had replaced only some of its files\n%w", l.headline(), err)
			}
			for _, d := range replaced {
				if !d.installed {
					restored = append(restored, d.shown)
				}
			}
		}
		notes = append(notes, b.discard()...)
	}
	outcome := "they are removed"
	if len(restored) > 0 {
		outcome += ", and what it had replaced is put back: " + report.Abridge(slices.Sorted(slices.Values(restored)))
	}
	return append([]string{l.headline() + "; " + outcome}, notes...), nil
}

func (l *leftovers) headline() string {
	return "an earlier run was killed while writing, and left hidden drafts in " + report.Abridge(l.folders)
}

func (b *batch) installed() []*draft {
	return slices.DeleteFunc(slices.Clone(b.drafts), func(d *draft) bool { return !d.installed })
}

func (b *batch) isHalfDone() bool {
	// A draft that changes nothing does not show whether it was installed.
	isWaiting := func(d *draft) bool { return !d.installed && d.old != d.new }
	return len(b.installed()) > 0 && slices.ContainsFunc(b.drafts, isWaiting)
}

// find passes over the folders in which a run is at work.
func find(folders []string) *leftovers {
	l := &leftovers{batches: map[uint32]*batch{}}
	seen := map[string]bool{}
	for _, folder := range folders {
		path := RealPath(folder)
		if !seen[path] && len(draftsIn(path)) > 0 && l.tryLock(path) {
			l.folders = append(l.folders, folder)
			for _, name := range draftsIn(path) {
				l.add(path, folder, name)
			}
		}
		seen[path] = true
	}
	return l
}

// draftName matches a scratch file, or a draft with its batch, digests and target.
var draftName = regexp.MustCompile(
	`(?s)^\.typeflow-(?:[0-9a-f]{8,16}|([0-9a-f]{8})-([0-9a-f]{16})-([0-9a-f]{16})-(.+))$`)

func draftsIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder) // whoever reads the sources reports the error
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, prefix) && entry.Type().IsRegular() && draftName.MatchString(name) {
			names = append(names, name)
		}
	}
	return names
}

func (l *leftovers) add(folder, shownFolder, name string) {
	parts := draftName.FindStringSubmatch(name)
	if parts[1] == "" {
		l.scratch = append(l.scratch, filepath.Join(folder, name))
		return
	}
	number := func(hex string) uint64 {
		n, _ := strconv.ParseUint(hex, 16, 64) // the pattern allows nothing else
		return n
	}
	d := &draft{
		batch: uint32(number(parts[1])), old: digest(number(parts[2])), new: digest(number(parts[3])),
		target: folder + string(filepath.Separator) + parts[4], shown: filepath.Join(shownFolder, parts[4]),
	}
	d.installed = !holds(d.path(), d.new)
	if l.batches[d.batch] == nil {
		l.batches[d.batch] = &batch{id: d.batch}
	}
	l.batches[d.batch].drafts = append(l.batches[d.batch].drafts, d)
}
