package replace

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"

	"golang.org/x/sys/unix"
)

func exchangeAtOnce(first, second string) error {
	return unix.RenamexNp(first, second, unix.RENAME_SWAP)
}

// createLike empties a copy, since cp keeps the ACL and the extended attributes, and Go has no call that reads an ACL.
func createLike(path, model string) (*os.File, error) {
	if said, err := exec.Command("/bin/cp", "-p", model, path).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("its attributes cannot be copied: %w: %s", err, bytes.TrimSpace(said))
	}
	return os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
}

func copyAttributes(_, _ string) error { return nil }
