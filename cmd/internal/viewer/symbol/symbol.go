// Package symbol lists what a file of either language declares, and which declaration each name in it means.
package symbol

import (
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Kind says what sort of thing is declared.
type Kind string

// The kinds.
const (
	Module    Kind = "module"
	Constant  Kind = "constant"
	Type      Kind = "type"
	Procedure Kind = "procedure"
	Variable  Kind = "variable"
	Parameter Kind = "parameter"
	Field     Kind = "field"
)

// A Symbol is a declared name.
type Symbol struct {
	Kind Kind
	Name string
	File *source.File
	Pos  int
	// Owner names the procedure or type that declares it, or is "".
	Owner string
	// Class is the model's name for the class or record type of the same module that a Type is or points to, or "".
	Class string
}

// A Mention is a name in the text, be it the declaring one. Its symbol has no Owner or Class.
type Mention struct {
	Symbol
	Span source.Span
}

// DeclaredIn returns all that a file declares, but for modules.
func DeclaredIn(p project.Program, file *source.File) (symbols []Symbol) {
	if p.SOL != nil {
		return solSymbols(p.SOL)
	}
	for _, m := range modulesIn(p, file) {
		symbols = append(symbols, oberonSymbols(m)...)
	}
	return symbols
}

// MentionsIn returns the names in a file that mean one declaration, in the order of the text.
func MentionsIn(p project.Program, file *source.File) (mentions []Mention) {
	if p.SOL != nil {
		mentions = solMentions(p.SOL)
	}
	for _, m := range modulesIn(p, file) {
		mentions = append(mentions, oberonMentions(m)...)
	}
	slices.SortFunc(mentions, func(a, b Mention) int { return a.Span.Pos - b.Span.Pos })
	return mentions
}

func modulesIn(p project.Program, file *source.File) []*types.Module {
	if p.Oberon == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.Oberon.Modules), func(m *types.Module) bool { return m.File != file })
}
