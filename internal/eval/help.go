package eval

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/function"
	"toi/internal/parser"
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

// Names returns every name that has a meaning: built in, or given by the user.
func (s *Session) Names() []string {
	names := slices.AppendSeq(functionNames(), maps.Keys(s.values))
	names = slices.AppendSeq(names, maps.Keys(s.functions))
	return append(names, "%e", "%i", "%pi", "%gamma", "%phi", "inf", "minf", "true", "false")
}

// IsBuiltin reports whether name is one of toi's functions, commands or options.
func IsBuiltin(name string) bool {
	return commands[name] != nil || parser.IsFunction(name) || optionNamed(name) != nil
}
