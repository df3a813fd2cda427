package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/delta"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate"
	"toi/internal/match"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
)

// This file has the rules of the Fourier transform for particular kinds of function.

// reduced divides a polynomial by the quadratic that stands beside it under a root.
func (w *work) reduced(f *expr.Expr) *expr.Expr {
	x := w.spectral.from
	factor, rest := simplify.Partition(f, func(e *expr.Expr) bool { return algebra.IsPolynomial(e, x) })
	at := slices.IndexFunc(rest.Factors(), func(e *expr.Expr) bool { return e.Exponent().FreeOf(x) && match.Degree(e.Base(), x) == 2 })
	if at < 0 || match.Degree(factor, x) < 2 {
		return nil
	}
	q := rest.Factors()[at].Base()
	whole, remainder := partitionTerms(algebra.Partfrac(w.Budget, div(factor, q), x), func(e *expr.Expr) bool { return algebra.IsPolynomial(e, x) })
	parts := []*expr.Expr{mul(whole, q, rest), mul(algebra.Together(w.Budget, mul(remainder, q)), rest)}
	return method.Sum(parts, func(part *expr.Expr) *expr.Expr { return w.apply(&w.spectral, part) })
}

// ofHyperbolic transforms S^n*T^m, where S and T are sech and tanh of a*x, or csch and coth. With
// T^2 = 1 - k*S^2, it uses (S^n)' = -n*a*S^n*T and (S^n)” = n*a^2*S^n*(n - k*(n+1)*S^2).
func (w *work) ofHyperbolic(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	var u *expr.Expr
	var sin, cos int
	for _, factor := range f.Factors() {
		m, ok := trigform.Of(factor.Base())
		power, isInt := factor.Exponent().Int()
		if !ok || !isInt || m.Family != trigform.Hyperbolic || u != nil && !u.Equal(m.Arg) {
			return nil
		}
		u, sin, cos = m.Arg, sin+power*m.Sin, cos+power*m.Cos
	}
	a, n, m, k, secant, tangent := div(u, x), -sin-cos, sin, 1, function.Sech.Of(u), function.Tanh.Of(u)
	if sin < 0 {
		m, k, secant, tangent = cos, -1, function.Csch.Of(u), function.Coth.Of(u)
	}
	if a.Has(x) || n < 0 || m < 0 || n+m > maxDerivatives {
		return nil
	}
	of := func(n, m int) *expr.Expr {
		return w.apply(&w.spectral, mul(simplify.PowInt(secant, n), simplify.PowInt(tangent, m)))
	}
	w.finitePart = w.finitePart || k < 0
	switch angle := div(mul(expr.Pi, y), mul(expr.Two, a)); {
	case m > 1:
		return method.Plus(of(n, m-2), method.Times(expr.Int(-k), of(n+2, m-2)))
	case m == 1 && n > 0:
		return method.Times(div(mul(expr.I, y), mul(expr.Int(-n), a)), of(n, 0))
	case n > 2:
		return method.Times(mul(expr.Frac(k, (n-2)*(n-1)), add(expr.Int((n-2)*(n-2)), simplify.PowInt(div(y, a), 2))), of(n-2, 0))
	case k > 0:
		return nil
	case n == 1: // the transform of tanh, read backwards
		return div(mul(expr.Int(-w.sign(a)), expr.I, expr.Pi, function.Tanh.Of(angle)), a)
	case n == 0: // coth(u) - signum(u) is twice the sum of the odd functions %e^(-2*j*abs(u))*signum(u)
		return div(mul(expr.Int(-w.sign(a)), expr.I, expr.Pi, function.Coth.Of(angle)), a)
	}
	return method.Times(div(mul(neg(expr.I), y), a), of(0, 1))
}

// ends returns the sum of the limits of f at inf and minf, or nil.
func (w *work) ends(f, x *expr.Expr) *expr.Expr {
	return method.Sum([]*expr.Expr{expr.Inf, expr.Minf}, func(end *expr.Expr) *expr.Expr {
		if value := series.Limit(w.oracle(), f, x, series.Point{At: end}); value != nil && series.IsFinite(value) {
			return value
		}
		return nil
	})
}

// byDerivative transforms a smooth step.
func (w *work) byDerivative(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if !slices.Contains([]*expr.Func{function.Tanh, function.Atan, function.Erf, function.Erfc, function.ExpintegralSi}, f.Func()) {
		return nil
	}
	_, slope, ok := algebra.Linear(w.Budget, f.Arg(0), x)
	if !ok {
		return nil
	}
	w.sign(slope)
	ends, image := w.ends(f, x), w.apply(&w.spectral, plain(w.Budget, calculus.Diff(w.Budget, f, x), x))
	if ends == nil || image == nil {
		return nil
	}
	w.finitePart = true
	return add(div(image, mul(expr.I, y)), mul(expr.Pi, ends, delta.Derivative(y, 0)))
}

// overX transforms a function with a simple pole at 0.
func (w *work) overX(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	if !slices.ContainsFunc(f.Factors(), simplify.Inv(x).Equal) {
		return nil
	}
	image := w.apply(&w.spectral, mul(f, x))
	if image == nil || delta.Occurs(image, y) {
		return nil
	}
	r := integrate.Antiderivative(w.Budget, delta.Renamed(image, y, function.Hstep, function.UnitStep), y, integrate.Options{Tables: w.Tables, Facts: w.known})
	if r.Outcome != integrate.Found || r.Provided != nil || proviso.DividesBy(image, y) {
		return nil
	}
	w.finitePart = true
	return method.Times(neg(expr.I), method.Plus(r.Value, method.Times(expr.MinusHalf, w.ends(r.Value, y))))
}

// byParity takes the cosine transform of the even part of f, and the sine transform of the odd part.
func (w *work) byParity(f *expr.Expr) *expr.Expr {
	x, y := w.spectral.from, w.spectral.to
	right, left := simplify.Subst(f, x, w.t), simplify.Subst(f, x, neg(w.t))
	half := func(part *expr.Expr, wave *expr.Func) *expr.Expr {
		if part.IsZero() {
			return part
		}
		value, onS := w.integral(mul(part, wave.Of(mul(w.s, w.t))), w.t, expr.Zero, expr.Inf, w.s)
		if value == nil || slices.ContainsFunc(onS, func(c *expr.Expr) bool { return !proviso.IsException(c) }) {
			return nil
		}
		return extended(value, w.s, y, parity(wave.Of(y), y))
	}
	even := half(add(right, left), function.Cos)
	if even == nil {
		return nil
	}
	return method.Plus(even, method.Times(neg(expr.I), half(sub(right, left), function.Sin)))
}
