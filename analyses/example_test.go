package analyses_test

import (
	"fmt"
	"log"

	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

// many is the top of the domain: more objects than we care to count.
const many = 10

// objects finds the most objects that a run can have made. A state is that number.
type objects struct{ types *facts.Result }

func (objects) Start(*model.Proc) int { return 0 }

func (objects) Join(a, b int) int { return max(a, b) }

func (objects) Edge(edge *model.Edge, before int) (int, bool) {
	if assign, ok := edge.Instr.(*model.Assign); ok {
		if _, makes := assign.Src.(*model.New); makes {
			return min(before+1, many), true
		}
	}
	return before, true
}

func (o objects) Callees(call *model.Call, _ int) []model.Target {
	if call.Subject == nil {
		return []model.Target{{Proc: call.Callee}}
	}
	return o.types.Program.Dispatch(call, o.types.Types(call.Point, call.Subject))
}

// Enter starts each callee at zero, so that it is analysed once for all its callers.
func (objects) Enter(_ *model.Call, _ model.Target, before int) []solver.Activation[int] {
	return []solver.Activation[int]{{Caller: before, Entry: 0}}
}

func (o objects) Return(_ *model.Call, target model.Target, before, exit int) (int, bool) {
	if target.Proc == o.types.Program.Unseen {
		return many, true
	}
	return min(before+exit, many), true
}

var countObjects = &facts.Analysis{
	Name:      "objects",
	Summary:   "how many objects a call of each procedure may make",
	NoRewrite: "it is about objects, not types",
	Classical: true,
	Run: func(program *model.Program, options facts.Options) (*facts.Result, error) {
		result, err := cfa.Analysis.Run(program, options)
		if err != nil {
			return nil, err
		}
		solved, err := solver.Demand(solver.Problem[int]{Program: program, Spec: objects{result}, Roots: result.Roots})
		if err != nil {
			return nil, err
		}
		section := facts.Section{Title: "objects made"}
		for _, proc := range program.Procs {
			for most := range solved.States(model.Point{Proc: proc, Node: proc.Exit}) {
				section.Rows = append(section.Rows, facts.Binding{Name: proc.QualifiedName(), Value: fmt.Sprint(most)})
			}
		}
		result.Listing = func() []facts.Section { return []facts.Section{section} }
		return result, nil
	},
}

func Example() {
	program, err := sol.Check(source.NewFile("pairs.sol", `
		class Pair
		  var left right
		  method fill
		    left := Pair new;
		    if left = right then self else right := Pair new endif;
		    self
		end Pair
		Pair new fill fill`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := countObjects.Run(program.Lower(), facts.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range result.Listing()[0].Rows {
		fmt.Println(row.Name, row.Value)
	}
	// Output:
	// Pair.fill 2
	// main 5
}
