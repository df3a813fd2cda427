package sum

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// infinite returns the sum of a part from lo on.
func (s summer) infinite(p part, lo *expr.Expr) Result {
	switch {
	case p.rational.IsZero():
		return Result{Value: expr.Zero}
	case p.ratio == nil:
		return s.dirichlet(p, lo)
	case p.ratio.FreeOf(s.n):
		return s.rationalSeries(p, lo)
	}
	return s.byMonomials(p, func(p part) Result {
		head, first, tail, ok := s.asSeries(p, lo)
		if !ok {
			return Result{}
		}
		var r Result
		converges := true
		switch excess := len(tail.Upper) - len(tail.Lower); {
		case slices.ContainsFunc(tail.Upper, s.ends):
		case excess > 1:
			converges = false
		case excess == 1:
			r.Provided, converges = s.convergence(tail.Z, simplify.Add(simplify.Add(tail.Lower...), simplify.Neg(simplify.Add(tail.Upper...)), expr.One))
		}
		if !converges { // unless a parameter makes it end
			return Result{Diverges: simplify.Mul(first, tail.Z, simplify.Mul(tail.Upper...)).IsConstant()}
		}
		r.Value = simplify.Add(head, simplify.Mul(first, hyper.Name(s.Assuming(r.Provided...), tail)))
		return r
	})
}

// ends reports whether an upper parameter ends its series.
func (s summer) ends(a *expr.Expr) bool {
	return s.Facts.Traits(a).Has(expr.Integer | expr.NonPositive)
}

// convergence returns the conditions under which the series with terms like z^n/n^decay converges.
// It reports false if that never does.
func (s summer) convergence(z, decay *expr.Expr) (provided []*expr.Expr, converges bool) {
	size := s.Facts.Refine(function.Abs.Of(z))
	condition := function.Less.Of(size, expr.One)
	if exponent := size.Exponent(); size.Base() == expr.E {
		condition = proviso.Compared(function.Less, exponent)
	} else if size.Kind() == expr.Power && exponent.IsNumeric() {
		condition = proviso.Compared(function.Less, simplify.Mul(function.Signum.Of(exponent), simplify.Sub(s.Facts.Refine(function.Abs.Of(size.Base())), expr.One)))
	}
	if s.IsZero(simplify.Sub(size, expr.One)) {
		if s.IsZero(simplify.Sub(z, expr.One)) {
			decay = simplify.Sub(decay, expr.One)
		}
		condition = proviso.Reworded(s.Oracle, function.Greater.Of(decay, expr.Zero))
	}
	switch s.Is(condition) {
	case function.No:
		if s.Is(function.Equal.Of(size, expr.One)) == function.Unknown {
			decide.Undecided("whether a series converges")
		}
		return nil, false
	case function.Unknown:
		provided = []*expr.Expr{condition}
	}
	return provided, true
}

// rationalSeries returns the sum of a rational function times z^n.
func (s summer) rationalSeries(p part, lo *expr.Expr) Result {
	rational := s.shifted(p.rational, lo)
	above, below := simplify.Fraction(algebra.Together(s.Budget, rational))
	top, _ := algebra.Coefficients(s.Budget, above, s.n)
	bottom, _ := algebra.Coefficients(s.Budget, below, s.n)
	provided, converges := s.convergence(p.ratio, expr.Int(len(bottom)-len(top)))
	polynomial, poles := s.poles(rational)
	if !converges || polynomial == nil {
		return Result{Diverges: !converges && s.IsNonZero(top[len(top)-1])}
	}
	terms := []*expr.Expr{expr.Zero}
	if !polynomial.IsZero() {
		terms[0] = hyper.RationalSum(s.Oracle, polynomial, s.n, p.ratio)
	}
	for _, f := range poles {
		lerch := hyper.Lerch(s.Oracle, p.ratio, expr.Int(f.order), f.shift)
		if lerch == nil {
			return Result{}
		}
		terms = append(terms, simplify.Mul(f.weight, lerch))
	}
	return Result{Value: simplify.Mul(s.at(p.kernel, lo), gamma.Mirrored(s.Budget, simplify.Add(terms...))), Provided: provided}
}

// dirichlet returns the sum of z^n times a power of a linear form.
func (s summer) dirichlet(p part, lo *expr.Expr) Result {
	constant, f := simplify.SplitFactors(p.term(), s.n)
	power, geometric := simplify.Partition(f, func(e *expr.Expr) bool { return e.Exponent().FreeOf(s.n) })
	z := s.asRational(simplify.Div(s.next(geometric), geometric))
	c0, c1, isLinear := algebra.Linear(s.Budget, power.Base(), s.n)
	if z == nil || z.Has(s.n) || !isLinear {
		return Result{}
	}
	shift, order := simplify.Add(simplify.Div(c0, c1), lo), simplify.Neg(power.Exponent())
	if s.Sign(c1) <= 0 || s.Sign(shift) <= 0 {
		return Result{}
	}
	provided, converges := s.convergence(z, order)
	if !converges {
		return Result{Diverges: s.IsNonZero(constant)}
	}
	if lerch := hyper.Lerch(s.Oracle, z, order, shift); lerch != nil {
		return Result{Value: simplify.Mul(constant, s.at(geometric, lo), simplify.Pow(c1, power.Exponent()), lerch), Provided: provided}
	}
	return Result{}
}

// byMonomials sums a part as it is or, if that fails, with its numerator taken term by term.
func (s summer) byMonomials(p part, sum func(part) Result) Result {
	above, below := simplify.Fraction(p.rational)
	monomials := simplify.Distribute(s.Budget, above, s.n).Terms()
	if r := sum(p); r.Value != nil || r.Diverges || len(monomials) == 1 {
		return r
	}
	results := make([]Result, len(monomials))
	for i, m := range monomials {
		results[i] = sum(part{simplify.Div(m, below), p.kernel, p.ratio})
	}
	return total(results...)
}

// asSeries writes the terms of a part from lo on as head + first*tail. The head holds those before the
// last place at which the ratio of successive terms has a pole, as it has after a term that is 0.
func (s summer) asSeries(p part, lo *expr.Expr) (head, first *expr.Expr, tail hyper.Series, ok bool) {
	ratio := simplify.Mul(p.ratio, s.next(p.rational), simplify.Inv(p.rational))
	tail.Z = expr.One
	skipped := 0
	for _, factor := range algebra.Factor(s.Budget, simplify.Mul(simplify.Add(s.n, expr.One), s.shifted(ratio, lo))).Factors() {
		if factor.FreeOf(s.n) {
			tail.Z = simplify.Mul(tail.Z, factor)
			continue
		}
		c0, c1, isLinear := algebra.Linear(s.Budget, factor.Base(), s.n)
		m, _ := factor.Exponent().Int()
		if !isLinear || max(m, -m) > hyper.MaxShift {
			return nil, nil, tail, false
		}
		c := simplify.Distribute(s.Budget, simplify.Div(c0, c1), nil)
		if tail.Z = simplify.Mul(tail.Z, simplify.PowInt(c1, m)); m > 0 {
			tail.Upper = append(tail.Upper, slices.Repeat([]*expr.Expr{c}, m)...)
			continue
		}
		tail.Lower = append(tail.Lower, slices.Repeat([]*expr.Expr{c}, -m)...)
		if k, isInt := c.Int(); isInt && k <= 0 {
			skipped = max(skipped, 1-k)
		}
	}
	term := p.term()
	if skipped > maxDegree {
		return nil, nil, tail, false
	} else if skipped == 0 {
		first = s.at(term, lo)
		return expr.Zero, first, tail, !first.IsZero()
	}
	head, first, tail, ok = s.asSeries(p, simplify.Add(lo, expr.Int(skipped)))
	for j := 0; j < skipped && ok; j++ {
		head = simplify.Add(head, s.at(term, simplify.Add(lo, expr.Int(j))))
	}
	return head, first, tail, ok
}

// terminating returns the sum of a part up to hi if all later terms are 0, as they are for binomial(hi,n); or nil.
func (s summer) terminating(p part, lo, hi *expr.Expr) *expr.Expr {
	head, first, tail, ok := s.asSeries(p, lo)
	endsThere := func(a *expr.Expr) bool {
		return slices.ContainsFunc([]*expr.Expr{a, simplify.Mul(expr.Two, a)}, func(a *expr.Expr) bool {
			return simplify.Distribute(s.Budget, simplify.Add(a, hi), nil).Is(expr.Integer)
		})
	}
	mayMeetPole := func(b *expr.Expr) bool { return b.MayShareVariable(hi) && !s.Facts.Traits(b).Has(expr.Positive) }
	if !ok || !slices.ContainsFunc(tail.Upper, endsThere) || slices.ContainsFunc(tail.Lower, mayMeetPole) {
		return nil
	}
	return simplify.Add(head, simplify.Mul(first, hyper.Name(s.Oracle, tail)))
}
