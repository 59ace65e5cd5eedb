package analyses_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
)

func TestRunsStayWithinEachSoundAnalysis(t *testing.T) {
	forPrograms(t, allKinds, func(t *testing.T, g generated) (cases int) {
		_, seen, _ := g.execute()
		everything := g.whole().lower(t, oberon.LowerOptions{})
		program := g.lower(t, oberon.LowerOptions{})
		for _, analysis := range analyses.All() {
			if analysis.NoRewrite != "" {
				continue
			}
			for _, solver := range []facts.Solver{facts.Demand, facts.Alternate} {
				result := run(t, analysis.Name, program, facts.Options{Solver: solver, MaxSteps: 300_000})
				cases += checkCovers(t, analysis.Name, result, seen, everything)
			}
		}
		cases += checkCovers(t, "constants",
			run(t, "constants", g.lower(t, oberon.LowerOptions{Scalars: true}), facts.Options{}), seen, everything)
		return cases + checkCovers(t, "flow, erased",
			run(t, "flow", g.lower(t, oberon.LowerOptions{Erase: true}), facts.Options{}), seen, everything)
	})
}

// The default analysis is tried on more kinds of program, and with a budget that only some procedures keep to.
func TestRunsStayWithinFlow(t *testing.T) {
	kinds := append([]kind{scenarios, openScenarios, scenarios07}, allKinds...)
	forPrograms(t, kinds, func(t *testing.T, g generated) int {
		misses, cases := missesOfFlow(t, g)
		if len(misses) > 0 {
			t.Error(misses[0])
		}
		if len(misses) > 0 && g.shrink != nil {
			t.Log(g.shrink(func(part generated) bool {
				misses, _ = missesOfFlow(t, part)
				return len(misses) > 0
			}))
		}
		return cases
	})
}

func missesOfFlow(t *testing.T, g generated) (misses []string, cases int) {
	_, seen, _ := g.execute()
	everything, program := g.whole().lower(t, oberon.LowerOptions{}), g.lower(t, oberon.LowerOptions{})
	full := run(t, "flow", program, facts.Options{})
	misses, cases = missed(full, seen, everything)
	more, _ := missed(run(t, "flow", program, facts.Options{MaxSteps: full.Steps}), seen, everything)
	return append(misses, more...), cases
}

func checkCovers(
	t *testing.T, name string, result *facts.Result, seen map[observation]bool, everything *model.Program,
) (cases int) {
	misses, cases := missed(result, seen, everything)
	for _, miss := range misses {
		t.Errorf("%s by %s: %s", name, result.Solver, miss)
	}
	return cases
}

// missed describes the observations that a result does not cover, and counts those that it speaks of.
func missed(result *facts.Result, seen map[observation]bool, everything *model.Program) (misses []string, cases int) {
	found, files := map[observation]typeset.Set{}, map[string]*source.File{}
	for _, s := range analysistest.Sites(result.Program) {
		at := observation{path: s.Proc.File.Path, offset: s.Pos}
		found[at], files[at.path] = found[at].Union(result.Types(beforeOtherOperands(s.Point), s.Place)), s.Proc.File
	}
	for o := range seen {
		types, isSite := found[observation{path: o.path, offset: o.offset}]
		if !isSite {
			continue // in a client
		}
		cases++
		if !types.Has(standIn(result.Program, everything, o.typeName).ID) {
			misses = append(misses, fmt.Sprintf("%s at %s is not in %v",
				o.typeName, files[o.path].Position(o.offset), result.Program.TypeNames(types, "")))
		}
	}
	return misses, cases
}

// beforeOtherOperands goes back over the guards and accesses that lead to a point within its statement.
// The model has them in one order, and a run that traps at one of them may have taken another.
func beforeOtherOperands(at model.Point) model.Point {
	for ; at.Node > model.Entry && len(at.Proc.Out(at.Node-1)) == 1; at.Node-- {
		edge := at.Proc.Out(at.Node - 1)[0]
		filter, filters := edge.Instr.(*model.Filter)
		startsStatement := slices.ContainsFunc(at.Proc.Statements, func(m model.Mark) bool { return m.Node == at.Node })
		if !filters || filter.Kind != model.Guard && filter.Kind != model.Access || startsStatement {
			break
		}
	}
	return at
}

// standIn returns the type that stands for one of the whole program in a model of a part of it.
func standIn(part, everything *model.Program, name string) *model.Type {
	named := func(program *model.Program, name string) *model.Type {
		if i := slices.IndexFunc(program.Types, func(t *model.Type) bool { return t.NameIn("") == name }); i >= 0 {
			return program.Types[i]
		}
		return nil
	}
	found := named(part, name)
	for base := named(everything, name).Base; found == nil; base = base.Base {
		found = named(part, "unseen extension of "+base.NameIn(""))
	}
	return found
}

func TestConstantsCanReplaceReads(t *testing.T) {
	forPrograms(t, []kind{
		acyclicSOL, closedOberon, openOberon, oberon07,
	}, func(t *testing.T, g generated) (cases int) {
		want, _, _ := g.execute()
		for _, name := range []string{"constants", "copy-constants"} {
			result := run(t, name, g.lower(t, oberon.LowerOptions{Scalars: true}), facts.Options{})
			rewritten, replaced := generated{isSOL: g.isSOL, oberon07: g.oberon07}, 0
			for _, file := range g.files {
				constants := constantReads(result, file)
				rewritten.files, replaced = append(rewritten.files, replace(file, constants)), replaced+len(constants)
			}
			// A constant can make an error of what was a trap, or of code that does not run.
			if got, _, valid := rewritten.execute(); valid && got != want {
				t.Errorf("with what %s finds, the program prints\n%s\nand not\n%s", name, got, want)
			} else if valid {
				cases += replaced
			}
		}
		return cases
	})
}

// constantReads returns the text for each read that is one constant in all procedures that share it.
func constantReads(result *facts.Result, file *source.File) map[source.Span]string {
	texts := map[source.Span]string{}
	for _, proc := range result.Program.Procs {
		for _, read := range proc.Reads {
			if at := (model.Point{Proc: proc, Node: read.Node}); proc.File == file && result.Reached(at) {
				text := spell(result.Constant(at, read.Place))
				if other, shared := texts[read.Span]; shared && other != text {
					text = ""
				}
				texts[read.Span] = text
			}
		}
	}
	maps.DeleteFunc(texts, func(_ source.Span, text string) bool { return text == "" })
	return texts
}

// spell writes a constant in a form that both languages have.
func spell(value model.Literal, known bool) string {
	switch {
	case !known || value.Type.ID == model.Nil:
		return ""
	case value.Type.ID == model.True:
		return "(0 = 0)"
	case value.Type.ID == model.False:
		return "(0 = 1)"
	case value.Int < 0:
		return fmt.Sprintf("(0 - %d)", -value.Int)
	}
	return fmt.Sprintf("(%d)", value.Int)
}

func replace(file *source.File, texts map[source.Span]string) *source.File {
	text := file.Text
	for _, span := range slices.SortedFunc(maps.Keys(texts), func(a, b source.Span) int {
		return cmp.Compare(b.Pos, a.Pos)
	}) {
		text = text[:span.Pos] + texts[span] + text[span.End:]
	}
	return file.WithText(text)
}
