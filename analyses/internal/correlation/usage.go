package correlation

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
)

// usage says what the program does with its places, as far as that decides which relations are worth keeping.
type usage struct {
	flags    []*model.Place
	isTested []bool // by place
	compared [][2]*model.Place

	// By cell.
	isStored []bool
	lastUse  []model.Node // of a local variable: past it, no path leads to a mention
}

// note takes in the graphs of some procedures.
func (u *usage) note(program *model.Program, procs []*model.Proc) {
	u.isTested = constraint.Lengthened(u.isTested, len(program.Places))
	u.isStored = constraint.Lengthened(u.isStored, len(program.Cells))
	u.lastUse = constraint.Lengthened(u.lastUse, len(program.Cells))
	for _, proc := range procs {
		u.noteMentions(proc)
		for _, edge := range proc.Edges {
			switch instr := edge.Instr.(type) {
			case *model.Filter:
				u.noteFilter(instr)
			case *model.Assume:
				if x, y := model.PlaceOf(instr.Cond.X), model.PlaceOf(instr.Cond.Y); x != nil && y != nil {
					u.compared = append(u.compared, [2]*model.Place{x, y})
				}
			}
		}
	}
}

func (u *usage) noteFilter(filter *model.Filter) {
	if !constraint.TestsType(filter) {
		return
	}
	u.isTested[filter.Place.ID] = true
	if filter.Keep.Has(model.True) != filter.Keep.Has(model.False) {
		u.flags = append(u.flags, filter.Place)
	}
}

// noteMentions goes by the order of the nodes, in which only loops lead backwards. A mention in a
// loop lasts to the end of the outermost one.
func (u *usage) noteMentions(proc *model.Proc) {
	loopEnds := map[model.Node]model.Node{}
	for _, edge := range proc.Edges {
		if edge.To <= edge.From {
			loopEnds[edge.To] = edge.From
		}
	}
	var horizon model.Node
	mention := func(place *model.Place) {
		if root := place.Root(); root.Owner == proc {
			u.lastUse[root.ID] = horizon
		}
	}
	store := func(place *model.Place) { u.isStored[place.Cell.ID] = true }
	for _, edge := range proc.Edges {
		horizon = max(horizon, edge.From, loopEnds[edge.From])
		model.EachLoad(edge.Instr, mention)
		model.EachStore(edge.Instr, store)
	}
}

// isUsedFrom reports whether code at or after a node of the present procedure may ask about a place.
func (u *usage) isUsedFrom(place *model.Place, n model.Node) bool {
	root := place.Root()
	outlivesCode := !root.IsPrivate() || root.Kind != model.Local && root.Kind != model.Temp
	return outlivesCode || n <= u.lastUse[root.ID]
}

// keepsArgument reports whether a parameter holds its argument for as long as the procedure runs.
func (u *usage) keepsArgument(param *model.Cell) bool {
	return param.Kind == model.Param && !u.isStored[param.ID] && !param.Exposed
}
