package eval

import (
	"slices"
	"strings"

	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/maxima"
	"toi/internal/parser"
	"toi/internal/rewrite"
)

func (s *Evaluator) call(n *parser.Node) *expr.Expr {
	if n.Subscripts > 0 {
		args := s.EvalAll(n.Args)
		return s.applySubscripted(n.Name, args[:n.Subscripts], args[n.Subscripts:])
	}
	name := n.Name
	if f := s.standsFor(name); f != nil && f.IsVariable() {
		name = f.Name()
	} else if f != nil {
		return s.Call(name, s.Lookup(name), s.EvalAll(n.Args)...)
	}
	if d := s.functions[name]; d != nil {
		args := make([]Value, len(n.Args))
		for i, arg := range n.Args {
			args[i] = s.Take(arg)
		}
		return s.invoke(name, d, args)
	}
	if c, ok := s.command(name); ok {
		return c.Call(n.Args)
	}
	if name == n.Name && !parser.IsFunction(name) && !s.Scope.IsClaimed(name) {
		s.checkUnknownCall(n)
	}
	return s.Apply(name, s.EvalAll(n.Args))
}

// standsFor returns the value of name if name(...) is a call of that, and else nil. A built-in function
// that yields does so to a function, but not to just any symbol.
func (s *Evaluator) standsFor(name string) *expr.Expr {
	switch v := s.values[name]; {
	case v == nil || s.functions[name] != nil || s.isReserved(parser.Alias(name)):
		return nil
	case s.IsFunction(v) || v.IsVariable() && !s.isBuiltin(name):
		return v
	}
	return nil
}

func (s *Evaluator) isBuiltin(name string) bool { return s.IsCommand(name) || parser.IsFunction(name) }

// IsFunction reports whether e is a lambda, an operator in quotes, or the name of a known function.
func (s *Evaluator) IsFunction(e *expr.Expr) bool {
	if e.Kind() == expr.String {
		return parser.IsOperator(e.Name())
	}
	return function.IsLambda(e) || e.IsVariable() && (s.functions[e.Name()] != nil || s.isBuiltin(e.Name()))
}

// Call calls a function that was given to the named command: by its name, which may have subscripts,
// as a lambda, or as an operator in quotes.
func (s *Evaluator) Call(command string, f *expr.Expr, args ...*expr.Expr) *expr.Expr {
	switch {
	case function.IsLambda(f):
		return s.invoke("lambda", s.definitionOf(f), s.allResting(args))
	case isElement(f):
		return s.applySubscripted(f.Func().Name, f.Args(), args)
	case f.Kind() == expr.String && parser.IsOperator(f.Name()):
		return s.Eval(parser.Operation(f.Name(), Literals(args)))
	case f.Kind() != expr.String && !f.IsVariable():
		refuse("%s: expected a function, such as sin or lambda([x], x^2), not %s", command, Brief(f))
	}
	if held := s.standsFor(f.Name()); held != nil && function.IsLambda(held) {
		return s.Call(command, held, args...)
	}
	s.hintAtMaximas(f.Name(), maxima.Function)
	return s.Apply(f.Name(), args)
}

func (s *Evaluator) allResting(args []*expr.Expr) []Value {
	values := make([]Value, len(args))
	for i, arg := range args {
		values[i] = s.Resting(arg)
	}
	return values
}

// Apply calls the user's function, the command or the mathematical function of that name.
func (s *Evaluator) Apply(name string, args []*expr.Expr) *expr.Expr {
	if d := s.functions[name]; d != nil {
		return s.invoke(name, d, s.allResting(args))
	}
	if c, ok := s.command(name); ok {
		return c.Apply(args)
	}
	if f := function.Lookup(name, false); isPredicate(f) && !s.claiming {
		return expr.Bool(s.Facts.Is(f.Of(args...)) == function.Yes)
	}
	if name == function.Lsum.Name {
		if sum := function.SumOverList(s.Budget, args); sum != nil {
			return sum
		}
	}
	if len(args) == 2 {
		checkSecondArgument(parser.Alias(name))
	}
	apply := func(args []*expr.Expr) *expr.Expr {
		value := decide.Piece(s.Budget, parser.Apply(&s.Scope, name, 0, args))
		if f := function.Lookup(name, false); f == function.Realpart || f == function.Imagpart || f == function.Conjugate {
			return s.Facts.Refine(value) // their formulas allow for signs that the facts may rule out
		}
		return rewrite.PlainAtTop(value)
	}
	if !parser.IsFunction(name) || len(args) != 1 {
		return apply(args)
	}
	if name == "exp" {
		s.hintAtConstants(expr.E, args[0])
	}
	return s.Elementwise(args, apply)
}

func (s *Evaluator) invoke(name string, d *definition, args []Value) *expr.Expr {
	if fixed := len(d.params) - 1; d.rest && len(args) >= fixed {
		items := make([]*expr.Expr, len(args)-fixed)
		for i := range items {
			items[i] = s.Give(args[fixed+i])
		}
		args = append(args[:fixed], s.Resting(expr.ListOf(items...)))
	}
	if len(args) != len(d.params) {
		refuse("%s: wrong number of arguments (%d); write %[1]s(%[3]s)", name, len(args), strings.Join(d.params, ", "))
	}
	if !slices.ContainsFunc(args, func(v Value) bool { return !v.IsConstant() }) {
		defer s.Inexactly()() // it may be a numerical program
	}
	return s.With(d.params, args, func() *expr.Expr { return s.Eval(d.body) })
}
