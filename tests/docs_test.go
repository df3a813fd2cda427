//go:build unix

package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fence     = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	fileTitle = regexp.MustCompile(`title="([^"]+)"`)
	inputLine = regexp.MustCompile(`(?m)^\(%i\d+\) .*\n`)
	shellLine = regexp.MustCompile(`(?m)^\$ .*\n`)
)

// TestDocs runs the fenced blocks of each page in order, in one empty folder:
//
//   - In a block marked console, each line that starts with "$ " is run by the shell, and the lines
//     after it are its output and errors.
//   - A block marked maxima that starts with (%i1) is what toi --echo makes of its (%iN) lines.
//   - A block with title="name" is written to that file.
//
// In the expected output, a line "..." stands for any lines. With -update, output that differs is
// written into the page.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	top, _ := filepath.Glob("../*.md")
	for _, path := range append(top, pages...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			checkPage(t, path)
		})
	}
}

func checkPage(t *testing.T, path string) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	updated := fence.ReplaceAllStringFunc(string(text), func(block string) string {
		parts := fence.FindStringSubmatch(block)
		return "```" + parts[1] + "\n" + runBlock(t, home, parts[1], parts[2]) + "```"
	})
	if *update && updated != string(text) {
		if err := os.WriteFile(path, []byte(updated), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// runBlock returns what the body of a block ought to be.
func runBlock(t *testing.T, home, info, body string) string {
	switch title := fileTitle.FindStringSubmatch(info); {
	case title != nil:
		path := filepath.Join(home, title[1])
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(body), 0o600); err != nil {
			t.Fatal(err)
		}
	case info == "maxima" && strings.HasPrefix(body, "(%i1) "):
		session := command(t, home, binary(t), "--echo")
		session.Stdin = strings.NewReader(strings.Join(inputLine.FindAllString(body, -1), ""))
		got, _ := session.CombinedOutput() // a transcript may show an error
		return compare(t, "", string(got), body)
	case info == "console":
		binary(t)
		outputs := shellLine.Split(body, -1)
		result := outputs[0]
		for i, line := range shellLine.FindAllString(body, -1) {
			got, _ := command(t, home, "sh", "-c", line[len("$ "):]).CombinedOutput()
			result += line + compare(t, line, string(got), outputs[i+1])
		}
		return result
	}
	return body
}

// compare returns want if got matches it, and else got.
func compare(t *testing.T, heading, got, want string) string {
	if matches(trimmedLines(got), trimmedLines(want)) {
		return want
	}
	if !*update {
		t.Errorf("%sgot:\n%s\nwant:\n%s", heading, got, want)
	}
	return strings.Join(trimmedLines(got), "\n") + "\n"
}

func trimmedLines(text string) []string {
	var lines []string
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		lines = append(lines, strings.TrimRight(line, " \n"))
	}
	return lines
}

func matches(got, want []string) bool {
	gap := slices.Index(want, "...")
	if gap < 0 {
		return slices.Equal(got, want)
	}
	if len(got) < gap || !slices.Equal(got[:gap], want[:gap]) {
		return false
	}
	for from := gap; from <= len(got); from++ {
		if matches(got[from:], want[gap+1:]) {
			return true
		}
	}
	return false
}
