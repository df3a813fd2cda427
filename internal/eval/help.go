package eval

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/function"
)

// functionNames returns the names of the built-in functions and commands, sorted.
func functionNames() []string {
	names := slices.AppendSeq([]string{"exp", "sqrt"}, maps.Keys(commands))
	for _, f := range function.All() {
		names = append(names, f.Name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// alternatives joins the lines of a usage with "or".
func alternatives(usage string) string { return strings.ReplaceAll(usage, "\n", " or ") }
