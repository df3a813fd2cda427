package radical

import (
	"iter"
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

// CriticalPoints looks for a substitution that lowers the genus of a rational function times a radical H.
// It is of the kind in Blake's "A simple method for computing some pseudo-elliptic integrals": a rational
// function times a power of H, or a rational function alone.
//
// No search is needed for the coefficients. If the integrand is g(u)*u', the critical points of u are among
// the roots of its numerator. That u'/u vanishes at them is a linear condition on the exponents of the
// known factors of u, and also on the coefficients of one unknown factor.
var CriticalPoints = method.Method{
	Name: "pseudo-elliptic substitution", Source: "t = u in g(u)*u', where the critical points of u are roots of the numerator",
	Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		p, ok := newPullback(c, f, x)
		if !ok {
			return nil
		}
		for u := range p.candidates {
			if integral := p.substitute(u); integral != nil {
				return integral
			}
		}
		return nil
	},
}

const (
	// maxRadicalOrder limits the n with a rational H^n.
	maxRadicalOrder = 12
	// maxShift limits the power of x beside an unknown factor.
	maxShift = 6
)

// A pullback is an integrand r*H that may be g(u)*u'. Its variable is number 0 of the ring.
type pullback struct {
	*algebra.Ring
	c        *method.Context
	x        *expr.Expr
	r, h     poly.Frac
	n        int
	branches []poly.Power // the irreducible factors of H^n
}

func newPullback(c *method.Context, f, x *expr.Expr) (p pullback, ok bool) {
	if algebra.IsRational(f, x) || !isAlgebraic(f, x) {
		return p, false
	}
	rational, radical := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	order := number.One
	for _, factor := range radical.Factors() {
		q, isRational := factor.Exponent().Rat()
		if !isRational || !algebra.IsRational(factor.Base(), x) {
			return p, false
		}
		order = number.LCM(order, q.Den())
	}
	if order.Cmp(number.Int(maxRadicalOrder)) > 0 {
		return p, false
	}
	n, _ := order.Int64()
	p = pullback{Ring: algebra.NewRing(c.Budget, x, f), c: c, x: x, n: int(n)}
	p.r, p.h = p.Frac(rational), p.Frac(radical)
	if p.r.IsZero() || p.h.IsZero() {
		return p, false
	}
	p.branches = factorsOf(p.h.Pow(p.n))
	return p, true
}

// factorsOf returns the irreducible factors of f that hold the variable.
func factorsOf(f poly.Frac) []poly.Power { return poly.Irreducibles(f.FactorsIn(0)) }

// candidates yields those for u.
func (p pullback) candidates(yield func(poly.Frac) bool) {
	known := []poly.Poly{p.Var(0)}
	var critical, others []poly.Poly
	for _, q := range p.branches {
		if !slices.ContainsFunc(known, q.Base.Equal) {
			known = append(known, q.Base)
		}
	}
	for _, q := range factorsOf(p.r) {
		if !slices.ContainsFunc(known, q.Base.Equal) {
			if others = append(others, q.Base); q.Exp > 0 {
				critical = append(critical, q.Base)
			}
		}
	}
	if len(critical) > 1 {
		critical = append([]poly.Poly{productOf(critical)}, critical...)
	}
	if critical == nil {
		critical, known = known[:1], known[1:]
	}
	for _, q := range critical {
		rest := slices.DeleteFunc(slices.Clone(others), func(other poly.Poly) bool { return other.Divides(q) })
		for _, u := range append(p.monomials(known, q), p.monomials(slices.Concat(known, rest), q)...) {
			if !yield(u) {
				return
			}
		}
	}
	for _, q := range critical {
		for m := range p.cofactors() {
			if u, ok := p.withUnknownFactor(m, q); ok && !yield(u) {
				return
			}
		}
	}
}

func productOf(ps []poly.Poly) poly.Poly {
	all := ps[0]
	for _, p := range ps[1:] {
		all = all.Mul(p)
	}
	return all
}

// modulo returns the relations, free of the given variables, among the values of the fs at the roots of q.
func (p pullback) modulo(fs []poly.Frac, q poly.Poly, isVariable func(poly.Var) bool) [][]poly.Frac {
	numerators, _ := poly.CommonDenominator(fs)
	values := make([]poly.Frac, len(fs))
	for i, numerator := range numerators {
		values[i] = numerator.Uni(0).Rem(q.Uni(0)).Frac(0)
	}
	return linear.Relations(p.Ring.Ring, values, isVariable)
}

// monomials returns the radicals that are products of powers of the factors, and are critical at the roots of q.
func (p pullback) monomials(factors []poly.Poly, q poly.Poly) (us []poly.Frac) {
	slopes := make([]poly.Frac, len(factors))
	for i, factor := range factors {
		slopes[i] = factor.Diff(0).Over(factor)
	}
	for exponents := range smallCombinations(p.modulo(slopes, q, func(poly.Var) bool { return true })) {
		for j := 1; j < p.n; j++ {
			if u, ok := p.radical(factors, exponents, j); ok {
				us = append(us, u)
			}
		}
	}
	return us
}

// smallCombinations yields primitive integer vectors in the span of one or two rational ones.
func smallCombinations(basis [][]poly.Frac) iter.Seq[[]int] {
	weights := [][2]int64{{1, 0}}
	if len(basis) == 2 {
		weights = [][2]int64{{1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 1}, {1, 2}, {2, -1}, {1, -2}}
	}
	return func(yield func([]int) bool) {
		if len(basis) == 0 || len(basis) > 2 {
			return
		}
		for _, w := range weights {
			sums := make([]number.Rat, len(basis[0]))
			var content number.Rat
			for i := range sums {
				for j, vector := range basis {
					c, _ := vector[i].Rat()
					sums[i] = sums[i].Add(c.Mul(number.Int(w[j])))
				}
				content = number.GCD(content, sums[i])
			}
			vector := make([]int, len(sums))
			for i, sum := range sums {
				n, _ := sum.Div(content).Int64()
				vector[i] = int(n)
			}
			if max(slices.Max(vector), -slices.Min(vector)) <= maxShift*maxRadicalOrder && !yield(vector) {
				return
			}
		}
	}
}

// radical returns the rational multiple of H^j whose n-th power has the factors with these exponents.
func (p pullback) radical(factors []poly.Poly, exponents []int, j int) (poly.Frac, bool) {
	left := slices.Clone(exponents)
	for _, q := range p.branches {
		if i := slices.IndexFunc(factors, q.Base.Equal); i >= 0 {
			left[i] -= j * q.Exp
		} else if j*q.Exp%p.n != 0 {
			return poly.Frac{}, false
		}
	}
	if number.IntGCD(j, p.n) != 1 || slices.ContainsFunc(left, func(e int) bool { return e%p.n != 0 }) {
		return poly.Frac{}, false
	}
	u := p.h.Pow(j)
	for i, factor := range factors {
		u = u.Mul(factor.Frac().Pow(left[i] / p.n))
	}
	return u, true
}

// cofactors yields what may stand beside an unknown polynomial in u: a power of x, alone or with the
// least power of H or its reciprocal.
func (p pullback) cofactors() iter.Seq[poly.Frac] {
	radicals := []poly.Frac{p.Number(1, 1)}
	for j := 1; j < p.n; j++ {
		if number.IntGCD(j, p.n) != 1 {
			continue
		}
		// The exponents of the least power are between -n/2 and n/2; for a square root they keep their sign.
		root := p.h.Pow(j)
		for _, q := range p.branches {
			e := j * q.Exp
			root = root.Mul(q.Base.Frac().Pow(-(e + e/max(e, -e)*((p.n-1)/2)) / p.n))
		}
		if radicals = append(radicals, root); p.n == 2 {
			radicals = append(radicals, root.Inv())
		}
	}
	return func(yield func(poly.Frac) bool) {
		for shift := range maxShift + 1 {
			for _, radical := range radicals {
				if !yield(radical.Div(p.VarPow(0, shift).Frac())) {
					return
				}
			}
		}
	}
}

// withUnknownFactor returns a*m for the polynomial a of least degree with which that is critical at the
// roots of q, and is not constant.
func (p pullback) withUnknownFactor(m poly.Frac, q poly.Poly) (poly.Frac, bool) {
	slope := p.logDerivative(m)
	terms := make([]poly.Frac, q.Degree(0)+1)
	for i := range terms {
		power := p.VarPow(0, i).Frac()
		terms[i] = power.Diff(0).Add(power.Mul(slope))
	}
	for _, a := range p.modulo(terms, q, func(v poly.Var) bool { return v == 0 }) {
		if u := poly.NewUni(a...).Frac(0).Num().Frac().Mul(m); degree(u) > 0 {
			return u, true
		}
	}
	return poly.Frac{}, false
}

// logDerivative returns u'/u for a rational multiple u of a power of H.
func (p pullback) logDerivative(u poly.Frac) poly.Frac {
	z := u.Pow(p.n)
	return z.Diff(0).Div(z).Mul(p.Number(1, p.n))
}

// isRational reports whether f is free of the roots that hold x.
func (p pullback) isRational(f poly.Frac) bool { return p.IsRationalIn(f, 0) }

// substitute integrates by t = u, or returns nil.
func (p pullback) substitute(u poly.Frac) *expr.Expr {
	slope := p.logDerivative(u)
	if slope.IsZero() {
		return nil
	}
	t := expr.Fresh(0, p.Kernels()...)
	g := p.r.Mul(p.h).Div(slope) // the integrand is g*du/u
	if p.isRational(u) {
		return p.underRoot(g.Div(u), u, t)
	}
	if inverse := u.Inv(); algebra.Smaller(p.Expr(inverse), p.Expr(u)) {
		u, g = inverse, g.Neg()
	}
	for k := range p.n {
		if p.isRational(g) {
			outer, ok := p.decompose(g, u.Pow(p.n))
			if !ok {
				return nil
			}
			inT := simplify.Subst(p.Expr(outer), p.x, simplify.PowInt(t, p.n))
			return p.c.Substitute(simplify.Mul(inT, simplify.PowInt(t, k-1)), t, p.Expr(u))
		}
		g = g.Div(u)
	}
	return nil
}

// underRoot integrates g*u' for a rational u, if g^n is a function of u. The root of that function is g
// up to a factor with zero derivative.
func (p pullback) underRoot(g, u poly.Frac, t *expr.Expr) *expr.Expr {
	outer, ok := p.decompose(g.Pow(p.n), u)
	if !ok || degree(u) < 2 {
		return nil
	}
	whole := p.Number(1, 1)
	for _, q := range outer.FactorsIn(0) {
		whole = whole.Mul(q.Base.Frac().Pow(q.Exp / p.n))
	}
	root := simplify.Pow(p.Expr(outer.Div(whole.Pow(p.n))), expr.Frac(1, p.n))
	inner := p.Expr(u)
	ratio := simplify.Div(p.Expr(g.Div(whole.Subst(0, u))), simplify.Subst(root, p.x, inner))
	return method.Times(ratio, p.c.Substitute(simplify.Subst(simplify.Mul(p.Expr(whole), root), p.x, t), t, inner))
}

// decompose returns the rational function g with f = g(z). Its numerator and denominator are those of f,
// as forms in those of z.
func (p pullback) decompose(f, z poly.Frac) (poly.Frac, bool) {
	if degree(f)%degree(z) != 0 {
		return poly.Frac{}, false
	}
	d := degree(f) / degree(z)
	forms := make([]poly.Frac, d+2)
	for i := range d + 1 {
		forms[i] = z.Num().Pow(i).Mul(z.Den().Pow(d - i)).Frac()
	}
	var parts [2]poly.Frac
	for i, part := range []poly.Poly{f.Num(), f.Den()} {
		forms[d+1] = part.Neg().Frac()
		relations := linear.Relations(p.Ring.Ring, forms, func(v poly.Var) bool { return v == 0 })
		if len(relations) != 1 || relations[0][d+1].IsZero() {
			return poly.Frac{}, false
		}
		parts[i] = poly.NewUni(relations[0][:d+1]...).Frac(0)
	}
	return parts[0].Div(parts[1]), true
}

// degree returns that of a rational function: the number of its poles.
func degree(f poly.Frac) int { return max(f.Num().Degree(0), f.Den().Degree(0)) }
