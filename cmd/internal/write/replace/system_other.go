//go:build !(linux || darwin || freebsd || netbsd || openbsd || dragonfly)

package replace

import (
	"io/fs"
	"os"
)

func mayWrite(path string) bool {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	return err == nil && file.Close() == nil
}

// These systems tell neither of links nor of owners in a FileInfo, and have no locks on folders.

func hasOtherLinks(fs.FileInfo) bool { return false }

func copyOwner(*os.File, fs.FileInfo) error { return nil }

type locks struct{}

func (locks) lockShared(string)   {}
func (locks) tryLock(string) bool { return true }
func (locks) unlock()             {}
