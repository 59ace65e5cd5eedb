//go:build !(linux || darwin || windows)

package replace

import (
	"errors"
	"os"
)

func exchangeAtOnce(_, _ string) error { return errors.ErrUnsupported }

func createLike(path, _ string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
}

func copyAttributes(_, _ string) error { return nil }
