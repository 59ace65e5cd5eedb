package viewer

import (
	"sync"
	"time"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/transform"
)

// A run is one choice of analysis with all that follows from it. Each part is worked out once, when
// it is first needed.
type run struct {
	Choice
	viewer *Viewer

	// verdicts comes from the same options as those of the analyze command.
	verdicts func() (*analysed, error)
	// states has a recording, and in a small program follows every place.
	states    func() (*analysed, error)
	optimized func() (*transform.Result, error)
}

// An analysed is a result. It is locked while it is read, since a solution may fill caches.
type analysed struct {
	sync.Mutex
	*facts.Result
	took      time.Duration
	words     *wording.Words
	sites     func() []judgedSite
	callGraph func() *graph.Calls
}

// So many steps are recorded. The states of a large program are large too.
const (
	stepsOfSmall = 3000
	stepsOfLarge = 300
)

func newRun(v *Viewer, choice Choice) *run {
	r := &run{Choice: choice, viewer: v}
	r.states = sync.OnceValues(func() (*analysed, error) {
		options := r.Options
		options.Trace, options.Lazy, options.Record = true, true, stepsOfLarge
		if v.small {
			options.Everything, options.Record = true, stepsOfSmall
		}
		return r.analyse(options)
	})
	r.verdicts = sync.OnceValues(func() (*analysed, error) {
		if v.small {
			return r.analyse(r.Options)
		}
		return r.states()
	})
	r.optimized = sync.OnceValues(func() (*transform.Result, error) {
		options := v.rewriting
		options.Analysis, options.AnalysisOptions = choice.Analysis, choice.Options
		result, _, err := v.program.Optimize(options)
		return result, err
	})
	return r
}

func (r *run) analyse(options facts.Options) (*analysed, error) {
	program, err := r.viewer.models[r.viewer.loweringOf(r.Choice)]()
	if err != nil {
		return nil, err
	}
	start := time.Now()
	result, err := r.Analysis.Run(program, options)
	if err != nil {
		return nil, err
	}
	return &analysed{
		Result: result, took: time.Since(start), words: wording.New(program, ""),
		sites:     sync.OnceValue(func() []judgedSite { return judgeSites(result) }),
		callGraph: sync.OnceValue(func() *graph.Calls { return graph.NewCalls(result) }),
	}, nil
}

// read makes a document from a result.
func read[Document any](result func() (*analysed, error), write func(*analysed) Document) (doc Document, err error) {
	a, err := result()
	if err != nil {
		return doc, err
	}
	a.Lock()
	defer a.Unlock()
	return write(a), nil
}

func (r *run) calls(m *module) (graph.Drawing, error) {
	return read(r.verdicts, func(a *analysed) graph.Drawing {
		procs := m.procsIn(a.Program)
		return a.callGraph().Draw(procs, procs[0].Module)
	})
}

func (r *run) neighbours(proc int) (graph.Drawing, error) {
	return read(r.verdicts, func(a *analysed) graph.Drawing {
		return a.callGraph().DrawAround(a.Program.Procs[proc])
	})
}
