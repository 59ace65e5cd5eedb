package transform_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

var (
	programs  = flag.Int("programs", 200, "how many programs the differential tests generate")
	firstSeed = flag.Int("seed", 1, "the seed of the first")
	flagLine  = flag.String("flags", "", "use these flags of optimize for all, in place of a mix")
)

// clients is how many are generated for each library, after it has been rewritten.
const clients = 3

// A trial is a generated program and a way of optimizing it. Both follow from the seed.
type trial struct {
	seed  uint64
	shape obgen.Options
	flags string
}

func rewritingAnalyses() []*facts.Analysis {
	return slices.DeleteFunc(analyses.All(), func(a *facts.Analysis) bool { return a.NoRewrite != "" })
}

func newTrial(seed uint64) trial {
	random := rand.New(rand.NewPCG(seed, 0))
	tr := trial{seed: seed, shape: obgen.Options{Size: 1 + random.IntN(4), Library: random.IntN(3) == 0, Oberon07: random.IntN(6) == 0}}
	var flags []string
	if random.IntN(3) == 0 {
		sound := rewritingAnalyses()
		flags = append(flags, "--analysis", sound[random.IntN(len(sound))].Name, "--budget", "300000")
	}
	switch passes := transform.AllPasses(); random.IntN(6) {
	case 0:
		flags = append(flags, "--passes", string(passes[random.IntN(len(passes))]))
	case 1, 2:
		flags = append(flags, "--passes", "all")
	}
	if random.IntN(2) == 0 {
		flags = append(flags, "--unchecked")
	}
	if *flagLine != "" {
		flags = []string{*flagLine}
	}
	if !tr.shape.Library && random.IntN(4) > 0 {
		flags = append(flags, "--main", "Main")
	}
	tr.flags = strings.Join(flags, " ")
	return tr
}

func (tr trial) subjectOf(program obgen.Program) (s subject) {
	if s.config.Dialect = types.Oberon2; tr.shape.Oberon07 {
		s.config.Dialect = types.Oberon07
	}
	for _, file := range program.Files {
		if file.Unseen {
			s.unseen = append(s.unseen, source.NewFile(file.Name, file.Text))
		} else {
			s.given = append(s.given, source.NewFile(file.Name, file.Text))
		}
	}
	return s
}

// run returns whether the program was edited, or the smallest program found that shows a fault.
func (tr trial) run(t *testing.T) (edited bool, err error) {
	options := parseFlags(t, tr.flags)
	program := obgen.Generate(tr.seed, tr.shape)
	before := tr.subjectOf(program)
	after, result, err := before.keepsPromises(options)
	edited = err == nil && len(result.Edits) > 0
	for tr.shape.ClientSeed = 1; edited && err == nil && tr.shape.Library && tr.shape.ClientSeed < clients; tr.shape.ClientSeed++ {
		program = obgen.Generate(tr.seed, tr.shape)
		before.unseen = tr.subjectOf(program).unseen
		after.unseen = before.unseen
		err = sameBehaviour(subject.run, before, after)
	}
	if err != nil {
		t.Errorf("seed %d fails; shrinking it may take a minute", tr.seed)
		program = obgen.Shrink(program, func(smaller obgen.Program) bool {
			_, _, fault := tr.subjectOf(smaller).keepsPromises(options)
			if fault != nil {
				err = fault
			}
			return fault != nil
		})
	} else if edited {
		err = underCompilers(t, before, after)
	}
	if err != nil {
		return false, fmt.Errorf("seed %d: %w\nas a case for testdata/regressions:\n%s", tr.seed, err, tr.asCase(program))
	}
	return edited, nil
}

func (tr trial) asCase(program obgen.Program) string {
	var give []string
	var files strings.Builder
	for _, file := range program.Files {
		if fmt.Fprintf(&files, "-- %s --\n%s", file.Name, file.Text); !file.Unseen {
			give = append(give, file.Name)
		}
	}
	return fmt.Sprintf("flags: %s\ngive: %s\ndialect: %s\n%s", tr.flags, strings.Join(give, " "), tr.subjectOf(program).config.Dialect, &files)
}

// TestGeneratedOberon compares generated programs with their rewritten forms, for a mix of all
// sound analyses and all passes, as closed programs and as libraries.
func TestGeneratedOberon(t *testing.T) {
	tryMany(t, func(seed int) (bool, error) { return newTrial(uint64(seed)).run(t) })
}

// tryMany runs the trials that the flags ask for, up to the first fault.
func tryMany(t *testing.T, try func(seed int) (edited bool, err error)) {
	var edited atomic.Int64
	workers, ctx := errgroup.WithContext(t.Context())
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < *programs && ctx.Err() == nil && !t.Failed(); i++ {
		workers.Go(func() error {
			changed, err := try(*firstSeed + i)
			if changed {
				edited.Add(1)
			}
			return err
		})
	}
	if err := workers.Wait(); err != nil {
		t.Fatal(err)
	}
	t.Logf("%d of %d programs were edited", edited.Load(), *programs)
	if *flagLine == "" && *programs >= 100 && int(edited.Load()) < *programs/2 {
		t.Error("most programs were left alone, so the comparison shows little")
	}
}
