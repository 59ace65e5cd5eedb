package project

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
)

// whyStopped returns the last lines of a command that does not go on, with what the user can do.
func (in *Project) whyStopped() string {
	if in.isEmpty() && !in.Diagnostics.HasErrors() {
		return "stopped, since none of the files is Oberon or SOL"
	}
	faulty := map[string]bool{}
	for _, d := range in.Diagnostics {
		if d.Severity == source.Error && d.File != nil && !in.isAboutMissing(d) {
			faulty[d.File.Path] = true
		}
	}
	for _, path := range in.Failed {
		faulty[path] = true
	}
	if len(faulty) == 0 {
		return "stopped, since the program cannot run without its imports"
	}
	lines := []string{fmt.Sprintf("stopped by errors in %s; mend them, or use --exclude or --keep-going",
		report.Count(len(faulty), "file"))}
	flags := "--keep-going"
	if folder, count := in.worstFolder(faulty); count > fewErrors {
		lines = append(lines,
			fmt.Sprintf("%d of them are in %s; exclude = [%[2]q] in %s leaves it out", count, folder, settingsName))
		if flags = "--exclude " + folder; count < len(faulty) {
			flags += " --keep-going"
		}
	}
	if in.Passed() > 0 {
		lines = append(lines, "to go on with the modules that have no errors, add: "+flags)
	}
	return strings.Join(lines, "\ntypeflow: ")
}

// worstFolder returns the folder that holds most of the faulty files, and fewer modules without errors.
func (in *Project) worstFolder(faulty map[string]bool) (worst string, count int) {
	bad, good := map[string]int{}, map[string]int{}
	tally := func(counts map[string]int, path string) {
		for folder := filepath.Dir(path); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
			counts[folder]++
		}
	}
	for path := range faulty {
		tally(bad, path)
	}
	for _, m := range in.oberon.Given() {
		tally(good, m.File.Path)
	}
	for _, variant := range in.oberon.Variants {
		tally(good, variant.File.Path)
	}
	for _, folder := range slices.Sorted(maps.Keys(bad)) { // a folder comes before those in it, which are preferred
		if 2*bad[folder] > len(faulty) && good[folder] < bad[folder] && bad[folder] >= count {
			worst, count = filepath.ToSlash(folder), bad[folder]
		}
	}
	return worst, count
}
