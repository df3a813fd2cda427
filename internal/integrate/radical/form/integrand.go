// Package form holds an integrand as R(t)*H dt, where R is rational and H is a product of powers of
// polynomials in t, and changes its variable.
//
// H has two faces. Formally it is a list of bases and exponents, from which its logarithmic
// derivative and its singular points are read. Actually it is the product of the radicals as they
// were written. The two differ by a factor that is constant between its jumps, such as
// sqrt(x^2)/x or sqrt(a*x)/sqrt(x). The reductions use only the formal face and write their answers
// with the actual one, so that these hold for every sign and keep the radicals of the question.
package form

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// T is the variable of every chart.
const T poly.Var = 0

// An Integrand is R*H dt in the variable t of its chart.
type Integrand struct {
	*Chart
	R      poly.Frac
	Powers []Power // the formal H: square-free, pairwise coprime bases, and no integer exponent

	value *expr.Expr // the actual H is value*unit
	unit  poly.Frac
}

// A Power is Base^Exp, where Exp is free of T.
type Power struct {
	Base poly.Poly
	Exp  poly.Frac
}

// Degree returns the degree of the base.
func (p Power) Degree() int { return p.Base.Degree(T) }

// Order returns the denominator of an exponent, or 0 if that is no small rational number.
func Order(exponent poly.Frac) int {
	r, rational := exponent.Rat()
	if n, small := r.Den().Int64(); rational && small && n <= poly.MaxDegree {
		return int(n)
	}
	return 0
}

// Order returns the least n for which the formal H^n is rational, or 0 if there is none.
func (in Integrand) Order() int {
	n := number.One
	for _, p := range in.Powers {
		if Order(p.Exp) == 0 {
			return 0
		}
		n = number.LCM(n, number.Int(int64(Order(p.Exp))))
	}
	return Order(in.Ring.Const(n.Inv()).Frac())
}

// Radicand returns the product of the bases.
func (in Integrand) Radicand() poly.Poly {
	product := in.Ring.Int(1)
	for _, p := range in.Powers {
		product = product.Mul(p.Base)
	}
	return product
}

// BranchPoints returns the number of finite points at which H branches.
func (in Integrand) BranchPoints() int {
	n := 0
	for _, p := range in.Powers {
		n += p.Degree()
	}
	return n
}

// Growth returns the e for which H grows like t^e.
func (in Integrand) Growth() poly.Frac {
	sum := in.Int(0)
	for _, p := range in.Powers {
		sum = sum.Add(p.Exp.Mul(in.Int(p.Degree())))
	}
	return sum
}

// LogDerivative returns H'/H.
func (in Integrand) LogDerivative() poly.Frac {
	sum := in.Int(0)
	for _, p := range in.Powers {
		sum = sum.Add(p.Exp.Mul(p.Base.Diff(T).Over(p.Base)))
	}
	return sum
}

// With returns the integrand r*H.
func (in Integrand) With(r poly.Frac) Integrand {
	in.R = r
	return in
}

// H returns the actual H.
func (in Integrand) H() *expr.Expr { return in.Times(in.Int(1)) }

// Times returns g*H.
func (in Integrand) Times(g poly.Frac) *expr.Expr {
	return in.Product(in.Expr(g.Mul(in.unit)), in.value)
}

// Exact returns the actual H^n, if it is a rational function of t.
func (in Integrand) Exact(n int) (poly.Frac, bool) { return in.Frac(simplify.PowInt(in.H(), n)) }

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
	if growth := in.Growth(); in.Order() == 0 && Order(growth) == 1 {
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
	return in.BranchPoints() == 1 && Order(in.Powers[0].Exp) != 1 &&
		!slices.ContainsFunc(in.R.DenFactors(), func(p poly.Power) bool { return p.Base.Has(T) })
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

// powersOf returns the factors of f^exponent that hold T.
func powersOf(f, exponent poly.Frac) []Power {
	var powers []Power
	for _, p := range factorsOf(f) {
		powers = append(powers, Power{p.Base, exponent.Scale(number.Int(int64(p.Exp)))})
	}
	return powers
}

// factorsOf returns the evident factors of f that hold T, those below with negative exponents.
func factorsOf(f poly.Frac) []poly.Power {
	_, factors := f.Num().Split()
	for _, p := range f.DenFactors() {
		factors = append(factors, poly.Power{Base: p.Base, Exp: -p.Exp})
	}
	return slices.DeleteFunc(factors, func(p poly.Power) bool { return !p.Base.Has(T) })
}

// coprime returns the same product, up to a constant, over pairwise coprime, square-free bases.
func coprime(powers []Power) []Power {
	var done []Power
	todo := slices.Clone(powers)
	slices.Reverse(todo)
next:
	for len(todo) > 0 {
		p := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !p.Base.Has(T) {
			continue
		}
		if p.Degree() > 1 && p.Base.IsAlgebraic() {
			if g := gcd(p.Base, p.Base.Diff(T)); g.Has(T) {
				todo = append(todo, Power{g, p.Exp}, Power{quotient(p.Base, g), p.Exp})
				continue
			}
		}
		for i, q := range done {
			if g := gcd(q.Base, p.Base); g.Has(T) {
				done[i] = Power{g, p.Exp.Add(q.Exp)}
				todo = append(todo, Power{quotient(p.Base, g), p.Exp}, Power{quotient(q.Base, g), q.Exp})
				continue next
			}
		}
		done = append(done, p)
	}
	return done
}

// gcd returns the gcd in T, by the relations of the ring too.
func gcd(p, q poly.Poly) poly.Poly {
	switch {
	case p.Equal(q):
		return p
	case !p.IsAlgebraic() && !q.IsAlgebraic():
		return poly.GCD(p, q)
	}
	g := p.Uni(T).GCD(q.Uni(T))
	if g.Degree() == p.Degree(T) {
		return p
	}
	return primitive(g)
}

func quotient(p, divisor poly.Poly) poly.Poly { return primitive(p.Uni(T).Quo(divisor.Uni(T))) }

// primitive returns the simplest multiple of u.
func primitive(u poly.Uni) poly.Poly { return u.Frac(T).Num().PrimitivePart(T) }
