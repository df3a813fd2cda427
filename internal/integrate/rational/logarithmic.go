package rational

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// logarithmicPart returns the integral of a/p, where p is square-free and of higher degree than a != 0.
func (s solver) logarithmicPart(a poly.Uni, p poly.Poly) *expr.Expr {
	u := p.Uni(v)
	if c, rest := a.DivMod(u.Diff()); rest.IsZero() {
		return algebra.Product(s.Expr(c[0]), s.log(p))
	}
	if u.Degree() == 2 {
		return s.quadratic(a, p)
	}
	stride := p.Stride(v)
	classes := splitByStride(a, stride)
	if len(classes) == 1 && classes[0].k > 1 {
		return s.inPower(classes[0], p)
	}
	for _, k := range slices.Compact([]int{stride, number.IntGCD(stride, 2), 1}) {
		if u.Degree() == stride && 24%stride != 0 {
			break // only for the divisors of 24 do the factors of 1+x^n split by square roots
		}
		if factors := s.factorInPower(p, k); len(factors) > 1 {
			return s.overFactors(a, u, factors)
		}
	}
	terms := make([]*expr.Expr, len(classes))
	for i, class := range classes {
		if class.k > 1 {
			terms[i] = s.inPower(class, p)
		} else {
			terms[i] = s.irreducible(class.terms, p)
		}
	}
	return simplify.Add(terms...)
}

// A class is the terms x^j of a numerator for which gcd(j+1, stride) = k.
type class struct {
	k     int
	terms poly.Uni
}

func splitByStride(a poly.Uni, stride int) []class {
	var classes []class
	for j, c := range slices.Backward(a) {
		if c.IsZero() {
			continue
		}
		k := number.IntGCD(j+1, stride)
		i := slices.IndexFunc(classes, func(c class) bool { return c.k == k })
		if i < 0 {
			i, classes = len(classes), append(classes, class{k, make(poly.Uni, j+1)})
		}
		classes[i].terms[j] = c
	}
	return classes
}

// inPower integrates a class over p by the substitution t = x^k.
func (s solver) inPower(c class, p poly.Poly) *expr.Expr {
	a := make(poly.Uni, len(c.terms)/c.k)
	for i := range a {
		a[i] = c.terms[(i+1)*c.k-1].Mul(s.Number(1, c.k))
	}
	return s.inflate(s.logarithmicPart(a, p.Deflate(v, c.k)), c.k)
}

// overFactors integrates a/p, where p is a constant times the product of the factors.
func (s solver) overFactors(a, p poly.Uni, factors []poly.Poly) *expr.Expr {
	den, scale := make([]poly.Power, len(factors)), p.Lead().Inv()
	for i, f := range factors {
		den[i], scale = poly.Power{Base: f, Exp: 1}, scale.Mul(f.Lead(v).Frac())
	}
	_, poles := poly.Apart(a.Scale(scale), den, v)
	return s.simplePoles(poles)
}

// simplePoles integrates poles of order one. Opposite residues at opposite points give one atanh.
func (s solver) simplePoles(poles []poly.Pole) *expr.Expr {
	var terms []*expr.Expr
	for len(poles) > 0 {
		a, p := poles[0].Numerators[0], poles[0].Base
		poles = poles[1:]
		if a.IsZero() {
			continue
		}
		if i := slices.IndexFunc(poles, func(q poly.Pole) bool { return s.isMirrored(a, p, q) }); i >= 0 {
			q := poles[i]
			terms = append(terms, s.quadratic(a.Mul(q.Base.Uni(v)).Add(q.Numerators[0].Mul(p.Uni(v))), p.Mul(q.Base)))
			poles = slices.Delete(poles, i, i+1)
		} else {
			terms = append(terms, s.logarithmicPart(a, p))
		}
	}
	return simplify.Add(terms...)
}

// isMirrored reports whether p is linear and the simple pole q is a/p with -x for x.
func (s solver) isMirrored(a poly.Uni, p poly.Poly, q poly.Pole) bool {
	if p.Degree(v) != 1 || q.Base.Len() != p.Len() || q.Base.Degree(v) != 1 {
		return false
	}
	mirror := p.Subst(v, s.Var(v).Neg())
	return mirror.Equal(q.Base) && a.Equal(q.Numerators[0]) || mirror.Neg().Equal(q.Base) && a.Neg().Equal(q.Numerators[0])
}

// irreducible integrates a/p for an irreducible p of degree above two.
func (s solver) irreducible(a poly.Uni, p poly.Poly) *expr.Expr {
	u, n := p.Uni(v), p.Stride(v)
	if u.Degree() == n {
		return s.binomial(a, u)
	}
	var sum logSum
	var shared bool
	s.Budget().Share(budget.Search, func() { sum, shared = s.lazardRiobooTrager(a, p) })
	if u.Degree() == 2*n {
		// With parameters, an arctangent of a polynomial may jump for some of their values.
		if shared && sum.q.Degree() == 2 {
			if _, known := algebra.Sign(s.known, s.Expr(sum.q.Discriminant())); known {
				return algebra.Smallest(s.trinomial(a, u), s.logToReal(sum))
			}
		}
		return s.trinomial(a, u)
	}
	if shared {
		if integral := s.inInnerPolynomial(a, u, sum); integral != nil {
			return integral
		}
		if sum.q.Degree() == 2 {
			return s.logToReal(sum)
		}
	}
	if y, ok := s.centre(p); ok {
		inverse := s.invert(y)
		num, den := a.Eval(inverse).Mul(inverse.Diff(v)).Div(u.Eval(inverse)).UniFactors(v)
		return s.substitute(s.logarithmicPart(num, s.Expand(den)), s.Expr(y.Frac()))
	}
	if factors := s.splitQuartic(u); factors != nil {
		return s.overFactors(a, u, factors)
	}
	if integral := s.overRadicalPowers(a, p); integral != nil {
		return integral
	}
	if integral := s.palindromic(a, u); integral != nil {
		return integral
	}
	if !shared {
		return s.sumOverPoles(a, u)
	}
	if integral := s.logToReal(sum); integral != nil {
		return integral
	}
	return s.sumOverResidues(sum)
}

// quadratic integrates (d+e*x)/p, where p = a+b*x+c*x^2, as e/(2*c)*log(p) and a multiple of the
// integral of 1/p, which is 2/w*atan(p'/w) for w^2 = 4*a*c-b^2.
func (s solver) quadratic(a poly.Uni, p poly.Poly) *expr.Expr {
	u := p.Uni(v)
	c, rest := a.DivMod(u.Diff())
	square := s.Expr(u.Discriminant().Neg())
	arc, scale := function.Atan, s.Number(2, 1)
	if s.sign(square) < 0 {
		arc, scale, square = function.Atanh, scale.Neg(), simplify.Neg(square)
	}
	inverse := simplify.Inv(s.root(square, 2))
	angle := arc.Of(s.times(u.Diff().Frac(v), inverse))
	logarithm := algebra.Product(s.Expr(c.Coeff(0)), s.log(p))
	return simplify.Add(logarithm, algebra.Product(s.times(rest.Coeff(0).Mul(scale), inverse), angle))
}
