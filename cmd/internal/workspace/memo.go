package workspace

import (
	"context"
	"sync"
)

// A Memo keeps the outcome of some work, unless that was cancelled. The zero Memo is ready to use.
type Memo[T any] struct {
	mu      sync.Mutex
	running chan struct{} // closed when the present attempt ends; nil if there is none
	isKnown bool
	value   T
	err     error
}

// Get returns the outcome. It does the work, or waits for another caller who does.
func (m *Memo[T]) Get(ctx context.Context, work func() (T, error)) (none T, _ error) {
	for ctx.Err() == nil {
		m.mu.Lock()
		running, isKnown := m.running, m.isKnown
		if running == nil && !isKnown {
			m.running = make(chan struct{})
		}
		m.mu.Unlock()
		switch {
		case isKnown:
			return m.value, m.err
		case running == nil:
			m.attempt(ctx, work)
		default:
			select {
			case <-running:
			case <-ctx.Done():
			}
		}
	}
	return none, ctx.Err()
}

func (m *Memo[T]) attempt(ctx context.Context, work func() (T, error)) {
	defer func() { // also after a panic, so that nobody waits for ever
		m.mu.Lock()
		defer m.mu.Unlock()
		close(m.running)
		m.running = nil
	}()
	if value, err := work(); err == nil || ctx.Err() == nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.value, m.err, m.isKnown = value, err, true
	}
}

// peek returns the value, if the work has been done and has not failed.
func (m *Memo[T]) peek() (value T, isKnown bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.value, m.isKnown && m.err == nil
}
