package eval

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

func init() {
	register([]command{{
		name: "kill", usage: "kill(name, ...)\nkill(all)",
		about:   "Removes the value, the function, the derivative and the facts of each name, or of all names.",
		example: "a: 2$ kill(a)$ a+1", result: "a+1",
		min: 1, max: many, quoted: (*Session).kill,
	}, {
		name: "define", usage: "define(f(x, ...), body)",
		about:   "Defines a function, as := does, but evaluates the body first.",
		example: "define(f(x), integrate(2*x, x))$ f(3)", result: "9",
		min: 2, max: 2,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.define(args[0], s.held(s.take(args[1])))
		},
	}})
}

// lookup returns the value of a name, which is the symbol itself if it has none.
func (s *Session) lookup(name string) *expr.Expr {
	if v, ok := s.stored(name); ok {
		return s.exact(s.give(s.underFacts(v)))
	}
	s.hintAtName(name)
	return expr.Sym(name)
}

// stored returns the value of a variable or a label.
func (s *Session) stored(name string) (v value, ok bool) {
	if e := s.values[name]; e != nil {
		v = s.grounds[name]
		v.Expr = e
		return v, true
	}
	v = s.labelled(name)
	return v, v.Expr != nil
}

func (s *Session) assign(target *parser.Node, v value) {
	if target.Kind != parser.List {
		s.set(nameArg("assignment", target), v)
		return
	}
	if !isList(v.Expr) || len(v.Args()) != len(target.Args) {
		refuse("assignment: expected a list of %d items, not %s", len(target.Args), brief(v.Expr))
	}
	for i, part := range target.Args {
		s.assign(part, v.item(i))
	}
}

// item returns item i of a list.
func (v value) item(i int) value {
	if v.origin != nil && isList(v.origin) && len(v.origin.Args()) == len(v.Args()) {
		v.origin = v.origin.Arg(i)
	} else {
		v.origin = nil
	}
	v.Expr = v.Arg(i)
	return v
}

func (s *Session) set(name string, v value) {
	if !expr.Sym(name).IsVariable() || name == "%" || isLabel(name) {
		refuse("%s has a fixed meaning and cannot be given a value", name)
	}
	if o := optionNamed(name); o != nil {
		o.check(v.Expr)
	}
	s.store(name, v)
}

// store gives a name its value, or takes that away if v has no expression.
func (s *Session) store(name string, v value) {
	delete(s.grounds, name)
	if v.Expr == nil {
		delete(s.values, name)
		return
	}
	if s.values[name] = v.Expr; v.derived {
		s.grounds[name] = v
	}
}

// with runs f while the names have these values. As in Maxima, the scope is dynamic. A value without an
// expression leaves a name without one, or an option as it is.
func (s *Session) with(names []string, values []value, f func() *expr.Expr) *expr.Expr {
	saved := make([]value, len(names))
	for i, name := range names {
		saved[i] = s.grounds[name]
		saved[i].Expr = s.values[name]
	}
	defer func() {
		for i, name := range names {
			s.store(name, saved[i])
		}
	}()
	for i, name := range names {
		if values[i].Expr != nil {
			s.set(name, values[i])
		} else if optionNamed(name) == nil {
			s.store(name, value{})
		}
	}
	return f()
}

// A definition is a user's function.
type definition struct {
	params []string
	body   *parser.Node
}

// defines is the := in the value of a definition.
var defines = &expr.Func{Name: ":=", Arity: 2, Notation: expr.Relation}

func (s *Session) define(head, body *parser.Node) *expr.Expr {
	params := s.parameters("definition", head)
	s.functions[head.Name] = &definition{params, body}
	if shown := s.asWritten(body); shown != nil {
		return defines.Of(s.asWritten(head), shown)
	}
	return done
}

// parameters checks that head is f(x, ...) for an f that is the user's, and returns the names.
func (s *Session) parameters(what string, head *parser.Node) []string {
	if head.Kind != parser.Call || head.Subscripts > 0 {
		refuse("%s: expected the form f(x), not %s", what, parser.Excerpt(head.Source))
	}
	if isReserved(head.Name) {
		refuse("%s: %s is built in; choose another name", what, head.Name)
	}
	var params []string
	for _, arg := range head.Args {
		name := nameArg(what, arg)
		if variableArg(what, expr.Sym(name)); slices.Contains(params, name) {
			refuse("%s: the parameter %s appears twice", what, name)
		}
		params = append(params, name)
	}
	s.scope.Claim(head.Name)
	return params
}

// isReserved reports whether a name is built in, and has been since the first release. A later one
// yields to the user's own, so that no program stops working when toi grows.
func isReserved(name string) bool {
	if c := commands[name]; c != nil {
		return !c.yields
	}
	return parser.IsFunction(name) && parser.Alias(name) == name && !function.Yields(name)
}

// command returns the command of that name, unless the user has claimed the name; or nil.
func (s *Session) command(name string) *command {
	if c := commands[name]; c != nil && (!c.yields || !s.scope.IsClaimed(name)) {
		return c
	}
	return nil
}

// namedBy returns the name of the function that name(...) calls: its value, if that is a symbol and
// name is no function itself.
func (s *Session) namedBy(name string) string {
	if v := s.values[name]; v != nil && v.IsVariable() && s.functions[name] == nil && s.command(name) == nil && !parser.IsFunction(name) {
		return v.Name()
	}
	return name
}

// asWritten returns n unevaluated, or nil if it is a program rather than an expression.
func (s *Session) asWritten(n *parser.Node) (e *expr.Expr) {
	_ = caught(func() { e = (&parser.Converter{Scope: &s.scope}).Convert(n) })
	return e
}

// unquoted returns n with each doubly quoted part replaced by its present value.
func (s *Session) unquoted(n *parser.Node) *parser.Node {
	if n == nil {
		return nil
	}
	if n.Kind == parser.Unquote {
		return s.held(s.take(n.Args[0]))
	}
	for i, arg := range n.Args {
		n.Args[i] = s.unquoted(arg)
	}
	return n
}

// held returns a node that evaluates v afresh each time.
func (s *Session) held(v value) *parser.Node {
	literal := &parser.Node{Kind: parser.Literal, Value: v.Expr}
	if s.give(v); v.derived {
		s.constants[literal] = v
	}
	return &parser.Node{Kind: parser.Unquote, Args: []*parser.Node{literal}}
}

func (s *Session) invoke(name string, d *definition, args []value) *expr.Expr {
	if len(args) != len(d.params) {
		refuse("%s: wrong number of arguments (%d); write %[1]s(%[3]s)", name, len(args), strings.Join(d.params, ", "))
	}
	if !slices.ContainsFunc(args, func(v value) bool { return !v.IsConstant() }) {
		defer s.inexactly()() // it may be a numerical program
	}
	return s.with(d.params, args, func() *expr.Expr { return s.eval(d.body) })
}

func (s *Session) kill(args []*parser.Node) *expr.Expr {
	for _, arg := range args {
		name := nameArg("kill", arg)
		all := name == "all"
		maps.DeleteFunc(s.values, func(key string, _ *expr.Expr) bool {
			return (all || name == "values" || key == name) && optionNamed(key) == nil
		})
		maps.DeleteFunc(s.functions, func(key string, _ *definition) bool { return all || name == "functions" || key == name })
		for key := range s.seen {
			if f := s.scope.Func(key, 0); (all || key == name) && !function.IsBuiltin(f) {
				f.Partial = nil
			}
		}
		maps.DeleteFunc(s.grounds, func(key string, _ value) bool { return s.values[key] == nil })
		if all || name == "labels" {
			s.history.clear()
		}
		if s.facts = s.facts.WithoutSymbol(expr.Sym(name)); all {
			s.facts = nil
		}
	}
	return done
}
