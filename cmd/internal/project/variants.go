package project

import (
	"iter"
	"slices"

	"github.com/typeflow/typeflow/framework/source"
)

// EachProgram yields the programs and then, if asked, one for each variant of a module.
func (in *Project) EachProgram(withVariants bool) iter.Seq[Program] {
	return func(yield func(Program) bool) {
		for _, p := range in.Programs {
			if !yield(p) {
				return
			}
		}
		modules := in.modulesByFile()
		for _, variant := range in.oberon.Variants {
			// Only within one program are the modules of a file put together again.
			isAlone := withVariants && modules[variant.File] == 1
			if isAlone && !yield(Program{Oberon: in.oberon.Alone(variant), rules: in.config.rules}) {
				return
			}
		}
	}
}

// modulesByFile counts the Oberon modules and DEFINITIONs that each given file holds.
func (in *Project) modulesByFile() map[*source.File]int {
	counts := map[*source.File]int{}
	for _, m := range slices.Concat(in.oberon.Given(), in.oberon.LeftAlone()) {
		counts[m.File]++
	}
	for _, variant := range in.oberon.Variants {
		counts[variant.File]++
	}
	for _, file := range slices.Concat(in.oberon.Failed, in.oberon.Definitions) {
		counts[file]++
	}
	return counts
}

// Paths lists the files of the project that hold Oberon, DEFINITIONs among them, and those with errors.
func (in *Project) Paths() []string {
	paths := slices.Clone(in.Failed)
	for file := range in.modulesByFile() {
		paths = append(paths, file.Path)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
