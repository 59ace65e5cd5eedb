package obgen_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
)

const maxSteps = 100_000

// run fails the test unless the program is well typed, and ends or traps.
func run(t *testing.T, p obgen.Program) (output string, trapped bool) {
	t.Helper()
	checked := p.Check()
	if len(checked.Diagnostics) > 0 {
		t.Fatalf("%v\n%s", checked.Diagnostics[0], checked.Diagnostics[0].Excerpt())
	}
	var out strings.Builder
	_, err := checked.Run(oberon.RunOptions{Stdout: &out, MaxSteps: maxSteps})
	_, trapped = errors.AsType[*oberon.Trap](err)
	if err != nil && (!trapped || !p.MayTrap) {
		t.Fatal(err)
	}
	return out.String(), trapped
}

func text(p obgen.Program) string {
	var all strings.Builder
	for _, f := range p.Files {
		all.WriteString(f.Text)
	}
	return all.String()
}

func TestProgramsRunForAWhileAndAboutHalfTrap(t *testing.T) {
	const seeds = 28
	for name, kind := range map[string]struct {
		options obgen.Options
		lines   int
	}{
		"default":                  {obgen.Options{}, 50},
		"large":                    {obgen.Options{Size: 7}, 80},
		"library":                  {obgen.Options{Library: true}, 50},
		"small":                    {obgen.Options{Small: true}, 5},
		"small library":            {obgen.Options{Small: true, Library: true}, 5},
		"Component Pascal":         {obgen.Options{ComponentPascal: true}, 50},
		"Component Pascal library": {obgen.Options{ComponentPascal: true, Library: true}, 50},
		"Oberon-07":                {obgen.Options{Oberon07: true}, 50},
		"Oberon-07 library":        {obgen.Options{Oberon07: true, Library: true}, 50},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			traps, long := 0, 0
			for seed := range uint64(seeds) {
				output, trapped := run(t, obgen.Generate(seed, kind.options))
				if trapped {
					traps++
				}
				if strings.Count(output, "\n") >= kind.lines {
					long++
				}
			}
			if traps < seeds/4 || traps > seeds*3/4 || long < seeds*2/3 {
				t.Errorf("of %d programs, %d trap and %d print %d lines", seeds, traps, long, kind.lines)
			}
		})
	}
}

func TestSeedDecidesTheProgram(t *testing.T) {
	first := obgen.Generate(1, obgen.Options{})
	if diff := cmp.Diff(first.Files, obgen.Generate(1, obgen.Options{}).Files); diff != "" {
		t.Error(diff)
	}
	if text(first) == text(obgen.Generate(2, obgen.Options{})) {
		t.Error("two seeds give one program")
	}
}

func TestClientsShareTheirLibrary(t *testing.T) {
	a := obgen.Generate(5, obgen.Options{Library: true, ClientSeed: 1}).Files
	b := obgen.Generate(5, obgen.Options{Library: true, ClientSeed: 2}).Files
	last := len(a) - 1
	if diff := cmp.Diff(a[:last], b[:last]); diff != "" {
		t.Error(diff)
	}
	if a[last] == b[last] || slices.IndexFunc(a, func(f obgen.File) bool { return f.Unseen }) != last {
		t.Error("the last file must be the only unseen one, and differ between clients")
	}
}

func TestSmallProgramsHaveNoLoops(t *testing.T) {
	loop := regexp.MustCompile(`\b(WHILE|REPEAT|FOR|LOOP)\b|IF Trace\.Spend|PROCEDURE \^`)
	for seed := range uint64(100) {
		if found := loop.FindString(text(obgen.Generate(seed, obgen.Options{Small: true}))); found != "" {
			t.Fatalf("seed %d has %s", seed, found)
		}
	}
}

func TestConstructsAppear(t *testing.T) {
	var all string
	for seed := range uint64(10) {
		all += text(obgen.Generate(seed, obgen.Options{Library: true}))
	}
	for _, pattern := range []string{
		`WITH \w+: `, `\| \w+: [\w.]+ DO`, `ELSIF \S+ IS `, `\) & `, ` OR `, `~\(`, `NEW\(`, `:= NIL`, `\^ := `,
		`WHILE`, `REPEAT`, `FOR`, `LOOP`, `EXIT`, `CASE`, `PROCEDURE \^`, `self\.\w+\^\(`, `\(VAR self`, `ARRAY OF`,
		`RECORD \((Base|B)\.`, `(Base|B)\.\w+ := `, `\w+ - 1\)`, `\(\* `, "\t", "\r\n",
	} {
		if !regexp.MustCompile(pattern).MatchString(all) {
			t.Errorf("nothing matches %q", pattern)
		}
	}
}

// A near miss is only worth having if it runs, and the type really changes between two checks.
func TestTypesChangeBetweenNeighbouringChecks(t *testing.T) {
	operand := regexp.MustCompile(`[\w.]+ ?$`)
	const seeds = 30
	withChange := 0
	for seed := range uint64(seeds) {
		var last struct {
			operand, class string
			offset         int
		}
		changed := false
		observe := func(f *source.File, offset int, class string) {
			name := strings.TrimSpace(operand.FindString(f.Text[max(offset-40, 0):offset]))
			distance := offset - last.offset
			isNeighbour := name != "" && name == last.operand && 0 < distance && distance < 200
			changed = changed || isNeighbour && class != last.class
			last.operand, last.class, last.offset = name, class, offset
		}
		_, _ = obgen.Generate(seed, obgen.Options{}).Check().Run(oberon.RunOptions{Observe: observe})
		if changed {
			withChange++
		}
	}
	if withChange < seeds*2/3 {
		t.Errorf("only %d of %d programs run a near miss", withChange, seeds)
	}
}

func TestShrink(t *testing.T) {
	for _, options := range []obgen.Options{{Size: 1}, {Small: true, Library: true, Oberon07: true}} {
		p := obgen.Generate(3, options)
		output, _ := run(t, p)
		lines := strings.Split(output, "\n")
		label := regexp.MustCompile(`(?m)^` + strings.Fields(lines[len(lines)/2])[0] + ` `)
		prints := func(p obgen.Program) bool {
			output, _ := run(t, p)
			return label.MatchString(output)
		}
		before, small := text(p), obgen.Shrink(p, prints)
		if !prints(small) || len(text(small)) > len(before)/2 {
			t.Errorf("%d bytes shrink to:\n%s", len(before), text(small))
		}
	}
	p := obgen.Generate(1, obgen.Options{Small: true})
	if text(obgen.Shrink(p, func(obgen.Program) bool { return false })) != text(p) {
		t.Error("a program changed although no smaller one fails")
	}
}

func BenchmarkGenerate(b *testing.B) {
	for seed := uint64(0); b.Loop(); seed++ {
		obgen.Generate(seed, obgen.Options{})
	}
}

func TestScenariosEndAndTrapOftenEnough(t *testing.T) {
	runs, traps, lines := 0, 0, 0
	for seed := range uint64(300) {
		options := obgen.Options{
			Scenarios: true, Size: 2, Library: seed%3 == 0, Oberon07: seed%4 == 0, Wide: seed%5 == 0,
		}
		p := obgen.Generate(seed, options)
		checked := p.Check()
		if len(checked.Diagnostics) > len(checked.LeftAlone()) { // each of those has its notice
			t.Errorf("seed %d: %v\n%s", seed, checked.Diagnostics[0], checked.Diagnostics[0].Excerpt())
			continue
		}
		for _, input := range p.Inputs {
			var out strings.Builder
			_, err := checked.Run(oberon.RunOptions{
				Main: "Main", Stdin: strings.NewReader(input), Stdout: &out, MaxSteps: maxSteps,
			})
			if _, trapped := errors.AsType[*oberon.Trap](err); trapped {
				traps++
			} else if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			runs, lines = runs+1, lines+strings.Count(out.String(), "\n")
		}
	}
	t.Logf("of %d runs %d trap, and they print %d lines", runs, traps, lines)
	if traps < runs/5 || traps > runs*3/4 || lines < 3*runs {
		t.Error("the runs show too little")
	}
}
