package breaks

import (
	"math"

	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/series"
	"toi/internal/simplify"
)

const (
	maxDepth = 24
	// maxTurns bounds the periods that are searched in a finite range, and fewTurns in an infinite one.
	maxTurns, fewTurns = 200, 3
)

func unsolved() { decide.Undecided("where an expression is 0") }

// solve offers each x at which u equals the real constant c, and perhaps others.
func (z *finder) solve(u, c *expr.Expr) {
	z.Budget.Spend(20 * u.Size())
	if z.depth++; z.depth > maxDepth {
		unsolved()
	}
	defer func() { z.depth-- }()
	switch {
	case u.Equal(z.X):
		z.offer(c)
	case u.FreeOf(z.X) || z.inside.Traits(simplify.Sub(u, c)).Has(expr.NonZero):
	case u.Kind() == expr.Sum:
		if constant, rest := simplify.SplitTerms(u, z.X); rest.Kind() != expr.Sum {
			z.solve(rest, simplify.Sub(c, constant))
		} else {
			z.solveSum(simplify.Sub(u, c))
		}
	case u.Kind() == expr.Product:
		z.solveProduct(u, c)
	case u.Kind() == expr.Power:
		z.solvePower(u.Base(), u.Exponent(), c)
	case u.Kind() == expr.Call && len(u.Args()) == 1:
		z.solveCall(u.Func(), u.Arg(0), c)
	default:
		unsolved()
	}
}

func (z *finder) solveProduct(u, c *expr.Expr) {
	switch constant, rest := simplify.SplitFactors(u, z.X); {
	case c.IsZero():
		for _, factor := range rest.Factors() {
			z.solve(factor, c)
		}
	case !constant.IsOne():
		z.solve(rest, simplify.Div(c, constant))
	default:
		z.solveSum(simplify.Sub(u, c))
	}
}

func (z *finder) solvePower(base, p, c *expr.Expr) {
	n, isInt := p.Int()
	switch {
	case z.IsZero(c):
		if !p.Is(expr.Negative) {
			z.solve(base, expr.Zero)
		}
	case base.Has(z.X) && p.Has(z.X):
		unsolved()
	case z.isOffAxis(c):
	case isInt && n%2 != 0:
		sign := expr.Int(z.Sign(c))
		z.solve(base, simplify.Mul(sign, simplify.Pow(simplify.Mul(sign, c), simplify.Inv(p))))
	case z.Sign(c) < 0:
	case isInt:
		z.solveBoth(base, z.root(simplify.PowInt(c, n/max(n, -n)), max(n, -n)))
	case base.Has(z.X):
		z.solve(base, simplify.Pow(c, simplify.Inv(p)))
	default:
		z.solve(p, simplify.Div(function.Log.Of(c), function.Log.Of(base)))
	}
}

// isOffAxis tells whether c is not real, or fails if it can show neither.
func (z *finder) isOffAxis(c *expr.Expr) bool {
	if z.IsReal(c) {
		return false
	}
	// A real root in a sum over roots is a pole of the integrand, and is found there.
	if !c.IsConstant() && c.FreeOf(expr.RootVariable) {
		if _, im := z.Parts(c); z.IsZero(im) {
			unsolved()
		}
	}
	return true
}

// root returns a real nth root of c, which is not negative.
func (z *finder) root(c *expr.Expr, n int) *expr.Expr {
	if short := algebra.Root(z.Budget, c, n); z.IsReal(short) {
		return short
	}
	return simplify.Pow(c, expr.Frac(1, n))
}

// solveBoth solves u = c and u = -c.
func (z *finder) solveBoth(u, c *expr.Expr) {
	z.solve(u, c)
	z.solve(u, simplify.Neg(c))
}

func reciprocalOf(f *expr.Func) *expr.Func {
	return map[*expr.Func]*expr.Func{
		function.Sec: function.Cos, function.Csc: function.Sin,
		function.Sech: function.Cosh, function.Csch: function.Sinh, function.Coth: function.Tanh,
	}[f]
}

func inverseOf(f *expr.Func) *expr.Func {
	return map[*expr.Func]*expr.Func{
		function.Asin: function.Sin, function.Acos: function.Cos, function.Atan: function.Tan, function.Acot: function.Cot,
		function.Asinh: function.Sinh, function.Acosh: function.Cosh, function.Atanh: function.Tanh, function.Sinh: function.Asinh,
	}[f]
}

func (z *finder) solveCall(f *expr.Func, u, c *expr.Expr) {
	beyondOne := func() int { return z.Compare(simplify.PowInt(c, 2), expr.One) }
	twoPi := simplify.Mul(expr.Two, expr.Pi)
	switch inverse, reciprocal := inverseOf(f), reciprocalOf(f); {
	case z.isOffAxis(c):
	case inverse != nil:
		z.solve(u, inverse.Of(c))
	case reciprocal != nil:
		if !z.IsZero(c) {
			z.solveCall(reciprocal, u, simplify.Inv(c))
		}
	case f == function.Log:
		z.solve(u, simplify.Exp(c))
	case f == function.Abs:
		z.solveBoth(u, c)
	case f == function.Tan:
		z.solveAngle(u, function.Atan.Of(c), expr.Pi)
	case f == function.Cot:
		z.solveAngle(u, function.Acot.Of(c), expr.Pi)
	case f == function.Sin || f == function.Cos:
		if beyondOne() > 0 {
			return
		}
		angle, crest := function.Acos.Of(c), expr.Zero
		if f == function.Sin {
			angle, crest = function.Asin.Of(c), expr.Pi
		}
		if c.IsZero() {
			z.solveAngle(u, angle, expr.Pi)
			return
		}
		z.solveAngle(u, angle, twoPi)
		z.solveAngle(u, simplify.Sub(crest, angle), twoPi)
	case f == function.Cosh:
		if z.Compare(c, expr.One) >= 0 {
			z.solveBoth(u, function.Acosh.Of(c))
		}
	case f == function.Tanh:
		if beyondOne() < 0 {
			z.solve(u, function.Atanh.Of(c))
		}
	case c.IsZero() && (f == function.Signum || f == function.Erf):
		z.solve(u, c)
	default:
		unsolved()
	}
}

// solveAngle solves u = angle + k*period for each integer k that the range allows.
func (z *finder) solveAngle(u, angle, period *expr.Expr) {
	angle = closed.Signs(z.Oracle, angle)
	lo, hi := z.extent(u)
	start, turns := 0, maxTurns
	if lo == expr.Minf || hi == expr.Inf {
		turns, z.Complete = fewTurns, false
	}
	for _, end := range []*expr.Expr{hi, lo} {
		if end == expr.Inf || end == expr.Minf {
			continue
		}
		if k, _ := z.Facts.Bounds(simplify.Div(simplify.Sub(end, angle), period)); math.Abs(k) < 1e9 {
			start = int(math.Floor(k))
		}
	}
	at := func(k int) *expr.Expr { return simplify.Add(angle, simplify.Mul(expr.Int(k), period)) }
	compare := func(k int, end *expr.Expr) int { // questions about a limit could go on for ever
		if k > start+2 || k < start-1 {
			return z.Closed().Compare(at(k), end)
		}
		return z.Compare(at(k), end)
	}
	for k := start + 1; k <= start+turns && compare(k, hi) < 0; k++ {
		z.solve(u, at(k))
		z.Complete = z.Complete && k < start+turns
	}
	for k := start; k > start-turns && compare(k, lo) > 0; k-- {
		z.solve(u, at(k))
		z.Complete = z.Complete && k > start-turns+1
	}
}

// extent returns bounds that u stays strictly within.
func (z *finder) extent(u *expr.Expr) (lo, hi *expr.Expr) {
	_, slope, isLinear := algebra.Linear(z.Budget, u, z.X)
	if !isLinear {
		if lo, hi = z.monotonicExtent(u); lo != nil {
			return lo, hi
		}
		below, above := z.inside.Bounds(u)
		lo, hi = expr.Minf, expr.Inf
		if math.Abs(below) < 1e6 {
			lo = expr.Int(int(math.Ceil(below)) - 1)
		}
		if math.Abs(above) < 1e6 {
			hi = expr.Int(int(math.Floor(above)) + 1)
		}
		return lo, hi
	}
	at := func(end, infinity *expr.Expr) *expr.Expr {
		if end == expr.Inf || end == expr.Minf {
			return infinity
		}
		return simplify.Expand(z.Budget, simplify.Subst(u, z.X, end))
	}
	if z.Sign(slope) < 0 {
		return at(z.Hi, expr.Minf), at(z.Lo, expr.Inf)
	}
	return at(z.Lo, expr.Minf), at(z.Hi, expr.Inf)
}

// monotonicExtent returns the limits of u at the ends in increasing order, or nil if u may turn or jump.
func (z *finder) monotonicExtent(u *expr.Expr) (lo, hi *expr.Expr) {
	suspects, complete := Suspects(z.inside, u, z.X)
	slope := z.inside.Traits(calculus.Diff(z.Budget, u, z.X))
	if !complete || suspects != nil || !slope.Has(expr.Positive) && !slope.Has(expr.Negative) {
		return nil, nil
	}
	lo, hi = series.Limit(z.Oracle, u, z.X, series.Point{At: z.Lo}), series.Limit(z.Oracle, u, z.X, series.Point{At: z.Hi, Below: true})
	switch {
	case lo == nil || hi == nil:
		return nil, nil
	case slope.Has(expr.Negative):
		return hi, lo
	}
	return lo, hi
}
