package parser

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
)

// Written returns n as an inert expression, in which nothing is simplified and only a lambda binds its
// names. The text of that expression reads back as n.
func Written(n *Node) *expr.Expr { return transcriber{}.write(n) }

// IsLambda reports whether n has the form lambda([x, ...], e, ...).
func (n *Node) IsLambda() bool {
	return n.Kind == Call && n.Name == "lambda" && n.Subscripts == 0 && len(n.Args) > 1 && n.Args[0].Kind == List
}

// Body returns the one node that evaluates the statements in turn.
func Body(statements []*Node) *Node {
	if len(statements) == 1 {
		return statements[0]
	}
	return &Node{Kind: Sequence, Args: statements, Source: statements[0].Source}
}

// A transcriber knows the parameters of the lambdas that it is inside.
type transcriber struct{ parameters []string }

var brackets = function.Inert("", expr.Plain)

func template(text string, args ...*expr.Expr) *expr.Expr {
	return function.Inert(text, expr.Template).Of(args...)
}

func (t transcriber) write(n *Node) *expr.Expr {
	switch {
	case n.Kind == Literal:
		return n.Value
	case n.Kind == Name:
		return expr.Sym(n.Name)
	case n.Kind == Product:
		return t.product(n.Args)
	case n.Kind == Loop:
		return t.loop(n)
	case n.IsLambda():
		return t.lambda(n)
	}
	args := Map(n.Args, t.write)
	switch n.Kind {
	case Sum:
		return function.WrittenSum.Of(args...)
	case Negative:
		return function.WrittenMinus.Of(args...)
	case Power:
		return function.WrittenPower.Of(args...)
	case Operator:
		return function.Inert(n.Func.Name, n.Func.Notation).Of(args...)
	case If:
		return function.Inert("if", expr.Conditional).Of(args...)
	case Call:
		return t.call(n, args)
	case Index:
		return template("##", args[0], expr.ListOf(args[1:]...))
	case Sequence:
		return brackets.Of(args...)
	case Quote:
		if n.Args[0].Kind == Call && n.Args[0].Source[0] == '(' {
			return template("'#", brackets.Of(args...))
		}
		return template("'#", args...)
	case Unquote:
		if n.Args[0].Kind == Literal {
			return args[0]
		}
		return template("''#", args...)
	case Assign:
		return template("#: #", args...)
	case Define:
		return template("# := #", args...)
	}
	return expr.ListOf(args...)
}

// product takes the factors from left to right: a*b/c*d is ((a*b)/c)*d.
func (t transcriber) product(nodes []*Node) *expr.Expr {
	var factors []*expr.Expr
	joined := func() *expr.Expr {
		if len(factors) == 1 {
			return factors[0]
		}
		return function.WrittenProduct.Of(factors...)
	}
	for _, n := range nodes {
		if n.Kind == Reciprocal {
			factors = []*expr.Expr{function.WrittenQuotient.Of(joined(), t.write(n.Args[0]))}
		} else {
			factors = append(factors, t.write(n))
		}
	}
	return joined()
}

func (t transcriber) call(n *Node, args []*expr.Expr) *expr.Expr {
	switch isParameter := slices.Contains(t.parameters, n.Name); {
	case isMatrixOperator(n.Name):
		return template("# "+n.Name+" #", args...)
	case isParameter && n.Subscripts > 0:
		return template("###", expr.Sym(n.Name), expr.ListOf(args[:n.Subscripts]...), brackets.Of(args[n.Subscripts:]...))
	case isParameter:
		return template("##", expr.Sym(n.Name), brackets.Of(args...))
	}
	f := function.Inert(n.Name, expr.Plain)
	f.Subscripts = n.Subscripts
	if known := function.Lookup(n.Name, n.Subscripts > 0); known != nil && known.Arity == len(args) {
		f.TeX = known.TeX
	}
	return f.Of(args...)
}

func (t transcriber) loop(n *Node) *expr.Expr {
	var text string
	var args []*expr.Expr
	if n.Name != "" {
		text, args = "for # ", append(args, expr.Sym(n.Name))
	}
	for i, word := range loopWords {
		if n.Args[i] != nil {
			text, args = text+word+" # ", append(args, t.write(n.Args[i]))
		}
	}
	return template(text+"do #", append(args, t.write(n.Args[LoopBody]))...)
}

func (t transcriber) lambda(n *Node) *expr.Expr {
	var parameters []*expr.Expr
	for _, p := range n.Args[0].Args {
		if p.Kind != Name || !expr.Sym(p.Name).IsVariable() {
			fail.With(fail.Input, "lambda: a parameter must be a name, not %s", Excerpt(p.Source))
		}
		parameters, t.parameters = append(parameters, expr.Sym(p.Name)), append(slices.Clip(t.parameters), p.Name)
	}
	return function.Lambda(parameters, t.write(Body(n.Args[1:])))
}
