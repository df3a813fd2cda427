package curve

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// An Integrand is R*H dt in the variable t of its chart.
type Integrand struct {
	*Chart
	R      poly.Frac
	Powers // the formal H: square-free, pairwise coprime bases, and no integer exponent

	value *expr.Expr // the actual H is value*unit
	unit  poly.Frac
}

// Radicand returns the product of the bases.
func (in Integrand) Radicand() poly.Poly {
	product := in.Ring.Int(1)
	for _, p := range in.Powers {
		product = product.Mul(p.Base)
	}
	return product
}

// With returns the integrand r*H.
func (in Integrand) With(r poly.Frac) Integrand {
	in.R = r
	return in
}

// H returns the actual H.
func (in Integrand) H() *expr.Expr { return in.Times(in.Int(1)) }

// Times returns g*H times the factors.
func (in Integrand) Times(g poly.Frac, factors ...*expr.Expr) *expr.Expr {
	return in.Product(append([]*expr.Expr{in.Expr(g.Mul(in.unit)), in.value}, factors...)...)
}

// Exact returns the actual H^n, if it is a rational function of t. The order of H must divide n.
func (in Integrand) Exact(n int) (poly.Frac, bool) {
	power, ok := in.Frac(simplify.PowInt(in.value, n))
	if ok {
		power = power.Mul(in.unit.Pow(n))
	} else if power, ok = in.Frac(simplify.PowInt(in.H(), n)); !ok {
		return power, false
	}
	if !power.Num().IsAlgebraic() && !power.Den().IsAlgebraic() {
		return power, true
	}
	// Factors that meet only by a relation, as t+%i and t^2+1 do, have not cancelled.
	formal := power.Num().Lead(T).Over(power.Den().Lead(T))
	for _, p := range in.Powers {
		k, _ := p.Exp.Mul(in.Int(n)).Int()
		formal = formal.Mul(p.Base.Over(p.Base.Lead(T)).Pow(k))
	}
	return formal, true
}

// Reduce applies Hermite's reduction.
func (in Integrand) Reduce() Reduction { return HermiteReduce(in.R, in.LogDerivative(), T) }

// Principal writes H as a piecewise constant ratio times an H for which Exact(Order()) holds.
func (in Integrand) Principal() (ratio *expr.Expr, principal Integrand) {
	if _, ok := in.Exact(in.Order()); ok {
		return expr.One, in
	}
	factors := make([]*expr.Expr, len(in.Powers))
	for i, p := range in.Powers {
		exponent, _ := p.Exp.Rat()
		root, _ := in.Root(p.Base.Frac(), Order(p.Exp))
		factors[i] = simplify.Pow(root, expr.Rat(exponent.Num()))
	}
	h := in.H()
	in.value, in.unit = simplify.Mul(factors...), in.Int(1)
	return in.Ratio(h, simplify.Inv(in.value)), in
}

// normalized restores the invariants of Powers. It moves integer powers from H to R, so that
// rational exponents lie in (-1, 0), where the base integrals have theirs.
func (in Integrand) normalized() Integrand {
	in.Powers = coprime(in.Powers)
	if in.isPolynomialTimesPower() {
		return in
	}
	for i, p := range in.Powers {
		if r, rational := p.Exp.Rat(); rational {
			in.lower(i, r.Neg().Floor().Neg())
		}
	}
	in.Powers = slices.DeleteFunc(in.Powers, func(p Power) bool { return p.Exp.IsZero() })
	if growth := in.Growth(); in.Order() == 0 && growth.IsInt() {
		// Infinity is no branch point. A linear base takes up the growth, so that a remainder has a
		// pole there only if the integrand had one.
		excess, _ := growth.Add(in.Int(in.BranchPoints() - 1)).Rat()
		last := -1
		for i, p := range in.Powers {
			if p.Degree() == 1 && (last < 0 || in.Sign(p.Exp) < 0) {
				last = i
			}
		}
		if last >= 0 {
			in.lower(last, excess)
		}
	}
	return in
}

// isPolynomialTimesPower reports whether R is a polynomial and H a power of one linear form. That
// needs no base integral, so a high power need not be multiplied out.
func (in Integrand) isPolynomialTimesPower() bool {
	return in.BranchPoints() == 1 && !in.Powers[0].Exp.IsInt() &&
		!slices.ContainsFunc(in.R.DenFactors(), func(p poly.Power) bool { return p.Base.Has(T) })
}

// Lowered moves integer powers from H to R until the numeric term of each symbolic exponent, too,
// lies in (-1, 0].
func (in Integrand) Lowered() Integrand {
	in.Powers = slices.Clone(in.Powers)
	for i, p := range in.Powers {
		terms := p.Exp.Num().Terms()
		if last := terms[len(terms)-1]; p.Exp.IsPoly() && last.Mono.IsOne() {
			in.lower(i, last.Coef.Neg().Floor().Neg())
		}
	}
	return in
}

// lower subtracts the integer k from the exponent of the i-th power.
func (in *Integrand) lower(i int, k number.Rat) {
	if k.IsZero() {
		return
	}
	p := &in.Powers[i]
	n := degree(k)
	p.Exp = p.Exp.Sub(in.Int(n))
	in.R, in.unit = in.R.Mul(p.Base.Frac().Pow(n)), in.unit.Mul(p.Base.Frac().Pow(-n))
}

// PowersOf returns the factors of f^exponent that hold T.
func PowersOf(f, exponent poly.Frac) Powers {
	var powers Powers
	for _, p := range f.FactorsIn(T) {
		powers = append(powers, Power{Base: p.Base, Exp: exponent.Scale(number.Int(int64(p.Exp)))})
	}
	return powers
}

// degree returns the integer n, which is to be an exponent.
func degree(n number.Rat) int {
	k, ok := n.Int64()
	if !ok || max(k, -k) > poly.MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", poly.MaxDegree)
	}
	return int(k)
}

// Integrand returns r*h*dt, where h is a piecewise constant multiple of the product of the powers.
func (ch *Chart) Integrand(r poly.Frac, h *expr.Expr, powers Powers) Integrand {
	return Integrand{Chart: ch, R: r, Powers: powers, value: h, unit: ch.Int(1)}.normalized()
}
