// Package lower translates checked Oberon modules into the program model.
//
// The model covers every run under each reading that real compilers give the language: operands
// are evaluated in any order, and a check on NIL may trap or, where some compiler lets it, pass.
package lower

import (
	"slices"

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

// declarations is what all modules share. It is settled before any statement is lowered, but for the pool.
type declarations struct {
	Options
	modules []*types.Module
	// originals has the first version of each module that has been rewritten.
	originals map[*types.Module]*types.Module
	clients   *clients
	// hasUnknown says that some module mentions something unknown.
	hasUnknown bool

	classes    map[*types.Record]*model.Type
	holders    map[*types.Var]*model.Type // of fields
	absent     typeset.Set                // the records that no object has as its dynamic type
	objects    typeset.Set                // all records, and Array
	procs      map[*types.Proc]*model.Proc
	bodies     map[*types.Module]*model.Proc
	procValues map[*types.Proc]*model.Type
	selectors  map[*types.Proc]*model.Selector
	procsOf    map[shape]typeset.Set
	allProcs   typeset.Set
	// Without Scalars, these are the only functions whose BOOLEAN result is followed.
	predicates map[*types.Proc]bool

	raw  rawMemory
	pool cellPool
}

// A lowering is the work of one goroutine: on the declarations, or on the statements of a batch of modules.
type lowering struct {
	*declarations
	program *model.Program // the whole, or a fork
	batch   int            // from 1
	marks   int            // how often it has marked a cell that procedures share

	// Without Scalars, these are the only BOOLEAN variables that are followed.
	flags map[*types.Var]bool
	// exposed holds the types whose objects, of any extension, have a known address.
	exposed map[types.Type]bool

	// The rest remembers answers.
	cells    map[*types.Var]*model.Cell
	elements map[shape]*model.Cell
	parts    map[types.Type][]*model.Cell
	shapes   map[types.Type]shape
	pointers map[*types.Pointer]typeset.Set
	unknowns map[types.Type]bool
}

func newLowering(d *declarations, program *model.Program) *lowering {
	return &lowering{
		declarations: d, program: program, flags: map[*types.Var]bool{}, exposed: map[types.Type]bool{},
		cells: map[*types.Var]*model.Cell{}, elements: map[shape]*model.Cell{}, parts: map[types.Type][]*model.Cell{},
		shapes: map[types.Type]shape{}, pointers: map[*types.Pointer]typeset.Set{}, unknowns: map[types.Type]bool{},
	}
}

// Lower returns the model of some modules, each of which comes after its imports.
func Lower(modules []*types.Module, options Options) *Model {
	l := newLowering(newDeclarations(modules, options), model.NewProgram())
	given := slices.DeleteFunc(slices.Clone(modules), func(m *types.Module) bool { return m.Origin != types.Given })
	l.declareProcs()
	l.declareBodies(given)
	l.declareClasses()
	l.declareProcValues()
	l.findPredicates(given)
	l.declareParams()
	l.admitClients()
	l.declareRawMemory()
	l.findRawMemory(given)
	l.admitUnknown(given)
	l.lowerInParallel(given)
	l.lowerMain()
	l.exposeAliases()
	versions := map[string]*version{}
	for _, m := range given {
		versions[m.Name] = &version{Module: m, original: m}
	}
	return &Model{l.program, true, l.declarations, versions}
}

func newDeclarations(modules []*types.Module, options Options) *declarations {
	procs, variables := countDeclarations(modules)
	return &declarations{
		Options: options, modules: modules, clients: findClients(modules, options.Closed),
		hasUnknown: slices.ContainsFunc(modules, func(m *types.Module) bool { return m.MentionsUnknown }),
		originals:  map[*types.Module]*types.Module{},
		classes:    map[*types.Record]*model.Type{},
		holders:    map[*types.Var]*model.Type{},
		procs:      make(map[*types.Proc]*model.Proc, procs),
		bodies:     map[*types.Module]*model.Proc{},
		procValues: map[*types.Proc]*model.Type{},
		selectors:  map[*types.Proc]*model.Selector{},
		procsOf:    map[shape]typeset.Set{},
		predicates: map[*types.Proc]bool{},
		pool: cellPool{
			variables: make(map[variable]*model.Cell, variables/2), elements: map[shape]pooledElement{},
			marks: map[*model.Proc]int{},
		},
	}
}

func (l *lowering) lowerModule(m *types.Module) {
	l.findFlags(m)
	for _, proc := range m.Procs {
		if l.procs[proc] != l.program.Unseen {
			l.lowerProc(m, proc)
		}
	}
	l.lowerProc(m, nil)
}

// lowerProc lowers a procedure, or for nil the module's body. It returns how often the last graph of it has marked
// a shared cell, and how often this one has.
func (l *lowering) lowerProc(m *types.Module, proc *types.Proc) (marksBefore, marks int) {
	lowered := l.procOf(m, proc)
	if l.marks = 0; proc == nil {
		l.lowerBody(m, nil, lowered, m.Globals, m.Syntax.Body)
	} else {
		l.lowerBody(m, proc, lowered, proc.Locals, proc.Decl.Body)
	}
	l.pool.Lock()
	defer l.pool.Unlock()
	marksBefore, l.pool.marks[lowered] = l.pool.marks[lowered], l.marks
	return marksBefore, l.marks
}

func (d *declarations) procOf(m *types.Module, proc *types.Proc) *model.Proc {
	if proc == nil {
		return d.bodies[m]
	}
	return d.procs[proc]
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
			lowered := l.program.NewProc(fullName(proc), m.Name, m.File)
			lowered.Span, lowered.Parent = proc.Decl.Span, l.procs[proc.Owner]
			l.procs[proc] = lowered
		}
	}
}

func (l *lowering) declareBodies(given []*types.Module) {
	for _, m := range given {
		body := l.program.NewProc("BEGIN", m.Name, m.File)
		body.Implicit, body.Span, l.bodies[m] = true, m.Syntax.Body.Span, body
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
