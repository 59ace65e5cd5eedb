package report

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressTicksWhileTheWorkIsSilent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		p := &Progress{w: &terminal, start: time.Now()}
		after := func(d time.Duration) (lastLine string) {
			time.Sleep(d)
			p.mutex.Lock()
			defer p.mutex.Unlock()
			return terminal.String()[strings.LastIndex(terminal.String(), "\r")+1:]
		}
		p.Show("analysing a\x1bb")
		if line := after(quietStart / 2); line != "" {
			t.Errorf("short work shows %q", line)
		}
		if line := after(3 * time.Second); !strings.Contains(line, `analysing a\x1bb (3 s)`) {
			t.Errorf("long work shows %q", line)
		}
		p.Clear()
		if line := after(time.Second); "\r"+line != eraseLine {
			t.Errorf("work that has ended shows %q", line)
		}
	})
}
