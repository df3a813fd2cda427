package eval

import (
	"maps"
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/render"
)

// A definition is a user's function, or the rule for the elements of an array.
type definition struct {
	head   *parser.Node
	params []string
	rest   bool // the last parameter was written [name], and lists the remaining arguments
	body   *parser.Node
}

// defines is the := in the value of a definition.
var defines = &expr.Func{Name: ":=", Arity: 2, Notation: expr.Relation}

// Define defines what head names: f(x), a[i] or f[i](x).
func (s *Evaluator) Define(head, body *parser.Node) *expr.Expr {
	s.Alone()
	d := &definition{head: head, body: body}
	switch {
	case head.Kind == parser.Index:
		d.params = parameters("definition", head.Args[1:])
		s.defineArray(NameArg("definition", head.Args[0]), len(d.params), d)
	case head.Subscripts > 0:
		d.params = parameters("definition", head.Args)
		s.defineArray(head.Name, head.Subscripts, d)
	default:
		args := slices.Clone(head.Args)
		if last := len(args) - 1; last >= 0 && args[last].Kind == parser.List && len(args[last].Args) == 1 {
			args[last], d.rest = args[last].Args[0], true
		}
		d.params = parameters("definition", args)
		s.claim("definition", head)
		s.functions[head.Name] = d
	}
	return s.asShown(d)
}

// OwnFunction returns the descriptor of the function that head names, which from then on is the
// user's, and the names of its parameters.
func (s *Evaluator) OwnFunction(what string, head *parser.Node) (*expr.Func, []string) {
	params := parameters(what, head.Args)
	s.claim(what, head)
	s.seen[head.Name] = true
	return s.Scope.Func(head.Name, 0), params
}

// claim checks that head is f(...) for an f that can be the user's, and makes it so.
func (s *Evaluator) claim(what string, head *parser.Node) {
	if head.Kind != parser.Call || head.Subscripts > 0 {
		refuse("%s: expected the form f(x), not %s", what, parser.Excerpt(head.Source))
	}
	if s.isReserved(head.Name) {
		refuse("%s: %s is built in; choose another name", what, head.Name)
	}
	s.Scope.Claim(head.Name)
}

// parameters returns args, which must be distinct names.
func parameters(what string, args []*parser.Node) (names []string) {
	for _, arg := range args {
		name := NameArg(what, arg)
		if VariableArg(what, expr.Sym(name)); slices.Contains(names, name) {
			refuse("%s: the parameter %s appears twice", what, name)
		}
		names = append(names, name)
	}
	return names
}

// asShown returns a definition with its body simplified if that is a formula, and else as it was written.
func (s *Evaluator) asShown(d *definition) (shown *expr.Expr) {
	isProgram := d.body.Find(func(n *parser.Node) bool {
		return n.Kind == parser.Quote || n.Kind == parser.Call && s.IsCommand(n.Name) && n.Name != function.Matrix.Name
	}) != nil
	converter := parser.Converter{Scope: &s.Scope}
	if isProgram || Caught(func() { shown = defines.Of(converter.Convert(d.head), converter.Convert(d.body)) }) != nil {
		return d.written()
	}
	return shown
}

func (d *definition) written() *expr.Expr {
	return parser.Written(&parser.Node{Kind: parser.Define, Args: []*parser.Node{d.head, d.body}})
}

// Definition returns that of a function or an array as it was written, or nil.
func (s *Evaluator) Definition(name string) *expr.Expr {
	if d := s.functions[name]; d != nil {
		return d.written()
	}
	if a := s.arrays[name]; a != nil && a.rule != nil {
		return a.rule.written()
	}
	return nil
}

// Functions returns the names that have a [Evaluator.Definition], sorted.
func (s *Evaluator) Functions() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(s.functions)), maps.Keys(s.arrays))
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return s.Definition(name) == nil })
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
		s.Alone()
		s.constants[literal] = v
	}
	return &parser.Node{Kind: parser.Unquote, Args: []*parser.Node{literal}}
}

// maxLambdas bounds the lambdas whose syntax trees are kept.
const maxLambdas = 1000

// Lambda returns the value of lambda(args). As in Maxima it is no closure: a name in its body has the
// value that it has when the lambda is called.
func (s *Evaluator) Lambda(args []*parser.Node) *expr.Expr {
	n := s.unquoted(&parser.Node{Kind: parser.Call, Name: "lambda", Args: args})
	if !n.IsLambda() {
		refuse("lambda: the parameters must be in a list; write lambda([x], e)")
	}
	f := parser.Written(n)
	s.remember(f, n)
	return f
}

func (s *Evaluator) remember(lambda *expr.Expr, n *parser.Node) *definition {
	if s.Alone(); s.lambdas.Len() == maxLambdas {
		s.lambdas = expr.Map[*definition]{}
	}
	d := &definition{params: parameters("lambda", n.Args[0].Args), body: parser.Body(n.Args[1:])}
	s.lambdas.Set(lambda, d)
	return d
}

// definitionOf returns that of a lambda. One that subst has changed is read back from its text.
func (s *Evaluator) definitionOf(lambda *expr.Expr) *definition {
	if d, ok := s.lambdas.Get(lambda); ok {
		return d
	}
	n, err := parser.Parse(render.Verbatim(lambda))
	if err != nil {
		refuse("%s is no valid function: %v", Brief(lambda), err)
	}
	return s.remember(lambda, n)
}
