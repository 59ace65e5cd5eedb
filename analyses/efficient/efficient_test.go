package efficient_test

import (
	"fmt"
	"testing"

	"github.com/typeflow/typeflow/analyses/efficient"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

const pets = `MODULE Pets;
TYPE Pet = POINTER TO Desc; Desc = RECORD END;
  Cat = POINTER TO CatDesc; CatDesc = RECORD (Desc) END; Lion = POINTER TO RECORD (CatDesc) END;
  Dog = POINTER TO RECORD (Desc) END;
VAR pet: Pet; cat: Cat; lion: Lion; dog: Dog; n: INTEGER;
PROCEDURE Roar; BEGIN NEW(lion); pet := lion END Roar;
BEGIN NEW(cat); NEW(lion); NEW(dog); %s;
  pet := pet
END Pets.`

func TestAValueIsOneTypeWithItsExtensions(t *testing.T) {
	const anything = "Cat Dog Lion NIL Pet"
	for _, c := range []struct {
		analysis   *facts.Analysis
		body, want string
	}{
		{efficient.Analysis, "pet := cat", "Cat Lion"},
		{efficient.Analysis, "IF n = 0 THEN pet := lion ELSE pet := dog END", "Cat Dog Lion Pet"},
		{efficient.Analysis, "pet := NIL", anything},
		{efficient.Analysis, "Roar", "Lion"},
		{efficient.Local, "Roar", anything},
	} {
		file := source.NewFile("Pets.Mod", fmt.Sprintf(pets, c.body))
		result := analysistest.Analyse(t, c.analysis, file, facts.Options{Everything: true})
		at, pet := analysistest.Before(t, result.Program, "pet := pet"),
			analysistest.Variable(t, result.Program, "Pets.pet")
		if got := analysistest.TypeNames(result, at, pet); got != c.want {
			t.Errorf("%s after %q: %s, want %s", c.analysis.Name, c.body, got, c.want)
		}
	}
}
