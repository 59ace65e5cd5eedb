package lower

import (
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
	cores := runtime.GOMAXPROCS(0)
	batches := slices.Collect(slices.Chunk(modules, 1+len(modules)/(batchesPerCore*cores)))
	forks := l.program.Fork(len(batches))
	var workers errgroup.Group
	workers.SetLimit(cores)
	for i, batch := range batches {
		workers.Go(func() error {
			own := newLowering(l.declarations, forks[i])
			own.batch, own.exposed = i+1, maps.Clone(l.exposed)
			for _, m := range batch {
				own.lowerModule(m)
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	l.program.Join(forks)
}

// A cellPool has the cells of all batches. Each is made by the first that asks for it.
type cellPool struct {
	// The lock also guards the marks on cells and procedures, such as Exposed and Public. Only those on its own
	// private variables may be read by a batch.
	sync.Mutex
	variables map[*types.Var]*model.Cell
	elements  map[shape]pooledElement
}

type pooledElement struct {
	cell     *model.Cell
	namedFor int // the batch
}

func (l *lowering) findCell(v *types.Var) *model.Cell {
	l.pool.Lock()
	defer l.pool.Unlock()
	cell := l.pool.variables[v]
	if cell == nil {
		cell = l.declareCell(v)
		l.pool.variables[v] = cell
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
	if !exists || l.batch < pooled.namedFor {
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
		change(cell)
	}
}
