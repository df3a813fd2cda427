package definite

import (
	"slices"
	"strings"
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A family of classical orthogonal polynomials p[n] is described by formulas in their arguments, of which
// the first is n and the last x.
type family struct {
	args        string
	lo, hi      *expr.Expr
	weight      string
	recurrence  string // [a, b, c] in x*p[n] = a*p[n+1] + b*p[n] + c*p[n-1]
	rodrigues   string // [k, X] in weight*p[n] = (-1)^n*k*diff(weight*X^n, x, n)
	isSymmetric bool
}

var families = map[*expr.Func]*family{
	function.Hermite:     {"n x", expr.Minf, expr.Inf, "%e^(-x^2)", "[1/2,0,n]", "[1,1]", true},
	function.Laguerre:    {"n x", expr.Zero, expr.Inf, "%e^-x", "[-n-1,2*n+1,-n]", "[(-1)^n/n!,x]", false},
	function.GenLaguerre: {"n a x", expr.Zero, expr.Inf, "x^a*%e^-x", "[-n-1,2*n+a+1,-n-a]", "[(-1)^n/n!,x]", false},
	function.LegendreP:   {"n x", expr.MinusOne, expr.One, "1", "[(n+1)/(2*n+1),0,n/(2*n+1)]", "[1/(2^n*n!),1-x^2]", true},
	function.ChebyshevT:  {"n x", expr.MinusOne, expr.One, "1/sqrt(1-x^2)", "[1/2,0,1/2]", "[sqrt(%pi)/(2^n*gamma(n+1/2)),1-x^2]", true},
	function.ChebyshevU:  {"n x", expr.MinusOne, expr.One, "sqrt(1-x^2)", "[1/2,0,1/2]", "[(n+1)*sqrt(%pi)/(2^(n+1)*gamma(n+3/2)),1-x^2]", true},
	function.Ultraspherical: {
		"n a x", expr.MinusOne, expr.One, "(1-x^2)^(a-1/2)", "[(n+1)/(2*(n+a)),0,(n+2*a-1)/(2*(n+a))]",
		"[gamma(a+1/2)*gamma(n+2*a)/(2^n*n!*gamma(2*a)*gamma(n+a+1/2)),1-x^2]", true,
	},
	function.JacobiP: {
		"n a b x", expr.MinusOne, expr.One, "(1-x)^a*(1+x)^b",
		"[2*(n+1)*(n+a+b+1)/((2*n+a+b+1)*(2*n+a+b+2)),(b^2-a^2)/((2*n+a+b)*(2*n+a+b+2)),2*(n+a)*(n+b)/((2*n+a+b)*(2*n+a+b+1))]",
		"[1/(2^n*n!),1-x^2]", false,
	},
	function.AssocLegendreP: {"n m x", expr.MinusOne, expr.One, "1", "[(n-m+1)/(2*n+1),0,(n+m)/(2*n+1)]", "", false},
}

// of returns one of the family's formulas for a call.
func (f *family) of(text string, call *expr.Expr) *expr.Expr {
	return f.at(text, call.Arg(0), call)
}

// at is of for another degree.
func (f *family) at(text string, n, call *expr.Expr) *expr.Expr {
	return parser.NewFormula(text, strings.Fields(f.args)...).Of(append([]*expr.Expr{n}, call.Args()[1:]...)...)
}

// goesBelowZero reports whether the recurrence leads from negative degrees back to the others, as Chebyshev's does.
func (f *family) goesBelowZero() bool { return !strings.Contains(f.recurrence, "n") }

// byOrthogonality integrates one or two polynomials of symbolic degree over their own range, or half of it.
func (s *solver) byOrthogonality(q integral) *expr.Expr {
	var calls []*expr.Expr
	for _, factor := range q.f.Factors() {
		if p := factor.Base(); families[p.Func()] != nil && p.Arg(len(p.Args())-1).Equal(q.X) && s.Facts.Traits(p.Arg(0)).Has(expr.Integer) {
			calls = append(calls, slices.Repeat([]*expr.Expr{p}, order(factor))...)
		}
	}
	if len(calls) == 0 || len(calls) > 2 {
		return nil
	}
	f, share := families[calls[0].Func()], expr.One
	if f.isSymmetric && q.spans(expr.Zero, f.hi) && s.likeness(q, simplify.Neg(q.X)) == 1 {
		q.Lo, share = f.lo, expr.Half
		if value := s.lookup(q); value != nil {
			return simplify.Mul(share, value)
		}
	}
	if !q.spans(f.lo, f.hi) {
		return nil
	}
	rest := s.collected(q.Within(s.Facts).Refine(simplify.Div(q.f, simplify.Mul(append(calls, f.of(f.weight, calls[0]))...))))
	switch p := calls[0]; {
	case len(calls) == 2 && slices.EqualFunc(p.Args()[1:], calls[1].Args()[1:], (*expr.Expr).Equal) && p.Func() == calls[1].Func():
		if gap, _ := simplify.Sub(p.Arg(0), calls[1].Arg(0)).Int(); gap < 0 {
			slices.Reverse(calls)
		}
		return method.Times(share, s.matrixElement(q, calls[0], calls[1].Arg(0), rest))
	case len(calls) == 2:
		return nil
	case algebra.IsPolynomial(rest, q.X) && f.rodrigues != "" && !f.goesBelowZero():
		return method.Times(share, s.matrixElement(q, p, expr.Zero, rest))
	case rest.Base().Equal(q.X) && f.isSymmetric: // the Mellin transform of each half is simpler
		return nil
	default:
		return method.Times(share, s.rodrigues(q, p, rest))
	}
}

// matrixElement returns the integral of p, its relative of the degree n and a polynomial under their weight, or nil.
// The recurrence writes the last two as a sum of neighbours, of which only p itself is not orthogonal to p.
func (s *solver) matrixElement(q integral, p, n, polynomial *expr.Expr) *expr.Expr {
	f, m := families[p.Func()], p.Arg(0)
	c, ok := algebra.Coefficients(s.Budget, polynomial, q.X)
	if !ok || len(c) > maxOrder {
		return nil
	}
	d := len(c) - 1
	conditions := []*expr.Expr{function.GreaterEqual.Of(n, expr.Zero)}
	if f.goesBelowZero() {
		conditions[0] = function.GreaterEqual.Of(simplify.Add(m, n), expr.Int(d+1))
		if gap, ok := simplify.Sub(m, n).Int(); ok {
			conditions[0] = function.GreaterEqual.Of(n, expr.Int(max(d+2-gap, 0)/2))
		}
	}
	norm := s.lookup(q.of(simplify.Mul(f.of(f.weight, p), simplify.PowInt(p, 2))))
	if norm == nil || !s.settle(s.Step(), conditions) {
		return nil
	}
	// By Horner's rule. The coefficient of the neighbour n+j is at d+j.
	sum := slices.Repeat([]*expr.Expr{expr.Zero}, 2*d+1)
	for _, coefficient := range slices.Backward(c) {
		next := slices.Repeat([]*expr.Expr{expr.Zero}, len(sum))
		next[d] = coefficient
		for i, old := range sum {
			if old.IsZero() || simplify.Add(n, expr.Int(i-d)).Is(expr.Negative) {
				continue
			}
			for k, step := range f.at(f.recurrence, simplify.Add(n, expr.Int(i-d)), p).Args() {
				next[i+1-k] = algebra.Together(s.Budget, simplify.Add(next[i+1-k], simplify.Mul(old, step)))
			}
		}
		sum = next
	}
	for i, coefficient := range sum {
		sum[i] = simplify.Mul(algebra.Factor(s.Budget, coefficient), function.KronDelta.Of(m, simplify.Add(n, expr.Int(i-d))))
	}
	return simplify.Mul(norm, s.Facts.Refine(simplify.Add(sum...)))
}

// rodrigues returns the integral of p and g under their weight, or nil. It integrates by parts n times.
func (s *solver) rodrigues(q integral, p, g *expr.Expr) *expr.Expr {
	f, n := families[p.Func()], p.Arg(0)
	if f.rodrigues == "" || !s.converges(q) || !s.settle(s.Step(), []*expr.Expr{function.GreaterEqual.Of(n, expr.Zero)}) {
		return nil
	}
	if g = s.nthDerivative(g, q.X, n); g == nil {
		return nil
	}
	k, x := f.of(f.rodrigues, p).Arg(0), f.of(f.rodrigues, p).Arg(1)
	power := simplify.Pow(x, n)
	if isSum(x) && (p.Func() == function.JacobiP || g.Find(func(e *expr.Expr) bool { return isSum(e.Base()) && !e.Exponent().IsOne() }) != nil) {
		power = simplify.Mul(simplify.Pow(simplify.Sub(expr.One, q.X), n), simplify.Pow(simplify.Add(expr.One, q.X), n))
	}
	s.unproved = true // that nothing is left at the ends
	return method.Times(k, s.integrate(q.of(s.collected(simplify.Mul(f.of(f.weight, p), power, g)))))
}

// nthDerivative returns that of an exponential, a wave or a power of a linear function, or nil.
func (s *solver) nthDerivative(g, x, n *expr.Expr) *expr.Expr {
	constant, g := simplify.SplitFactors(g, x)
	u := g.Base()
	switch {
	case u == expr.E:
		u = g.Exponent()
	case g.Func() == function.Sin || g.Func() == function.Cos:
		u = g.Arg(0)
	}
	_, slope, ok := algebra.Linear(s.Budget, u, x)
	switch {
	case !ok || u.FreeOf(x):
		return nil
	case g.Kind() == expr.Call:
		g = g.Func().Of(simplify.Add(u, simplify.Mul(n, halfPi())))
	case g.Base() != expr.E:
		slope = simplify.Neg(slope)
		g = simplify.Mul(function.Pochhammer.Of(simplify.Neg(g.Exponent()), n), simplify.Pow(u, simplify.Sub(g.Exponent(), n)))
	}
	return simplify.Mul(constant, simplify.Pow(slope, n), g)
}
