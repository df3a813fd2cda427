package repl

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// typist is a lineReader with lines that are ready.
type typist struct {
	lines   []string
	pasted  bool
	prompts []string
	history []string
}

func (t *typist) readLine(prompt string) (string, error) {
	if len(t.lines) == 0 {
		return "", io.EOF
	}
	line := t.lines[0]
	t.lines, t.prompts = t.lines[1:], append(t.prompts, prompt)
	return line, nil
}

func (t *typist) remember(entry string) { t.history = append(t.history, entry) }
func (t *typist) pasting() bool         { return t.pasted && len(t.lines) > 0 }
func (t *typist) dropPaste()            { t.lines = nil }

func TestReadingGoesOnUntilAStatementEnds(t *testing.T) {
	for _, c := range []struct {
		typed  string
		pasted bool
		want   string
	}{
		{"a\n+b", false, "a\n"},
		{"f(a,\n\nb)\nc", false, "f(a,\n\nb)\n"},
		{"\na", false, "\n"},
		{"a\n+b;\nc", true, "a\n+b;\n"},
		{"a\n+b", true, "a\n+b\n"},
	} {
		lines := &typist{lines: strings.Split(c.typed, "\n"), pasted: c.pasted}
		got, err := (&Prompt{lines: lines}).read(12)
		prompts := append([]string{"(%i12) "}, slices.Repeat([]string{"       "}, strings.Count(c.want, "\n")-1)...)
		if got != c.want || err != nil || !slices.Equal(lines.prompts, prompts) {
			t.Errorf("%q: got %q, %v, after the prompts %q", c.typed, got, err, lines.prompts)
		}
	}
}

func TestHistoryHasALineOrAStatementForAnEntry(t *testing.T) {
	lines, file := new(typist), historyFile(filepath.Join(t.TempDir(), "toi", "history"))
	p := &Prompt{lines: lines, history: file}
	for _, text := range []string{" a; b \n", "\n", "f(x,\ny)$\n(%i4) c\n"} {
		p.remember(text)
	}
	if want := []string{"a; b", "f(x, y)$", "c"}; !slices.Equal(lines.history, want) || !slices.Equal(file.load(), want) {
		t.Errorf("got %q, and %q in the file", lines.history, file.load())
	}
}

func TestAHistoryThatCannotBeSavedIsReportedOnce(t *testing.T) {
	var notes strings.Builder
	p := &Prompt{Printer: Printer{Err: Stream{Writer: &notes}}, lines: new(typist), history: historyFile(t.TempDir())}
	p.remember("a\n")
	p.remember("b\n")
	if strings.Count(notes.String(), "the history will not be saved") != 1 {
		t.Errorf("got %q", &notes)
	}
}

func TestALongHistoryIsCutToItsLatestEntries(t *testing.T) {
	var entries []string
	for i := range 2*historyLength + 1 {
		entries = append(entries, strconv.Itoa(i))
	}
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte(strings.Join(entries, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	want := entries[len(entries)-historyLength:]
	got := historyFile(path).load()
	if text, _ := os.ReadFile(path); !slices.Equal(got, want) || !slices.Equal(strings.Fields(string(text)), want) {
		t.Errorf("got %d entries, and %d lines in the file", len(got), strings.Count(string(text), "\n"))
	}
}
