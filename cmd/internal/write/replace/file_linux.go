package replace

import (
	"errors"
	"maps"
	"os"
	"slices"
	"strings"

	"golang.org/x/sys/unix"
)

func exchangeAtOnce(first, second string) error {
	err := unix.Renameat2(unix.AT_FDCWD, first, unix.AT_FDCWD, second, unix.RENAME_EXCHANGE)
	if errors.Is(err, unix.EINVAL) { // from a file system that cannot
		return errors.ErrUnsupported
	}
	return err
}

func createLike(path, _ string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
}

// copyAttributes gives a file just the extended attributes of another. An ACL is one of them.
func copyAttributes(to, from string) error {
	want, errWant := attributes(from)
	have, errHave := attributes(to)
	if err := errors.Join(errWant, errHave); err != nil {
		return err
	}
	for name := range have { // inherited from the folder
		if _, wanted := want[name]; !wanted {
			if err := unix.Removexattr(to, name); err != nil {
				return err
			}
		}
	}
	// "user" goes before "system", whose ACL may take away the right to set it.
	for _, name := range slices.Backward(slices.Sorted(maps.Keys(want))) {
		if value, has := have[name]; !has || value != want[name] {
			if err := unix.Setxattr(to, name, []byte(want[name]), 0); err != nil {
				return err
			}
		}
	}
	return nil
}

func attributes(path string) (map[string]string, error) {
	names, err := sized(func(buffer []byte) (int, error) { return unix.Listxattr(path, buffer) })
	if errors.Is(err, errors.ErrUnsupported) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	values := map[string]string{}
	for name := range strings.SplitSeq(names, "\x00") {
		if name == "" || name == "security.ima" || name == "security.evm" { // the kernel's digests of the contents
			continue
		}
		values[name], err = sized(func(buffer []byte) (int, error) { return unix.Getxattr(path, name, buffer) })
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// sized makes a system call that tells the size of its answer when it is given no buffer.
func sized(call func(buffer []byte) (int, error)) (string, error) {
	size, err := call(nil)
	if err != nil || size == 0 {
		return "", err
	}
	buffer := make([]byte, size)
	if size, err = call(buffer); err != nil {
		return "", err
	}
	return string(buffer[:size]), nil
}
