package effects_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/effects"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/source"
)

func TestEffects(t *testing.T) {
	result := analysistest.Analyse(t, effects.Analysis, source.NewFile("M.Mod", `MODULE M;
		VAR g, h: INTEGER; p: POINTER TO R; act: PROCEDURE;
		TYPE R = RECORD f: INTEGER END;
		PROCEDURE Clear(VAR n: INTEGER); BEGIN n := 0 END Clear;
		PROCEDURE Reset; BEGIN Clear(g) END Reset;
		PROCEDURE Unused; BEGIN h := 0 END Unused;
		PROCEDURE Outer; VAR own: INTEGER;
		  PROCEDURE Inner; BEGIN own := 1; p.f := 1 END Inner;
		BEGIN Inner; Clear(own); act END Outer;
		BEGIN act := Reset; NEW(p); Outer END M.`), facts.Options{})
	for proc, want := range map[string]string{
		"M.Clear":       "calls={} writes={M.Clear.n}",
		"M.Reset":       "calls={M.Clear} writes={M.g}",
		"M.Outer.Inner": "calls={} writes={M.Outer.own, M.R.f}",
		"M.Outer":       "calls={M.Clear, M.Outer.Inner, M.Reset} writes={M.R.f, M.g}",
	} {
		if got := analysistest.Words(analysistest.Section(t, result, proc)); got != want {
			t.Errorf("%s: %s, want %s", proc, got, want)
		}
	}
}
