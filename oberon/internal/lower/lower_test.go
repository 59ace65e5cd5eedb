package lower_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/lower"
	"github.com/typeflow/typeflow/oberon/types"
)

const heading = `MODULE Main;
	CONST first = 0;
	TYPE
		A = POINTER TO AD; AD = RECORD n: INTEGER; next: A END;
		B = POINTER TO BD; BD = RECORD (AD) END;
	VAR a: A; b: B; row: ARRAY 2 OF A; grid: ARRAY 2, 2 OF CHAR; i: LONGINT; ok: BOOLEAN;
	PROCEDURE Swap(): INTEGER; BEGIN a := b RETURN 0 END Swap;
	BEGIN NEW(a); NEW(b); `

// lastVerdict returns what the analysis flow finds for the last check of the module Main.
func lastVerdict(t *testing.T, config oberon.Config, texts ...string) facts.Judgement {
	t.Helper()
	var files []*source.File
	for _, text := range texts {
		files = append(files, source.NewFile(strings.TrimSuffix(strings.Fields(text)[1], ";")+".Mod", text))
	}
	program := oberon.Check(files, config)
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	lowered := lower.Lower(program.Modules, lower.Options{
		Starts: []*types.Module{program.Module("Main")}, Closed: true,
	}).Program
	result, err := analyses.Named("flow").Run(lowered, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Judge(lowered.Checks[len(lowered.Checks)-1])
}

func TestEveryEvaluationIsCovered(t *testing.T) {
	const either = "IF ok THEN a := b END; "
	for statements, isDecided := range map[string]bool{
		"i := Swap(); ok := a IS B":                                true,
		"i := LEN(grid[Swap()]); ok := a IS B":                     false,
		"i := Swap() * 0; ok := a IS B":                            false,
		"ok := (Swap() > 0) = (a IS B)":                            false,
		either + "i := a(B).n * 2; ok := a IS B":                   true,
		either + "i := a(B).n * first; ok := a IS B":               false,
		either + "ok := (a(B).n > 0) & FALSE; ok := a IS B":        false,
		"row[1] := a; row[0] := b; ok := row[0] IS B":              true,
		"row[1] := a; row[0] := b; ok := row[first] IS B":          false,
		"row[1] := a; row[first] := b; ok := row[first] IS B":      true,
		either + "IF ~(a IS B) THEN HALT(99) END; ok := a IS B":    true,
		either + "IF ~(a IS B) THEN HALT(32767) END; ok := a IS B": false,
	} {
		text := strings.Replace(heading, "b RETURN", "b; RETURN", 1) + statements + " END Main."
		verdict := lastVerdict(t, oberon.Config{Dialect: types.Oberon2}, text).Verdict
		if (verdict == facts.Holds || verdict == facts.Fails) != isDecided {
			t.Errorf("%s: the verdict is %v", statements, verdict)
		}
	}
}

func TestNilGoesWhereTheCompilerLetsIt(t *testing.T) {
	const statements = "IF ok THEN a := b ELSIF i > 0 THEN a := NIL END; IF %s THEN ok := a IS B END END Main."
	for _, c := range []struct {
		compiler, condition string
		arrives             bool
	}{
		{"obc", "a IS B", false}, {"obc", "~(a IS B)", false},
		{"wirth", "a IS B", true}, {"wirth", "~(a IS B)", false},
		{"krotov", "a IS B", false}, {"krotov", "~(a IS B)", true},
	} {
		compilers, _ := compiler.Named(c.compiler)
		text := strings.Replace(heading, "LONGINT", "INTEGER", 1) + fmt.Sprintf(statements, c.condition)
		got := lastVerdict(t, oberon.Config{Dialect: types.Oberon07, Compilers: compilers}, text)
		if got.MayBeUndefined != c.arrives {
			t.Errorf("%s, under %s: NIL arrives: %t", c.compiler, c.condition, got.MayBeUndefined)
		}
	}
}

func TestSiblingsStartInAnyOrder(t *testing.T) {
	const base = `MODULE Base; TYPE A* = POINTER TO AD; AD* = RECORD END; B* = POINTER TO RECORD (AD) END; VAR a*: A;
		END Base.`
	const first = "MODULE First; IMPORT Base; BEGIN NEW(Base.a) END First."
	const main = "MODULE Main; IMPORT Base, First, Second; VAR ok: BOOLEAN; BEGIN ok := Base.a IS Base.B END Main."
	for imports, isProven := range map[string]bool{"Base": false, "Base, First": true} {
		second := "MODULE Second; IMPORT " + imports + "; VAR b: Base.B; BEGIN NEW(b); Base.a := b END Second."
		got := lastVerdict(t, oberon.Config{}, base, first, second, main)
		if (got.Verdict == facts.Holds) != isProven || got.MayBeUndefined {
			t.Errorf("where Second imports %s the judgement is %+v", imports, got)
		}
	}
}

func TestGuardedRecordMayArriveAsItsGuard(t *testing.T) {
	const text = `MODULE Main;
		TYPE Msg = RECORD END; Move = RECORD (Msg) END; Drag = RECORD (Move) END;
		VAR drag: Drag; ok: BOOLEAN;
		PROCEDURE^ Handle(VAR m: Move);
		PROCEDURE Relay(VAR m: Msg); BEGIN Handle(m(Move)) END Relay;
		PROCEDURE Handle(VAR m: Move); BEGIN ok := m IS Drag END Handle;
		BEGIN Relay(drag) END Main.`
	for name, want := range map[string]facts.Verdict{"voc": facts.Holds, "obc": facts.Undecided} {
		only, _ := compiler.Named(name)
		if got := lastVerdict(t, oberon.Config{Compilers: only}, text).Verdict; got != want {
			t.Errorf("under %s the verdict is %v, want %v", name, got, want)
		}
	}
}

func TestOnlySomeCastsGiveAnAddressAway(t *testing.T) {
	for cast, isDecided := range map[string]bool{
		"i := SYSTEM.VAL(LONGINT, r.four)":             true,
		"i := SYSTEM.VAL(LONGINT, r.two)":              false,
		"i := SYSTEM.VAL(LONGINT, r.pointers)":         false,
		"i := SYSTEM.ADR(SYSTEM.VAL(LONGINT, r.four))": false,
		"Set(SYSTEM.VAL(LONGINT, r.four))":             false,
	} {
		text := `MODULE Main; IMPORT SYSTEM;
			TYPE A = POINTER TO AD; AD = RECORD END; B = POINTER TO RECORD (AD) END;
			VAR r: RECORD two: ARRAY 2 OF CHAR; four: ARRAY 4 OF CHAR; a: A; pointers: ARRAY 1 OF B END;
				b: B; i: LONGINT;
			PROCEDURE Set(VAR n: LONGINT); END Set;
			BEGIN ` + cast + `; NEW(b); r.a := b; SYSTEM.PUT(i, 0); IF r.a IS B THEN END END Main.`
		if verdict := lastVerdict(t, oberon.Config{}, text).Verdict; (verdict == facts.Holds) != isDecided {
			t.Errorf("%s: the verdict is %v", cast, verdict)
		}
	}
}

// describe words all of a model that a batch makes or marks, with the IDs.
func describe(program *model.Program) string {
	var text strings.Builder
	for _, cell := range program.Cells {
		fmt.Fprintln(&text, cell.ID, cell.QualifiedName(), cell.Sort, cell.Initial, cell.Referenced, cell.Exposed)
	}
	for _, place := range program.Places {
		fmt.Fprintln(&text, place.ID, place, place.Cell.ID, place.Root().ID)
	}
	for _, call := range program.Calls {
		fmt.Fprintln(&text, call.ID, call.Proc.ID, call.Node)
	}
	for _, check := range program.Checks {
		fmt.Fprintln(&text, check.Proc.ID, check.Node, check.Operand.ID)
	}
	for _, proc := range program.Procs[1:] {
		fmt.Fprintln(&text, proc.Public, program.Listing(proc))
	}
	return text.String()
}

func TestModelDoesNotDependOnTheBatches(t *testing.T) {
	// Each module extends the same global paths, and names the elements of one shape in its own way.
	files := []*source.File{source.NewFile("Base.Mod", `MODULE Base;
		TYPE Node* = POINTER TO Desc; Desc* = RECORD left*, right*: Node; kids*: ARRAY 40 OF Node END;
			Leaf* = RECORD END;
		VAR root*: Node; END Base.`)}
	for i := range 40 {
		name := fmt.Sprint("M", i)
		files = append(files, source.NewFile(name+".Mod", fmt.Sprintf(`MODULE %[1]s; IMPORT Base;
			TYPE Own%[2]d = POINTER TO Base.Leaf; Sub = POINTER TO RECORD (Base.Desc) END;
			VAR row: ARRAY 2 OF Own%[2]d; ok: BOOLEAN;
			PROCEDURE Set(VAR n: Base.Node); BEGIN NEW(n) END Set;
			BEGIN row[0] := NIL; Set(Base.root.kids[%[2]d].%[3]s); ok := Base.root.%[3]s.left IS Sub
			END %[1]s.`, name, i, []string{"left", "right"}[i%2])))
	}
	program := oberon.Check(files, oberon.Config{})
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	lowerOn := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		return describe(lower.Lower(program.Modules, lower.Options{Closed: true, Starts: program.Given()}).Program)
	}
	serial := lowerOn(1)
	for cores := 2; cores <= 8; cores++ {
		if difference := cmp.Diff(serial, lowerOn(cores)); difference != "" {
			t.Fatalf("on %d cores:\n%s", cores, difference)
		}
	}
}
