package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Site is a check or a dynamic call, with its verdict.
type Site struct {
	Location
	Kind    string        `json:"kind"`
	Text    string        `json:"text"`
	Types   []string      `json:"types"`
	Verdict facts.Verdict `json:"verdict"`
	Callees []string      `json:"callees,omitempty"`
}

var verdictColours = map[facts.Verdict]Colour{
	facts.Holds: Green, facts.Fails: Green, facts.Monomorphic: Green, facts.AlwaysNil: Red, facts.NoCallee: Red,
}

// Verdict paints a verdict in its colour.
func (p Palette) Verdict(v facts.Verdict) string { return p.Paint(verdictColours[v], string(v)) }

// AbridgeTypes names a set's types as a module does. Of more than so many it names the first few, which are the
// predeclared and the basic ones, and counts the rest. Its cost does not depend on the size of the set.
func AbridgeTypes(program *model.Program, types typeset.Set, module string, most int) string {
	types = types.Intersect(program.Everything())
	count := types.Len()
	if count <= most {
		return strings.Join(program.TypeNames(types, module), ", ")
	}
	var first []typeset.Elem
	for t := range types.Elems() {
		if first = append(first, t); len(first) == most-1 {
			break
		}
	}
	names := program.TypeNames(typeset.Of(first...), module)
	return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), count-len(first))
}

// ProcNames returns sorted names, as they are written in the module of a caller.
func ProcNames(procs []*model.Proc, caller *model.Proc) []string {
	names := []string{}
	for _, proc := range procs {
		names = append(names, strings.TrimPrefix(proc.QualifiedName(), caller.Module+"."))
	}
	slices.Sort(names)
	return names
}
