package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestStatements runs each file of testdata/statements. A line "input ==> reply" gives the output, the
// provisos after it, or the error; a line without an arrow is run for its effect. A blank line starts a new session.
func TestStatements(t *testing.T) {
	files, _ := filepath.Glob("testdata/statements/*.txt")
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			data, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			sessions := strings.Split(strings.TrimSpace(string(data)), "\n\n")
			for i, session := range sessions {
				sessions[i] = replay(t, session)
			}
			if *update {
				if err := os.WriteFile(file, []byte(strings.Join(sessions, "\n\n")+"\n"), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

// replay runs the lines of a session, and returns them with the replies that toi gave.
func replay(t *testing.T, session string) string {
	const arrow = " ==>"
	lines := strings.Split(session, "\n")
	var statements []string
	var at []int
	for i, line := range lines {
		if !strings.HasPrefix(line, "#") {
			input, _, _ := strings.Cut(line, arrow)
			statements, at = append(statements, input), append(at, i)
		}
	}
	if statements == nil {
		return session
	}
	for i, r := range ask(t, statements...) {
		got := statements[i] + arrow + " " + r.Output
		if r.Error != "" {
			got += "error: " + r.Error
		} else if len(r.Provided) > 0 {
			got += "  provided " + strings.Join(r.Provided, "; ")
		}
		if want := lines[at[i]]; strings.Contains(want, arrow) || r.Error != "" {
			if lines[at[i]] = got; got != want && !*update {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		}
	}
	return strings.Join(lines, "\n")
}
