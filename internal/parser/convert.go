package parser

import (
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Expr reads an expression and simplifies it, but evaluates nothing: integrate(f,x) is the noun.
// Unknown functions are taken from scope, which may be nil.
func Expr(text string, scope *function.Scope) (*expr.Expr, error) {
	return (&Converter{Scope: scope}).Expr(text)
}

// MustExpr is [Expr] for text that is known to be right.
func MustExpr(text string) *expr.Expr {
	e, err := Expr(text, nil)
	if err != nil {
		panic("parser: " + text + ": " + err.Error())
	}
	return e
}

// A Converter turns syntax trees into expressions. Its hooks may be nil, and may return nil to
// leave a name its usual meaning.
type Converter struct {
	Scope  *function.Scope
	Symbol func(name string) *expr.Expr
	Call   func(name string, args []*expr.Expr) *expr.Expr // not for calls with subscripts
}

// Expr parses and converts text.
func (c *Converter) Expr(text string) (e *expr.Expr, err error) {
	n, err := Parse(text)
	if err != nil {
		return nil, err
	}
	err = fail.Catch(func() { e = c.Convert(n) })
	return e, err
}

// Convert returns the simplified expression for n. It fails as package fail describes.
func (c *Converter) Convert(n *Node) *expr.Expr {
	switch n.Kind {
	case Literal:
		return n.Value
	case Name:
		if c.Symbol != nil {
			if e := c.Symbol(n.Name); e != nil {
				return e
			}
		}
		return expr.Sym(n.Name)
	case Quote, Unquote:
		return c.Convert(n.Args[0])
	case If:
		return n.Branch(c.Convert, func(e *expr.Expr) function.Truth { return function.Decide(e, function.ByForm) })
	case Call:
		if n.IsLambda() && !c.Scope.IsClaimed(n.Name) {
			return Written(n)
		}
		if isMatrixOperator(n.Name) {
			break
		}
		args := Map(n.Args, c.Convert)
		if c.Call != nil && n.Subscripts == 0 {
			if e := c.Call(n.Name, args); e != nil {
				return e
			}
		}
		return Apply(c.Scope, n.Name, n.Subscripts, args)
	case Index:
		if n.Args[0].Kind == Name {
			return function.Indexed(n.Args[0].Name, Map(n.Args[1:], c.Convert)...)
		}
	case Sum, Product, Negative, Reciprocal, Power, Operator, List:
		return n.Combine(Map(n.Args, c.Convert))
	}
	fail.With(fail.Input, "%s is not an expression", Excerpt(n.Source))
	return nil
}

// Map returns the value of each node.
func Map(nodes []*Node, value func(*Node) *expr.Expr) []*expr.Expr {
	values := make([]*expr.Expr, len(nodes))
	for i, n := range nodes {
		values[i] = value(n)
	}
	return values
}

// Combine applies n, an operator or a list, to the values of its operands.
func (n *Node) Combine(args []*expr.Expr) *expr.Expr {
	switch n.Kind {
	case Sum:
		return simplify.Add(args...)
	case Product:
		return simplify.Mul(args...)
	case Negative:
		return simplify.Neg(args[0])
	case Reciprocal:
		return simplify.Inv(args[0])
	case Power:
		return power(args[0], args[1])
	case Operator:
		return n.Func.Of(args...)
	}
	return expr.ListOf(args...)
}

// power reads x^2.0 as x^2.
func power(base, exponent *expr.Expr) *expr.Expr {
	if exponent.Kind() == expr.Float && !base.IsConstant() {
		if n, ok := expr.Rat(exponent.Exact()).Int(); ok {
			exponent = expr.Int(n)
		}
	}
	return simplify.Pow(base, exponent)
}

// Branch returns the value of n, an [If]. A branch that decide rules out is not evaluated.
func (n *Node) Branch(value func(*Node) *expr.Expr, decide func(*expr.Expr) function.Truth) *expr.Expr {
	var open []*expr.Expr
	last := n.Args[len(n.Args)-1]
	for args := n.Args; len(args) > 1; args = args[2:] {
		test := value(args[0])
		truth := decide(test)
		if truth == function.Yes {
			last = args[1]
			break
		}
		if truth == function.Unknown {
			open = append(open, test, value(args[1]))
		}
	}
	if open == nil {
		return value(last)
	}
	return function.If.Of(append(open, value(last))...)
}

// Apply returns the call of the mathematical function with that name, known or not. The first of
// args are so many subscripts.
func Apply(scope *function.Scope, name string, subscripts int, args []*expr.Expr) *expr.Expr {
	if subscripts > 0 {
		if f := function.Lookup(name, true); f != nil && f.Subscripts != subscripts {
			fail.With(fail.Input, "%s has the wrong number of subscripts: it takes %d, not %d", name, f.Subscripts, subscripts)
		}
		return scope.Func(name, subscripts).Of(args...)
	}
	switch {
	case name == "polylog" && len(args) == 2:
		return scope.Func("li", 1).Of(args...)
	case name != "sqrt" && name != "exp":
		return scope.Func(Alias(name), 0).Of(args...)
	case len(args) != 1:
		fail.With(fail.Input, "%s takes 1 argument, not %d", name, len(args))
	case name == "exp":
		return simplify.Exp(args[0])
	}
	return simplify.Sqrt(args[0])
}
