// Package optimize is the command that rewrites a project, and prints or writes the result.
package optimize

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/report/diff"
	"github.com/typeflow/typeflow/cmd/internal/write"
	"github.com/typeflow/typeflow/transform"
)

// Options say how to rewrite, and where the result goes. Without Folder or InPlace it is printed as a diff.
type Options struct {
	Rewriting transform.Options
	Format    string // "text" or "json"
	Folder    string
	InPlace   bool
	// Verify runs each program before and after, and writes nothing if they differ.
	Verify bool
	// VerifySteps bounds the run of each original; 0 is no limit.
	VerifySteps uint64
}

// Run rewrites the programs of a project, and reports what it did.
func Run(console report.Console, in *project.Project, o Options) error {
	if o.InPlace && in.FromStdin {
		return exit.Usagef("the standard input cannot be rewritten in place; use -o, or apply the diff")
	}
	if o.Rewriting.ChangeExports && slices.ContainsFunc(in.Programs, isLibrary) {
		return exit.Usagef("--change-exports could break the unseen clients of a library; give --main or --closed too")
	}
	// All that is needed of the project is taken now, so that its checked modules need not be kept.
	paths, language, assumptions := in.Paths(), in.Language(), in.Assumptions()
	programs := slices.Collect(in.EachProgram(!o.Verify)) // a variant cannot be run, so it cannot be verified
	result, err := o.optimize(console, programs, &assumptions)
	if errors.Is(err, transform.ErrUnfit) {
		return exit.UsageError{Err: err}
	} else if err != nil {
		return err
	}
	console.Notes(result.Notes...)
	switch {
	case o.Folder != "":
		err = write.ToFolder(console, o.Folder, result.Files, without(paths, result.Files))
	case o.InPlace:
		err = write.InPlace(console, result.Files)
	case o.Format == "text":
		err = diff.Print(console, result.Files)
	}
	if err != nil {
		return err
	}
	doc := reportOptimization(result, language)
	doc.Summary.Assumptions = assumptions
	if o.Format == "text" {
		doc.printSummary(console.Err)
		return nil
	}
	return report.PrintJSON(console.Out, doc)
}

func isLibrary(p project.Program) bool { return p.Oberon != nil && !p.IsClosed() }

// without returns the paths that are not those of some rewritten files.
func without(paths []string, rewritten []transform.File) []string {
	isRewritten := map[string]bool{}
	for _, file := range rewritten {
		isRewritten[file.Before.Path] = true
	}
	return slices.DeleteFunc(paths, func(path string) bool { return isRewritten[path] })
}

// optimize rewrites each program, and returns the results as one. It takes the programs off the list,
// since a large one that is kept doubles the memory.
func (o Options) optimize(
	console report.Console, programs []project.Program, assumptions *project.Assumptions,
) (*transform.Result, error) {
	options := o.Rewriting
	options.Unlinked = !o.Verify
	progress := console.Progress()
	defer progress.Clear()
	options.Progress = func(round int) { progress.Show(fmt.Sprint("optimizing: round ", round)) }
	all := &transform.Result{}
	for i, p := range programs {
		if !o.Verify {
			programs[i] = project.Program{}
		}
		result, optimized, err := p.Optimize(options)
		if err == nil && o.Verify {
			progress.Clear()
			programs[i].MaxSteps = int64(min(o.VerifySteps, math.MaxInt64/stepAllowance))
			err = verifyAndTell(console, programs[i], optimized, result.Edits)
		}
		if err != nil {
			return nil, err
		}
		merge(all, result)
		assumptions.Rewritten(optimized)
	}
	return all, nil
}

func merge(all, one *transform.Result) {
	all.Files = append(all.Files, one.Files...)
	all.Edits = append(all.Edits, one.Edits...)
	all.Ledger = append(all.Ledger, one.Ledger...)
	all.Kept = append(all.Kept, one.Kept...)
	all.Notes = append(all.Notes, one.Notes...)
	all.ChecksBefore += one.ChecksBefore
	all.ChecksProven += one.ChecksProven
}
