//go:build unix

package lsp

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// BenchmarkTyping makes 1,000 edits in system3, with up to six modules open. In a procedure drawn at random it types
// and deletes some statements, half of them with an error, and waits for the first diagnostics of each. It goes on
// to the next procedure at once, or after a pause in which the server starts on the whole program.
func BenchmarkTyping(b *testing.B) {
	corpora := os.Getenv("TYPEFLOW_CORPORA")
	if corpora == "" {
		b.Skip("TYPEFLOW_CORPORA is not set")
	}
	root := filepath.Join(corpora, "system3")
	places := placesIn(b, root)
	for b.Loop() {
		t := typist{editor: startIn(b, root), first: places[0].path}
		t.open(places[0].path, places[0].text) // which stays open, so that the project is never let go
		random := rand.New(rand.NewPCG(1, 0))
		const procedures = 100
		for i := 1; i <= procedures; i++ {
			t.typeAt(places[random.IntN(len(places))])
			if i == procedures/10 {
				b.ReportMetric(t.settledMegabytes(), "MB-after-100")
			} else if i%4 == 0 {
				time.Sleep(pause + time.Duration(random.IntN(2000))*time.Millisecond)
			}
		}
		b.ReportMetric(t.settledMegabytes(), "MB-after-1000")
		slices.Sort(t.delays)
		slices.Sort(t.work)
		b.ReportMetric(t.work[len(t.work)*95/100].Seconds()*1000, "p95-cpu-ms")
		for unit, percent := range map[string]int{"median-ms": 50, "p95-ms": 95, "max-ms": 100} {
			b.ReportMetric(t.delays[(len(t.delays)-1)*percent/100].Seconds()*1000, unit)
		}
	}
}

// A place is the start of a procedure's body.
type place struct {
	path, text string
	offset     int
}

func placesIn(b *testing.B, root string) (places []place) {
	program, err := oberon.Load([]string{root}, oberon.Config{})
	if err != nil {
		b.Fatal(err)
	}
	hasCode := func(proc *types.Proc) bool { return proc.Decl.Body != nil && len(proc.Decl.Body.Stmts) > 0 }
	for _, m := range program.Given() {
		for _, proc := range m.Procs {
			if hasCode(proc) {
				places = append(places, place{m.File.Path, m.File.Text, proc.Decl.Body.Stmts[0].Range().Pos})
			}
		}
	}
	return places
}

type typist struct {
	*editor
	first  string
	opened []string
	// For each edit, the time until its diagnostics come, and the processor time of the whole process in it.
	delays, work []time.Duration
}

func (t *typist) awaitAny(path string) {
	for t.shown[t.uri(path)].Version != t.versions[path] {
		if _, isThere := t.next(); !isThere {
			t.Fatalf("%s gets no diagnostics", path)
		}
	}
}

// typeAt makes ten edits. Every other one leaves the module without errors.
func (t *typist) typeAt(at place) {
	if !slices.Contains(t.opened, at.path) && at.path != t.first {
		t.open(at.path, at.text)
		t.awaitAny(at.path)
		if t.opened = append(t.opened, at.path); len(t.opened) > 5 {
			t.close(t.opened[0])
			t.opened = t.opened[1:]
		}
	}
	for _, typed := range []string{
		"ASSERT(;", "ASSERT(TRUE);", "ASSERT(TRUE &);", "ASSERT(TRUE & TRUE);", "ASSERT(x);",
		"ASSERT(1 < 2);", "IF TRUE THEN ", "IF TRUE THEN END;", "IF END;", "",
	} {
		start, used := time.Now(), processorTime()
		t.set(at.path, at.text[:at.offset]+typed+at.text[at.offset:])
		t.awaitAny(at.path)
		t.delays, t.work = append(t.delays, time.Since(start)), append(t.work, processorTime()-used)
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // which cannot fail
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// settledMegabytes returns the live memory of the process, once the server has finished with the whole program.
func (t *typist) settledMegabytes() float64 {
	for _, path := range t.opened {
		t.close(path)
	}
	t.opened = nil
	var before, now runtime.MemStats
	for runtime.ReadMemStats(&now); now.Mallocs-before.Mallocs > 100; runtime.ReadMemStats(&now) {
		before = now
		time.Sleep(3 * pause)
	}
	runtime.GC()
	runtime.ReadMemStats(&now)
	return float64(now.HeapAlloc) / 1e6
}
