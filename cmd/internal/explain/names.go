package explain

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
)

// A variable is a name for a place, in each copy of a line.
type variable struct {
	name string
	uses []origin.Use
}

// variables returns the one with a name or, without a name, all in scope that have types.
func (l *loweredLine) variables(p project.Program, name string) ([]variable, error) {
	if p.SOL == nil {
		return newOberonScope(p, l).variables(name)
	}
	all := l.solVariables()
	if name == "" {
		return all, nil
	}
	i := slices.IndexFunc(all, func(v variable) bool { return v.name == strings.TrimPrefix(name, "self.") })
	if i >= 0 {
		return all[i : i+1], nil
	}
	return nil, noSuchVariable(name, all)
}

func noSuchVariable(name string, inScope []variable) error {
	if len(inScope) == 0 {
		return exit.Usagef("there is no variable %s at that line, nor any other that holds objects", name)
	}
	var names []string
	for _, v := range inScope {
		names = append(names, v.name)
	}
	return exit.Usagef("there is no variable %s at that line; in scope are %s", name, report.Abridge(names))
}

// solVariables returns the parameters, and the instance variables that every copy of the method has.
func (l *loweredLine) solVariables() (all []variable) {
	for _, point := range l.points {
		add := func(place *model.Place) {
			i := slices.IndexFunc(all, func(v variable) bool { return v.name == place.Cell.Name })
			if i < 0 {
				i, all = len(all), append(all, variable{name: place.Cell.Name})
			}
			if !slices.ContainsFunc(all[i].uses, func(u origin.Use) bool { return u.Point == point }) {
				all[i].uses = append(all[i].uses, origin.Use{Point: point, Place: place})
			}
		}
		params := point.Proc.Params
		for _, param := range params {
			add(param.Place)
		}
		for _, cell := range l.program.Cells {
			isOfReceiver := cell.Kind == model.Field && len(params) > 0 &&
				slices.Contains(l.program.TypeNames(params[0].Bound, ""), cell.Holder)
			if isOfReceiver {
				add(l.program.FieldOf(params[0].Place, cell))
			}
		}
	}
	return slices.DeleteFunc(all, func(v variable) bool { return len(v.uses) < len(l.points) })
}
