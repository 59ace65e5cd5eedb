package compare

import (
	"runtime"
	"time"

	"github.com/typeflow/typeflow/analyses/facts"
)

// An expense is what an analysis costs.
type expense struct {
	Seconds float64 `json:"seconds"`
	Bytes   uint64  `json:"bytes"`
	Steps   int     `json:"steps"`

	analyse func() (*facts.Result, error)
}

func measure(analyse func() (*facts.Result, error)) (*facts.Result, *expense, error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	result, err := analyse()
	elapsed := time.Since(start)
	if err != nil {
		return nil, nil, err
	}
	runtime.ReadMemStats(&after)
	return result, &expense{elapsed.Seconds(), after.TotalAlloc - before.TotalAlloc, result.Steps, analyse}, nil
}

// timeAgain replaces each short time by the least of several, since one alone says more about the machine than about
// the analysis. The analyses take turns, so that none has the cold start to itself.
func (s *study) timeAgain() error {
	const mostTimings = 15
	for timings := 1; timings < mostTimings; timings++ {
		for _, r := range gather([]*study{s}, func(t *trial) []*row { return t.analyses }) {
			if r.isSettledAfter(timings) {
				continue
			}
			start := time.Now()
			if _, err := r.analyse(); err != nil {
				return err
			}
			r.Seconds = min(r.Seconds, time.Since(start).Seconds())
		}
	}
	return nil
}

// isSettledAfter reports whether so many timings are enough. One hiccup can make a short time look middling, so that
// gets three.
func (e *expense) isSettledAfter(timings int) bool {
	const long, enough = 0.25, 0.03 // seconds
	return e.Seconds >= long || timings >= 3 && float64(timings)*e.Seconds >= enough
}
