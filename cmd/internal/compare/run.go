package compare

import (
	"errors"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

// maxWatchedSteps ends a run that does not end by itself. What it saw until then is still a lower bound.
const maxWatchedSteps = 100_000_000

// A watchedRun has the types that arrived at the sites of a program.
type watchedRun struct {
	seen map[sighting]struct{}
	end  string // "finished", "trapped" or "stopped"
}

type sighting struct {
	file     *source.File
	offset   int
	typeName string
}

// watch runs the program without input. An error says that it could not be run.
func watch(p project.Program) (*watchedRun, error) {
	w := &watchedRun{seen: map[sighting]struct{}{}, end: "finished"}
	observe := func(file *source.File, offset int, name string) { w.seen[sighting{file, offset, name}] = struct{}{} }
	var err error
	if p.SOL != nil {
		inFile := func(offset int, class string) { observe(p.SOL.File, offset, class) }
		_, err = p.SOL.Run(sol.RunOptions{MaxSteps: maxWatchedSteps, Observe: inFile})
	} else {
		_, err = p.Oberon.Run(oberon.RunOptions{Main: p.Main(), MaxSteps: maxWatchedSteps, Observe: observe})
	}
	solTrap, isSOLTrap := errors.AsType[*sol.Trap](err)
	_, isOberonTrap := errors.AsType[*oberon.Trap](err)
	atSOLLimit := isSOLTrap && (solTrap.Kind == sol.OutOfSteps || solTrap.Kind == sol.TooDeep)
	switch {
	case errors.Is(err, oberon.ErrSteps) || atSOLLimit:
		w.end = "stopped"
	case isSOLTrap || isOberonTrap:
		w.end = "trapped"
	case err != nil:
		return nil, err
	}
	return w, nil
}

// result returns the run as if it were an analysis, which knows only of checks and dynamic calls.
func (w *watchedRun) result(lowered *model.Program) *facts.Result {
	named := map[string]typeset.Set{}
	for _, t := range lowered.Types {
		named[t.NameIn("")] = t.Exact
	}
	atOffset := map[sighting]typeset.Set{}
	for s := range w.seen {
		where := sighting{file: s.file, offset: s.offset}
		atOffset[where] = atOffset[where].Union(named[s.typeName])
	}
	seen := observed{}
	add := func(site model.Site, place *model.Place) {
		seen[probe{site.Point, place}] = atOffset[sighting{file: site.Proc.File, offset: site.Pos}]
	}
	for _, check := range lowered.Checks {
		add(check.Site, check.Operand)
	}
	for _, call := range lowered.Calls {
		add(call.Site, call.Subject)
	}
	return &facts.Result{Program: lowered, Solution: seen}
}

type probe struct {
	at    model.Point
	place *model.Place
}

// observed implements facts.Solution.
type observed map[probe]typeset.Set

func (observed) Reached(model.Point) bool { return true }

func (o observed) Types(at model.Point, place *model.Place) typeset.Set { return o[probe{at, place}] }
