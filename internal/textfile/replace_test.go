package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// expectOnly requires that the folder of path holds that file alone, with the text.
func expectOnly(t *testing.T, path, want string) {
	t.Helper()
	files, _ := os.ReadDir(filepath.Dir(path))
	if got, err := ReadFile(path); got != want || len(files) != 1 {
		t.Errorf("got %q (%v) among %v, want only %q", got, err, files, want)
	}
}

func appending(more string) func(string) (string, error) {
	return func(text string) (string, error) { return text + more, nil }
}

func TestUpdateChangesAFileWholeOrNotAtAll(t *testing.T) {
	path, refusal := filepath.Join(t.TempDir(), "f"), errors.New("refused")
	if err := errors.Join(Update(path, 0o600, appending("a")), Update(path, 0o600, appending("b"))); err != nil {
		t.Fatal(err)
	}
	if err := Update(path, 0o600, func(string) (string, error) { return "c", refusal }); !errors.Is(err, refusal) {
		t.Errorf("got %v, want the error of the change", err)
	}
	if err := Update(filepath.Dir(path), 0o600, appending("d")); !errors.Is(err, ErrNotAFile) {
		t.Errorf("got %v for a folder", err)
	}
	expectOnly(t, path, "ab")
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	for _, stage := range []func(string, func(*os.File) error) (string, error){stage, stageUnnamed} {
		_, err := stage(folder, func(*os.File) error { return errors.New("full") })
		if left, _ := os.ReadDir(folder); err == nil || len(left) > 0 {
			t.Errorf("got %v, and %v is left", err, left)
		}
	}
}
