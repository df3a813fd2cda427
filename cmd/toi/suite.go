package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"toi/internal/integrate"
	"toi/internal/suite"
)

func init() { subcommands = append(subcommands, suiteCommand) }

// suiteFlags are the flags of toi suite.
type suiteFlags struct {
	*settings
	sample, jobs           int
	seed                   uint64
	out, compare, call, by string
	references             bool
	only                   []string
}

func suiteCommand(shared *settings) *cobra.Command {
	s := &suiteFlags{settings: shared}
	command := &cobra.Command{
		Use:   "suite PATH...",
		Short: "Run and grade files or folders of problems",
		Long: "Suite integrates the problems in the Rubi suite's .mac and .m files, in .tsv files with a column named integrand,\n" +
			"and in plain lists of integrands in x. A checked answer gets grade A if it is at most twice the size of the\n" +
			"file's own, B if it is larger, and C if it needs %i or a higher function where that does not.\n" +
			"--timeout is the limit for one problem. The exit status is 1 after a crash, a hang, a wrong or refuted\n" +
			"answer, or a line that cannot be read.",
		Example: `  toi suite problems/ --sample 500 --out before.tsv
  toi suite problems/ --sample 500 --compare before.tsv
  toi suite --references problems/`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, paths []string) error { return s.run(c.Context(), paths) },
	}
	flags := command.Flags()
	flags.IntVar(&s.sample, "sample", 0, "run only this `many` problems, drawn at random")
	flags.Uint64Var(&s.seed, "seed", 1, "the `number` that decides the sample")
	flags.IntVar(&s.jobs, "jobs", runtime.NumCPU(), "run this `many` problems at a time")
	flags.StringVar(&s.out, "out", "", "write a row for each problem to this `file`, which can be run again as a .tsv file")
	flags.StringVar(&s.compare, "compare", "", "list what was gained and lost since the run that wrote this `file`")
	flags.StringVar(&s.call, "call", "integrate", "the `command` to run: integrate or table_integrate")
	flags.StringSliceVar(&s.only, "tables", nil, "use only the tables with these `names`, as tables=[...] does")
	flags.StringVar(&s.by, "by", "entry", "`group` the problems by a folder's entries (entry) or by file (file)")
	flags.BoolVar(&s.references, "references", false, "check the files' own answers instead of integrating")
	return command
}

func (s *suiteFlags) validate() error {
	switch {
	case s.sample < 0:
		return fmt.Errorf("--sample must not be negative, as %d is", s.sample)
	case s.jobs < 1:
		return fmt.Errorf("--jobs must be at least 1, not %d", s.jobs)
	case s.call != "integrate" && s.call != "table_integrate":
		return fmt.Errorf("--call must be integrate or table_integrate, not %q", s.call)
	case s.by != "entry" && s.by != "file":
		return fmt.Errorf("--by must be entry or file, not %q", s.by)
	}
	return nil
}

func (s *suiteFlags) run(ctx context.Context, paths []string) error {
	if err := s.validate(); err != nil {
		return usageError{err}
	}
	problems, err := s.problems(paths)
	if err != nil {
		return err
	}
	var baseline suite.Baseline
	if s.compare != "" {
		if baseline, err = suite.ReadBaseline(s.compare); err != nil {
			return err
		}
	}
	options := suite.Options{
		TableFiles: s.tables, Only: s.only, References: s.references, Jobs: s.jobs, Timeout: s.timeout, Progress: progress(len(problems)),
	}
	if s.call == "table_integrate" {
		options.Mode = integrate.TablesFirst
	}
	rows, err := suite.Run(ctx, problems, options)
	if err != nil {
		return err
	}
	return s.report(rows, baseline)
}

func (s *suiteFlags) problems(paths []string) ([]suite.Problem, error) {
	grouping := suite.ByEntry
	if s.by == "file" {
		grouping = suite.ByFile
	}
	var problems []suite.Problem
	for _, path := range paths {
		more, err := suite.Read(path, grouping)
		if err != nil {
			return nil, err
		}
		problems = append(problems, more...)
	}
	noted := map[string]bool{"": true}
	for _, p := range problems {
		if !noted[p.Caveat] {
			noted[p.Caveat] = true
			s.output().Note(p.Caveat)
		}
	}
	if len(problems) == 0 {
		return nil, errors.New("no problems found: the files are empty, or a folder holds no .mac, .m or .tsv file")
	}
	if s.references {
		problems = slices.DeleteFunc(problems, func(p suite.Problem) bool { return !p.HasCheckableReference() })
		if len(problems) == 0 {
			return nil, errors.New("none of the problems comes with an antiderivative to check")
		}
	}
	return suite.Sample(problems, s.sample, s.seed), nil
}

// progress returns the function that advances a progress bar, or nil if there is no terminal for one.
func progress(total int) func() {
	if !isTerminal(os.Stderr) {
		return nil
	}
	return (&progressBar{terminal: os.Stderr, total: total}).advance
}

func (s *suiteFlags) report(rows []suite.Row, baseline suite.Baseline) error {
	var outcome error
	for _, row := range rows {
		if row.Verdict.IsFault() {
			fmt.Fprintln(os.Stderr, row.Describe())
			outcome = errFailed
		}
	}
	err := suite.WriteSummary(s.stdout, rows, s.references)
	if baseline != nil {
		err = errors.Join(err, baseline.WriteComparison(s.stdout, rows))
	}
	if s.out != "" {
		err = errors.Join(err, writeRows(s.out, rows))
	}
	if err != nil {
		return err
	}
	return outcome
}

func writeRows(path string, rows []suite.Row) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(suite.WriteRows(file, rows), file.Close())
}
