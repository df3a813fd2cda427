package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"toi/internal/browse"
	"toi/internal/commands"
	"toi/internal/table"
	"toi/internal/tablecheck"
	"toi/internal/verify"
)

func init() { subcommands = append(subcommands, tableCommand) }

// tableSubcommands build the commands below "toi table".
var tableSubcommands = []func(*settings) *cobra.Command{listCommand, showCommand, searchCommand, statsCommand, checkCommand, importCommand}

func tableCommand(flags *settings) *cobra.Command {
	command := &cobra.Command{
		Use:   "table",
		Short: "Browse, check and import tables",
		Args:  cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			var names []string
			for _, sub := range c.Commands() {
				names = append(names, sub.Name())
			}
			return usageError{errors.New("table needs a command: " + strings.Join(names, ", "))}
		},
	}
	for _, build := range tableSubcommands {
		command.AddCommand(build(flags))
	}
	return command
}

// withTables runs f in a session that has the user's tables and init.mac.
func (s *settings) withTables(f func(*cobra.Command, *commands.Session, []string) error) func(*cobra.Command, []string) error {
	return func(c *cobra.Command, args []string) error {
		session, failure := s.session(c.Context(), s.output(), false)
		if err := f(c, session, args); err != nil {
			return err
		}
		return failure
	}
}

func (s *settings) browser(session *commands.Session) browse.Browser {
	return browse.Browser{Set: session.Tables(), Out: s.stdout, JSON: s.json, Style: s.style()}
}

func listCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "list [TABLE...]",
		Short: "List the entries of all tables, or of those named",
		RunE:  flags.withTables(func(_ *cobra.Command, s *commands.Session, names []string) error { return flags.browser(s).List(names) }),
	}
}

func showCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:     "show ID",
		Short:   "Show the entry with this id, or this number in the list",
		Example: "  toi table show bessel.raise",
		Args:    cobra.ExactArgs(1),
		RunE: flags.withTables(func(_ *cobra.Command, s *commands.Session, args []string) error {
			return flags.browser(s).Show(args[0])
		}),
		ValidArgsFunction: func(*cobra.Command, []string, string) (ids []string, _ cobra.ShellCompDirective) {
			for _, e := range table.Builtin().Entries() {
				ids = append(ids, e.ID)
			}
			return ids, cobra.ShellCompDirectiveNoFileComp
		},
	}
}

func searchCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:               "search TEXT",
		Short:             "List the entries that hold a word, or that fit an integrand",
		Example:           "  toi table search struve\n  toi table search 'x^3*bessel_j(2,x)'",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: cobra.NoFileCompletions,
		Annotations:       map[string]string{takesStatements: "yes"},
		RunE: flags.withTables(func(c *cobra.Command, s *commands.Session, words []string) error {
			text := strings.TrimSpace(strings.Join(words, " "))
			found, err := flags.browser(s).Search(c.Context(), text)
			if err == nil && !found {
				fmt.Fprintf(os.Stderr, "no entry fits %s\n", text)
			}
			return err
		}),
	}
}

func statsCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "stats",
		Short: "Count the tables, entries and keys of the index",
		Args:  cobra.NoArgs,
		RunE:  flags.withTables(func(_ *cobra.Command, s *commands.Session, _ []string) error { return flags.browser(s).Stats() }),
	}
}

func checkCommand(flags *settings) *cobra.Command {
	return &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Verify every entry; with no file, the built-in ones",
		Long: "Verifies every member of every entry, at values of the parameters that its condition allows, and looks for\n" +
			"allowed values at which its integral is undefined. The fewer the entries, the more values are tried.\n" +
			"A --timeout that is given limits the whole check. The exit status is 1 if a file is faulty, an entry is\n" +
			"refuted, or the time runs out.",
		RunE: flags.withTables(func(c *cobra.Command, s *commands.Session, files []string) (failure error) {
			var entries []*table.Entry
			if len(files) == 0 {
				entries, files = table.Builtin().Entries(), flags.tables
			}
			for _, file := range files {
				t, err := s.ReadTable(file)
				if err != nil {
					flags.stream(os.Stderr).Error(err)
					failure = errFailed
					continue
				}
				entries = append(entries, t.Entries()...)
			}
			if failure != nil && entries == nil {
				return failure
			}
			ctx := c.Context()
			if c.Flags().Changed("timeout") { // the default is for one statement, and a large table needs more
				var cancel context.CancelFunc
				ctx, cancel = context.WithTimeoutCause(ctx, flags.timeout, fmt.Errorf("timed out after %v (see --timeout)", flags.timeout))
				defer cancel()
			}
			findings := tablecheck.Entries(ctx, entries)
			stopped := context.Cause(ctx)
			if err := flags.browser(s).Findings(findings); err != nil {
				return err
			}
			if tablecheck.Count(findings, verify.Refuted) > 0 {
				failure = errFailed
			}
			return cmp.Or(stopped, failure)
		}),
	}
}
