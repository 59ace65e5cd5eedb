package escape_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/escape"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

func TestEscapes(t *testing.T) {
	library := analysistest.CheckOberon(t, source.NewFile("M.Mod", `MODULE M; IMPORT SYSTEM;
VAR plain, passed, located, named, shown-: INTEGER; address: LONGINT;
PROCEDURE -Code "M_named++";
PROCEDURE Take(VAR ref: INTEGER; value: INTEGER); BEGIN ref := value END Take;
BEGIN INC(plain); Take(passed, plain); address := SYSTEM.ADR(located); Code
END M.`))
	program := analysistest.Must[*model.Program](t)(library.Lower(oberon.LowerOptions{Scalars: true}))
	for name, want := range map[string]bool{
		"M.plain": false, "M.Take.value": false,
		"M.passed": true, "M.located": true, "M.named": true, "M.shown": true, "M.Take.ref": true,
	} {
		if got := escape.Escapes(analysistest.Variable(t, program, name).Cell); got != want {
			t.Errorf("%s: escapes %t, want %t", name, got, want)
		}
	}
}
