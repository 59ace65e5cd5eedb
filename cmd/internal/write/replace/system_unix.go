//go:build linux || darwin || freebsd || netbsd || openbsd || dragonfly

package replace

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

func mayWrite(path string) bool { return unix.Access(path, unix.W_OK) == nil }

func hasOtherLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyOwner sets the group apart from the owner, since more users may do that.
func copyOwner(to *os.File, from fs.FileInfo) error {
	const unchanged = -1
	inode := from.Sys().(*syscall.Stat_t)
	return errors.Join(to.Chown(unchanged, int(inode.Gid)), to.Chown(int(inode.Uid), unchanged))
}

// locks on folders tell the drafts of a run that is at work from those of one that was killed. Nothing waits for one.
type locks struct{ held map[string]*os.File }

// maxLocks leaves file descriptors for the work itself.
const maxLocks = 200

func (l *locks) lockShared(folder string) { l.lock(folder, unix.LOCK_SH) }

// tryLock reports whether no other run is known to be writing in a folder.
func (l *locks) tryLock(folder string) bool { return l.lock(folder, unix.LOCK_EX) }

func (l *locks) lock(folder string, how int) bool {
	if l.held[folder] != nil {
		return true
	}
	file, err := os.Open(folder)
	if err != nil {
		return true
	}
	err = unix.Flock(int(file.Fd()), how|unix.LOCK_NB)
	if l.held == nil {
		l.held = map[string]*os.File{}
	}
	if len(l.held) < maxLocks {
		l.held[folder] = file
	} else {
		file.Close()
	}
	return !errors.Is(err, unix.EWOULDBLOCK)
}

func (l *locks) unlock() {
	for _, file := range l.held {
		file.Close()
	}
}
