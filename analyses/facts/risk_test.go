package facts_test

import (
	"slices"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

// risksIn returns the risks that flow finds, in the order of the text.
func risksIn(t *testing.T, program *model.Program) (risks []facts.Risk) {
	t.Helper()
	result, err := flow.Analysis.Run(program, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, site := range result.SitesAndOperands() {
		if risk := result.RiskAt(site); risk != facts.NoRisk {
			risks = append(risks, risk)
		}
	}
	return risks
}

func TestRisksInSOL(t *testing.T) {
	const classes = "class Dog method bark 1 end Dog class Cat end Cat "
	either := func(a, b string) string { return "(if 1 < 2 then " + a + " else " + b + " endif)" }
	for main, want := range map[string][]facts.Risk{
		"Dog new bark + 1":                     nil,
		"nil instanceOf: Dog":                  nil,
		"Cat new bark":                         {facts.SureFailure},
		"nil bark":                             {facts.SureFailure},
		"nil + 1":                              {facts.SureFailure},
		either("Cat new", "nil") + " bark":     {facts.SureFailure},
		either("Dog new", "Cat new") + " bark": {facts.WrongClass},
		either("1", "Cat new") + " + 1":        {facts.WrongClass},
		either("Dog new", "nil") + " bark":     {facts.UnprovenNil},
		either("1", "nil") + " + 1":            {facts.UnprovenNil},

		either("Dog new", either("Cat new", "nil")) + " bark": {facts.WrongClass},
	} {
		program, err := sol.Check(source.NewFile("pets.sol", classes+main))
		if err != nil {
			t.Fatal(err)
		}
		if got := risksIn(t, program.Lower()); !slices.Equal(got, want) {
			t.Errorf("%s has the risks %q, want %q", main, got, want)
		}
	}
}

func TestRisksInOberon(t *testing.T) {
	const (
		head = `MODULE M; IMPORT In;
			TYPE Pet = POINTER TO P; P = RECORD END; Dog = POINTER TO RECORD (P) END; Cat = POINTER TO RECORD (P) END;
			VAR pet: Pet; dog: Dog; cat: Cat;
			BEGIN NEW(dog); NEW(cat); `
		dogOrCat = "IF In.Done THEN pet := dog ELSE pet := cat END; "
	)
	for body, want := range map[string][]facts.Risk{
		"pet := dog; dog := pet(Dog)":                     nil,
		"pet := cat; IF pet IS Dog THEN END":              nil,
		dogOrCat + "WITH pet: Dog DO ELSE END":            nil,
		"pet := cat; dog := pet(Dog)":                     {facts.SureFailure},
		"pet := cat; WITH pet: Dog DO END":                {facts.SureFailure},
		"IF pet IS Dog THEN END":                          {facts.SureFailure},
		dogOrCat + "dog := pet(Dog)":                      {facts.WrongClass},
		dogOrCat + "WITH pet: Dog DO | pet: Dog DO END":   {facts.WrongClass},
		"IF In.Done THEN pet := dog END; dog := pet(Dog)": {facts.UnprovenNil},
	} {
		program := oberon.Check([]*source.File{source.NewFile("M.Mod", head+body+" END M.")}, oberon.Config{})
		lowered, err := program.Lower(oberon.LowerOptions{Main: "M"})
		if err != nil || program.Diagnostics.HasErrors() {
			t.Fatal(err, program.Diagnostics)
		}
		if got := risksIn(t, lowered); !slices.Equal(got, want) {
			t.Errorf("%s has the risks %q, want %q", body, got, want)
		}
	}
}
