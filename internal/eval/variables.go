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
			return s.define(args[0], held(s.eval(args[1])))
		},
	}})
}

// lookup returns the value of a name, which is the symbol itself if it has none.
func (s *Session) lookup(name string) *expr.Expr {
	if value := s.values[name]; value != nil {
		return value
	}
	if value := s.labelled(name); value != nil {
		return value
	}
	s.hintAtName(name)
	return expr.Sym(name)
}

func (s *Session) assign(target *parser.Node, value *expr.Expr) *expr.Expr {
	if target.Kind != parser.List {
		s.set(nameArg("assignment", target), value)
		return value
	}
	if !isList(value) || len(value.Args()) != len(target.Args) {
		refuse("assignment: expected a list of %d items, not %s", len(target.Args), brief(value))
	}
	for i, part := range target.Args {
		s.assign(part, value.Arg(i))
	}
	return value
}

func (s *Session) set(name string, value *expr.Expr) {
	if !expr.Sym(name).IsVariable() || name == "%" || isLabel(name) {
		refuse("%s has a fixed meaning and cannot be given a value", name)
	}
	if o := optionNamed(name); o != nil {
		o.check(value)
	}
	s.values[name] = value
}

// with runs f while the names have these values. As in Maxima, the scope is dynamic. A nil value
// leaves a name without one, or an option as it is.
func (s *Session) with(names []string, values []*expr.Expr, f func() *expr.Expr) *expr.Expr {
	saved := make([]*expr.Expr, len(names))
	for i, name := range names {
		saved[i] = s.values[name]
	}
	defer func() {
		for i, name := range names {
			if s.values[name] = saved[i]; saved[i] == nil {
				delete(s.values, name)
			}
		}
	}()
	for i, name := range names {
		if values[i] != nil {
			s.set(name, values[i])
		} else if optionNamed(name) == nil {
			delete(s.values, name)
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
	if commands[head.Name] != nil || parser.IsFunction(head.Name) && parser.Alias(head.Name) == head.Name {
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
	return params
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
		return held(s.eval(n.Args[0]))
	}
	for i, arg := range n.Args {
		n.Args[i] = s.unquoted(arg)
	}
	return n
}

// held returns a node that evaluates e afresh each time.
func held(e *expr.Expr) *parser.Node {
	return &parser.Node{Kind: parser.Unquote, Args: []*parser.Node{{Kind: parser.Literal, Value: e}}}
}

func (s *Session) invoke(name string, d *definition, args []*expr.Expr) *expr.Expr {
	if len(args) != len(d.params) {
		refuse("%s: wrong number of arguments (%d); write %[1]s(%[3]s)", name, len(args), strings.Join(d.params, ", "))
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
		if all || name == "labels" {
			s.history.clear()
		}
		if s.facts = s.facts.WithoutSymbol(expr.Sym(name)); all {
			s.facts = nil
		}
	}
	return done
}
