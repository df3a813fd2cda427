package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"toi/internal/table"
	"toi/internal/translate"
)

func importCommand(*settings) *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:   "import FILE...",
		Short: "Translate another system's rules into a table",
		Long: "Translates maxima-toi's #S(TOI-ENTRY ...) files, Yacas's IntFunc and IntPureSquare declarations, and Rubi's\n" +
			"rules in Mathematica's syntax. A folder is read in the order of its section numbers, and Rubi.m stands for the\n" +
			"files that it loads. Standard error lists each rule that was not translated, with its file, line and reason.\n" +
			"The exit status is 1, and nothing is written, if a file is not well formed or no rule could be translated.",
		Example: "  toi table import toi-integral-table.lisp -o maxima-toi.toml\n  toi table import Rubi/Rubi.m -o rubi.toml",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(c *cobra.Command, paths []string) error {
			result, err := translate.Paths(paths, translate.Options{Progress: progress})
			if err != nil {
				return err
			}
			fmt.Fprint(os.Stderr, result.Report())
			switch {
			case result.Entries == nil:
				return errors.New("no rule was translated, so nothing is written")
			case out != "":
				return table.Save(out, result.Entries, result.Remarks...)
			}
			_, err = io.WriteString(c.OutOrStdout(), table.Text(result.Entries, result.Remarks...))
			return err
		},
	}
	command.Flags().StringVarP(&out, "output", "o", "", "write the table to this `file`, whole or not at all, and not to standard output")
	return command
}
