package flow_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

// lines repeats a line, with its number for # and the next for @.
func lines(count int, line string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "@", fmt.Sprint(i+1)).Replace(line) + "\n")
	}
	return text.String()
}

func TestOnlyTheCostlyProcedureGivesWay(t *testing.T) {
	// Each turn of the loop moves a type one variable further.
	file := source.NewFile("M.Mod", `MODULE M;
		TYPE T = POINTER TO R; R = RECORD END; A = POINTER TO RECORD (R) END;
		VAR a: A; t: T; n: INTEGER;
		PROCEDURE Cheap; VAR p: T; BEGIN p := t; p := a; a := p(A) END Cheap;
		PROCEDURE Costly; VAR `+lines(40, "p#,")+` p40: T;
		BEGIN `+lines(40, "p# := a;")+` p40 := t;
			WHILE n > 0 DO `+lines(40, "p# := p@;")+` END;
			p0 := a; a := p0(A)
		END Costly;
		BEGIN NEW(a); NEW(t); Costly; Cheap END M.`)
	for budget, want := range map[int]string{0: "holds holds", 2000: "holds undecided"} {
		result := analysistest.Analyse(t, flow.Analysis, file, facts.Options{MaxSteps: budget})
		sites := result.Sites()
		if got := fmt.Sprint(sites[0].Verdict, " ", sites[1].Verdict); got != want {
			t.Errorf("with a budget of %d: %s, want %s", budget, got, want)
		}
		if noted := strings.Contains(fmt.Sprint(result.Notes), "steps in M.Costly;"); noted != (budget > 0) {
			t.Errorf("with a budget of %d the notes are %v", budget, result.Notes)
		}
	}
}

// Past each limit on callees, types, objects and facts, what does not depend on that limit is still proved.
func TestLargeShapesAreProved(t *testing.T) {
	const count = 500
	types := `MODULE M; TYPE T = POINTER TO R; R = RECORD next: T; handle: PROCEDURE (o: T) END;
		` + lines(count, "T# = POINTER TO RECORD (R) END;")
	for name, text := range map[string]string{
		"handlers": "VAR all: T;" + lines(count, `PROCEDURE H#(o: T); BEGIN IF o IS T# THEN END END H#;
			PROCEDURE N#*; VAR t: T#; BEGIN NEW(t); t.handle := H#; t.next := all; all := t;
				all.next.handle(all.next) END N#;`),
		"variables": "VAR p: T;" + lines(count, "v#: T#;") +
			"BEGIN" + lines(count, " NEW(v#); p := v#; IF p IS T# THEN END;"),
	} {
		result := analysistest.Analyse(t, flow.Analysis, source.NewFile("M.Mod", types+text+"END M."), facts.Options{})
		if checks, redundant := result.CountChecks(); checks != count || redundant != count || len(result.Notes) > 0 {
			t.Errorf("%s: %d of %d checks are redundant; notes %v", name, redundant, checks, result.Notes)
		}
	}
}

func TestStepsGrowLinearlyWithTheMessagesOfAHandler(t *testing.T) {
	steps := func(messages int) int {
		file := source.NewFile("M.Mod", "MODULE M; TYPE Msg = RECORD END;\n"+
			lines(messages, "M# = RECORD (Msg) END;")+
			"VAR n: INTEGER; PROCEDURE Handle(VAR m: Msg); BEGIN IF n = 0 THEN\n"+
			lines(messages, "ELSIF m IS M# THEN n := 1")+"END END Handle;\n"+
			lines(messages, "PROCEDURE Send#*; VAR m: M#; BEGIN Handle(m) END Send#;")+"END M.")
		result := analysistest.Analyse(t, flow.Analysis, file, facts.Options{})
		if _, proven := result.CountChecks(); proven != 1 || len(result.Notes) > 0 { // only the last arm is decided
			t.Errorf("with %d messages %d tests are proven, and the notes are %q", messages, proven, result.Notes)
		}
		return result.Steps
	}
	if few, many := steps(100), steps(400); many > 5*few {
		t.Errorf("100 messages take %d steps, and 400 take %d", few, many)
	}
}
