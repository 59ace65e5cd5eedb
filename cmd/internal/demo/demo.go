// Package demo has the lessons of "typeflow demo". Each analyses a small built-in program as it
// is shown, so its tables and the figures in its prose are results.
package demo

import (
	"embed"
	"io/fs"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/hierarchy"
	"github.com/typeflow/typeflow/analyses/precise"
	"github.com/typeflow/typeflow/analyses/untyped"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/framework/source"
)

//go:embed programs
var programs embed.FS

// A Lesson makes one point with one program.
type Lesson struct {
	Name, Title string
	// Views are the two analyses that the viewer shows side by side.
	Views []viewer.Choice

	file  string
	teach func(*page, *Program)
}

// Lessons returns all, in the order in which they are best read.
func Lessons() []Lesson { return append(course(), separatingLessons()...) }

// Names lists the lessons by name.
func Names() (names []string) {
	for _, lesson := range Lessons() {
		names = append(names, lesson.Name)
	}
	return names
}

// Named returns the lesson with a name.
func Named(name string) (Lesson, error) {
	if i := slices.Index(Names(), name); i >= 0 {
		return Lessons()[i], nil
	}
	return Lesson{}, exit.Usagef("there is no lesson %q; choose one of %s", name, strings.Join(Names(), ", "))
}

func separatingLessons() (lessons []Lesson) {
	for _, s := range separations() {
		lessons = append(lessons, s.lesson())
	}
	return lessons
}

func course() []Lesson {
	return []Lesson{
		{
			"precision", "The efficient analysis against the precise one",
			[]viewer.Choice{{Analysis: efficient.Analysis}, {Analysis: precise.Analysis}}, "Pets.Mod", precision,
		}, {
			"returns", "Why a call needs a return function",
			[]viewer.Choice{{Analysis: precise.Analysis}, {Analysis: efficient.Local}}, "Nest.Mod", returns,
		}, {
			"alternation", "Types and callees, each computed from the other",
			[]viewer.Choice{solvedBy(precise.Analysis, facts.Alternate), solvedBy(precise.Analysis, facts.Demand)},
			"Hatch.Mod", alternation,
		}, {
			"paths", "All paths (MOP) against the fixpoint (MFP)",
			[]viewer.Choice{{Analysis: flow.Analysis}, solvedBy(flow.Analysis, facts.Paths)}, "Socks.Mod", paths,
		}, {
			"sol", "Where each of the five SOL analyses fails",
			[]viewer.Choice{{Analysis: untyped.PS}, {Analysis: untyped.Dist}}, "farm.sol", fiveAnalyses,
		}, {
			"typed", "What declared types are worth",
			[]viewer.Choice{{Analysis: hierarchy.CHA}, {Analysis: hierarchy.CHA, Erase: true}}, "Saloon.Mod", typed,
		},
	}
}

func solvedBy(analysis *facts.Analysis, solver facts.Solver) viewer.Choice {
	return viewer.Choice{Analysis: analysis, Options: facts.Options{Solver: solver}}
}

// File returns the text of the lesson's program.
func (l Lesson) File() *source.File { return builtIn(l.file) }

func builtIn(name string) *source.File {
	return source.NewFile(name, string(must(fs.ReadFile(programs, "programs/"+name))))
}

// must is for steps that take nothing but what is built in, and that a test runs.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
