//go:build unix

package textfile

import (
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// lock keeps other updates out of a folder. It locks the folder itself, since the file is replaced
// and a lock file would stay behind. Where that cannot be had, the update goes ahead without it.
func lock(folder string) (unlock func()) {
	const pause, patience = 5 * time.Millisecond, 10 * time.Second
	file, err := os.Open(folder)
	if err != nil {
		return func() {}
	}
	for range patience / pause {
		if !errors.Is(syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB), syscall.EWOULDBLOCK) {
			break
		}
		time.Sleep(pause)
	}
	return func() { _ = file.Close() } // it was only locked
}

// holdSignals puts off the signals that would end the program, and sends them again on release.
func holdSignals() (release func()) {
	ending := []syscall.Signal{syscall.SIGHUP, syscall.SIGINT, syscall.SIGQUIT, syscall.SIGTERM}
	held := make(chan os.Signal, len(ending))
	for _, s := range ending {
		if !signal.Ignored(s) {
			signal.Notify(held, s)
		}
	}
	return func() {
		signal.Stop(held)
		for range len(held) {
			_ = syscall.Kill(os.Getpid(), (<-held).(syscall.Signal)) // a process may always signal itself
		}
	}
}
