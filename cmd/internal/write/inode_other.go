//go:build !unix

package write

import (
	"io/fs"
	"os"
)

// These systems tell neither of links nor of owners in a FileInfo.

func hasOtherLinks(fs.FileInfo) bool { return false }

func copyOwner(*os.File, fs.FileInfo) error { return nil }
