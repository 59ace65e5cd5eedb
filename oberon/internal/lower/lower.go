// Package lower translates checked Oberon modules into the program model.
//
// The model covers every run under each reading that real compilers give the language: operands
// are evaluated in any order, and a check on NIL may trap or, where some compiler lets it, pass.
package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Options say how to lower.
type Options struct {
	// Starts are the modules at which runs start: their bodies and commands count as called.
	Starts []*types.Module
	// Closed says that there are no unseen clients, other than modules read for their interface.
	Closed bool
	// Scalars lowers numbers and truth values too.
	Scalars bool
	// Portable makes declared constants unknown, and lets NEW give NIL.
	Portable bool
	// Erase drops declared types from cells, and finds bound procedures by name alone.
	Erase bool
}

// A lowering holds what all procedures share.
type lowering struct {
	Options
	program *model.Program
	modules []*types.Module
	clients *clients

	classes    map[*types.Record]*model.Type
	pointers   map[*types.Pointer]typeset.Set
	objects    typeset.Set // all records, and Array
	procs      map[*types.Proc]*model.Proc
	procValues map[*types.Proc]*model.Type
	selectors  map[*types.Proc]*model.Selector
	procsOf    map[shape]typeset.Set
	allProcs   typeset.Set

	shapeOf  map[types.Type]shape
	shapes   lattice.Table[string]
	sorts    lattice.Table[shape]
	cells    map[*types.Var]*model.Cell
	holders  map[*types.Var]string // of fields
	elements map[shape]*model.Cell
	parts    map[types.Type][]*model.Cell

	// Without Scalars, these are the only BOOLEAN variables and results that are followed.
	flags      map[*types.Var]bool
	predicates map[*types.Proc]bool

	raw rawMemory
	// unknownTypes remembers slow answers of isUnknown. It is nil if no module mentions anything unknown.
	unknownTypes map[types.Type]bool
}

// Lower returns the model of some modules, each of which comes after its imports.
func Lower(modules []*types.Module, options Options) *model.Program {
	procs, variables := countDeclarations(modules)
	l := &lowering{
		Options: options, program: model.NewProgram(), modules: modules,
		clients:    findClients(modules, options.Closed),
		pointers:   map[*types.Pointer]typeset.Set{},
		classes:    map[*types.Record]*model.Type{},
		procs:      make(map[*types.Proc]*model.Proc, procs),
		procValues: map[*types.Proc]*model.Type{},
		selectors:  map[*types.Proc]*model.Selector{},
		procsOf:    map[shape]typeset.Set{},
		shapeOf:    make(map[types.Type]shape, procs),
		cells:      make(map[*types.Var]*model.Cell, variables/2),
		holders:    map[*types.Var]string{},
		elements:   map[shape]*model.Cell{},
		parts:      map[types.Type][]*model.Cell{},
	}
	l.prepareForUnknown()
	l.declareProcs()
	l.declareClasses()
	l.declareProcValues()
	l.findFlags()
	l.declareParams()
	l.admitClients()
	l.findRawMemory()
	l.admitUnknown()

	bodies := map[*types.Module]*model.Proc{}
	for _, m := range modules {
		if m.Origin != types.Given {
			continue
		}
		for _, proc := range m.Procs {
			if l.procs[proc] != l.program.Unseen {
				l.lowerBody(m, proc, l.procs[proc], proc.Locals, proc.Decl.Body)
			}
		}
		body := l.program.NewProc("BEGIN", m.Name, m.File)
		body.Implicit, body.Span, bodies[m] = true, m.Syntax.Body.Span, body
		l.lowerBody(m, nil, body, m.Globals, m.Syntax.Body)
	}
	l.lowerMain(bodies)
	l.exposeAliases()
	return l.program
}

// countDeclarations serves to make maps that need not grow. About half of the variables get a cell.
func countDeclarations(modules []*types.Module) (procs, variables int) {
	for _, m := range modules {
		procs, variables = procs+len(m.Procs), variables+len(m.Globals)
		for _, proc := range m.Procs {
			variables += len(proc.Signature.Params) + len(proc.Locals)
		}
	}
	return procs, variables
}

// declareProcs makes the procedures. One whose statements are not given is unseen code.
func (l *lowering) declareProcs() {
	for _, m := range l.modules {
		for _, proc := range m.Procs {
			if m.Origin != types.Given || proc.Decl.Body == nil {
				l.procs[proc] = l.program.Unseen
				continue
			}
			lowered := l.program.NewProc(proc.Name, m.Name, m.File)
			lowered.Span, lowered.Parent = proc.Decl.Span, l.procs[proc.Owner]
			if proc.Record != nil {
				lowered.Name = recordName(proc.Record) + "." + proc.Name
			} else if proc.Owner != nil {
				lowered.Name = lowered.Parent.Name + "." + proc.Name
			}
			l.procs[proc] = lowered
		}
	}
}

func (l *lowering) declareParams() {
	for _, m := range l.modules {
		isStart := slices.Contains(l.Starts, m)
		for _, proc := range m.Procs {
			lowered := l.procs[proc]
			if lowered == l.program.Unseen {
				continue
			}
			if proc.Receiver != nil {
				lowered.Params = append(lowered.Params, l.cell(proc.Receiver))
			}
			for _, param := range proc.Signature.Params {
				if l.isPassed(param) {
					lowered.Params = append(lowered.Params, l.cell(param))
				} else if l.isAggregateParam(param) {
					lowered.Aggregates = append(lowered.Aggregates, l.cell(param))
				}
			}
			if result := proc.Signature.Result; l.isValue(result) || l.predicates[proc] {
				cell := model.Cell{Kind: model.Result, Name: "RETURN", Module: m.Name, Pos: proc.Pos, Owner: lowered}
				lowered.Result = l.newCell(cell, result)
			}
			lowered.Public = isStart && isCommand(proc)
		}
	}
}

func isCommand(proc *types.Proc) bool {
	takesNothing := proc.Receiver == nil && len(proc.Signature.Params) == 0
	return proc.Export != syntax.Private && takesNothing && proc.Signature.Result == nil
}
