// Package exit says how a command ends.
package exit

import "fmt"

// A Status is the exit status of the process. As an error, it says that the cause has been shown already.
type Status int

// The exit statuses.
const (
	Done     Status = 0
	BadInput Status = 1
	Usage    Status = 2
	Trap     Status = 3
	Findings Status = 4
)

func (s Status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// A UsageError is a fault in the command line, not in the input.
type UsageError struct{ Err error }

func (e UsageError) Error() string { return e.Err.Error() }
func (e UsageError) Unwrap() error { return e.Err }

// Usagef is fmt.Errorf for a UsageError.
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }
