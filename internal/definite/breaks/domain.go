package breaks

import (
	"math"
	"slices"
	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/roots"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// This file makes a range the [solve.Domain] of the real solutions in it.

// maxTurns bounds the periods that are searched in a finite range, and fewTurns in an infinite one.
const maxTurns, fewTurns = 200, 3

func unsolved() { decide.Undecided("where an expression is 0") }

func (z *finder) Excludes(u, c *expr.Expr) bool {
	switch {
	case z.inside.Traits(simplify.Sub(u, c)).Has(expr.NonZero):
		return true
	case u.Kind() != expr.Power && u.Kind() != expr.Call || c.IsZero():
		return false
	case z.isOffAxis(c):
		return true
	}
	beyondOne := func() int { return z.Compare(simplify.PowInt(c, 2), expr.One) }
	switch u.Func() {
	case nil:
		n, _ := u.Exponent().Int()
		return n%2 == 0 && z.Sign(c) < 0
	case function.Sin, function.Cos:
		return beyondOne() > 0
	case function.Tanh:
		return beyondOne() >= 0
	case function.Cosh:
		return z.Compare(c, expr.One) < 0
	}
	return false
}

func (z *finder) Radicals(p, c *expr.Expr) []*expr.Expr {
	switch n, isInt := p.Int(); {
	case !isInt:
		return []*expr.Expr{simplify.Pow(c, simplify.Inv(p))}
	case n%2 != 0:
		sign := expr.Int(z.Sign(c))
		return []*expr.Expr{simplify.Mul(sign, simplify.Pow(simplify.Mul(sign, c), simplify.Inv(p)))}
	default:
		root := z.root(simplify.PowInt(c, n/max(n, -n)), max(n, -n))
		return []*expr.Expr{root, simplify.Neg(root)}
	}
}

// Roots solves a quadratic. A higher polynomial must have no root among the values of u.
func (z *finder) Roots(c []*expr.Expr, u *expr.Expr) []*expr.Expr {
	if u.Has(expr.I) {
		unsolved()
	}
	if len(c) == 3 {
		discriminant := solve.Discriminant(z.Budget, c)
		if z.Sign(discriminant) < 0 {
			return nil
		}
		return solve.Quadratic(z.Budget, c, z.root(discriminant, 2))
	}
	t := expr.Fresh(expr.Real, c...)
	terms := make([]*expr.Expr, len(c))
	for k := range c {
		terms[k] = simplify.Mul(c[k], simplify.PowInt(t, k))
	}
	lo, hi := z.inside.Bounds(u)
	found, complete := roots.Isolate(z.Budget, simplify.Add(terms...), t, expr.Minf, expr.Inf)
	const slack = 1e-9
	if !complete || slices.ContainsFunc(found, func(r roots.Root) bool { return lo <= r.At+slack*math.Abs(r.At) && r.At-slack*math.Abs(r.At) <= hi }) {
		unsolved()
	}
	return nil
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

// Turns returns those that the range allows.
func (z *finder) Turns(u, c, period *expr.Expr) []*expr.Expr {
	if u.Has(expr.I) {
		unsolved()
	}
	if period.Has(expr.I) {
		return []*expr.Expr{c}
	}
	return z.angles(u, c, period)
}

// angles returns angle + k*period for each integer k that the range allows u.
func (z *finder) angles(u, angle, period *expr.Expr) (angles []*expr.Expr) {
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
		angles = append(angles, at(k))
		z.Complete = z.Complete && k < start+turns
	}
	for k := start; k > start-turns && compare(k, lo) > 0; k-- {
		angles = append(angles, at(k))
		z.Complete = z.Complete && k > start-turns+1
	}
	return angles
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
		return simplify.Expand(z.Budget, simplify.At(z.Budget, u, z.X, end))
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
