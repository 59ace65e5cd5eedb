//go:build unix

package write

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
)

func hasOtherLinks(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// copyOwner sets the group apart from the owner, since more users may do that.
func copyOwner(to *os.File, from fs.FileInfo) error {
	const unchanged = -1
	inode := from.Sys().(*syscall.Stat_t)
	return errors.Join(to.Chown(unchanged, int(inode.Gid)), to.Chown(int(inode.Uid), unchanged))
}
