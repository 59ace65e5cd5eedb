package flow_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

func TestFacts(t *testing.T) { analysistest.ExpectTypes(t, flow.Analysis) }

// The first layer leaves out a start value that nothing reads, but the variable does hold it.
func TestUnreadStartValuesShow(t *testing.T) {
	const text = `MODULE M; TYPE P = POINTER TO RECORD END; VAR p: P; BEGIN NEW(p); p := p END M.`
	lowered, err := analysistest.CheckOberon(t, source.NewFile("M.Mod", text)).Lower(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := flow.Analysis.Run(lowered, facts.Options{Everything: true})
	if err != nil {
		t.Fatal(err)
	}
	body := lowered.Calls[0].Callee
	p := body.Edges[0].Instr.(*model.Assign).Dst
	for i, want := range []string{"NIL", "P"} {
		types := result.Types(model.Point{Proc: body, Node: body.Statements[i].Node}, p)
		if got := strings.Join(lowered.TypeNames(types, "M"), ", "); got != want {
			t.Errorf("before statement %d: got %s, want %s", i+1, got, want)
		}
	}
}
