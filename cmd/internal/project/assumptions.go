package project

import (
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// Language names that of the first program, which is Oberon if there is any.
func (in *Project) Language() string {
	if len(in.Programs) == 0 {
		return "sol"
	}
	return in.Programs[0].Language()
}

// Assumptions say how the Oberon modules were read. They are members of the summaries in JSON.
type Assumptions struct {
	Compilers []string `json:"compilers"` // those that could be the project's
	Library   string   `json:"library"`   // the folder of the installed library that imports came from, or ""
	Missing   []string `json:"missing"`

	libraryOwner string
	isNamed      bool
}

// Assumptions returns those that were made in loading.
func (in *Project) Assumptions() Assumptions {
	a := Assumptions{
		Compilers: report.OrEmpty(in.oberon.Compilers.Names()), Library: in.oberon.Library.Folder, Missing: []string{},
		libraryOwner: in.oberon.Library.Compiler, isNamed: in.config.Compiler != "",
	}
	for _, missing := range in.oberon.Missing {
		a.Missing = append(a.Missing, missing.Name)
	}
	return a
}

// Line returns the line of a summary that names the compiler. It is empty if there is no Oberon.
func (a Assumptions) Line() string {
	if len(a.Compilers) == 0 {
		return ""
	}
	line := "compiler: " + strings.Join(a.Compilers, ", ")
	if !a.isNamed && len(a.Compilers) == 1 {
		line += " (assumed)"
	} else if !a.isNamed {
		line += " (any of them is assumed)"
	}
	if a.Library != "" {
		line += "; imports from " + a.libraryOwner + "'s library in " + a.Library
	}
	return line + "\n"
}
