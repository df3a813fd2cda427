package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
	"toi/internal/solve"
)

// A change is the substitution x = value, under which t runs from lo to hi as x runs over its range.
type change struct {
	t, value *expr.Expr
	lo, hi   *expr.Expr
	// known gives parts of the integrand in terms of t directly, where the simplifier would not.
	known func(*expr.Expr) *expr.Expr
}

// putting returns the rule that replaces the first of each pair by the second.
func putting(pairs ...*expr.Expr) func(*expr.Expr) *expr.Expr {
	return func(e *expr.Expr) *expr.Expr {
		if at := slices.IndexFunc(pairs, e.Equal); at >= 0 && at%2 == 0 {
			return pairs[at+1]
		}
		return nil
	}
}

// changed returns the integrand in the new variable.
func (s *solver) changed(q integral, c change) *expr.Expr {
	if c.known != nil {
		q.f = simplify.Replace(q.f, c.known)
	}
	return simplify.Mul(q.at(c.value), calculus.Diff(s.Budget, c.value, c.t))
}

func (s *solver) substitute(q integral, c change) *expr.Expr {
	return s.allOrNothing(func() *expr.Expr {
		g := s.changed(q, c)
		next := integral{g, breaks.Range{X: c.t, Lo: c.lo, Hi: c.hi}}
		if s.oracle().Compare(c.lo, c.hi) > 0 {
			next = next.of(simplify.Neg(g)).between(c.hi, c.lo)
		}
		s.Bind(q.X, c.value)
		return s.integrate(s.tidied(next))
	})
}

// affine substitutes x = offset + slope*t.
func (s *solver) affine(q integral, offset, slope *expr.Expr) *expr.Expr {
	if offset.IsZero() && slope.IsOne() {
		return nil
	}
	end := func(x, opposite *expr.Expr) *expr.Expr {
		switch {
		case x != expr.Inf && x != expr.Minf:
			return algebra.Together(s.Budget, simplify.Div(simplify.Sub(x, offset), slope))
		case s.oracle().Sign(slope) < 0:
			return opposite
		}
		return x
	}
	t := s.fresh(expr.Real, q)
	return s.substitute(q, change{t: t, value: simplify.Add(offset, simplify.Mul(slope, t)), lo: end(q.Lo, expr.Inf), hi: end(q.Hi, expr.Minf)})
}

// byLinearChange moves the range to start at 0, and scales it to end at 1 or to have the frequency 1.
func (s *solver) byLinearChange(q integral) *expr.Expr {
	switch w := s.frequency(q.f, q.X); {
	case s.uses("linear change of variable") > 2:
		return nil
	case q.spans(expr.Minf, expr.Inf):
		return s.affine(q, s.centre(q), expr.One)
	case q.Lo == expr.Minf:
		return s.affine(q, q.Hi, expr.MinusOne)
	case q.Hi == expr.Inf || w != nil && !q.Lo.IsZero():
		return s.affine(q, q.Lo, expr.One)
	case w != nil && !w.IsOne() && simplify.Div(simplify.Mul(w, q.Hi), expr.Pi).IsNumeric():
		return s.affine(q, expr.Zero, simplify.Inv(w))
	case w != nil && q.Hi.Has(expr.Pi):
		return nil
	case !q.spans(expr.Zero, expr.One):
		return s.affine(q, q.Lo, simplify.Sub(q.Hi, q.Lo))
	case s.uses("linear change of variable") == 1 && q.f.Has(function.Log.Of(simplify.Sub(expr.One, q.X))):
		return s.affine(q, expr.One, expr.MinusOne)
	}
	return nil
}

// centre returns the vertex of the first quadratic in the integrand, or else the zero of the first
// linear argument, or else 0.
func (s *solver) centre(q integral) *expr.Expr {
	for _, degree := range []int{2, 1} {
		var centre *expr.Expr
		q.f.Find(func(e *expr.Expr) bool {
			if e.Kind() == expr.Symbol || !algebra.IsPolynomial(e, q.X) {
				return false
			}
			if c, _ := algebra.Coefficients(s.Budget, e, q.X); len(c) == degree+1 && !c[degree-1].IsZero() {
				centre = algebra.Together(s.Budget, simplify.Div(c[degree-1], simplify.Mul(expr.Int(-degree), c[degree])))
			}
			return centre != nil
		})
		if centre != nil {
			return centre
		}
	}
	return expr.Zero
}

// byExponentialChange trades logarithms and powers on (0, 1) for exponentials on (0, inf), and exponentials on
// an infinite range for powers.
func (s *solver) byExponentialChange(q integral) *expr.Expr {
	if s.uses("exponential change of variable") > 1 {
		return nil
	}
	t := s.fresh(expr.Positive, q)
	isNoPower := func(kernel *expr.Expr) bool { return !kernel.Base().Equal(q.X) }
	if q.spans(expr.Zero, expr.One) && (s.plain(q).Has(function.Log.Of(q.X)) || !slices.ContainsFunc(solve.Kernels(q.f, q.X), isNoPower)) {
		return s.substitute(q, change{t: t, value: simplify.Exp(simplify.Neg(t)), lo: expr.Inf, hi: expr.Zero})
	}
	if q.spans(expr.Zero, expr.Inf) && s.plain(q).Has(simplify.PowInt(function.Log.Of(q.X), 2)) {
		t = s.fresh(expr.Real, q)
		return s.substitute(q, change{t: t, value: simplify.Exp(t), lo: expr.Minf, hi: expr.Inf})
	}
	q.f = s.hyperbolicAsExponential(s.plain(q), q.X)
	rate := s.innerRate(q.f, q.X)
	if rate == nil || q.Hi != expr.Inf || !q.Lo.IsZero() && q.Lo != expr.Minf {
		return nil
	}
	rate = simplify.Mul(expr.Int(s.oracle().Sign(rate)), rate)
	if q.Lo.IsZero() {
		return s.substitute(q, change{t: t, value: simplify.Div(function.Log.Of(t), simplify.Neg(rate)), lo: expr.One, hi: expr.Zero})
	}
	return s.substitute(q, change{t: t, value: simplify.Div(function.Log.Of(t), rate), lo: expr.Zero, hi: expr.Inf})
}

// byExponentials makes one fraction of exponentials out of a sum that holds tanh or coth.
func (s *solver) byExponentials(q integral) *expr.Expr {
	sums, rest := simplify.Partition(q.f, func(factor *expr.Expr) bool {
		return isSum(factor.Base()) && factor.Find(func(e *expr.Expr) bool { return e.Func() == function.Tanh || e.Func() == function.Coth }) != nil
	})
	if sums.FreeOf(q.X) {
		return nil
	}
	return s.integrate(q.of(simplify.Mul(rest, algebra.Together(s.Budget, s.hyperbolicAsExponential(sums, q.X)))))
}

func (s *solver) hyperbolicAsExponential(e, x *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if m, ok := trigform.Of(part); ok && m.Family == trigform.Hyperbolic {
			return trigform.Exponential(part, x)
		}
		return nil
	})
}

// innerRate returns the greatest r such that each exponential within the factors of e, other than
// in a polynomial, is a power of %e^(r*x); or nil.
func (s *solver) innerRate(e, x *expr.Expr) *expr.Expr {
	var rates []*expr.Expr
	encloses := func(e *expr.Expr) bool {
		return isSum(e.Base()) && e.Base().Has(x) && !e.Exponent().IsNumeric() || e.Func() == function.Log && e.Has(x) && e.Has(expr.E)
	}
	for _, factor := range e.Factors() {
		if factor.Base().Kind() == expr.Sum && factor.Exponent().Is(expr.Positive|expr.Integer) && factor.Find(encloses) == nil {
			continue
		}
		factor.Walk(func(part *expr.Expr) bool {
			if part != factor && part.Kind() == expr.Power && part.Base() == expr.E {
				if _, rate, ok := algebra.Linear(s.Budget, part.Exponent(), x); ok {
					rates = append(rates, rate)
				}
			}
			return part.Has(x)
		})
	}
	return solve.Measure(s.Budget, rates)
}

// byPowerChange substitutes t = x^k if, apart from a power and log(x), x occurs only in powers of that.
func (s *solver) byPowerChange(q integral) *expr.Expr {
	if !q.Lo.IsZero() || !q.Hi.IsOne() && q.Hi != expr.Inf {
		return nil
	}
	inner := s.innerPower(s.plain(q), q.X)
	if inner == nil {
		return nil
	}
	k, c := inner.Exponent(), change{t: s.fresh(expr.Positive, q), lo: expr.Zero, hi: q.Hi}
	if isNegative := s.oracle().Sign(k) < 0; isNegative && q.Hi == expr.Inf {
		c.lo, c.hi = expr.Inf, expr.Zero
	} else if isNegative {
		k = simplify.Neg(k)
	}
	if k.IsOne() {
		return nil
	}
	c.value = simplify.Pow(c.t, simplify.Inv(k))
	return s.substitute(q, c)
}

// byInversion maps (a, inf) to (0, 1), and adds the two halves of (0, inf) there.
func (s *solver) byInversion(q integral) *expr.Expr {
	isTranscendental := func(e *expr.Expr) bool { return e.Has(q.X) && (trigform.IsCall(e) || e.Exponent().Has(q.X)) }
	switch {
	case q.Hi != expr.Inf || q.Lo == expr.Minf || q.f.Find(isTranscendental) != nil:
		return nil
	case q.Lo.IsZero():
		return s.total(q.between(expr.Zero, expr.One), q.between(expr.One, expr.Inf))
	case s.oracle().Sign(q.Lo) <= 0:
		return nil
	}
	t := s.fresh(expr.Positive, q)
	return s.substitute(q, change{t: t, value: simplify.Div(q.Lo, t), lo: expr.One, hi: expr.Zero})
}

// byTrigonometricChange substitutes x = tan(t) or x = sin(t), or undoes one of these.
func (s *solver) byTrigonometricChange(q integral) *expr.Expr {
	if !q.Lo.IsZero() || s.uses("trigonometric change of variable") > 1 {
		return nil
	}
	if q.Hi.Equal(halfPi()) || q.Hi.IsConstant() && simplify.Mul(expr.Two, q.Hi).Equal(halfPi()) {
		return s.byTangent(q)
	}
	t, square := s.fresh(expr.Positive, q), simplify.PowInt(q.X, 2)
	plus, minus := simplify.Add(expr.One, square), simplify.Sub(expr.One, square)
	atan, asin, acos, cos := function.Atan.Of(q.X), function.Asin.Of(q.X), function.Acos.Of(q.X), function.Cos.Of(t)
	holds := func(f *expr.Func) bool { return q.f.Find(func(e *expr.Expr) bool { return e.Func() == f }) != nil }
	hasRoot := q.f.Find(func(e *expr.Expr) bool { return e.Base().Equal(minus) && !e.Exponent().Is(expr.Integer) }) != nil
	switch {
	case q.Hi.IsOne() && (hasRoot || q.f.Has(asin) || q.f.Has(acos)):
		known := putting(asin, t, acos, simplify.Sub(halfPi(), t), minus, simplify.PowInt(cos, 2))
		return s.substitute(q, change{t, function.Sin.Of(t), expr.Zero, halfPi(), known})
	case (q.Hi.IsOne() || q.Hi == expr.Inf) && (q.f.Has(atan) || q.f.Has(plus) && holds(function.Log)):
		return s.substitute(q, change{t, function.Tan.Of(t), expr.Zero, function.Atan.Of(q.Hi), putting(atan, t, plus, simplify.PowInt(cos, -2))})
	}
	return nil
}

// byHyperbolicChange substitutes x = sqrt(c)*sinh(t) on the half line, for a root of x^2+c.
func (s *solver) byHyperbolicChange(q integral) *expr.Expr {
	square := simplify.PowInt(q.X, 2)
	root := q.f.Find(func(e *expr.Expr) bool {
		return !e.Exponent().Is(expr.Integer) && isSum(e.Base()) && simplify.Sub(e.Base(), square).FreeOf(q.X)
	})
	if root == nil || !q.spans(expr.Zero, expr.Inf) {
		return nil
	}
	c, t := simplify.Sub(root.Base(), square), s.fresh(expr.Positive, q)
	if s.oracle().Sign(c) <= 0 {
		return nil
	}
	a := s.Facts.Refine(simplify.Sqrt(c))
	x, r := simplify.Mul(a, function.Sinh.Of(t)), simplify.Sqrt(root.Base())
	return s.substitute(q, change{t, x, expr.Zero, expr.Inf, putting(
		simplify.Add(r, q.X), simplify.Mul(a, simplify.Exp(t)),
		simplify.Sub(r, q.X), simplify.Div(a, simplify.Exp(t)),
		root.Base(), simplify.Mul(c, simplify.PowInt(function.Cosh.Of(t), 2)))})
}

// byTidying makes each sum under a power or a logarithm one fraction.
func (s *solver) byTidying(q integral) *expr.Expr {
	if len(s.path) > 1 {
		return nil
	}
	return s.integrate(s.tidied(q))
}

// byTangent substitutes t = tan(x) on a range within the first quadrant.
func (s *solver) byTangent(q integral) *expr.Expr {
	t := s.fresh(expr.Positive, q)
	cos := simplify.Pow(simplify.Add(expr.One, simplify.PowInt(t, 2)), expr.MinusHalf)
	c := change{t: t, value: function.Atan.Of(t), lo: expr.Zero, hi: expr.One}
	if q.Hi.Equal(halfPi()) {
		c.hi = expr.Inf
	}
	c.known = multiples(s.Budget, trigform.Circular, q.X, simplify.Mul(t, cos), cos)
	if rest := simplify.Replace(q.f, c.known); rest.FreeOf(t) || rest.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Call && e.Has(q.X) }) != nil {
		return nil
	}
	return s.substitute(q, c)
}

// multiples returns the rule that writes the functions of small multiples of x by its sine and cosine.
func multiples(b *budget.Budget, family *trigform.Family, x, sin, cos *expr.Expr) func(*expr.Expr) *expr.Expr {
	return func(e *expr.Expr) *expr.Expr {
		if m, ok := trigform.Of(e); ok && m.Family == family {
			if n, ok := simplify.Div(m.Arg, x).Int(); ok && n > 0 && n <= 4 {
				return m.At(m.Family.Multiple(b, n, sin, cos))
			}
		}
		return nil
	}
}
