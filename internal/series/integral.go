package series

import (
	"slices"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/simplify"
)

// rewriteIntegral rewrites a definite integral in which either the limits or the integrand vary.
func (x *expander) rewriteIntegral(e *expr.Expr) *expr.Expr {
	f, t := e.Arg(0), e.Bound()
	if x.isMeromorphic {
		decide.Undecided("the series of an integral")
	}
	if !x.isConstant(f) {
		return x.underIntegral(e)
	}
	var terms []*expr.Expr
	var points [2]Point
	converges := true
	for i, end := range e.Args()[2:] {
		if points[i].At = end; x.isConstant(end) {
			continue
		}
		var w *expr.Expr
		points[i], w = x.destination(end)
		primitive, vanishes := x.primitive(f, t, points[i], w)
		terms, converges = append(terms, simplify.Mul(expr.Int(2*i-1), primitive)), converges && vanishes
	}
	lo, hi := points[0], points[1]
	switch isShort := lo.At.Equal(hi.At); {
	case isShort && (converges || len(terms) == 2 && lo.Below == hi.Below):
	case isShort:
		decide.Undecided("a divergent integral")
	case converges:
		terms = append(terms, function.Integrate.Of(f, t, lo.At, hi.At))
	default:
		terms = append(terms, x.bounded(f.Is(expr.Real)))
	}
	return simplify.Add(terms...)
}

// destination returns the point that the real e tends to, and the value of its variable w for which that is e.
func (x *expander) destination(e *expr.Expr) (p Point, w *expr.Expr) {
	e = x.rewrite(e)
	p.At = x.limit(e)
	switch {
	case p.At == expr.Inf:
		w = e
	case p.At == expr.Minf:
		w = simplify.Neg(e)
	case IsFinite(p.At):
		sign := x.sign(simplify.Sub(e, p.At))
		p.Below, w = sign < 0, simplify.Div(expr.Int(sign), simplify.Sub(e, p.At))
	}
	if w == nil || x.sign(w) <= 0 {
		decide.Undecided("where a limit of integration tends to")
	}
	return p, w
}

// primitive returns an antiderivative of f by t near p, as some terms in w and a bound on the rest. It
// reports whether that tends to 0.
func (x *expander) primitive(f, t *expr.Expr, p Point, w *expr.Expr) (primitive *expr.Expr, vanishes bool) {
	y := newExpander(x.Oracle, x.options, x.names...)
	v := y.w.symbol
	rest := y.rewrite(simplify.Mul(simplify.Subst(f, t, p.path(v)), calculus.Diff(x.Budget, p.path(v), v)))
	var terms []*expr.Expr
	vanishes = true
	for n := 0; ; n++ {
		lead := y.dominant(rest)
		if lead == nil {
			break
		}
		next, isLast := y.antiderivative(*lead)
		if isLast = isLast || n == x.integralTerms; isLast {
			next = y.hardy(lead.size).size.expr()
		}
		vanishes = vanishes && y.first(next, unit) == nil
		written := y.written(next, v)
		if written.Find(isPrivate) != nil {
			decide.Undecided("the series of an integral")
		}
		if isLast {
			x.isTruncated = x.isTruncated || n == x.integralTerms
			terms = append(terms, x.bigO(x.rewrite(simplify.Subst(written, v, w)), expr.One, f.Is(expr.Real)))
			break
		}
		terms = append(terms, x.rewrite(simplify.Subst(written, v, w)))
		rest = simplify.Sub(rest, y.rewrite(calculus.Diff(x.Budget, written, v)))
	}
	return simplify.Add(terms...), vanishes
}

// antiderivative returns a term whose derivative starts with the leaf, or reports that it has none.
func (x *expander) antiderivative(l leaf) (e *expr.Expr, hasNone bool) {
	if !x.isSumOfWaves(l.c) {
		return nil, true
	}
	var terms []*expr.Expr
	for _, part := range l.c.Terms() {
		amplitude, wave := simplify.SplitFactors(part, x.theta)
		next := x.hardy(l.size)
		if !wave.IsOne() { // by parts, if the wave is quicker than the size changes
			frequency := x.frequency(wave)
			lobe := l.size.times(frequency.size, expr.MinusOne)
			if x.compare(lobe, next.size.exponent) >= 0 {
				return nil, true
			}
			x.TakeNonZero(frequency.c)
			quarter := simplify.Mul(expr.Half, expr.Pi)
			next = leaf{simplify.Div(wave.Func().Of(simplify.Sub(wave.Arg(0), quarter)), frequency.c), lobe}
		}
		terms = append(terms, simplify.Mul(amplitude, next.c, next.size.expr()))
	}
	return simplify.Add(terms...), false
}

// hardy returns the dominant term of an antiderivative of m, by Hardy's rule: if g is the fastest generator
// in which m is not harmonic, then m is about a multiple of the derivative of m/log(g)'.
func (x *expander) hardy(m monomial) leaf {
	g, _ := x.difference(m, harmonic, nil)
	if g == nil {
		x.logOf(x.scale[len(x.scale)-1])
		g = x.scale[len(x.scale)-1]
	}
	slope := x.slope(g)
	integral := m.times(slope.size, expr.MinusOne)
	return leaf{simplify.Inv(simplify.Mul(integral.exponent(g), slope.c)), integral}
}

// underIntegral rewrites an integral over a fixed finite range whose integrand is analytic in 1/w on all of it,
// apart from factors that do not vary.
func (x *expander) underIntegral(e *expr.Expr) *expr.Expr {
	t, lo, hi, s := e.Bound(), e.Arg(2), e.Arg(3), x.fresh(expr.Real)
	body := simplify.Subst(e.Arg(0), x.w.symbol, simplify.Inv(s))
	if !x.isConstant(expr.ListOf(body, lo, hi)) || IsInfinite(lo) || IsInfinite(hi) {
		decide.Undecided("the series of an integral")
	}
	ends := []*expr.Expr{lo, hi}
	slices.SortFunc(ends, x.Compare)
	known, _ := x.Facts.WithoutSymbol(t).With(function.And.Of(function.GreaterEqual.Of(t, ends[0]), function.LessEqual.Of(t, ends[1])))
	isSingular := func(part *expr.Expr) bool {
		_, isInt := part.Exponent().Int()
		switch local := function.LocalOf(part.Func()); {
		case part.FreeOf(s) && part.FreeOf(t):
			return false
		case part.Kind() == expr.Power && (!isInt || part.Exponent().Is(expr.Negative)), part.Func() == function.Log:
			base := simplify.Subst(part.Arg(0), s, expr.Zero)
			return !known.Traits(base).Has(expr.Positive) && (!isInt || !known.Traits(base).Has(expr.Negative)) || base.Has(t) && !keepsAway(known, base)
		default:
			return part.Kind() == expr.Call && (local == nil || len(local.Breaks) > 0)
		}
	}
	if _, varying := simplify.SplitFactors(body, s); varying.Find(isSingular) != nil {
		decide.Undecided("whether an integral is uniform in its parameter")
	}
	integral := func(body *expr.Expr) *expr.Expr { return function.Integrate.Of(body, t, lo, hi) }
	return x.termwise(body, []*expr.Expr{s}, integral).Of(simplify.Inv(x.w.symbol))
}

// keepsAway reports whether the real e is bounded away from 0.
func keepsAway(known *facts.Set, e *expr.Expr) bool {
	lo, hi := known.Bounds(e)
	return lo > 0 || hi < 0
}
