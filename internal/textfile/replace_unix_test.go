//go:build unix

package textfile

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
)

func TestUpdateKeepsLinksAndModes(t *testing.T) {
	path, link := filepath.Join(t.TempDir(), "f"), filepath.Join(t.TempDir(), "link")
	if err := errors.Join(Update(path, 0o640, appending("a")), os.Symlink(path, link), Update(link, 0o600, appending("b"))); err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o640 || !Same(path, link) {
		t.Errorf("got %v, %v", info, err)
	}
	expectOnly(t, path, "ab")
}

func TestUpdatesAtTheSameTimeAllCount(t *testing.T) {
	const updates = 8
	path := filepath.Join(t.TempDir(), "f")
	var all sync.WaitGroup
	for range updates {
		all.Go(func() {
			if err := Update(path, 0o600, appending("a")); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
	expectOnly(t, path, strings.Repeat("a", updates))
}

// The test runs itself in a second process, which signals itself while it writes.
func TestASignalDuringAWriteLeavesNoTemporaryFile(t *testing.T) {
	if path := os.Getenv("SIGNALLED_FILE"); path != "" {
		err := replace(path, func(file *os.File) error {
			_, err := file.WriteString("whole")
			return errors.Join(err, syscall.Kill(os.Getpid(), syscall.SIGTERM), file.Sync())
		})
		if err != nil {
			t.Fatal(err)
		}
		_, _ = os.Stdin.Read(make([]byte, 1)) // until the signal arrives
	}
	path := filepath.Join(t.TempDir(), "f")
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run", t.Name(), "-test.timeout", "1m")
	child.Env = append(os.Environ(), "SIGNALLED_FILE="+path)
	if _, err := child.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if err := child.Run(); err == nil || child.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGTERM {
		t.Errorf("the process ended with %v, want the signal", err)
	}
	expectOnly(t, path, "whole")
}
