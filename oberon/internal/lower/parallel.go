package lower

import (
	"cmp"
	"maps"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/types"
)

// batchesPerCore is enough to keep the cores busy although modules differ in size.
const batchesPerCore = 8

// lowerInParallel lowers the statements of some modules, a batch of neighbours in each fork of the model.
// The result does not depend on the batches or their timing.
func (l *lowering) lowerInParallel(modules []*types.Module) {
	chunks := slices.Collect(slices.Chunk(modules, 1+len(modules)/(batchesPerCore*runtime.GOMAXPROCS(0))))
	forks := l.program.Fork(len(chunks))
	batches := make([]*lowering, len(chunks))
	for i, fork := range forks {
		batches[i] = newLowering(l.declarations, fork)
		batches[i].batch, batches[i].exposed = i+1, maps.Clone(l.exposed)
	}
	inParallel(batches, func(own *lowering) {
		for _, m := range chunks[own.batch-1] {
			own.lowerModule(m)
		}
	})
	l.program.Join(forks)
}

func inParallel[Job any](jobs []Job, do func(Job)) {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for _, job := range jobs {
		workers.Go(func() error { do(job); return nil })
	}
	_ = workers.Wait() // none fails
}

// A cellPool has the cells of all batches. Each is made by the first that asks for it.
type cellPool struct {
	// The lock also guards the marks on cells and procedures, such as Exposed and Public. Only those on its own
	// private variables may be read by a batch.
	sync.Mutex
	variables map[variable]*model.Cell
	elements  map[shape]pooledElement
	marks     map[*model.Proc]int
}

// A variable names a variable or field in all versions of its module: by its procedure, its record or its module.
type variable struct {
	owner  *model.Proc
	holder *model.Type
	module *types.Module
	name   string
}

func (d *declarations) identify(v *types.Var) variable {
	switch {
	case v.Kind == types.Field:
		return variable{holder: d.holders[v], name: v.Name}
	case v.Owner != nil:
		return variable{owner: d.procs[v.Owner], name: v.Name}
	}
	return variable{module: cmp.Or(d.originals[v.Module], v.Module), name: v.Name}
}

type pooledElement struct {
	cell     *model.Cell
	namedFor int // the batch
}

func (l *lowering) findCell(v *types.Var) *model.Cell {
	key := l.identify(v)
	l.pool.Lock()
	defer l.pool.Unlock()
	cell := l.pool.variables[key]
	if cell == nil {
		cell = l.declareCell(v)
		l.pool.variables[key] = cell
	} else {
		l.program.Adopt(cell)
	}
	return cell
}

// findElement names the cell after the first type of its shape in the text.
func (l *lowering) findElement(s shape, t types.Type) *model.Cell {
	l.pool.Lock()
	defer l.pool.Unlock()
	pooled, exists := l.pool.elements[s]
	if exists {
		l.program.Adopt(pooled.cell)
	} else {
		pooled.cell = l.newCell(model.Cell{Kind: model.Element}, t)
	}
	if !exists || 0 < l.batch && l.batch < pooled.namedFor {
		pooled.cell.Name, pooled.namedFor = "ARRAY OF "+t.String(), l.batch
		l.pool.elements[s] = pooled
	}
	return pooled.cell
}

// mark changes what is recorded about some cells.
func (l *lowering) mark(change func(*model.Cell), cells ...*model.Cell) {
	if len(cells) == 0 {
		return
	}
	l.pool.Lock()
	defer l.pool.Unlock()
	for _, cell := range cells {
		if change(cell); !cell.IsPrivate() || cell.Kind != model.Local && cell.Kind != model.Temp {
			l.marks++
		}
	}
}
