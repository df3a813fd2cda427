package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"toi/internal/eval"
	"toi/internal/repl"
)

// settings are the flags that every command has.
type settings struct {
	format, input, color string
	json, echo, steps    bool
	tables               []string
	timeout              time.Duration
	width, jobs          int

	stdout    *watchedWriter
	hasFormat bool // --format was given
	accepted  bool // the command line was understood, so a later error is not one of usage
}

var colorModes = []string{"auto", "always", "never"}

func (s *settings) declare(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&s.format, "format", "2d", "write results in this `style`: "+strings.Join(eval.FormatNames, ", "))
	flags.StringVar(&s.input, "input", "maxima", "read statements in this `notation`: "+strings.Join(eval.NotationNames, ", "))
	flags.BoolVar(&s.json, "json", false, "write one JSON object a line for each statement")
	flags.BoolVar(&s.echo, "echo", false, "write a labelled transcript, as the prompt would")
	flags.BoolVar(&s.steps, "steps", false, "show each integral's derivation")
	flags.StringArrayVar(&s.tables, "table", nil, "load this table `file` ahead of the built-in ones; may be repeated")
	flags.DurationVar(&s.timeout, "timeout", 30*time.Second, "the time limit for one statement")
	flags.StringVar(&s.color, "color", "auto", "`when` to use colour: auto, always or never")
	flags.IntVar(&s.width, "width", 0, "break results at so many `columns` (default: the terminal's, else 79)")

	// These fail only for a flag that does not exist.
	_ = root.MarkPersistentFlagFilename("table", "toml")
	_ = root.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(eval.FormatNames, cobra.ShellCompDirectiveNoFileComp))
	_ = root.RegisterFlagCompletionFunc("input", cobra.FixedCompletions(eval.NotationNames, cobra.ShellCompDirectiveNoFileComp))
	_ = root.RegisterFlagCompletionFunc("color", cobra.FixedCompletions(colorModes, cobra.ShellCompDirectiveNoFileComp))
}

// accept checks the values of the flags.
func (s *settings) accept(c *cobra.Command) error {
	s.hasFormat = c.Flags().Changed("format")
	switch {
	case !slices.Contains(eval.FormatNames, s.format):
		return fmt.Errorf("--format must be one of %s, not %q", strings.Join(eval.FormatNames, ", "), s.format)
	case !slices.Contains(eval.NotationNames, s.input):
		return fmt.Errorf("--input must be one of %s, not %q", strings.Join(eval.NotationNames, ", "), s.input)
	case !slices.Contains(colorModes, s.color):
		return fmt.Errorf("--color must be one of %s, not %q", strings.Join(colorModes, ", "), s.color)
	case s.timeout <= 0:
		return fmt.Errorf("--timeout must be positive, not %v", s.timeout)
	case s.width != 0 && (s.width < eval.MinWidth || s.width > eval.MaxWidth):
		return fmt.Errorf("--width must be from %d to %d, not %d", eval.MinWidth, eval.MaxWidth, s.width)
	}
	s.accepted = true
	return nil
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// stream returns f with the choice of colour made.
func (s *settings) stream(f *os.File) repl.Stream {
	color := s.color == "always" ||
		s.color == "auto" && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(f)
	if f == os.Stdout {
		return repl.Stream{Writer: s.stdout, Color: color}
	}
	return repl.Stream{Writer: f, Color: color}
}

// style returns the format and the width of results.
func (s *settings) style() eval.Style {
	format, _ := eval.FormatNamed(s.format)
	return eval.Style{Format: format, Width: cmp.Or(s.width, repl.ResultWidth(os.Stdout))}
}

// configFile returns the path of a file in toi's part of the user's configuration folder, or ""
// if there is no such folder.
func configFile(name string) string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "toi", name)
}
