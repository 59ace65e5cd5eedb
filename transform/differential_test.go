package transform_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/mutate"
)

var (
	programs   = flag.Int("programs", 200, "how many programs the differential tests try")
	firstSeed  = flag.Int("seed", 1, "the seed of the first")
	flagLine   = flag.String("flags", "", "use these flags of optimize for all, in place of a mix")
	mostFaults = flag.Int("faults", 1, "stop after this many programs with faults")
	onlyIn     = flag.String("dialect", "", "cp makes all generated programs Component Pascal")
	shrinks    = flag.Bool("shrink", true, "shrink a program that shows a fault")
)

// pascalEvery is how many programs there are for each one in Component Pascal.
const pascalEvery = 12

// clients is how many are generated for each library of the first generator.
const clients = 3

func rewritingAnalyses() []*facts.Analysis {
	return slices.DeleteFunc(analyses.All(), func(a *facts.Analysis) bool { return a.NoRewrite != "" })
}

// someFlags chooses how to optimize. Without modules the program is a library; the last is its main one.
func someFlags(random *rand.Rand, modules []string) string {
	var flags []string
	if random.IntN(5) == 0 {
		sound := rewritingAnalyses()
		flags = append(flags, "--analysis", sound[random.IntN(len(sound))].Name, "--budget", "300000")
	} else if random.IntN(10) == 0 {
		flags = append(flags, "--budget", fmt.Sprint(20<<random.IntN(8))) // it runs out part of the way
	}
	switch passes := transform.AllPasses(); random.IntN(6) {
	case 0:
		flags = append(flags, "--passes", string(passes[random.IntN(len(passes))]))
	case 1, 2:
		flags = append(flags, "--passes", "all")
	}
	if random.IntN(3) == 0 {
		flags = append(flags, "--unchecked")
	}
	switch rules := transform.Rules(); random.IntN(8) {
	case 0, 1, 2:
		flags = append(flags, "--rules", "tidy")
	case 3:
		flags = append(flags, "--rules", "tidy,"+string(rules[random.IntN(len(rules))]))
	default:
		flags = append(flags, "--rules", "all")
	}
	if *flagLine != "" {
		flags = []string{*flagLine}
	}
	if len(modules) == 0 || random.IntN(5) == 0 {
		return strings.Join(flags, " ")
	}
	if random.IntN(2) == 0 && optimizerTakes("--change-exports") {
		flags = append(flags, "--change-exports")
	}
	switch closing := random.IntN(5); {
	case closing == 0 && optimizerTakes("--closed"):
		flags = append(flags, "--closed")
	case closing == 1 && optimizerTakes("--closed") && len(modules) > 1:
		flags = append(flags, "--main", modules[random.IntN(len(modules)-1)])
		fallthrough
	default:
		flags = append(flags, "--main", modules[len(modules)-1])
	}
	return strings.Join(flags, " ")
}

// A recipe makes a trial of a generated program. All of it follows from the seed.
type recipe struct {
	seed                   uint64
	shape                  obgen.Options
	flags                  string
	commented, saysDialect bool
}

func newRecipe(seed uint64) (recipe, obgen.Program) {
	random := rand.New(rand.NewPCG(seed, 0))
	r := recipe{seed: seed, commented: random.IntN(3) == 0, saysDialect: random.IntN(2) == 0, shape: obgen.Options{
		Size: 1 + random.IntN(2), Scenarios: random.IntN(5) > 0, Library: random.IntN(4) == 0,
		Oberon07: random.IntN(5) == 0,
	}}
	r.shape.Wide = r.shape.Scenarios && random.IntN(10) == 0
	if seed%pascalEvery == 0 && *onlyIn == "" || *onlyIn == types.ComponentPascal.String() {
		r.shape.ComponentPascal, r.shape.Oberon07, r.shape.Scenarios, r.shape.Wide = true, false, false, false
	}
	program := obgen.Generate(seed, r.shape)
	var modules []string
	for _, file := range program.Files {
		if !r.shape.Library {
			modules = append(modules, strings.TrimSuffix(file.Name, ".Mod"))
		}
	}
	r.flags = someFlags(random, modules)
	return r, program
}

func (r recipe) trialOf(program obgen.Program) trial {
	tr := trial{flags: r.flags, inputs: program.Inputs, switches: program.Switches, saysDialect: r.saysDialect}
	if tr.config.Dialect = types.Oberon2; r.shape.Oberon07 {
		tr.config.Dialect = types.Oberon07
	} else if r.shape.ComponentPascal {
		tr.config.Dialect = types.ComponentPascal
	}
	if r.shape.Wide {
		tr.config.Sizes = types.Wide
	}
	for _, f := range program.Files {
		file := source.NewFile(f.Name, f.Text)
		switch {
		case f.Unseen:
			tr.unseen = append(tr.unseen, file)
		case r.commented:
			tr.given = append(tr.given, file.WithText(mutate.Comment(parsed(file), r.seed)))
		case r.seed%2 == 0:
			tr.given = append(tr.given, file.WithText(mutate.Reflow(file.Text, r.seed)))
		case r.seed%4 == 1:
			tr.given = append(tr.given, file.WithText(withKeepComments(file.Text, r.seed)))
		default:
			tr.given = append(tr.given, file)
		}
	}
	return tr
}

func tryGenerated(t *testing.T, seed uint64) (edited bool, err error) {
	r, program := newRecipe(seed)
	tr := r.trialOf(program)
	after, found := tr.judge(t)
	hasOtherClients := r.shape.Library && !r.shape.Scenarios && tr.changedTo(after)
	for r.shape.ClientSeed = 1; hasOtherClients && found == nil && r.shape.ClientSeed < clients; r.shape.ClientSeed++ {
		program = obgen.Generate(seed, r.shape)
		tr = r.trialOf(program)
		after.unseen = tr.unseen
		found = tr.compared(t, after, nil)
	}
	if found == nil {
		return tr.changedTo(after), nil
	}
	if *shrinks {
		plain := r
		if plain.commented = false; r.commented && found.recursIn(t, plain.trialOf(program)) {
			r = plain
		}
		program = obgen.Shrink(program, func(smaller obgen.Program) bool {
			return found.recursIn(t, r.trialOf(smaller))
		})
	}
	return true, found.report(seed, r.trialOf(program))
}

// TestGeneratedOberon compares generated programs with their rewritten forms, for a mix of all
// sound analyses and all passes, as closed programs and as libraries.
func TestGeneratedOberon(t *testing.T) {
	tryMany(t, func(seed int) (bool, error) { return tryGenerated(t, uint64(seed)) })
}

// TestMutants does the same for the programs of obc's suite, with checks planted in them.
func TestMutants(t *testing.T) {
	originals := obcPrograms(t)
	tryMany(t, func(seed int) (bool, error) {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		program := originals[random.IntN(len(originals))]
		m := program.Given()[0]
		mutant, _ := mutate.Plant(m, uint64(seed))
		flags := someFlags(random, []string{m.Name})
		trialOf := func(text string) trial {
			config := oberon.Config{Dialect: program.Dialect, Sizes: program.Sizes}
			s := subject{given: []*source.File{source.NewFile(m.Name+".Mod", text)}, config: config}
			return trial{subject: s, flags: flags, saysDialect: true, isForeign: true}
		}
		tr := trialOf(mutant.Text())
		after, found := tr.judge(t)
		if found == nil {
			return tr.changedTo(after), nil
		}
		if *shrinks {
			mutant = mutant.Shrink(func(smaller string) bool { return found.recursIn(t, trialOf(smaller)) })
		}
		return true, found.report(uint64(seed), trialOf(mutant.Text()))
	})
}

// obcPrograms returns those of obc's portable tests that run for a short while, and can take plants.
func obcPrograms(t *testing.T) (found []*oberon.Program) {
	folder := filepath.Join(filepath.Dir(corpora(t)[0]), "obc")
	list, err := os.ReadFile("../testdata/acceptance/obc-portable.txt")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(string(list)) {
		configs := []oberon.Config{{Dialect: types.Oberon2}, {Dialect: types.Oberon2, Sizes: types.Wide}}
		if strings.HasSuffix(name, "07.m") {
			configs = []oberon.Config{{Dialect: types.Oberon07}}
		}
		for _, config := range configs {
			program, err := oberon.Load([]string{filepath.Join(folder, name)}, config)
			if err != nil {
				t.Fatal(err)
			}
			if _, err := program.Run(oberon.RunOptions{MaxSteps: mostSteps / 10}); err != nil {
				continue
			}
			if _, possible := mutate.Plant(program.Given()[0], 0); possible {
				found = append(found, program)
				break
			}
		}
	}
	return found
}

// tryMany runs the trials that the flags ask for.
func tryMany(t *testing.T, try func(seed int) (edited bool, err error)) {
	var tried, edited, faults atomic.Int64
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < *programs && faults.Load() < int64(*mostFaults); i++ {
		workers.Go(func() error {
			changed, err := try(*firstSeed + i)
			if tried.Add(1); changed {
				edited.Add(1)
			}
			if err != nil {
				faults.Add(1)
				t.Error(err)
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	t.Logf("of %d programs %d were edited, and %d show a fault%s", tried.Load(), edited.Load(), faults.Load(),
		takeVerdicts())
	if *flagLine == "" && tried.Load() >= 100 && edited.Load() < tried.Load()/2 {
		t.Error("most programs were left alone, so the comparison shows little")
	}
}
