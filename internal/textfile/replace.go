package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrNotAFile is the error of [Update] for a folder or a device.
var ErrNotAFile = errors.New("it is not a plain file")

// Update gives a file the text that change makes of its present one, which is "" if there is no such
// file. A new file gets the mode. The file is replaced whole or left as it was, and no other is left
// behind. On Unix, updates in one folder take turns, so that none undoes another.
func Update(path string, mode fs.FileMode, change func(text string) (string, error)) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	defer lock(filepath.Dir(path))()
	text := ""
	if info, err := os.Stat(path); err == nil {
		if !info.Mode().IsRegular() {
			return ErrNotAFile
		}
		if text, err = ReadFile(path); err != nil {
			return err
		}
		mode = info.Mode().Perm()
	}
	text, err := change(text)
	if err != nil {
		return err
	}
	return replace(path, func(file *os.File) error {
		_, err := file.WriteString(text)
		return errors.Join(err, file.Chmod(mode), file.Sync())
	})
}

// replace puts a file that fill has written in the place of path.
func replace(path string, fill func(*os.File) error) error {
	defer holdSignals()()
	staged, err := stageUnnamed(filepath.Dir(path), fill)
	if err != nil {
		if staged, err = stage(filepath.Dir(path), fill); err != nil {
			return err
		}
	}
	if err := os.Rename(staged, path); err != nil {
		return errors.Join(err, os.Remove(staged))
	}
	return nil
}

// stagedPrefix starts the name of a file that is about to replace another.
const stagedPrefix = ".toi-"

// stage returns the name of a new file in folder that fill has written.
func stage(folder string, fill func(*os.File) error) (string, error) {
	file, err := os.CreateTemp(folder, stagedPrefix)
	if err != nil {
		return "", err
	}
	if err := errors.Join(fill(file), file.Close()); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// Same reports whether two paths lead to one file.
func Same(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
