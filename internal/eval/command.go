package eval

import (
	"fmt"
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/render"
)

// A command is a built-in operation, with its help. Each topic's file registers its own.
type command struct {
	name  string
	usage string // its forms, one a line
	about string

	example string // statements, which the help and the tests run
	result  string // the value of the last of them, as text; "" if it may vary

	yields     bool // it came after the first release, and so gives way to a user's function of its name
	keepsValue bool // its result is another form of its first argument

	min, max int // the number of arguments; max may be many

	// One of the two is set. A command that has no value to show returns nothing.
	run    func(s *Session, args []*expr.Expr) *expr.Expr
	quoted func(s *Session, args []*parser.Node) *expr.Expr // gets its arguments unevaluated
}

// many is the max of a command that takes any number of arguments.
const many = 1 << 30

// commands is written only during initialisation.
var commands = make(map[string]*command, 128)

func register(topic []command) {
	for i := range topic {
		commands[topic[i].name] = &topic[i]
	}
}

// Values of commands that are run for their effect.
var (
	done    = expr.Sym("done")
	nothing = expr.Sym("done") // the same, but not shown
)

func (c *command) call(s *Session, args []*parser.Node) *expr.Expr {
	if c.quoted == nil {
		return c.apply(s, s.evalAll(args))
	}
	c.checkCount(len(args))
	return c.quoted(s, args)
}

func (c *command) apply(s *Session, args []*expr.Expr) *expr.Expr {
	if c.run != nil {
		c.checkCount(len(args))
		return c.run(s, args)
	}
	return c.call(s, literals(args))
}

func literals(args []*expr.Expr) []*parser.Node {
	nodes := make([]*parser.Node, len(args))
	for i, arg := range args {
		nodes[i] = &parser.Node{Kind: parser.Literal, Value: arg, Source: render.Text(arg)}
	}
	return nodes
}

func (c *command) checkCount(n int) {
	if n < c.min || n > c.max {
		c.misused("wrong number of arguments (%d)", n)
	}
}

// misused refuses a call, and shows the command's forms.
func (c *command) misused(format string, args ...any) {
	refuse("%s: %s; write %s", c.name, fmt.Sprintf(format, args...), alternatives(c.usage))
}

// refuse abandons the statement because of a fault in it.
func refuse(format string, args ...any) { fail.With(fail.Input, format, args...) }

// note passes on a hint, once in a statement.
func (s *Session) note(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(s.noted, text) {
		s.noted = append(s.noted, text)
		s.out.Note(text)
	}
}

// brief writes e for a message.
func brief(e *expr.Expr) string { return parser.Excerpt(render.Text(e)) }

// The functions below check an argument of the named command, and return its content.

func variableArg(name string, e *expr.Expr) *expr.Expr {
	if !e.IsVariable() {
		refuse("%s: the variable must be a symbol, not %s", name, brief(e))
	}
	return e
}

func integerArg(name string, e *expr.Expr) int {
	n, ok := e.Int()
	if !ok && e.Kind() == expr.Number && e.Is(expr.Integer) {
		fail.With(fail.Limit, "%s: %s is past the limit of 2^31 for a count", name, brief(e))
	} else if !ok {
		refuse("%s: expected an integer, not %s", name, brief(e))
	}
	return n
}

func listArg(name string, e *expr.Expr) []*expr.Expr {
	if !isList(e) {
		refuse("%s: expected a list, not %s", name, brief(e))
	}
	return e.Args()
}

// textArg accepts a string or a bare name.
func textArg(name string, e *expr.Expr) string {
	if e.Kind() != expr.String && e.Kind() != expr.Symbol {
		refuse("%s: expected a string in double quotes, not %s", name, brief(e))
	}
	return e.Name()
}

func nameArg(name string, n *parser.Node) string {
	if n.Kind != parser.Name {
		refuse("%s: expected a name, not %s", name, parser.Excerpt(n.Source))
	}
	return n.Name
}

// flatten replaces each list among args by its items.
func flatten(args []*expr.Expr) []*expr.Expr {
	var items []*expr.Expr
	for _, arg := range args {
		if isList(arg) {
			items = append(items, flatten(arg.Args())...)
		} else {
			items = append(items, arg)
		}
	}
	return items
}
