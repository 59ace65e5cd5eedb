package calls

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

func TestGraph(t *testing.T) {
	program := oberon.Check([]*source.File{source.NewFile("Main.Mod", `MODULE Main; IMPORT Out;
		TYPE A = POINTER TO AD; AD = RECORD n: INTEGER END;
		VAR a: A; i: INTEGER;
		PROCEDURE Once; END Once;
		PROCEDURE Few; END Few;
		PROCEDURE Shown; END Shown;
		PROCEDURE Inner; END Inner;
		PROCEDURE (a: A) Looped; BEGIN Inner END Looped;
		PROCEDURE Self; BEGIN IF i > 0 THEN Self END END Self;
		PROCEDURE ^ Pong;
		PROCEDURE Ping; BEGIN IF i > 0 THEN Pong END; Once END Ping;
		PROCEDURE Pong; BEGIN Ping END Pong;
		PROCEDURE Never; BEGIN WHILE i > 0 DO Once END; Never END Never;
		BEGIN Self; Ping; FOR i := 1 TO 2 DO Few END; NEW(a); WHILE i > 0 DO a.Looped; DEC(i) END;
		WHILE i > 0 DO Shown; Out.Ln END
		END Main.`)}, oberon.Config{})
	lowered, err := program.Model(oberon.LowerOptions{Main: "Main"})
	if err != nil {
		t.Fatal(err)
	}
	result, err := analyses.Named("flow").Run(lowered.Program, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g := NewGraph(program, &rewrite.Knowledge{Model: lowered, Types: result})
	inBody := g.nodes[lowered.ProcOf(program.Module("Main"), nil).ID].out
	for want, has := range map[string]func(*types.Proc) bool{
		"Once Inner Looped Self Ping Pong": func(p *types.Proc) bool { return g.nodeOf(p).hot },
		"Self Ping Pong": func(p *types.Proc) bool {
			return slices.Contains(g.markLeaving(), g.nodeOf(p))
		},
		"Looped": func(p *types.Proc) bool {
			isBound := func(s *Site) bool { return s.Callee == p && !s.IsStatic() && !s.MayBeNil }
			return slices.ContainsFunc(inBody, isBound)
		},
	} {
		var names []string
		for _, proc := range program.Module("Main").Procs {
			if has(proc) {
				names = append(names, proc.Name)
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
