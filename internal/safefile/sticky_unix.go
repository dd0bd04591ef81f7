//go:build unix

package safefile

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// belongsToAnother reports whether a file is in a shared folder, such as /tmp, where only its owner may replace it.
func belongsToAnother(path string) bool {
	file, missing := os.Stat(path)
	folder, err := os.Stat(filepath.Dir(path))
	if missing != nil || err != nil || folder.Mode()&fs.ModeSticky == 0 || os.Geteuid() == 0 {
		return false
	}
	isMine := func(info fs.FileInfo) bool {
		stat, known := info.Sys().(*syscall.Stat_t)
		return !known || int(stat.Uid) == os.Geteuid()
	}
	return !isMine(file) && !isMine(folder)
}
