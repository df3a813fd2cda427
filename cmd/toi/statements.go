package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"toi/internal/commands"
	"toi/internal/eval"
	"toi/internal/repl"
	"toi/internal/textfile"
)

func init() { subcommands = append(subcommands, evalCommand, runCommand) }

func evalCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "eval STATEMENT...",
		Short: "Evaluate the arguments in order",
		Example: `  toi eval 'integrate(1/(x^2+1), x)'
  toi eval --format text 'assume(a > 0)$' 'integrate(%e^(-a*x), x, 0, inf)'`,
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		Annotations:       map[string]string{takesStatements: "yes"},
		RunE:              func(c *cobra.Command, args []string) error { return flags.evaluate(c.Context(), args) },
	}
}

func (s *settings) evaluate(ctx context.Context, statements []string) error {
	return s.runEach(ctx, statements, func(session *commands.Session, text string) error {
		return session.Run(ctx, textfile.NewReader(strings.NewReader(text)))
	})
}

func runCommand(flags *settings) *cobra.Command {
	command := &cobra.Command{
		Use:     "run FILE...",
		Short:   "Evaluate the statements in files; - is standard input",
		Example: "  toi run --echo integrals.mac",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, paths []string) error {
			if flags.jobs < 1 || flags.jobs > eval.MaxJobs {
				return usageError{fmt.Errorf("--jobs must be from 1 to %d, not %d", eval.MaxJobs, flags.jobs)}
			}
			return flags.runFiles(c.Context(), paths)
		},
	}
	command.Flags().IntVar(&flags.jobs, "jobs", 1, "evaluate up to `N` independent statements at once; the output is the same")
	return command
}

// readInput gives the prompt on a terminal, and otherwise runs standard input.
func readInput(ctx context.Context, flags *settings) error {
	terminal := os.Stdout
	if !isTerminal(terminal) {
		terminal = os.Stderr
	}
	if flags.json || !isTerminal(os.Stdin) || !isTerminal(terminal) {
		return flags.runFiles(ctx, []string{"-"})
	}
	ctx = context.WithoutCancel(ctx) // lost output must not cost a person the session
	fmt.Fprintln(terminal, "toi: ? gives help, and Ctrl-D leaves.")
	prompt := repl.NewPrompt(terminal, flags.stream(os.Stdout), flags.stream(os.Stderr), configFile("history"))
	session, _ := flags.session(ctx, prompt, true) // at the prompt, a fault that was shown is no failure
	return prompt.Run(ctx, session, flags.width == 0 && terminal == os.Stdout)
}

func (s *settings) runFiles(ctx context.Context, paths []string) error {
	return s.runEach(ctx, paths, func(session *commands.Session, path string) error {
		if path == "-" {
			return session.Run(ctx, textfile.NewReader(os.Stdin))
		}
		return session.RunFile(ctx, path)
	})
}

// runEach runs the inputs in one session. One that fails does not stop the rest.
func (s *settings) runEach(ctx context.Context, inputs []string, run func(*commands.Session, string) error) error {
	session, failure := s.session(ctx, s.output(), false)
	for _, input := range inputs {
		if session.Quit() || ctx.Err() != nil {
			break
		}
		if err := run(session, input); err != nil {
			s.stream(os.Stderr).Error(err)
			failure = errFailed
		}
	}
	if session.Failed() {
		return errFailed
	}
	return failure
}

func (s *settings) output() eval.Output {
	if s.json {
		out := &repl.JSON{Out: s.stdout, Err: s.stream(os.Stderr), Steps: s.steps}
		if format := s.style().Format; s.hasFormat && format != eval.Text {
			out.Format = &format
		}
		return out
	}
	return &repl.Printer{Out: s.stream(os.Stdout), Err: s.stream(os.Stderr), Labels: s.echo, Echo: s.echo}
}

// session starts a session with the user's tables and init.mac. A fault in those is reported and
// returned as errFailed, but leaves the session usable.
func (s *settings) session(ctx context.Context, out eval.Output, prompt bool) (session *commands.Session, failure error) {
	style := s.style()
	notation, _ := eval.NotationNamed(s.input)
	session = commands.New(eval.Config{
		Format: style.Format, Notation: notation, Width: style.Width,
		Limits: eval.Limits{Time: s.timeout, Watch: checkMemory}, Jobs: s.jobs, Steps: s.steps, Prompt: prompt,
	}, out)
	report := func(err error) {
		if err != nil {
			s.stream(os.Stderr).Error(err)
			failure = errFailed
		}
	}
	report(session.LoadTables(s.tables, configFile("tables")))
	if _, err := os.Stat(configFile("init.mac")); err == nil {
		report(session.LoadFile(ctx, configFile("init.mac")))
	}
	return session, failure
}

// protectStatements keeps a statement such as -x^2, after "toi eval" or "toi table search", from being
// read as flags, by putting a space before it. The only short flag, -h, keeps its meaning.
func protectStatements(root *cobra.Command, args []string) []string {
	args = slices.Clone(args)
	command := root
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, long := strings.CutPrefix(arg, "--")
		isNamed := func(c *cobra.Command) bool { return c.Name() == arg }
		switch flag, sub := root.PersistentFlags().Lookup(name), slices.IndexFunc(command.Commands(), isNamed); {
		case long && flag != nil && flag.NoOptDefVal == "":
			i++ // its value
		case sub >= 0:
			command = command.Commands()[sub]
		case command.Annotations[takesStatements] != "" && !long && arg != "-h" && strings.HasPrefix(arg, "-"):
			args[i] = " " + arg
		}
	}
	return args
}

// takesStatements is the annotation of a command whose arguments are in Maxima's syntax.
const takesStatements = "takes statements"
