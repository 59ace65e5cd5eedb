package hierarchy_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/hierarchy"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

const pets = `MODULE Pets;
TYPE Pet = POINTER TO Desc; Desc = RECORD END;
  Cat = POINTER TO CatDesc; CatDesc = RECORD (Desc) END; Lion = POINTER TO RECORD (CatDesc) END;
  Dog = POINTER TO RECORD (Desc) END;
VAR pet: Pet; cat: Cat; lion: Lion; dog: Dog;
PROCEDURE Unused; BEGIN NEW(lion) END Unused;
BEGIN NEW(dog); NEW(cat); pet := cat;
  pet := pet
END Pets.`

func TestBaselinesIgnoreAssignments(t *testing.T) {
	for analysis, want := range map[*facts.Analysis]string{
		hierarchy.CHA: "Cat Dog Lion NIL Pet",
		hierarchy.RTA: "Cat Dog NIL",
	} {
		result := analysistest.Analyse(t, analysis, source.NewFile("Pets.Mod", pets), facts.Options{})
		at := analysistest.Before(t, result.Program, "pet := pet")
		got := analysistest.TypeNames(result, at, analysistest.Variable(t, result.Program, "Pets.pet"))
		if got != want {
			t.Errorf("%s finds %s, want %s", analysis.Name, got, want)
		}
	}
}
