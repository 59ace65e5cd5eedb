package transform

import (
	"errors"

	"github.com/typeflow/typeflow/sol"
)

// SOL rewrites a program, and returns the rewritten program too.
func SOL(*sol.Program, Options) (*Result, *sol.Program, error) {
	return nil, nil, errors.New("optimize does not rewrite SOL programs")
}
