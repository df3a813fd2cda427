package repl

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"toi/internal/textfile"
)

// historyLength is the number of entries that last between runs.
const historyLength = 1000

// A historyFile holds an entry a line. Readline's own is readable by all, rewritten in place, and
// saved in a race with the exit; this one is private, and each entry is appended in one write
// before it is run, so that several prompts can share the file.
type historyFile string

// load returns the latest entries, and shortens a file that has grown to twice that.
func (h historyFile) load() []string {
	text, err := textfile.ReadFile(string(h))
	if err != nil {
		return nil // there is none yet; a lasting fault is reported by add
	}
	if strings.Count(text, "\n") > 2*historyLength {
		shorten := func(text string) (string, error) { return strings.Join(latestEntries(text), "\n") + "\n", nil }
		_ = textfile.Update(string(h), 0o600, shorten) // the long file serves as well
	}
	return latestEntries(text)
}

func latestEntries(text string) []string {
	entries := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	latest := entries[max(0, len(entries)-historyLength):]
	for i, entry := range latest {
		latest[i] = typable(entry)
	}
	return latest
}

func (h historyFile) add(entry string) error {
	if h == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(string(h)), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(entry + "\n")
	return errors.Join(err, file.Close())
}
