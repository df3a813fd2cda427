// Package commands defines the built-in commands, a file for each topic, with their help and examples.
// A [Session] is an evaluator that has them.
package commands

import (
	"fmt"
	"maps"
	"slices"

	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
)

// A command is a built-in operation, with its help. Each topic's file registers its own.
type command struct {
	name  string
	usage string // its forms, one a line
	about string

	example string // statements, which the help and the tests run
	result  string // the value of the last of them, as text; "" if it may vary

	independent bool // see the list of that name
	yields      bool // it came after the first release, and so gives way to a user's function of its name
	keepsValue  bool // its result is another form of its first argument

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
		topic[i].independent = slices.Contains(independent, topic[i].name)
		commands[topic[i].name] = &topic[i]
	}
}

// A Session runs statements with all the commands, and keeps what those remember.
type Session struct {
	*eval.Evaluator
	atValues map[string][]atValue // by the name of the function
	tables   tableState
	last     *derivation  // of the last integral
	bound    []*expr.Expr // the variables of the definite integrals whose integrands are being evaluated

	freeParameters int // those that solutions have used: %r1, %r2, ...
}

// New returns a session that reports to out.
func New(config eval.Config, out eval.Output) *Session {
	s := new(Session)
	s.Evaluator = eval.New(config, library{s}, out)
	return s
}

// A library gives a session's evaluator the commands.
type library struct{ session *Session }

func (library) Names() []string         { return slices.Collect(maps.Keys(commands)) }
func (library) Options() []*eval.Option { return options }

func (l library) Command(name string) (eval.Command, bool) {
	c := commands[name]
	if c == nil {
		return eval.Command{}, false
	}
	return eval.Command{Yields: c.yields, Independent: c.independent, KeepsValue: c.keepsValue, Runner: runner{c, l.session}}, true
}

type runner struct {
	*command
	session *Session
}

func (r runner) Call(args []*parser.Node) *expr.Expr { return r.call(r.session, args) }
func (r runner) Apply(args []*expr.Expr) *expr.Expr  { return r.apply(r.session, args) }

var done = eval.Done

func refuse(format string, args ...any) { fail.With(fail.Input, format, args...) }
func brief(e *expr.Expr) string         { return eval.Brief(e) }

func (c *command) call(s *Session, args []*parser.Node) *expr.Expr {
	if c.quoted == nil {
		return c.apply(s, s.EvalAll(args))
	}
	c.admit(s, len(args))
	return c.quoted(s, args)
}

func (c *command) apply(s *Session, args []*expr.Expr) *expr.Expr {
	if c.run != nil {
		c.admit(s, len(args))
		return c.run(s, args)
	}
	return c.call(s, eval.Literals(args))
}

// admit checks that c may run now, and with n arguments.
func (c *command) admit(s *Session, n int) {
	if !c.independent {
		s.Alone()
	}
	if n < c.min || n > c.max {
		c.misused("wrong number of arguments (%d)", n)
	}
}

// misused refuses a call, and shows the command's forms.
func (c *command) misused(format string, args ...any) {
	refuse("%s: %s; write %s", c.name, fmt.Sprintf(format, args...), alternatives(c.usage))
}

// The functions below check an argument of the named command, and return its content.

func integerArg(name string, e *expr.Expr) int {
	n, ok := e.Int()
	if !ok && e.Kind() == expr.Number && e.Is(expr.Integer) {
		fail.With(fail.Limit, "%s: %s is past the limit of 2^31 for a count", name, brief(e))
	} else if !ok {
		refuse("%s: expected an integer, not %s", name, brief(e))
	}
	return n
}

// textArg accepts a string or a bare name.
func textArg(name string, e *expr.Expr) string {
	if e.Kind() != expr.String && e.Kind() != expr.Symbol {
		refuse("%s: expected a string in double quotes, not %s", name, brief(e))
	}
	return e.Name()
}

// flatten replaces each list among args by its items.
func flatten(args []*expr.Expr) []*expr.Expr {
	var items []*expr.Expr
	for _, arg := range args {
		if eval.IsList(arg) {
			items = append(items, flatten(arg.Args())...)
		} else {
			items = append(items, arg)
		}
	}
	return items
}
