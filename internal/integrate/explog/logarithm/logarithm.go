// Package logarithm integrates rational functions times logarithms and polylogarithms.
//
// A kernel is a factor U = A + B*log(...) whose derivative is rational; an arctangent is one too.
// Nothing else is used of it, so the user's logarithm is never split, and the answer holds for
// every sign. For a product M of kernels, write the rational factor as G' + S, where S has only
// simple poles. Parts turn G'*M into integrals with fewer kernels. What is left, S*dx, is a sum of
// differentials dL/L of linear forms. If U' has two poles on the projective line, then
// dU = n*dz/z for the cross-ratio z that is 0 and infinite there and 1 at the root of L, and
//
//	integral of M*li[s](z)*dz/z = M*li[s+1](z) - integral of li[s+1](z)*dM,
//
// beginning with li[0](z)*dz/z = -d(1-z)/(1-z). Other products are brought to this case.
package logarithm

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/linear"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Polylogarithms integrates a rational function times positive integer powers of kernels, and at
// most one polylogarithm. The variable may also be a power of x or a root of a linear form.
var Polylogarithms = method.Method{
	Name: "parts, down to polylogarithms", Source: "li[s+1](z)' = li[s](z)*z'/z", Steps: budget.Algorithm,
	Try: integrate,
}

func integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	algebraic, rest := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsAlgebraic(factor, x) })
	factors := rest.SymbolicFactors()
	if len(factors) == 0 || slices.ContainsFunc(factors, func(factor *expr.Expr) bool { return !isKernelPower(factor, x) }) {
		return nil
	}
	ch := substitution{t: x, value: x, forms: []*expr.Expr{algebraic}}
	for _, factor := range factors {
		ch.forms = append(ch.forms, differentials(c, factor.Base(), x)...)
	}
	if !ch.rationalize(c.Budget, f) {
		return nil
	}
	s := &solver{Context: c, variable: x, substitution: ch}
	s.ring = linear.NewRing(algebra.NewRing(c.Budget, append([]*expr.Expr{ch.t}, ch.forms...)...), ch.forms...)
	m, forms := monomial{}, ch.forms[1:]
	for _, factor := range factors {
		if u := factor.Base(); u.Func() != function.Polylog {
			n, _ := factor.Exponent().Int()
			m, forms = m.times(&kernel{value: u, slope: s.ring.Frac(forms[0])}, n), forms[1:]
		} else if m.li == nil {
			m.li, forms = s.polylog(u, forms[0], forms[1]), forms[2:]
		} else {
			return nil
		}
	}
	r := s.ring.Frac(ch.forms[0])
	if ch.euler {
		if g, _ := s.hermiteReduce(r); !g.IsZero() {
			return nil
		}
	}
	integral := s.byParts(m, r)
	if integral == nil || ch.t == x {
		return integral
	}
	c.Bind(ch.t, ch.value)
	return ch.inX(integral)
}

type solver struct {
	*method.Context
	variable *expr.Expr // of the integral, in which the user's kernels are written
	substitution
	ring *linear.Ring // of t
}

// isKernelPower reports whether the factor is a polylogarithm, or a natural power of what may be a kernel.
func isKernelPower(factor, x *expr.Expr) bool {
	if factor.Func() == function.Polylog {
		return factor.Arg(0).FreeOf(x) && algebra.IsAlgebraic(factor.Arg(1), x)
	}
	n, _ := factor.Exponent().Int()
	switch _, _, g := simplify.SplitAffine(factor.Base(), x); g.Func() {
	case function.Log, function.Atan, function.Acot, function.Atanh, function.Acoth:
		return n > 0 && algebra.IsAlgebraic(g.Arg(0), x)
	}
	return false
}

// differentials returns the derivative of a kernel, or those of log(z) and li[1](z) for li[s](z).
func differentials(c *method.Context, u, x *expr.Expr) []*expr.Expr {
	if u.Func() == function.Polylog {
		z := u.Arg(1)
		return []*expr.Expr{calculus.LogDiff(c.Budget, z, x), simplify.Neg(calculus.LogDiff(c.Budget, simplify.Sub(expr.One, z), x))}
	}
	if _, b, g := simplify.SplitAffine(u, x); g.Func() == function.Log {
		return []*expr.Expr{simplify.Mul(b, calculus.LogDiff(c.Budget, g.Arg(0), x))}
	}
	return []*expr.Expr{calculus.Diff(c.Budget, u, x)}
}
