package report

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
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

// ProcNames returns sorted names, as they are written in the module of a caller.
func ProcNames(procs []*model.Proc, caller *model.Proc) []string {
	names := []string{}
	for _, proc := range procs {
		names = append(names, strings.TrimPrefix(proc.QualifiedName(), caller.Module+"."))
	}
	slices.Sort(names)
	return names
}
