package compare

import (
	"runtime"
	"slices"
	"time"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
)

type comparison struct {
	report.Header
	Rows []comparisonRow `json:"rows"`
	// Sites are those on which the analyses differ.
	Sites []difference `json:"sites"`
}

// A variant is a program, with or without its declarations.
type variant struct {
	Program string `json:"program"`
	Typing  string `json:"typing"` // "typed", "erased" or "untyped"
}

// A comparisonRow has the figures of one analysis, or of the run. What it cannot know is nil.
type comparisonRow struct {
	variant
	Analysis string `json:"analysis"`
	*expense
	Checks           int      `json:"checks"`
	Proven           int      `json:"proven"`
	Calls            int      `json:"calls"`
	PolymorphicCalls int      `json:"polymorphic_calls"`
	DeadProcedures   *int     `json:"dead_procedures"`
	Types            int      `json:"types"`
	Seen             *int     `json:"seen"`
	Missed           *int     `json:"missed"`
	Verdict          string   `json:"verdict"`
	Notes            []string `json:"notes"`
}

type expense struct {
	Seconds float64 `json:"seconds"`
	Bytes   uint64  `json:"bytes"`
	Steps   int     `json:"steps"`
}

type difference struct {
	variant
	report.Location
	Kind string `json:"kind"`
	Text string `json:"text"`
	// Types has what each analysis finds, and under "run" what the run saw.
	Types map[string][]string `json:"types"`
}

const runName = "run"

// compare adds the rows and sites of one program.
func (c Options) compare(console report.Console, doc *comparison, p project.Program, chosen []*facts.Analysis) error {
	if len(p.Files()) == 0 {
		return nil
	}
	var watched *watchedRun
	if !c.NoRun {
		var err error
		if watched, err = watch(p); err != nil {
			console.Notes(p.Name() + ": no run to compare with: " + err.Error())
		}
	}
	typings := []string{"typed", "erased"}
	if p.SOL != nil {
		typings = []string{"untyped"}
	}
	for _, typing := range typings {
		lowered, err := p.Lower(false, typing == "erased")
		if err != nil {
			return err
		}
		if err := c.compareVariant(console, doc, variant{p.Name(), typing}, lowered, chosen, watched); err != nil {
			return err
		}
	}
	return nil
}

func (c Options) compareVariant(
	console report.Console, doc *comparison, v variant, lowered *model.Program, chosen []*facts.Analysis, watched *watchedRun,
) error {
	var seen []facts.Site
	if watched != nil {
		seen = watched.result(lowered).Sites()
	}
	found := make([][]facts.Site, len(chosen))
	for i, analysis := range chosen {
		result, spent, err := measure(analysis, lowered, c.AnalysisOptions)
		if err != nil {
			return err
		}
		found[i] = result.Sites()
		row := figuresOf(v, analysis.Name, found[i], seen, watched != nil)
		row.expense, row.Notes = spent, report.OrEmpty(result.Notes)
		summary := result.Summarise()
		if row.DeadProcedures, row.Verdict = &summary.DeadProcedures, "rejected"; summary.Accepted {
			row.Verdict = "accepted"
		}
		doc.Rows = append(doc.Rows, row)
		for _, note := range result.Notes {
			console.Notes(v.Program + ", " + v.Typing + ": " + note)
		}
	}
	if watched != nil {
		row := figuresOf(v, runName, seen, seen, true)
		row.Verdict = watched.end
		doc.Rows = append(doc.Rows, row)
	}
	doc.Sites = append(doc.Sites, c.differences(v, lowered, found, seen)...)
	return nil
}

func measure(analysis *facts.Analysis, lowered *model.Program, options facts.Options) (*facts.Result, *expense, error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	result, err := analysis.Run(lowered, options)
	elapsed := time.Since(start)
	if err != nil {
		return nil, nil, err
	}
	runtime.ReadMemStats(&after)
	return result, &expense{elapsed.Seconds(), after.TotalAlloc - before.TotalAlloc, result.Steps}, nil
}

// figuresOf counts sites. All lists of sites of one model are in the same order.
func figuresOf(v variant, name string, sites, seen []facts.Site, wasRun bool) comparisonRow {
	row := comparisonRow{variant: v, Analysis: name, Notes: []string{}}
	if wasRun {
		row.Seen, row.Missed = new(0), new(0)
	}
	for i, site := range sites {
		row.Types += site.Types.Len()
		if site.Check != nil {
			row.Checks++
		} else {
			row.Calls++
		}
		if site.Redundant || site.Check != nil && site.Verdict == facts.Unreached {
			row.Proven++
		}
		if site.Verdict == facts.Polymorphic {
			row.PolymorphicCalls++
		}
		if wasRun {
			*row.Seen += seen[i].Types.Len()
			*row.Missed += seen[i].Types.Minus(site.Types).Len()
		}
	}
	return row
}

func (c Options) differences(v variant, lowered *model.Program, found [][]facts.Site, seen []facts.Site) (list []difference) {
	for i, site := range found[0] {
		if !slices.ContainsFunc(found, func(sites []facts.Site) bool { return sites[i].Types != site.Types }) {
			continue
		}
		d := difference{v, report.Locate(site.Position()), site.Kind(), site.Text(), map[string][]string{}}
		for j, name := range c.Names {
			d.Types[name] = lowered.TypeNames(found[j][i].Types, site.Proc.Module)
		}
		if seen != nil {
			d.Types[runName] = lowered.TypeNames(seen[i].Types, site.Proc.Module)
		}
		list = append(list, d)
	}
	return list
}
