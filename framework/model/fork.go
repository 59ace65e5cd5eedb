package model

import (
	"maps"
	"sync"
)

// A family is what the forks of one program have in common.
type family struct {
	whole *Program
	// globalPaths guards the paths that start at a variable without an owner, which any fork may extend.
	globalPaths sync.Mutex
}

// Fork returns programs in which as many goroutines can build the graphs of p's procedures, until they are joined.
// A procedure belongs to one of them, together with those nested in it. No types or procedures may be added there,
// and the IDs that they give out are not final.
func (p *Program) Fork(count int) []*Program {
	forks, common := make([]*Program, count), &family{whole: p}
	for i := range forks {
		forks[i] = &Program{Types: p.Types, Unseen: p.Unseen, paths: map[path]*Place{}, family: common}
	}
	return forks
}

// Adopt tells a fork that it uses a cell which another may have made.
func (p *Program) Adopt(cell *Cell) {
	if p.Cells = append(p.Cells, cell); cell.Place != nil {
		p.Places = append(p.Places, cell.Place)
	}
}

// Join adds what was built in the forks. The IDs are as if they had been built in turn, so timing has no effect.
func (p *Program) Join(forks []*Program) {
	for _, fork := range forks {
		for _, cell := range fork.Cells {
			p.Cells = enlist(p.Cells, cell, &cell.ID)
		}
		for _, place := range fork.Places {
			p.Places = enlist(p.Places, place, &place.ID)
		}
		for _, call := range fork.Calls {
			p.Calls = enlist(p.Calls, call, &call.ID)
		}
		p.Checks, p.Operands = append(p.Checks, fork.Checks...), append(p.Operands, fork.Operands...)
		maps.Copy(p.paths, fork.paths)
	}
}

// enlist adds a member to a list that is indexed by ID, unless it is there.
func enlist[T comparable](list []T, member T, id *int) []T {
	if *id < len(list) && list[*id] == member {
		return list
	}
	*id = len(list)
	return append(list, member)
}

// step returns the place one step from its parent, and makes it if it is new.
func (p *Program) step(to path) *Place {
	if p.family == nil || to.parent.Root().Owner != nil {
		return p.findOrMake(to, p.paths)
	}
	p.family.globalPaths.Lock()
	defer p.family.globalPaths.Unlock()
	place := p.findOrMake(to, p.family.whole.paths)
	p.Places = append(p.Places, place) // in case another fork has made it
	return place
}
