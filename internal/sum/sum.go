// Package sum finds indefinite sums of rational functions, and of polynomials times powers or
// logarithms.
package sum

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// Indefinite returns S with S(n+1) - S(n) = term for large n, or nil.
func Indefinite(o decide.Oracle, term, n *expr.Expr) *expr.Expr {
	var cofactors expr.Map[*expr.Expr] // the rational factor of each transcendental one
	for _, t := range simplify.Distribute(o.Budget, simplify.Transform(term, apart(o, n)), n).Terms() {
		r, kernel := simplify.Partition(t, func(e *expr.Expr) bool { return algebra.IsRational(e, n) })
		if earlier, ok := cofactors.Get(kernel); ok {
			r = simplify.Add(r, earlier)
		}
		cofactors.Set(kernel, r)
	}
	s := summer{o, n}
	var sums []*expr.Expr
	var logs expr.Map[*expr.Expr]
	for kernel, r := range cofactors.All {
		switch {
		case kernel.IsOne():
			sums = append(sums, s.rational(r))
		case kernel.Func() == function.Log:
			sum, u, left := s.telescoped(r, kernel.Arg(0))
			if earlier, ok := logs.Get(u); ok {
				left = simplify.Add(left, earlier)
			}
			logs.Set(u, left)
			sums = append(sums, sum)
		default:
			sums = append(sums, s.geometric(r, kernel))
		}
	}
	for u, r := range logs.All {
		sums = append(sums, s.logarithmic(algebra.Ratsimp(o.Budget, r), u))
	}
	if slices.Contains(sums, nil) {
		return nil
	}
	return simplify.Add(sums...)
}

// apart returns the rule that splits the logarithm of a product of positive factors.
func apart(o decide.Oracle, n *expr.Expr) func(*expr.Expr) *expr.Expr {
	return func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.Log || e.FreeOf(n) {
			return e
		}
		var logs []*expr.Expr
		for _, factor := range algebra.Factor(o.Budget, e.Arg(0)).Factors() {
			if !o.Facts.Traits(factor.Base()).Has(expr.Positive) {
				return e
			}
			logs = append(logs, simplify.Mul(factor.Exponent(), function.Log.Of(factor.Base())))
		}
		return simplify.Add(logs...)
	}
}

type summer struct {
	decide.Oracle
	n *expr.Expr
}

func (s summer) next(e *expr.Expr) *expr.Expr {
	return simplify.Subst(e, s.n, simplify.Add(s.n, expr.One))
}

// polynomial returns the polynomial q with ratio*q(n+1) - q(n) = p, or nil if p is not one.
func (s summer) polynomial(p, ratio *expr.Expr) *expr.Expr {
	q := expr.Zero
	for {
		rest := simplify.Sub(p, simplify.Sub(simplify.Mul(ratio, s.next(q)), q))
		c, ok := algebra.Coefficients(s.Budget, algebra.Ratsimp(s.Budget, rest), s.n)
		if !ok {
			return nil
		}
		k := len(c) - 1
		switch {
		case k < 0 || c[k].IsZero():
			return q
		case ratio.IsOne():
			q = simplify.Add(q, simplify.Mul(c[k], expr.Frac(1, k+1), simplify.PowInt(s.n, k+1)))
		default:
			q = simplify.Add(q, simplify.Div(simplify.Mul(c[k], simplify.PowInt(s.n, k)), simplify.Sub(ratio, expr.One)))
		}
	}
}

// rational sums partial fractions with linear denominators by polygamma functions.
func (s summer) rational(r *expr.Expr) *expr.Expr {
	var sums []*expr.Expr
	for _, term := range algebra.Partfrac(s.Budget, r, s.n).Terms() {
		sum := s.polynomial(term, expr.One)
		if sum == nil {
			c, pole := simplify.SplitFactors(term, s.n)
			a, b, isLinear := algebra.Linear(s.Budget, pole.Base(), s.n)
			k, isInt := simplify.Neg(pole.Exponent()).Int()
			if !isLinear || !isInt {
				return nil
			}
			psi := function.Psi.Of(expr.Int(k-1), simplify.Add(s.n, simplify.Div(a, b)))
			sum = simplify.Div(simplify.Mul(c, simplify.PowInt(expr.MinusOne, k-1), psi), simplify.Mul(simplify.PowInt(b, k), function.Gamma.Of(expr.Int(k))))
		}
		sums = append(sums, sum)
	}
	return simplify.Add(sums...)
}

// geometric sums a polynomial times a kernel whose successive values have a constant ratio, or a
// rational function times an alternating sign.
func (s summer) geometric(p, kernel *expr.Expr) *expr.Expr {
	ratio := algebra.Together(s.Budget, simplify.Expand(s.Budget, simplify.Div(s.next(kernel), kernel)))
	if ratio.Has(s.n) {
		return nil
	}
	if ratio.IsRat(-1, 1) && !algebra.IsPolynomial(p, s.n) { // the even and the odd terms apart
		double := s.rational(simplify.Subst(p, s.n, simplify.Mul(expr.Two, s.n)))
		if double == nil {
			return nil
		}
		sum := simplify.Subst(double, s.n, simplify.Mul(expr.Half, s.n))
		return simplify.Mul(simplify.Sub(sum, s.next(sum)), kernel)
	}
	if q := s.polynomial(p, ratio); q != nil {
		return simplify.Mul(q, kernel)
	}
	return nil
}

// maxShift bounds the steps by which the argument of a logarithm is lowered.
const maxShift = 8

// telescoped writes r*log(u) as the difference of sum, plus left*log(lowest). If u is linear, lowest is
// the least of u(n), u(n-1), ... whose constant term is not negative.
func (s summer) telescoped(r, u *expr.Expr) (sum, lowest, left *expr.Expr) {
	previous := func(e *expr.Expr) *expr.Expr {
		return simplify.Expand(s.Budget, simplify.Subst(e, s.n, simplify.Add(s.n, expr.MinusOne)))
	}
	sum = expr.Zero
	for range maxShift {
		a, b, ok := algebra.Linear(s.Budget, u, s.n)
		if !ok || !simplify.Sub(a, b).Is(expr.NonNegative) {
			break
		}
		r, u = previous(r), previous(u)
		sum = simplify.Add(sum, simplify.Mul(r, function.Log.Of(u)))
	}
	return sum, u, r
}

// logarithmic sums a constant times the logarithm of a linear form, or returns nil.
func (s summer) logarithmic(c, u *expr.Expr) *expr.Expr {
	a, b, ok := algebra.Linear(s.Budget, u, s.n)
	switch {
	case c.IsZero():
		return c
	case !ok || c.Has(s.n) || !b.Is(expr.Positive):
		return nil
	}
	return simplify.Mul(c, simplify.Add(simplify.Mul(s.n, function.Log.Of(b)), function.LogGamma.Of(simplify.Add(s.n, simplify.Div(a, b)))))
}
