package analyze

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func TestTextTellsRisksApart(t *testing.T) {
	const (
		classes = "class Dog method bark 1 end Dog class Cat end Cat\n"
		figures = "0 checks, 0 redundant; 1 dynamic call, 0 polymorphic; "
	)
	for _, c := range []struct {
		main    string
		listNil bool
		want    []string
	}{
		{"Cat new bark", false, []string{
			"p.sol:2:9: will fail: call bark: not-understood {Cat}",
			"p.sol:1:11: procedure Dog.bark: unreached",
			"p.sol:2:9: finding: bark is sent to Cat, where it is not understood",
			"flow on sol, 1 round: not accepted: 1 site will fail if reached",
			figures + "1 dead procedure; 1 finding",
		}},
		{"(if 1 < 2 then Dog new else Cat new endif) bark", false, []string{
			"p.sol:2:44: may fail: call bark: monomorphic {Cat, Dog}",
			"p.sol:2:44: finding: bark may be sent to Cat, where it is not understood",
			"flow on sol, 1 round: not accepted: 1 site may fail on a wrong class",
			figures + "0 dead procedures; 1 finding",
		}},
		{"(if 1 < 2 then Dog new else nil endif) bark", false, []string{
			"p.sol:2:40: call bark: monomorphic {Dog, NIL}",
			"at 1 site the value is not proven to be other than NIL; --nil shows where",
			"flow on sol, 1 round: not accepted, but only because a value may be NIL",
			figures + "0 dead procedures; 1 finding",
		}},
		{"(if 1 < 2 then Dog new else nil endif) bark", true, []string{
			"p.sol:2:40: may be NIL: call bark: monomorphic {Dog, NIL}",
			"p.sol:2:40: finding: bark may be sent to NIL, where it is not understood",
			"flow on sol, 1 round: not accepted, but only because a value may be NIL",
			figures + "0 dead procedures; 1 finding",
		}},
	} {
		program, err := sol.Check(source.NewFile("p.sol", classes+c.main))
		if err != nil {
			t.Fatal(err)
		}
		result, err := flow.Analysis.Run(program.Lower(), facts.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		if err := reportAnalysis(result, "flow", "sol").print(&text, c.listNil); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(strings.Join(c.want, "\n")+"\n", text.String()); diff != "" {
			t.Errorf("%s:\n%s", c.main, diff)
		}
	}
}
