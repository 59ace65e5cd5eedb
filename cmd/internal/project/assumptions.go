package project

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/types"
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
	Compilers []string `json:"compilers"` // those that could be the project's, in its main dialect
	Library   string   `json:"library"`   // the folder of the installed library that imports came from, or ""
	Missing   []string `json:"missing"`
	// OtherDialects has the modules that are kept beside those of the main dialect.
	OtherDialects []Reading `json:"other_dialects,omitempty"`

	main         Reading
	ruledOut     compiler.Set // by a rewrite
	undecided    int          // how many modules fit two dialects
	libraryOwner string
	isNamed      bool
}

// A Reading is the modules of one dialect.
type Reading struct {
	Dialect   string   `json:"dialect"`
	Modules   int      `json:"modules"`
	Compilers []string `json:"compilers"`

	dialect types.Dialect
	takers  compiler.Set
}

// Assumptions returns those that were made in loading.
func (in *Project) Assumptions() Assumptions {
	a := Assumptions{
		Library: in.oberon.Library.Folder, Missing: []string{},
		libraryOwner: in.oberon.Library.Compiler, isNamed: in.config.Compiler != "",
		main: Reading{dialect: in.oberon.Dialect, takers: compiler.All},
	}
	for _, missing := range in.oberon.Missing {
		a.Missing = append(a.Missing, missing.Name)
	}
	given := slices.Concat(in.oberon.Given(), in.oberon.LeftAlone())
	for _, m := range given {
		r := a.reading(m.Dialect)
		if r.Modules++; m.Rival != types.DetectDialect {
			a.undecided++
		}
	}
	if a.main.Modules == 0 {
		a.main.takers = in.oberon.Compilers
	}
	a.narrow(given)
	a.ruledOut = 0
	return a
}

func (a *Assumptions) reading(d types.Dialect) *Reading {
	if d == a.main.dialect {
		return &a.main
	}
	i := slices.IndexFunc(a.OtherDialects, func(r Reading) bool { return r.dialect == d })
	if i < 0 {
		i = len(a.OtherDialects)
		a.OtherDialects = append(a.OtherDialects, Reading{Dialect: d.String(), dialect: d, takers: compiler.All})
	}
	return &a.OtherDialects[i]
}

// Rewritten leaves only the compilers that take the result of a rewrite too.
func (a *Assumptions) Rewritten(result Program) {
	if result.Oberon != nil {
		a.narrow(result.Oberon.Given())
	}
}

func (a *Assumptions) narrow(modules []*types.Module) {
	for _, m := range modules {
		r := a.reading(m.Dialect)
		if left := r.takers & m.Takers(); left != 0 {
			a.ruledOut |= r.takers & m.Compilers &^ left
			r.takers = left
		}
		r.Compilers = r.takers.Names()
	}
	// A dialect that only variants have is not reported, as they are not counted.
	a.OtherDialects = slices.DeleteFunc(a.OtherDialects, func(r Reading) bool { return r.Modules == 0 })
	a.Compilers = report.OrEmpty(a.main.takers.Names())
}

// Line returns the lines of a summary that name the compiler. There are none if there is no Oberon.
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
	if strings.HasPrefix(a.Library, "<built in>") {
		line += "; imports from " + a.libraryOwner + "'s library, as it is built in"
	} else if a.Library != "" {
		line += "; imports from " + a.libraryOwner + "'s library in " + a.Library
	}
	if a.ruledOut != 0 {
		line += "\nnot for " + strings.Join(a.ruledOut.Names(), " or ") + ", unless --compiler names it"
	}
	for _, r := range a.OtherDialects {
		line += fmt.Sprintf("\nbeside them: %s (%s), for %s", report.Count(r.Modules, "module"), r.Dialect, r.takers)
	}
	if a.undecided > 0 {
		line += fmt.Sprintf("\ndialect: open in %s, where a rewrite must suit both Oberon-2 and Oberon-07; "+
			"--dialect settles it", report.Count(a.undecided, "module"))
	}
	return line + "\n"
}
