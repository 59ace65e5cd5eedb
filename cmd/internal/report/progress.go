package report

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

// A Progress is one line on a terminal that says what long work is at, and for how long it has run. It goes on ticking
// while the work says nothing. It must be cleared before anything else is printed. Goroutines may share it.
type Progress struct {
	w     io.Writer // nil if it is no terminal
	start time.Time

	mutex sync.Mutex
	line  string
	timer *time.Timer // nil while it is cleared
	drawn bool
}

const (
	quietStart   = 500 * time.Millisecond
	progressRate = 100 * time.Millisecond
	eraseLine    = "\r\x1b[K"
	// noWrap cuts a line that is too long for the terminal, since only one row of it could be erased.
	noWrap = "\x1b[?7l%s\x1b[?7h"
)

// Progress returns a line of progress that shows nothing yet.
func (c Console) Progress() *Progress {
	p := &Progress{start: time.Now()}
	if IsTerminal(c.Err) {
		p.w = c.Err
	}
	return p
}

// Busy shows a line of progress until the function that it returns is called. That may be called again.
func (c Console) Busy(line string) (done func()) {
	p := c.Progress()
	p.Show(line)
	return p.Clear
}

// Show sets the line. Work that ends soon after its start never shows one.
func (p *Progress) Show(line string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.line = line; p.w != nil && p.timer == nil {
		p.timer = time.AfterFunc(max(progressRate, quietStart-time.Since(p.start)), p.draw)
	}
}

func (p *Progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.timer == nil {
		return
	}
	var line strings.Builder
	fmt.Fprint(&escaper{to: &line}, p.line)
	if seconds := int(time.Since(p.start).Seconds()); seconds > 0 {
		fmt.Fprintf(&line, " (%d s)", seconds)
	}
	fmt.Fprintf(Verbatim(p.w), eraseLine+noWrap, &line)
	p.drawn = true
	p.timer.Reset(progressRate)
}

// Clear erases the line, until the next Show.
func (p *Progress) Clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.timer != nil {
		p.timer.Stop()
	}
	if p.drawn {
		fmt.Fprint(Verbatim(p.w), eraseLine)
	}
	p.timer, p.drawn = nil, false
}
