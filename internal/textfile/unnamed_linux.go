package textfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// stageUnnamed is like stage, but the file has no name until it is complete, so that even a process
// that is killed while it writes leaves nothing. Not every file system can do this.
func stageUnnamed(folder string, fill func(*os.File) error) (string, error) {
	file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, 0o600)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }() // fill has synced it
	if err := fill(file); err != nil {
		return "", err
	}
	name := filepath.Join(folder, fmt.Sprint(stagedPrefix, rand.Uint64()))
	return name, unix.Linkat(unix.AT_FDCWD, fmt.Sprint("/proc/self/fd/", file.Fd()), unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
}
