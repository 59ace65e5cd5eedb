package viewer

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/transform"
)

// A run is one choice of analysis with all that follows from it. Each part is worked out once, when
// it is first needed.
type run struct {
	Choice
	viewer *Viewer

	analysis, recording, whole workspace.Memo[*analysed]
	optimization               workspace.Memo[*transform.Result]
}

// An analysed is a result. It is locked while it is read, since a solution may fill caches.
type analysed struct {
	sync.Mutex
	*facts.Result
	took      time.Duration
	words     *wording.Words
	sites     func() []judgedSite
	callGraph func() *graph.Calls
	escaped   *graph.Escaped
	tracer    func() *origin.Tracer
}

// So many steps are recorded. The states of a large program are large too.
const (
	stepsOfSmall = 3000
	stepsOfLarge = 300
)

// verdicts comes from the same options as those of the analyze command.
func (r *run) verdicts(ctx context.Context) (*analysed, error) {
	if !r.viewer.small {
		return r.states(ctx)
	}
	return r.analysis.Get(ctx, func() (*analysed, error) { return r.analyse(ctx, r.Options) })
}

// states has a recording, and in a small program follows every place.
func (r *run) states(ctx context.Context) (*analysed, error) {
	return r.recording.Get(ctx, func() (*analysed, error) {
		options := r.Options
		options.Trace, options.Lazy, options.Record = true, true, stepsOfLarge
		if r.viewer.small {
			options.Everything, options.Record = true, stepsOfSmall
		}
		return r.analyse(ctx, options)
	})
}

// everything follows every place, as explain and lint do.
func (r *run) everything(ctx context.Context) (*analysed, error) {
	if r.viewer.small {
		return r.states(ctx)
	}
	return r.whole.Get(ctx, func() (*analysed, error) {
		options := r.Options
		options.Everything = true
		return r.analyse(ctx, options)
	})
}

func (r *run) optimized(ctx context.Context) (*transform.Result, error) {
	if r.Erase {
		return nil, errors.New("an analysis without the declared types does not drive a rewrite")
	}
	return r.optimization.Get(ctx, func() (*transform.Result, error) {
		options := r.viewer.rewriting
		options.Analysis, options.AnalysisOptions = r.Analysis, r.Options
		options.AnalysisOptions.Context, options.Unlinked = ctx, true
		result, _, err := r.viewer.program.Optimize(options)
		return result, err
	})
}

func (r *run) analyse(ctx context.Context, options facts.Options) (*analysed, error) {
	options.Context = ctx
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
		Result: result, took: time.Since(start), escaped: graph.EscapedIn(result),
		words:     wording.New(program, r.viewer.classes.Abstract()),
		sites:     sync.OnceValue(func() []judgedSite { return judgeSites(result) }),
		callGraph: sync.OnceValue(func() *graph.Calls { return graph.NewCalls(result) }),
		tracer:    sync.OnceValue(func() *origin.Tracer { return origin.NewTracer(result) }),
	}, nil
}

// read makes a document from a result.
func read[Document any](
	ctx context.Context, result func(context.Context) (*analysed, error), write func(*analysed) Document,
) (doc Document, err error) {
	a, err := result(ctx)
	if err != nil {
		return doc, err
	}
	a.Lock()
	defer a.Unlock()
	return write(a), nil
}

func (r *run) calls(ctx context.Context, m *module) (graph.Drawing, error) {
	return read(ctx, r.verdicts, func(a *analysed) graph.Drawing {
		procs := m.procsIn(a.Program)
		return a.callGraph().Draw(procs, procs[0].Module)
	})
}

func (r *run) neighbours(ctx context.Context, proc int) (graph.Drawing, error) {
	return read(ctx, r.verdicts, func(a *analysed) graph.Drawing {
		return a.callGraph().DrawAround(a.Program.Procs[proc])
	})
}
