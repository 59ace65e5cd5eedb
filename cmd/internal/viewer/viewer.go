// Package viewer shows a program and what the analyses find in it, in a browser.
//
// The viewer is one page, in the folder "page", and a set of JSON documents. A server makes each
// document when the page asks for it; an exported page has them built in. Their paths are:
//
//	index                  the modules with their procedures, and the analyses on offer
//	names                  all that is declared
//	classes                the classes or record types
//	findings               those of the command lint
//	source/M               the text of module number M
//	mentions/M             the declaration of each name in it
//	types/M                the type hierarchy around it
//	flow/L/P               the graph of procedure number P, in the lowering L
//	run/A/figures          the figures and notes of the analysis A
//	run/A/sites            its verdicts
//	run/A/steps            its rounds, and the stops of the stepper
//	run/A/outcome          the figures of optimize under it
//	run/A/trail/S          where the types at site number S come from
//	run/A/calls/M          the calls that a module makes
//	run/A/rewrite/M        the module before and after optimization
//	run/A/states/P         its states in a procedure
//	run/A/neighbours/P     the callers and callees of one
//
// Numbers and offsets hold for one text of the program only, so the page's addresses have names in their place.
// The file page/json.d.ts declares the documents for the scripts.
package viewer

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// Options say which analyses and rewrites a viewer shows.
type Options struct {
	// Offered are the analyses that a reader can switch to, the default first.
	Offered []*facts.Analysis
	// Chosen has the one to open with, and maybe a second to stand beside it.
	Chosen []Choice
	// Rewriting is what the rewrites are made with, but for the analysis. The zero value is optimize's default.
	Rewriting transform.Options
	// Baseline is the file of the findings to leave out, or "".
	Baseline string
}

// A Viewer makes the documents about one program. Goroutines may share it.
type Viewer struct {
	program   project.Program
	rewriting transform.Options
	baseline  string
	plain     *model.Program // with declarations, and without scalars
	classes   graph.Hierarchy
	kinship   graph.Kinship
	modules   []*module
	moduleOf  map[*source.File]*module
	// small says that the program can afford every analysis, and facts about every place.
	small bool

	runs    []*run
	chosen  int  // how many of the runs were asked for
	linting *run // whose result the findings are drawn from
	models  map[lowering]func() (*model.Program, error)
}

// smallProgram is the most edges that a small program has.
const smallProgram = 5000

// New returns the viewer of a program. It runs no analysis yet.
func New(program project.Program, options Options) (*Viewer, error) {
	v := &Viewer{
		program: program, rewriting: options.Rewriting, baseline: options.Baseline,
		models: map[lowering]func() (*model.Program, error){},
	}
	v.linting = &run{Choice: Choice{Analysis: flow.Analysis}, viewer: v}
	for i, choice := range options.choices(v.typed()) {
		r := &run{Choice: choice, viewer: v}
		if v.runs = append(v.runs, r); choice == v.linting.Choice {
			v.linting = r
		}
		v.models[v.loweringOf(choice)] = sync.OnceValues(func() (*model.Program, error) {
			return program.Lower(choice.Analysis.Scalars, choice.Erase)
		})
		if i == 0 || slices.Contains(options.Chosen, choice) {
			v.chosen++
		}
	}
	var err error
	if v.plain, err = v.models[plain](); err != nil {
		return nil, err
	}
	v.modules, v.moduleOf = findModules(v.plain)
	if len(v.modules) == 0 {
		return nil, errors.New("there is nothing to show, since no module is free of errors")
	}
	edges := 0
	for _, proc := range v.plain.Procs {
		edges += len(proc.Edges)
	}
	v.classes, v.small = graph.HierarchyOf(program, v.plain), edges <= smallProgram
	v.kinship = v.classes.Kinship()
	return v, nil
}

func (v *Viewer) typed() bool { return v.program.SOL == nil }

// Prepare does the long work that the first views need, so that it is done or under way when they ask.
func (v *Viewer) Prepare(ctx context.Context) {
	// Whoever asks gets the errors.
	for _, r := range v.runs[:v.chosen] {
		_, _ = r.verdicts(ctx)
	}
	_, _ = v.linting.everything(ctx)
	_, _ = v.runs[0].optimized(ctx)
}

// ErrNoDocument says that a path is not that of a document.
var ErrNoDocument = errors.New("there is no such document")

// Document returns the JSON at a path. Work that fails gives a document that says why.
func (v *Viewer) Document(ctx context.Context, path string) ([]byte, error) {
	return v.document(ctx, path, true)
}

// document leaves out timings unless the document is served.
func (v *Viewer) document(ctx context.Context, path string, served bool) ([]byte, error) {
	parts := strings.Split(path, "/")
	switch {
	case path == "index":
		return json.Marshal(v.index(nil))
	case path == "names":
		return json.Marshal(v.names())
	case path == "classes":
		return json.Marshal(v.classList())
	case path == "findings":
		return encode(v.findings(ctx))
	case len(parts) >= 3 && parts[0] == "run":
		if i := slices.IndexFunc(v.runs, func(r *run) bool { return r.id() == parts[1] }); i >= 0 {
			return v.runs[i].document(ctx, parts[2:], served)
		}
	case len(parts) == 3 && parts[0] == "flow":
		if proc, exists := v.procNumbered(parts[2]); exists && v.models[lowering(parts[1])] != nil {
			return encode(v.flow(lowering(parts[1]), proc))
		}
	case len(parts) == 2:
		switch m, exists := numbered(v.modules, parts[1]); {
		case exists && parts[0] == "source":
			return json.Marshal(sourceDocument{m.file.Text})
		case exists && parts[0] == "mentions":
			return json.Marshal(v.mentions(m))
		case exists && parts[0] == "types":
			return json.Marshal(v.types(m))
		}
	}
	return nil, ErrNoDocument
}

func (r *run) document(ctx context.Context, path []string, served bool) ([]byte, error) {
	switch {
	case len(path) == 1 && path[0] == "figures":
		return encode(r.figures(ctx, served))
	case len(path) == 1 && path[0] == "steps":
		return encode(r.steps(ctx))
	case len(path) == 1 && path[0] == "sites":
		return encode(r.sites(ctx))
	case len(path) == 1 && path[0] == "outcome":
		return encode(r.outcome(ctx))
	case len(path) != 2:
		return nil, ErrNoDocument
	}
	m, isModule := numbered(r.viewer.modules, path[1])
	proc, isProc := r.viewer.procNumbered(path[1])
	site, err := strconv.Atoi(path[1])
	switch kind := path[0]; {
	case err == nil && site >= 0 && kind == "trail":
		return encode(r.trail(ctx, site))
	case isModule && kind == "calls":
		return encode(r.calls(ctx, m))
	case isModule && kind == "rewrite":
		return encode(r.rewrite(ctx, m))
	case isProc && kind == "states":
		return encode(r.statesOf(ctx, proc))
	case isProc && kind == "neighbours":
		return encode(r.neighbours(ctx, proc))
	}
	return nil, ErrNoDocument
}

// procNumbered accepts the procedures that have a graph.
func (v *Viewer) procNumbered(number string) (id int, exists bool) {
	if proc, exists := numbered(v.plain.Procs, number); exists && proc != v.plain.Unseen {
		return proc.ID, true
	}
	return 0, false
}

func numbered[Item any](items []Item, number string) (item Item, exists bool) {
	if i, err := strconv.Atoi(number); err == nil && 0 <= i && i < len(items) {
		return items[i], true
	}
	return item, false
}

func encode[Document any](doc Document, err error) ([]byte, error) {
	if errors.Is(err, ErrNoDocument) {
		return nil, err
	} else if err != nil {
		return json.Marshal(map[string]string{"error": err.Error()})
	}
	return json.Marshal(doc)
}
