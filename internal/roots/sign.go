package roots

import (
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/numeric/interval"
	"toi/internal/series"
	"toi/internal/simplify"
)

// A line is a half line of values x = origin + direction*t for t > 0. Near the origin, where an
// expression may be singular, t keeps its full precision.
type line struct {
	decide.Oracle
	x, t, path *expr.Expr // path is x in terms of t

	constants expr.Map[interval.Interval]
	slopes    expr.Map[*expr.Expr]
	limits    expr.Map[*expr.Expr] // of a list of an expression and an end; nil if not found
}

// A cell is a range of t. It is open at 0 and at infinity, and else closed.
type cell struct{ lo, hi float64 }

func (c cell) isOpen() bool { return c.lo == 0 || math.IsInf(c.hi, 1) }

// The derivatives that are tried on one cell. A closed one is better cut in two.
const openDepth, closedDepth = 8, 2

// sign returns the sign that e is proved to have on the whole cell, or 0. Where interval arithmetic
// does not tell, a function whose derivative has a sign lies between its values at the ends.
func (l *line) sign(e *expr.Expr, c cell, depth int) int {
	if sign := l.enclose(e, c).Sign(); sign != 0 || e.FreeOf(l.t) {
		return sign
	}
	switch n, isInt := e.Exponent().Int(); {
	case e.Kind() == expr.Product:
		sign := 1
		for i := 0; i < len(e.Args()) && sign != 0; i++ {
			sign *= l.sign(e.Arg(i), c, depth)
		}
		return sign
	case e.Kind() == expr.Power:
		sign := l.sign(e.Base(), c, depth)
		if isInt && n%2 == 0 {
			return sign * sign
		} else if isInt || sign > 0 && l.enclose(e.Exponent(), c).IsKnown() {
			return sign
		}
		return 0
	}
	g, scale := l.balanced(e, c, depth)
	if sign := l.enclose(g, c).Sign(); sign != 0 || depth == 0 {
		return scale * sign
	}
	if !math.IsInf(c.hi, 1) && l.enclose(e, c).IsBounded() {
		g, scale = e, 1
	}
	rise := l.sign(l.slope(g), c, depth-1)
	if rise == 0 {
		return 0
	}
	if start, ok := l.signAt(g, c.lo); ok && (start == rise || start == 0 && c.lo == 0) {
		return scale * rise
	}
	if end, ok := l.signAt(g, c.hi); ok && (end == -rise || end == 0 && math.IsInf(c.hi, 1)) {
		return -scale * rise
	}
	return 0
}

// balanced divides a sum by its dominant term, if that has a sign on the cell, which it also returns.
func (l *line) balanced(e *expr.Expr, c cell, depth int) (quotient *expr.Expr, sign int) {
	terms := simplify.Distribute(l.Budget, e, l.t).Terms()
	if len(terms) < 2 {
		return e, 1
	}
	at := c.middle()
	sizes := make([]float64, len(terms))
	for i, term := range terms {
		sizes[i] = math.Inf(1) // as one that overflows is
		if z, ok := approx.Enclose(nil, term, l.point(at)); ok {
			sizes[i] = z.Log2Abs()
		}
	}
	dominant := terms[slices.Index(sizes, slices.Max(sizes))]
	if sign = l.sign(dominant, c, min(depth, 1)); sign == 0 {
		return e, 1
	}
	quotients := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		quotients[i] = simplify.Div(term, dominant)
	}
	return simplify.Add(quotients...), sign
}

func (l *line) slope(e *expr.Expr) *expr.Expr {
	slope, ok := l.slopes.Get(e)
	if !ok {
		slope = calculus.Diff(l.Budget, e, l.t)
		l.slopes.Set(e, slope)
	}
	return slope
}

func (l *line) point(t float64) approx.Point { return approx.Point{l.t.Name(): complex(t, 0)} }

// signAt returns the sign of e at a point, or that of its limit at an open end.
func (l *line) signAt(e *expr.Expr, t float64) (sign int, ok bool) {
	if !(cell{t, t}).isOpen() {
		z, ok := approx.Enclose(nil, e, l.point(t))
		l.Budget.Spend(20 * e.Size())
		return z.Sign(), ok && z.IsReal() && !z.HasZero()
	}
	end := expr.Zero
	if t > 0 {
		end = expr.Inf
	}
	limit, ok := l.limits.Get(expr.ListOf(e, end))
	if !ok {
		limit = series.Limit(l.Oracle, e, l.t, series.Point{At: end})
		l.limits.Set(expr.ListOf(e, end), limit)
	}
	if limit == nil {
		return 0, false
	}
	return decide.Sign(l.Budget, nil, limit)
}

// middle returns a point inside c: by magnitudes if it is wide, and never a round number, which may be a zero.
func (c cell) middle() float64 {
	const skew = 0.4871
	switch {
	case c.lo == 0 && c.hi > 2, c.lo < 0.5 && math.IsInf(c.hi, 1):
		return 2 * skew
	case c.lo == 0:
		return skew * c.hi * min(1, c.hi)
	case math.IsInf(c.hi, 1):
		return c.lo * max(2, c.lo) / skew
	case c.hi > 4*c.lo:
		return 2 * skew * math.Sqrt(c.lo) * math.Sqrt(c.hi)
	}
	return c.lo + skew*(c.hi-c.lo)
}
