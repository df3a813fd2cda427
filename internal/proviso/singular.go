package proviso

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// singularities are expressions in the parameters alone, as [function.Singular] describes them.
type singularities struct{ zeros, poles []*expr.Expr }

// singularities returns the values of the parameters at which e is undefined for all x, if x is not nil.
// It passes over the parts of known.
func (p finder) singularities(e, x, known *expr.Expr) (found singularities) {
	var seen []*expr.Expr
	isFixed := func(u *expr.Expr) bool { return x == nil || u.FreeOf(x) }
	addZero := func(u *expr.Expr) {
		for _, factor := range u.Factors() {
			base := factor.Base()
			switch {
			case base.IsConstant() || base.Kind() == expr.Symbol && !p.bare || factor.Exponent().Is(expr.Negative) || base.Has(expr.RootVariable):
			case slices.ContainsFunc(seen, base.Equal):
			case isFixed(base):
				found.zeros = append(found.zeros, base)
			case base.Func() == function.Sin || base.Func() == function.Sinh || base.Func() == function.Abs:
				found.zeros = append(found.zeros, p.content(base.Arg(0), x)...)
			case base.Kind() == expr.Sum && known.FreeOf(base):
				found.zeros = append(found.zeros, p.content(base, x)...)
			}
			seen = append(seen, base)
		}
	}
	e.Walk(func(node *expr.Expr) bool {
		if node.IsConstant() || node.Func() == function.If && x == nil {
			return false
		}
		if node.Exponent().Is(expr.Negative) {
			addZero(node.Base())
		} else if node.Kind() == expr.Call {
			zeros, poles := function.Singular(node)
			for _, u := range zeros {
				addZero(u)
			}
			for _, u := range poles {
				if isFixed(u) && !u.IsConstant() {
					found.poles = append(found.poles, u)
				}
			}
		}
		return true
	})
	return found
}

// content returns, unless that is plainly a product of parameters, what must be 0 for u to be so on a
// range of x: the common divisor of its coefficients, once it is cleared of fractions and roots.
func (p finder) content(u, x *expr.Expr) (content []*expr.Expr) {
	if !mayCollapse(u, x) {
		return nil
	}
	p.Budget.Share(budget.Trial, func() {
		_ = fail.Tolerate(func() { // else it is too large
			r := algebra.NewRing(p.Budget, x, u)
			c := r.Frac(u).Num()
			if slices.ContainsFunc(c.Vars(), func(v poly.Var) bool { n, _ := r.Radicand(v); return n > 0 && r.Kernel(v).Has(x) }) {
				_, c = c.Norm()
			}
			for _, v := range c.Vars() {
				if r.Kernel(v).Has(x) && c.Has(v) {
					c = c.Content(v)
				}
			}
			if c.Len() > 1 {
				content = []*expr.Expr{r.Expanded(c)}
			}
		})
	})
	return content
}

// mayCollapse is a quick test for content. If u has no root of x in it and a term that no other can
// cancel, then that term's coefficient must be a sum.
func mayCollapse(u, x *expr.Expr) bool {
	if len(expr.Variables(u)) < 2 {
		return false
	}
	terms := u.Terms()
	parts := make([]*expr.Expr, len(terms))
	isPlain := make([]bool, len(terms))
	for i, term := range terms {
		var c *expr.Expr
		c, parts[i] = simplify.SplitFactors(term, x)
		isPlain[i] = c.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum && !e.IsConstant() }) == nil
		if slices.ContainsFunc(parts[i].Factors(), func(f *expr.Expr) bool { return f.Base().Kind() == expr.Sum }) {
			return true
		}
	}
	for i, part := range parts {
		if isPlain[i] && slices.IndexFunc(parts, part.Equal) == i && !slices.ContainsFunc(parts[i+1:], part.Equal) {
			return false
		}
	}
	return true
}

// OffPoles adds to the conditions that no argument of a gamma function, or of its kind, is at a pole.
func OffPoles(o decide.Oracle, value *expr.Expr, conditions []*expr.Expr) []*expr.Expr {
	p := finder{Oracle: o.Assuming(Relations(conditions)...)}
	for _, u := range p.highestPoles(p.singularities(value, nil, expr.One).poles, nil) {
		conditions = p.withPoles(conditions, u, nil)
	}
	return conditions
}

// highestPoles drops each u whose poles are among those of another, or of one that is given.
func (p finder) highestPoles(all, given []*expr.Expr) (kept []*expr.Expr) {
	covers := func(u, w *expr.Expr) bool {
		k, ok := algebra.Together(p.Budget, simplify.Sub(w, u)).Int()
		return ok && k >= 0
	}
	for _, u := range all {
		if !slices.ContainsFunc(slices.Concat(given, kept), func(other *expr.Expr) bool { return covers(other, u) }) {
			kept = append(slices.DeleteFunc(kept, func(other *expr.Expr) bool { return covers(u, other) }), u)
		}
	}
	return kept
}

// withPoles adds the condition that u is none of 0, -1, -2, ... It takes in 1, 2, ... too while those
// are zeros of the factors.
func (p finder) withPoles(conditions []*expr.Expr, u *expr.Expr, factors []*expr.Expr) []*expr.Expr {
	if u = simplify.Distribute(p.Budget, u, nil); u.Has(expr.I) { // it is at a pole only where its imaginary part is 0
		if im := function.Imagpart.Of(u); p.vanishingFactors([]*expr.Expr{algebra.Together(p.Budget, im)}) == nil && !im.IsZero() {
			return conditions
		}
	}
	for len(factors) > 0 {
		lower := simplify.Add(u, expr.MinusOne)
		next := p.vanishingFactors([]*expr.Expr{algebra.Together(p.Budget, lower)})
		if next == nil || slices.ContainsFunc(next, func(e *expr.Expr) bool { return !slices.ContainsFunc(factors, e.Equal) }) {
			break
		}
		u = lower
	}
	offset, _ := u.Terms()[0].Rat()
	w := algebra.Together(p.Budget, normalSign(simplify.Sub(u, expr.Rat(offset.Floor()))))
	whole := function.Integerp.Of(w)
	if w.Coefficient().IsRat(1, 2) {
		twice := simplify.WithoutCoefficient(w)
		if k, _ := twice.Terms()[0].Rat(); k.IsOdd() {
			whole = function.Oddp.Of(simplify.Sub(twice, expr.Rat(k)))
		} else {
			whole = function.Evenp.Of(twice)
		}
	}
	var alternatives []*expr.Expr
	for _, c := range []*expr.Expr{function.Not.Of(whole), Compared(function.Greater, algebra.Smallest(u, algebra.Together(p.Budget, u)))} {
		switch truth := p.Facts.Is(c); {
		case truth == function.Yes || slices.ContainsFunc(conditions, c.Equal):
			return conditions
		case truth == function.Unknown:
			alternatives = append(alternatives, c)
		}
	}
	if alternatives == nil {
		return append(conditions, function.Not.Of(whole))
	}
	return append(conditions, function.Or.Of(alternatives...))
}
