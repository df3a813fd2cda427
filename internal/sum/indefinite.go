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
	s := summer{o, n}
	var sums []*expr.Expr
	var logs expr.Map[*expr.Expr]
	for _, p := range s.parts(simplify.Transform(term, apart(o, n))) {
		if p.kernel.Func() != function.Log {
			sums = append(sums, s.hypergeometric(p))
			continue
		}
		sum, u, left := s.telescoped(p.rational, p.kernel.Arg(0))
		if earlier, ok := logs.Get(u); ok {
			left = simplify.Add(left, earlier)
		}
		logs.Set(u, left)
		sums = append(sums, sum)
	}
	for u, r := range logs.All {
		sums = append(sums, s.logarithmic(algebra.Ratsimp(o.Budget, r), u))
	}
	if slices.Contains(sums, nil) {
		return nil
	}
	return simplify.Add(sums...)
}

// hypergeometric sums a part by Gosper's algorithm, or else by polygamma functions.
func (s summer) hypergeometric(p part) *expr.Expr {
	if p.ratio == nil {
		return nil
	}
	if r := s.gosper(p); r != nil {
		return simplify.Mul(r, p.kernel)
	}
	switch {
	case p.ratio.IsOne():
		if sum := s.polygammas(p.rational); sum != nil {
			return simplify.Mul(sum, p.kernel)
		}
	case p.ratio.IsRat(-1, 1): // the even and the odd terms apart
		if double := s.polygammas(simplify.Subst(p.rational, s.n, simplify.Mul(expr.Two, s.n))); double != nil {
			sum := simplify.Subst(double, s.n, simplify.Mul(expr.Half, s.n))
			return simplify.Mul(simplify.Sub(sum, s.next(sum)), p.kernel)
		}
	}
	return nil
}

// polygammas sums a rational function whose poles are those of linear and quadratic factors.
func (s summer) polygammas(r *expr.Expr) *expr.Expr {
	polynomial, poles := s.poles(r)
	if polynomial == nil {
		return nil
	}
	sums := []*expr.Expr{s.gosper(part{polynomial, expr.One, expr.One})}
	for _, p := range poles {
		psi := function.Psi.Of(expr.Int(p.order-1), simplify.Add(s.n, p.shift))
		sums = append(sums, simplify.Div(simplify.Mul(p.weight, simplify.PowInt(expr.MinusOne, p.order-1), psi), function.Gamma.Of(expr.Int(p.order))))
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
