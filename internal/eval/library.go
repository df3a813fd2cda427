package eval

import (
	"fmt"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
)

// A Library holds the built-in commands and their options.
type Library interface {
	Command(name string) (Command, bool)
	Names() []string
	Options() []*Option
	// Fork returns the library for a copy of the evaluator that will run one statement, and the function
	// that afterwards hands back what the commands remember of that.
	Fork(*Evaluator) (forked Library, join func())
}

// A Command is a built-in operation.
type Command struct {
	Runner
	Yields      bool // it gives way to a user's function of its name
	Independent bool // it may run side by side with other statements
	KeepsValue  bool // its result is another form of its first argument
}

// A Runner carries a command out.
type Runner interface {
	Call(args []*parser.Node) *expr.Expr // with the arguments as they were written
	Apply(args []*expr.Expr) *expr.Expr  // with their values
}

// The values of commands that are run for their effect.
var (
	Done    = expr.Sym("done")
	Nothing = expr.Sym("done") // the same, but not shown
)

// refuse abandons the statement because of a fault in it.
func refuse(format string, args ...any) { fail.With(fail.Input, format, args...) }

// Note passes on a hint, once in a statement.
func (s *Evaluator) Note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(s.noted, text) {
		s.noted = append(s.noted, text)
		s.Out.Note(text)
	}
}

// Brief writes e for a message.
func Brief(e *expr.Expr) string { return parser.Excerpt(sourceOf(e)) }

// sourceOf returns the text of e, unless that is too long for anyone to read.
func sourceOf(e *expr.Expr) string {
	if e.Size() > 10*hugeSize {
		return fmt.Sprintf("an expression of %d parts", e.Size())
	}
	return render.Text(e)
}

// Literals returns nodes with the given values.
func Literals(args []*expr.Expr) []*parser.Node {
	nodes := make([]*parser.Node, len(args))
	for i, arg := range args {
		nodes[i] = &parser.Node{Kind: parser.Literal, Value: arg, Source: sourceOf(arg)}
	}
	return nodes
}

// VariableArg refuses an argument of the named command that is no variable.
func VariableArg(name string, e *expr.Expr) *expr.Expr {
	if !e.IsVariable() {
		refuse("%s: the variable must be a symbol, not %s", name, Brief(e))
	}
	return e
}

// ListArg returns the items of an argument, which must be a list.
func ListArg(name string, e *expr.Expr) []*expr.Expr {
	if !IsList(e) {
		refuse("%s: expected a list, not %s", name, Brief(e))
	}
	return e.Args()
}

// NameArg returns an argument that must be written as a name.
func NameArg(name string, n *parser.Node) string {
	if n.Kind != parser.Name {
		refuse("%s: expected a name, not %s", name, parser.Excerpt(n.Source))
	}
	return n.Name
}

// Joined writes the items on one line, strings without their quotes.
func Joined(items []*expr.Expr, separator string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = render.Unquoted(item)
	}
	return strings.Join(parts, separator)
}

// isReserved reports whether a name is built in, and has been since the first release. A later one
// yields to the user's own, so that no program stops working when toi grows.
func (s *Evaluator) isReserved(name string) bool {
	if c, ok := s.library.Command(name); ok {
		return !c.Yields
	}
	return parser.IsFunction(name) && parser.Alias(name) == name && !function.Yields(name)
}

// command returns the command of that name, unless the user has claimed the name.
func (s *Evaluator) command(name string) (Command, bool) {
	c, ok := s.library.Command(name)
	return c, ok && (!c.Yields || !s.Scope.IsClaimed(name))
}

// IsCommand reports whether name(...) runs a built-in command.
func (s *Evaluator) IsCommand(name string) bool {
	_, ok := s.command(name)
	return ok
}
