// Package relational turns an analysis whose state is one environment into the distributive one
// whose state is a set of them. Where paths meet, the environments stay apart, and a procedure is
// analysed for each by itself.
//
// Three things keep the sets small without changing what they mean. An environment may give a
// place several types, and is split only when the place is copied or tested. One that another
// covers is left out. And dead variables are dropped.
package relational

import (
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Single is the analysis of one environment.
type Single interface {
	driver.Spec[lattice.Env]
	// Below reports whether b covers a.
	Below(a, b lattice.Env) bool
	// Tracks reports whether environments say anything about a place.
	Tracks(place *model.Place) bool
	// Know records the types of a place, without anything having been stored.
	Know(env lattice.Env, place *model.Place, types typeset.Set) lattice.Env
	// Forget drops what depends on the cells for which the function holds.
	Forget(env lattice.Env, cells func(*model.Cell) bool) lattice.Env
}

// A Spec is the analysis of sets. It implements driver.Spec.
type Spec struct {
	domain
	live *deadVariables
}

// maxPieces is the most environments that one is split into for one instruction.
const maxPieces = 16

// New returns the analysis whose sets hold at most the given number of environments.
func New(program *model.Program, single Single, maxWidth int, options facts.Options) *Spec {
	s := &Spec{domain: domain{single: single, maxWidth: maxWidth}}
	if !options.Everything {
		s.live = findDead(program)
	}
	return s
}

// Run solves a job with this specification, and notes whether sets were merged.
func (s *Spec) Run(job driver.Job[Set], options facts.Options) (*facts.Result, error) {
	job.Spec = s
	result, err := job.Run(options)
	if err != nil {
		return nil, err
	}
	if _, finished := result.Solution.(*driver.Solution[Set]); finished && s.collapsed {
		result.Notes = append(result.Notes,
			fmt.Sprintf("%s merged sets of more than %d environments into one", job.Name, s.maxWidth))
	}
	return result, nil
}

// Start has one environment.
func (s *Spec) Start(root *model.Proc) Set { return s.setOf(s.single.Start(root)) }

// Edge takes each environment by itself.
func (s *Spec) Edge(edge *model.Edge, before Set) (Set, bool) {
	var after []lattice.Env
	dead := s.live.deadAfter(edge)
	for env := range s.all(before) {
		for _, piece := range s.split(env, edge.Instr) {
			if next, passable := s.single.Edge(edge, piece); passable {
				after = append(after, s.single.Forget(next, dead))
			}
		}
	}
	return s.setOf(after...), len(after) > 0
}

// split divides an environment so that an instruction loses nothing of how its places are related.
func (s *Spec) split(env lattice.Env, instr model.Instr) []lattice.Env {
	pieces := []lattice.Env{env}
	switch instr := instr.(type) {
	case *model.Filter:
		kept := s.single.Types(env, instr.Place).Intersect(instr.Keep)
		if instr.Kind == model.Branch && !kept.IsEmpty() {
			pieces[0] = s.single.Know(env, instr.Place, kept)
		}
	case *model.Assign:
		if load, copies := instr.Src.(*model.Load); copies && s.single.Tracks(instr.Dst) {
			pieces = s.splitAt(pieces, load.Place)
		}
	case *model.Call:
		model.EachLoad(instr, func(place *model.Place) { pieces = s.splitAt(pieces, place) })
	}
	return pieces
}

// splitAt gives a place one type in each piece. It has the same types in all that it is given.
func (s *Spec) splitAt(envs []lattice.Env, place *model.Place) (pieces []lattice.Env) {
	types := s.single.Types(envs[0], place)
	if n := types.Len(); n < 2 || n*len(envs) > maxPieces || !s.single.Tracks(place) {
		return envs
	}
	for _, env := range envs {
		for t := range types.Elems() {
			pieces = append(pieces, s.single.Know(env, place, typeset.Of(t)))
		}
	}
	return pieces
}

// Callees are those of all environments.
func (s *Spec) Callees(call *model.Call, before Set) []model.Target {
	var summary lattice.Env
	if call.Subject != nil {
		summary = s.single.Know(summary, call.Subject, s.Types(before, call.Subject))
	}
	return s.single.Callees(call, summary)
}

// Enter gives an activation for each environment with which the callee starts, so that a return
// pairs the callee's results with just those environments of the caller that led to them.
func (s *Spec) Enter(call *model.Call, target model.Target, before Set) (activations []solver.Activation[Set]) {
	var entries lattice.Table[lattice.Env]
	var callers [][]lattice.Env // by entry
	dead := s.live.deadAtEntry(target.Proc)
	for env := range s.all(before) {
		for _, piece := range s.split(env, call) {
			for _, a := range s.single.Enter(call, target, piece) {
				i := entries.Number(s.single.Forget(a.Entry, dead))
				if i == len(callers) {
					callers = append(callers, nil)
				}
				callers[i] = append(callers[i], a.Caller)
			}
		}
	}
	for i, envs := range callers {
		activations = append(activations, solver.Activation[Set]{
			Caller: s.setOf(envs...), Entry: s.setOf(entries.Value(i)),
		})
	}
	return activations
}

// Return combines each environment of the caller with each of the callee.
func (s *Spec) Return(call *model.Call, target model.Target, before, exit Set) (Set, bool) {
	if len(target.Proc.Edges) == 0 { // unseen code, whose exit says nothing
		exit = s.setOf(lattice.Env{})
	}
	if before.len()*exit.len() > maxPieces*s.maxWidth {
		exit = pack(s.collapse(exit.unpack()))
	}
	var after []lattice.Env
	dead := s.live.deadAfterCall(call)
	for caller := range s.all(before) {
		for callee := range s.all(exit) {
			if next, passable := s.single.Return(call, target, caller, callee); passable {
				after = append(after, s.single.Forget(next, dead))
			}
		}
	}
	return s.setOf(after...), len(after) > 0
}

// Types implements driver.Spec.
func (s *Spec) Types(set Set, place *model.Place) (types typeset.Set) {
	for env := range s.all(set) {
		types = types.Union(s.single.Types(env, place))
	}
	return types
}

// Show has one case for each environment.
func (s *Spec) Show(set Set, proc *model.Proc) (bindings []facts.Binding) {
	number := 0
	for env := range s.all(set) {
		if set.len() > 1 {
			number++
		}
		for _, b := range s.single.Show(env, proc) {
			b.Case = number
			bindings = append(bindings, b)
		}
	}
	return bindings
}
