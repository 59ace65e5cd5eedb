package transform_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// judgedChecks lists the checks of a program, each with its place and with what the analysis says of it.
func judgedChecks(t *testing.T, program *model.Program) (lines []string) {
	found, err := flow.Analysis.Run(program, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, check := range program.Checks {
		lines = append(lines, fmt.Sprint(check.Proc.Module, check.Span, found.Judge(check).Verdict))
	}
	slices.Sort(lines)
	return lines
}

func modelOf(t *testing.T, program *oberon.Program) *oberon.Model {
	lowered, err := program.Model(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return lowered
}

// The optimizer's last round rests on this, and with it the promise that a second run changes nothing.
func TestAModelThatHasFollowedExactlyIsAsGoodAsANewOne(t *testing.T) {
	const seeds = 40
	compared := 0
	for seed := range uint64(seeds) {
		var files []*source.File
		for _, f := range obgen.Generate(seed, obgen.Options{Size: 1, Scenarios: true}).Files {
			files = append(files, source.NewFile(f.Name, f.Text))
		}
		program := oberon.Check(files, oberon.Config{Dialect: types.Oberon2})
		_, rewritten, err := transform.Oberon(program, transform.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var versions []*types.Module
		for _, m := range program.Given() {
			next, diagnostics := program.Recheck(m, rewritten.Module(m.Name).File.Text)
			if next == nil {
				t.Fatalf("seed %d: %v", seed, diagnostics)
			}
			versions = append(versions, next)
		}
		follower := modelOf(t, program)
		if edited, _ := follower.Follow(versions); len(edited) == 0 || !follower.Settle() {
			continue
		}
		compared++
		got, want := judgedChecks(t, follower.Program), judgedChecks(t, modelOf(t, rewritten).Program)
		if !slices.Equal(got, want) {
			t.Errorf("seed %d: the verdicts are\n%v\nand those of a new model\n%v", seed, got, want)
		}
	}
	if compared < seeds/4 {
		t.Errorf("only %d of %d programs were followed exactly", compared, seeds)
	}
}
