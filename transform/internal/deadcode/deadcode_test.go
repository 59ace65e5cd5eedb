package deadcode_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

var passes = []transform.Pass{transform.DeadCode}

func TestStores(t *testing.T) {
	const heading = `
		grid: ARRAY 2, 2 OF CHAR;
		PROCEDURE Row(): INTEGER; BEGIN Out.Ln; RETURN 0 END Row;
		PROCEDURE Do*; VAR k: LONGINT; BEGIN i := Row(); `
	passtest.Run(t, transform.Options{Passes: passes}, []passtest.Case{
		{Name: "an idle one goes with its variable", Main: heading + "k := i DIV 2 END Do;", Lacks: []string{"k"}},
		{Name: "so does one that only it reads", Lacks: []string{"k"}, Main: `
			PROCEDURE Do*; VAR k1, k2, k3: INTEGER; BEGIN k1 := i; k2 := k1; k3 := k2; Out.Ln END Do;`},
		{Name: "one may trap", Main: heading + "k := row[i] END Do;"},
		{Name: "one calls in a constant", Main: heading + "k := LEN(grid[Row()]) END Do;"},
	})
}

func TestExports(t *testing.T) {
	const lib = `
		PROCEDURE Inner*(): INTEGER; BEGIN RETURN 1 END Inner;
		PROCEDURE Outer*(): INTEGER; BEGIN RETURN Inner() END Outer;
		PROCEDURE Used*(): INTEGER; BEGIN RETURN 2 END Used;`
	const main = "PROCEDURE Command*; BEGIN Out.Int(Lib.Used(), 0) END Command;"
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main", ChangeExports: true}, []passtest.Case{
		{
			Name: "unused ones go", Lib: lib, Main: main, Has: []string{"Used*", "Command*"},
			Lacks: []string{"Inner", "Outer"},
		},
	})
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main"}, []passtest.Case{
		{Name: "only if they may", Lib: lib, Main: main},
	})
}

func TestImports(t *testing.T) {
	const lib = "VAR n*: INTEGER;"
	const main = "PROCEDURE Never; BEGIN i := Lib.n END Never; BEGIN Out.Int(i, 0)"
	passtest.Run(t, transform.Options{Passes: passes}, []passtest.Case{
		{Name: "an idle module goes", Lib: lib, Main: main, Has: []string{"IMPORT Out;"}},
		{Name: "one with a body stays", Lib: lib + "BEGIN n := 1", Main: main, Has: []string{"IMPORT Lib, Out;"}},
	})
}
