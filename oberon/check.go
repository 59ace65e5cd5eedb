package oberon

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// checkAll checks each node as soon as its imports are done. One with errors becomes an
// interface, in which what the errors hide is unknown.
func checkAll(nodes []*node, progress func(done, total int)) {
	for _, n := range nodes {
		n.done = make(chan struct{})
	}
	// Nodes of one depth do not import each other, so in this order a worker seldom waits.
	queue := slices.SortedStableFunc(slices.Values(nodes), func(a, b *node) int { return a.depth - b.depth })
	var counting sync.Mutex
	count := 0
	inParallel(len(queue), func(i int) {
		n := queue[i]
		defer close(n.done)
		for _, e := range n.imports {
			if e.to != nil {
				<-e.to.done
			}
		}
		if n.check(); n.failed() && n.module.Origin == types.Given {
			n.module.Origin = types.Interface
		}
		if progress != nil {
			counting.Lock()
			defer counting.Unlock()
			count++
			progress(count, len(queue))
		}
	})
}

func (n *node) check() {
	if n.tree == nil {
		n.module = types.Missing(n.name())
		return
	}
	config := n.readAs.Config()
	config.Origin, config.Import, config.Implicit = n.origin(), n.imported, n.imported(loaderName)
	n.module, n.checked = types.Check(n.tree, config)
	isUnbound := func(p *types.Proc) bool { return p.Receiver != nil && p.Record == nil }
	if slices.ContainsFunc(n.module.Procs, isUnbound) { // any of its records may have that procedure
		n.module.Incomplete = true
	}
}

// imported returns a module that the node imports, or nil for any other.
func (n *node) imported(name string) *types.Module {
	for _, e := range n.imports {
		if e.name == name && e.to == nil {
			return types.Missing(name)
		} else if e.name == name {
			return e.to.module
		}
	}
	return nil
}

func (n *node) failed() bool {
	return n.notes.HasErrors() || n.linked.HasErrors() || n.checked.HasErrors()
}

// diagnostics returns what the user is told about a node.
func (n *node) diagnostics() source.Diagnostics {
	all := slices.Concat(n.notes, n.linked, n.checked)
	if n.role == given || n.role != appended && n.tree == nil {
		return all
	}
	first := slices.IndexFunc(all, func(d source.Diagnostic) bool {
		isHidden := n.role == included && !n.tree.Broken && isInternal(d.Offset, n.tree.Decls, n.tree.Body)
		return d.Severity == source.Error && !isHidden
	})
	switch {
	case first < 0 && n.role == appended:
		return all
	case first < 0:
		return nil
	case n.role == appended:
		return source.Diagnostics{n.diagnostic(n.namePos(), source.Notice,
			"this module stands after the end of another and has errors, so it is left as it is")}
	case n.role == included:
		return source.Diagnostics{n.diagnostic(all[first].Offset, source.Warning,
			"%s; what the errors of this import hide is unknown", all[first].Message)}
	}
	return nil
}

// isInternal reports whether an offset lies in a statement or in the declaration of private variables.
func isInternal(offset int, decls []syntax.Decl, body *syntax.Block) bool {
	i := sort.Search(len(decls), func(i int) bool { return decls[i].Range().End > offset })
	if i == len(decls) || !decls[i].Range().Contains(offset) {
		return body != nil && body.Contains(offset)
	}
	switch d := decls[i].(type) {
	case *syntax.ProcDecl:
		return isInternal(offset, d.Decls, d.Body)
	case *syntax.VarDecl:
		return !slices.ContainsFunc(d.Names, func(name *syntax.IdentDef) bool { return name.Export != syntax.Private })
	}
	return false
}

// inParallel does a job for each number below n. Jobs start in order, so one may wait for an earlier one.
// A panic is passed on to the caller, since a server can recover from it only there.
func inParallel(n int, job func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	var fault atomic.Pointer[string]
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			defer func() {
				if r := recover(); r != nil {
					fault.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", r, debug.Stack())))
				}
			}()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				job(i)
			}
		})
	}
	if workers.Wait(); fault.Load() != nil {
		panic(*fault.Load())
	}
}
