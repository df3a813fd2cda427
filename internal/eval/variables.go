package eval

import (
	"maps"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
)

// Lookup returns the value of a name, which is the symbol itself if it has none.
func (s *Evaluator) Lookup(name string) *expr.Expr {
	if v, ok := s.stored(name); ok {
		return s.Exact(s.Give(s.underFacts(v)))
	}
	s.hintAtName(name)
	return expr.Sym(name)
}

// stored returns the value of a variable or a label.
func (s *Evaluator) stored(name string) (v Value, ok bool) {
	if e := s.values[name]; e != nil {
		v = s.grounds[name]
		v.Expr = e
		return v, true
	}
	v = s.labelled(name)
	return v, v.Expr != nil
}

func (s *Evaluator) assign(target *parser.Node, v Value) {
	if target.Kind != parser.List {
		s.set(NameArg("assignment", target), v)
		return
	}
	if !IsList(v.Expr) || len(v.Args()) != len(target.Args) {
		refuse("assignment: expected a list of %d items, not %s", len(target.Args), Brief(v.Expr))
	}
	for i, part := range target.Args {
		s.assign(part, v.item(i))
	}
}

// item returns item i of a list.
func (v Value) item(i int) Value {
	if v.Origin != nil && IsList(v.Origin) && len(v.Origin.Args()) == len(v.Args()) {
		v.Origin = v.Origin.Arg(i)
	} else {
		v.Origin = nil
	}
	v.Expr = v.Arg(i)
	return v
}

func (s *Evaluator) set(name string, v Value) {
	if !expr.Sym(name).IsVariable() || name == "%" || isLabel(name) {
		refuse("%s has a fixed meaning and cannot be given a value", name)
	}
	if o := s.OptionNamed(name); o != nil {
		s.checkOption(o, v.Expr)
	}
	s.store(name, v)
}

// store gives a name its value, or takes that away if v has no expression.
func (s *Evaluator) store(name string, v Value) {
	delete(s.grounds, name)
	if v.Expr == nil {
		delete(s.values, name)
		return
	}
	if s.values[name] = v.Expr; v.Derived {
		s.grounds[name] = v
	}
}

// With runs f while the names have these values. As in Maxima, the scope is dynamic. A value without an
// expression leaves a name without one, or an option as it is.
func (s *Evaluator) With(names []string, values []Value, f func() *expr.Expr) *expr.Expr {
	saved := make([]Value, len(names))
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
		} else if s.OptionNamed(name) == nil {
			s.store(name, Value{})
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

// Define defines the function that head names.
func (s *Evaluator) Define(head, body *parser.Node) *expr.Expr {
	params := s.parameters("definition", head)
	s.functions[head.Name] = &definition{params, body}
	if shown := s.asWritten(body); shown != nil {
		return defines.Of(s.asWritten(head), shown)
	}
	return Done
}

// parameters checks that head is f(x, ...) for an f that is the user's, and returns the names.
func (s *Evaluator) parameters(what string, head *parser.Node) []string {
	if head.Kind != parser.Call || head.Subscripts > 0 {
		refuse("%s: expected the form f(x), not %s", what, parser.Excerpt(head.Source))
	}
	if s.isReserved(head.Name) {
		refuse("%s: %s is built in; choose another name", what, head.Name)
	}
	var params []string
	for _, arg := range head.Args {
		name := NameArg(what, arg)
		if VariableArg(what, expr.Sym(name)); slices.Contains(params, name) {
			refuse("%s: the parameter %s appears twice", what, name)
		}
		params = append(params, name)
	}
	s.Scope.Claim(head.Name)
	return params
}

// namedBy returns the name of the function that name(...) calls: its value, if that is a symbol and
// name is no function itself.
func (s *Evaluator) namedBy(name string) string {
	if v := s.values[name]; v != nil && v.IsVariable() && s.functions[name] == nil && !s.IsCommand(name) && !parser.IsFunction(name) {
		return v.Name()
	}
	return name
}

// asWritten returns n unevaluated, or nil if it is a program rather than an expression.
func (s *Evaluator) asWritten(n *parser.Node) (e *expr.Expr) {
	_ = caught(func() { e = (&parser.Converter{Scope: &s.Scope}).Convert(n) })
	return e
}

// unquoted returns n with each doubly quoted part replaced by its present value.
func (s *Evaluator) unquoted(n *parser.Node) *parser.Node {
	if n == nil {
		return nil
	}
	if n.Kind == parser.Unquote {
		return s.Held(s.Take(n.Args[0]))
	}
	for i, arg := range n.Args {
		n.Args[i] = s.unquoted(arg)
	}
	return n
}

// Held returns a node that evaluates v afresh each time.
func (s *Evaluator) Held(v Value) *parser.Node {
	literal := &parser.Node{Kind: parser.Literal, Value: v.Expr}
	if s.Give(v); v.Derived {
		s.constants[literal] = v
	}
	return &parser.Node{Kind: parser.Unquote, Args: []*parser.Node{literal}}
}

func (s *Evaluator) invoke(name string, d *definition, args []Value) *expr.Expr {
	if len(args) != len(d.params) {
		refuse("%s: wrong number of arguments (%d); write %[1]s(%[3]s)", name, len(args), strings.Join(d.params, ", "))
	}
	if !slices.ContainsFunc(args, func(v Value) bool { return !v.IsConstant() }) {
		defer s.Inexactly()() // it may be a numerical program
	}
	return s.With(d.params, args, func() *expr.Expr { return s.Eval(d.body) })
}

// Kill removes what is known of a name, or of all, the values, the functions or the labels.
func (s *Evaluator) Kill(name string) {
	all := name == "all"
	maps.DeleteFunc(s.values, func(key string, _ *expr.Expr) bool {
		return (all || name == "values" || key == name) && s.OptionNamed(key) == nil
	})
	if o := s.OptionNamed(name); o != nil && o.Yields {
		s.values[name] = o.initial()
	}
	maps.DeleteFunc(s.functions, func(key string, _ *definition) bool { return all || name == "functions" || key == name })
	for key := range s.seen {
		if f := s.Scope.Func(key, 0); (all || key == name) && !function.IsBuiltin(f) {
			f.Partial = nil
		}
	}
	maps.DeleteFunc(s.grounds, func(key string, _ Value) bool { return s.values[key] == nil })
	if all || name == "labels" {
		s.history.clear()
	}
	if s.Facts = s.Facts.WithoutSymbol(expr.Sym(name)); all {
		s.Facts = nil
	}
}

// Value returns the value of a variable, or nil.
func (s *Evaluator) Value(name string) *expr.Expr { return s.values[name] }

// OwnFunction returns the descriptor of the function that head names, which from then on is the
// user's, and the names of its parameters.
func (s *Evaluator) OwnFunction(what string, head *parser.Node) (*expr.Func, []string) {
	params := s.parameters(what, head)
	s.seen[head.Name] = true
	return s.Scope.Func(head.Name, 0), params
}
