//go:build unix

// Bench times toi beside Maxima, Giac and FriCAS, as far as those are installed, and prints the figures as
// Markdown. docs/performance.md describes the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"toi/internal/suite"
)

// settings are the flags.
type settings struct {
	toi, problems, page string
	sample, fileLength  int
	timeout             time.Duration
}

func main() {
	var s settings
	flag.StringVar(&s.toi, "toi", "bin/toi", "the `program` to time")
	flag.StringVar(&s.problems, "problems", "cmd/bench/integrands.txt", "a `path` that toi suite can read")
	flag.IntVar(&s.sample, "sample", 0, "run only this `many` problems, drawn at random")
	flag.IntVar(&s.fileLength, "file", 10_000, "the `number` of problems in the file that is run with several jobs")
	flag.DurationVar(&s.timeout, "timeout", time.Second, "the time limit for one problem")
	flag.StringVar(&s.page, "update", "", "also write the figures between the marks in this `file`")
	flag.Parse()
	if err := s.run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (s settings) run() error {
	systems := []system{toi(s.toi)}
	for _, peer := range []system{maxima(), giac(), fricas()} {
		if _, err := exec.LookPath(peer.command[0]); err != nil {
			fmt.Fprintf(os.Stderr, "bench: %s is not installed, and is skipped\n", peer.name)
		} else {
			systems = append(systems, peer)
		}
	}
	// Linux counts a parent's memory in the peak of its child, so the problems are read last.
	if _, err := os.Stat(s.problems); err != nil {
		return err
	}
	var figures strings.Builder
	for _, section := range []func([]system) (string, error){hardware, startUp, longPipe, growth, s.jobs, s.problemFile} {
		text, err := section(systems)
		if err != nil {
			return err
		}
		fmt.Println(text)
		fmt.Fprintln(&figures, text)
	}
	if s.page == "" {
		return nil
	}
	return update(s.page, figures.String())
}

// readProblems returns a sample of the indefinite integrals without assumptions, which all the
// systems can be asked in the same way.
func (s settings) readProblems() ([]suite.Problem, error) {
	all, err := suite.Read(s.problems, suite.ByEntry)
	if err != nil {
		return nil, err
	}
	var plain []suite.Problem
	for _, p := range all {
		if p.Limits == "" && p.Assume == "" {
			plain = append(plain, p)
		}
	}
	if len(plain) == 0 {
		return nil, errors.New("found no indefinite integral in " + s.problems)
	}
	return suite.Sample(plain, s.sample, 1), nil
}

// The lines of a page between which its figures stand.
const (
	openingMark = "<!-- bench -->\n"
	closingMark = "<!-- end of bench -->\n"
)

func update(page, figures string) error {
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), openingMark)
	_, after, ok := strings.Cut(rest, closingMark)
	if !ok {
		return fmt.Errorf("%s lacks the lines %q and %q", page, openingMark, closingMark)
	}
	return os.WriteFile(page, []byte(before+openingMark+"\n"+figures+closingMark+after), 0o644)
}
