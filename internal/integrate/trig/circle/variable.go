package circle

import (
	"math/bits"
	"slices"

	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
)

// A Kind is a sort of variable.
type Kind uint8

// The kinds.
const (
	Sine        Kind = iota // t is b*C + c*S, and its partner is dt/du
	Tangent                 // t is a multiple of a tangent or a cotangent; its partner is the secant or the cosecant
	Secant                  // t is the secant or the cosecant; its partner is the tangent or the cotangent
	Exponential             // t is a power of %e, and needs no partner
)

// A Variable is a variable t on a circle.
type Variable struct {
	*Circle
	Kind     Kind
	Squared  bool       // whether t is the square of what Kind says, which is then the second partner
	Angle    *expr.Expr // the argument of the functions in Value: the circle's angle, or half of it
	Value    *expr.Expr // of t
	Partners []Partner

	sin, cos element
	speed    pure // dt/du
}

// A Partner is a function whose square is a polynomial in t.
type Partner struct {
	Value   *expr.Expr
	Square  poly.Frac
	Factors []poly.Poly // the irreducible ones of Square
}

// A mask is a product of partners, with a bit for each.
type mask uint8

// An element is the sum over all masks of a rational function of t times the mask.
type element [4]poly.Frac

// A pure element has one term.
type pure struct {
	value poly.Frac
	mask  mask
}

func (p pure) element() (e element) {
	e[p.mask] = p.value
	return e
}

// masks returns the set of the masks that occur in e, with a bit for each.
func (e element) masks() (set uint8) {
	for m := range e {
		if !e[m].IsZero() {
			set |= 1 << m
		}
	}
	return set
}

func (e element) pure() (pure, bool) {
	set := e.masks()
	m := bits.TrailingZeros8(set) % len(e)
	return pure{e[m], mask(m)}, bits.OnesCount8(set) == 1
}

// square returns the square of a product of partners.
func (v *Variable) square(m mask) poly.Frac {
	product := v.One()
	for i, partner := range v.Partners {
		if m>>i&1 == 1 {
			product = product.Mul(partner.Square)
		}
	}
	return product
}

func (v *Variable) mul(a, b element) (product element) {
	for i := range a {
		for j := range b {
			if a[i].IsZero() || b[j].IsZero() {
				continue
			}
			term := a[i].Mul(b[j])
			if i&j != 0 {
				term = term.Mul(v.square(mask(i & j)))
			}
			product[i^j] = product[i^j].Add(term)
		}
	}
	return product
}

// conjugate changes the sign of the partners in m.
func (e element) conjugate(m mask) element {
	for i := range e {
		if bits.OnesCount8(uint8(m)&uint8(i))%2 == 1 {
			e[i] = e[i].Neg()
		}
	}
	return e
}

// norm returns the product of e with as few of its conjugates as make it pure, and their product.
func (v *Variable) norm(e element) (norm pure, cofactor element) {
	cofactor[0] = v.One()
	for m := mask(1); m <= 2; m++ {
		if _, done := e.pure(); !done {
			if other := e.conjugate(m); other.differs(e) {
				e, cofactor = v.mul(e, other), v.mul(cofactor, other)
			}
		}
	}
	norm, _ = e.pure()
	return norm, cofactor
}

// differs reports whether a conjugate of e is other than e.
func (e element) differs(other element) bool {
	for i, f := range e {
		if !f.Equal(other[i]) {
			return true
		}
	}
	return false
}

func (v *Variable) inverse(e element) element {
	if p, ok := e.pure(); ok && p.mask == 0 {
		return element{p.value.Inv()}
	}
	norm, cofactor := v.norm(e)
	return v.mul(cofactor, pure{norm.value.Inv().Div(v.square(norm.mask)), norm.mask}.element())
}

func (v *Variable) pow(e element, n int) element {
	if n < 0 {
		e, n = v.inverse(e), -n
	}
	if n == 1 {
		return e
	}
	if p, ok := e.pure(); ok {
		if p.value = p.value.Pow(n); p.mask != 0 {
			p = pure{p.value.Mul(v.square(p.mask).Pow(n / 2)), p.mask * mask(n%2)}
		}
		return p.element()
	}
	product := element{v.One()}
	for range n {
		product = v.mul(product, e)
	}
	return product
}

// lift writes a polynomial in the sine and the cosine in the variable.
func (v *Variable) lift(p poly.Poly) element {
	if p.Len() == 1 && p.TotalDegree() == 1 && p.LeadCoef().IsOne() && onCircle(p) {
		if p.Has(sinVar) {
			return v.sin
		}
		return v.cos
	}
	var sum element
	for i, row := range p.Coeffs(sinVar) {
		for j, c := range row.Coeffs(cosVar) {
			if c.IsZero() {
				continue
			}
			for m, f := range v.monomial(i, j) {
				if !f.IsZero() {
					sum[m] = sum[m].Add(f.Mul(c.Frac()))
				}
			}
		}
	}
	return sum
}

// monomial returns S^i * C^j.
func (v *Variable) monomial(i, j int) element {
	switch {
	case i == 0 && j == 0:
		return element{v.One()}
	case i == 0:
		return v.pow(v.cos, j)
	case j == 0:
		return v.pow(v.sin, i)
	}
	return v.mul(v.pow(v.sin, i), v.pow(v.cos, j))
}

// liftPure writes e in the variable, if it is a rational function of t times partners.
func (v *Variable) liftPure(e *expr.Expr) (pure, bool) {
	product := element{v.One()}
	for _, factor := range e.Factors() {
		n, whole := factor.Exponent().Int()
		if !whole {
			return pure{}, false
		}
		r, ok := v.rational(factor.Base())
		if !ok {
			return pure{}, false
		}
		product = v.mul(product, v.pow(v.lift(r.Num()), n))
		for _, p := range r.DenFactors() {
			product = v.mul(product, v.pow(v.lift(p.Base), -n*p.Exp))
		}
	}
	return product.pure()
}

// irreducibles returns the irreducible factors of f that hold t, those below with negative exponents.
func irreducibles(f poly.Frac) []poly.Power { return poly.Irreducibles(f.FactorsIn(T)) }

// OnAxis reports whether the irreducible p vanishes only where t or a partner does.
func (v *Variable) OnAxis(p poly.Poly) bool {
	return p.Len() == 1 || v.IsPartnerFactor(p)
}

// IsPartnerFactor reports whether p is an irreducible factor of the square of a partner.
func (v *Variable) IsPartnerFactor(p poly.Poly) bool {
	return slices.ContainsFunc(v.Partners, func(y Partner) bool { return slices.ContainsFunc(y.Factors, p.Equal) })
}

// Reach implements [curve.Family].
func (v *Variable) Reach(l curve.Line) curve.Reach {
	switch {
	case !v.reaches(l):
		return curve.Unknown
	case l.IsInfinity() || !v.IsPartnerFactor(l.Frac().Num().PrimitivePart(T)):
		return curve.Passes
	}
	return curve.Returns
}

// reaches reports whether a real angle is known to make t the root of l.
func (v *Variable) reaches(l curve.Line) bool {
	if v.Value.Has(expr.I) {
		return l.C0.IsZero()
	}
	if l.IsInfinity() {
		return v.Kind != Sine && (v.IsCircular() || v.Value.Base().Func() == v.Family.Cot || v.Value.Func() == v.Family.Csc)
	}
	root := l.Zero()
	r, ok := root.Rat()
	if !ok || r.IsZero() && v.Value.Is(expr.NonZero) {
		return false
	}
	for _, partner := range v.Partners {
		if square, ok := partner.Square.Subst(T, root).Rat(); !ok || square.Sign() < 0 || square.IsZero() && partner.Value.Is(expr.NonZero) {
			return false
		}
	}
	return !v.Value.Is(expr.Positive) || r.Sign() > 0
}

// InT returns e as a rational function of t, if it is one.
func (v *Variable) InT(e *expr.Expr) (poly.Frac, bool) {
	p, ok := v.liftPure(e)
	return p.value, ok && p.mask == 0
}
