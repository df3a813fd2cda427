// Toi finds integrals, in its tables and by algorithms, and checks each answer.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// Exit statuses.
const (
	statusFailed = 1
	statusUsage  = 2
)

// errFailed ends the program with status 1 when the cause has already been reported.
var errFailed = errors.New("failed")

// A usageError ends the program with status 2. Cobra's own errors count as such.
type usageError struct{ error }

// subcommands build the commands below the root. Each file adds its own during initialisation.
var subcommands []func(*settings) *cobra.Command

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	os.Exit(execute(os.Args[1:]))
}

// Nearly all that toi allocates dies young, so collecting seldom is much quicker, while there is room.
const (
	gcPercent       = 800
	softMemoryLimit = 400 << 20
)

func execute(args []string) (status int) {
	var flags settings
	defer func() {
		if r := recover(); r != nil {
			flags.stream(os.Stderr).Error(fmt.Errorf("internal error: %v", r))
			status = statusFailed
		}
	}()
	ctx, stop := context.WithCancelCause(context.Background())
	defer stop(nil)
	flags.stdout = &watchedWriter{to: os.Stdout, failed: func(err error) {
		flags.stream(os.Stderr).Error(err)
		stop(errors.New("stopped, since the output is lost"))
	}}
	root := rootCommand(&flags)
	root.SetOut(flags.stdout)
	root.SetArgs(protectStatements(root, args))
	command, err := root.ExecuteContextC(ctx)
	_, misused := errors.AsType[usageError](err)
	switch {
	case err == nil && flags.stdout.err == nil:
		return 0
	case err == nil || errors.Is(err, errFailed) || errors.Is(err, flags.stdout.err): // it has been reported
	case command == root && !flags.accepted && strayStatement(err, args) != "":
		flags.stream(os.Stderr).Error(fmt.Errorf("a statement follows the command eval: write toi eval '%s'", strayStatement(err, args)))
		return statusUsage
	case misused || !flags.accepted:
		flags.stream(os.Stderr).Error(fmt.Errorf("%w\nRun '%s --help' for usage", err, command.CommandPath()))
		return statusUsage
	default:
		flags.stream(os.Stderr).Error(err)
	}
	return statusFailed
}

// strayStatement returns the argument that err calls an unknown command, if it is more than a word.
func strayStatement(err error, args []string) string {
	for _, arg := range args {
		if strings.ContainsAny(arg, "()+*/^:=;?") && strings.HasPrefix(err.Error(), fmt.Sprintf("unknown command %q", arg)) {
			return arg
		}
	}
	return ""
}

func rootCommand(flags *settings) *cobra.Command {
	var showVersion bool
	root := &cobra.Command{
		Use:   "toi",
		Short: "A table of integrals and a symbolic integrator",
		Long: "toi finds integrals, in its tables and by algorithms, and checks each answer. It reads Maxima's syntax.\n\n" +
			"On a terminal, toi alone gives a prompt, where ? shows the help. Otherwise it reads statements from\n" +
			"standard input. The exit status is 1 if a statement or a check failed, and 2 for wrong usage.",
		Example: `  toi
  toi eval 'integrate(x*sin(x), x)'
  toi eval --format latex 'integrate(%e^(-x^2), x, 0, inf)'
  echo 'table_integrate(x*bessel_j(0,x), x);' | toi --json
  toi table search bessel_k`,
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
		PersistentPreRunE: func(c *cobra.Command, _ []string) error { return flags.accept(c) },
		RunE: func(c *cobra.Command, _ []string) error {
			if showVersion {
				_, err := fmt.Fprintln(c.OutOrStdout(), "toi", versionText())
				return err
			}
			return readInput(c.Context(), flags)
		},
	}
	// Cobra's own flag would need a template, and with that the linker keeps every exported method.
	root.Flags().BoolVarP(&showVersion, "version", "v", false, "write the version and the commit")
	flags.declare(root)
	for _, build := range subcommands {
		root.AddCommand(build(flags))
	}
	return root
}
