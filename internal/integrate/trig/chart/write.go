package chart

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A product is a rational function of t and the partners on its way to an expression.
type product struct {
	scalar   poly.Frac // free of t
	factors  []poly.Power
	partners [2]int // their exponents
}

// An anchor is a base of H that equals scalar * factor * t^order, so that its power can take in the factor's.
type anchor struct {
	base   *expr.Expr
	scalar poly.Frac
	factor poly.Poly
	order  int
}

func (ch *Chart) anchors(h *expr.Expr) (found []anchor) {
	for _, power := range h.Factors() {
		if power.Base().Kind() != expr.Sum {
			continue
		}
		value, ok := ch.InT(power.Base())
		if !ok {
			continue
		}
		p := ch.Plain().factor(value)
		order := exponentOf(p.factors, ch.Var(T))
		if rest := raise(p.factors, ch.Var(T), -order); len(rest) == 1 && rest[0].Exp == 1 {
			found = append(found, anchor{power.Base(), p.scalar, rest[0].Base, order})
		}
	}
	return found
}

// factor splits the denominator of f completely, and takes the known factors out of its numerator.
func (w *Weight) factor(f poly.Frac) product {
	p, num := product{scalar: w.One()}, f.Num()
	var below []poly.Power
	for _, power := range f.DenFactors() {
		if power.Base.Has(T) {
			below = append(below, poly.Power{Base: power.Base, Exp: -power.Exp})
		} else {
			p.scalar = p.scalar.Mul(power.Base.Frac().Pow(-power.Exp))
		}
	}
	p.factors = poly.Irreducibles(below)
	for _, known := range w.knownFactors() {
		for num.Degree(T) >= known.Degree(T) {
			quotient, ok := divide(num, known)
			if !ok {
				break
			}
			num, p.factors = quotient, raise(p.factors, known, 1)
		}
	}
	if num.Has(T) {
		_, rest := num.PrimitivePart(T).Primitive()
		num, p.factors = num.Quo(rest), raise(p.factors, rest, 1)
	}
	p.scalar = p.scalar.Mul(num.Frac())
	return p
}

// divide returns p/q if that is a polynomial, perhaps only by virtue of %i^2 = -1.
func divide(p, q poly.Poly) (poly.Poly, bool) {
	if !q.IsAlgebraic() {
		return p.Div(q)
	}
	quotient := p.Over(q)
	return quotient.Num(), quotient.IsPoly()
}

func (w *Weight) knownFactors() []poly.Poly {
	known := append(append(make([]poly.Poly, 0, 6), w.Var(T)), w.known...)
	for _, partner := range w.Partners {
		known = append(known, partner.Factors...)
	}
	for _, b := range w.Branches {
		known = append(known, b.Base)
	}
	return known
}

// Write returns r*G as one product.
func (w *Weight) Write(r poly.Frac) *expr.Expr {
	if r.IsZero() {
		return expr.Zero
	}
	p := w.factor(r.Mul(w.scale))
	for i := range w.Partners {
		p.partners[i] = int(w.mask >> i & 1)
	}
	choices := []int{0}
	if len(w.Partners) > 0 && len(w.Partners[0].Factors) > 1 {
		for _, factor := range w.Partners[0].Factors {
			if n := exponentOf(p.factors, factor); !slices.Contains(choices, n) {
				choices = append([]int{n}, choices...)
			}
		}
	}
	var spellings spellings
	var forms []*expr.Expr
	for _, n := range choices {
		if !w.hasFalsePole(p, n) {
			forms = append(forms, w.spell(w.gather(p, 0, n), &spellings))
		}
	}
	return algebra.Smallest(forms...)
}

// hasFalsePole reports whether gathering n squares would put the partner below the line of a rational
// answer that is finite at one of its zeros, as (sin(u)-1)/cos(u) is.
func (w *Weight) hasFalsePole(p product, n int) bool {
	return w.IsRational() && w.IsCircular() && w.Kind == Sine && p.partners[0]+2*n < 0 &&
		slices.ContainsFunc(w.Partners[0].Factors, func(factor poly.Poly) bool { return exponentOf(p.factors, factor) >= 0 })
}

// gather moves the n-th power of a partner's square from the factors to the partner.
func (w *Weight) gather(p product, partner, n int) product {
	if n == 0 {
		return p
	}
	square := w.Partners[partner].Square
	for _, factor := range w.Partners[partner].Factors {
		p.factors, square = raise(p.factors, factor, -n), square.Div(factor.Frac())
	}
	p.scalar = p.scalar.Mul(square.Pow(-n))
	p.partners[partner] += 2 * n
	return p
}

// spellings remembers the coefficients of the polynomials that one product's forms share.
type spellings struct {
	polynomials  []poly.Poly
	coefficients [][]*expr.Expr
}

func (s *spellings) of(ch *Chart, p poly.Poly) []*expr.Expr {
	i := slices.IndexFunc(s.polynomials, p.Equal)
	if i < 0 {
		i, s.polynomials = len(s.polynomials), append(s.polynomials, p)
		s.coefficients = append(s.coefficients, ch.coefficients(p.Uni(T)))
	}
	return s.coefficients[i]
}

func (w *Weight) spell(p product, s *spellings) *expr.Expr {
	common := append(make([]*expr.Expr, 0, 8), w.h)
	for _, a := range w.anchors {
		if n := exponentOf(p.factors, a.factor); n != 0 {
			p.factors = raise(raise(p.factors, a.factor, -n), w.Var(T), -n*a.order)
			p.scalar = p.scalar.Mul(a.scalar.Pow(-n))
			common = append(common, simplify.PowInt(a.base, n))
		}
	}
	for i, partner := range w.Partners {
		if len(partner.Factors) == 1 {
			p = w.gather(p, i, exponentOf(p.factors, partner.Factors[0]))
		}
		common = append(common, simplify.PowInt(partner.Value, p.partners[i]))
	}
	direct, homogeneous := make([]*expr.Expr, 0, 12), []*expr.Expr(nil)
	for _, power := range p.factors {
		if power.Base.Len() == 1 {
			common = append(common, simplify.PowInt(w.Value, power.Exp))
			continue
		}
		coefficients := s.of(w.Chart, power.Base)
		if first := coefficients[slices.IndexFunc(coefficients, isNonzero)]; isNegative(first) {
			coefficients = negated(coefficients)
			p.scalar = p.scalar.Mul(w.Number(-1, 1).Pow(power.Exp))
		}
		direct = append(direct, simplify.PowInt(w.sum(coefficients), power.Exp))
		if w.Kind == Tangent && !w.Squared {
			sum, degree := w.homogeneous(coefficients)
			homogeneous = append(homogeneous, simplify.PowInt(sum, power.Exp), simplify.PowInt(w.Partners[0].Value, degree*power.Exp))
		}
	}
	common = append(common, w.Expr(p.scalar))
	best := trigform.CompactProduct(append(direct, common...)...)
	if homogeneous != nil {
		best = algebra.Smallest(best, trigform.CompactProduct(append(homogeneous, common...)...))
	}
	w.Budget().Spend(20 + 2*best.Size())
	return best
}

func isNonzero(e *expr.Expr) bool { return !e.IsZero() }

func isNegative(e *expr.Expr) bool {
	return !slices.ContainsFunc(e.Terms(), func(term *expr.Expr) bool { return !term.Coefficient().Is(expr.Negative) })
}

func negated(es []*expr.Expr) []*expr.Expr {
	es = slices.Clone(es)
	for i, e := range es {
		es[i] = simplify.Neg(e)
	}
	return es
}

func (ch *Chart) coefficients(p poly.Uni) []*expr.Expr {
	coefficients := make([]*expr.Expr, len(p))
	for i, c := range p {
		coefficients[i] = ch.Expr(c)
	}
	return coefficients
}

// Polynomial returns p at the chart's value of t.
func (ch *Chart) Polynomial(p poly.Uni) *expr.Expr { return ch.sum(ch.coefficients(p)) }

func (ch *Chart) sum(coefficients []*expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, len(coefficients))
	for i, c := range coefficients {
		terms[i] = simplify.Mul(c, simplify.PowInt(ch.Value, i))
	}
	return simplify.Add(terms...)
}

// Homogeneous writes p, in a chart of the kind Tangent, as a polynomial in the sine and the cosine
// times a power of the first partner.
func (ch *Chart) Homogeneous(p poly.Uni) (sum *expr.Expr, degree int) {
	return ch.homogeneous(ch.coefficients(p))
}

func (ch *Chart) homogeneous(coefficients []*expr.Expr) (sum *expr.Expr, degree int) {
	if degree = len(coefficients) - 1; ch.Squared {
		degree *= 2
	}
	divisor := simplify.PowInt(ch.Partners[0].Value, -degree)
	terms := make([]*expr.Expr, len(coefficients))
	for i, c := range coefficients {
		terms[i] = simplify.Mul(c, trigform.CompactProduct(simplify.PowInt(ch.Value, i), divisor))
	}
	return simplify.Add(terms...), degree
}

// WriteIntegrated returns the integrated part of a reduction: as one product, as a sum of partial
// fractions, or as a product with such a sum, whichever is smallest.
func (w *Weight) WriteIntegrated(r curve.Reduction) *expr.Expr {
	terms := r.Quotient.Terms(T)
	if len(terms) == 0 {
		return expr.Zero
	}
	carrier := r.Carrier.Frac()
	whole := poly.Sum(terms...).Mul(carrier)
	forms := []*expr.Expr{w.Write(whole)}
	if len(w.Branches) == 0 {
		forms = append(forms, w.vanishing(whole)...)
	}
	if len(terms) == 1 {
		return algebra.Smallest(forms...)
	}
	each, outside := w, expr.One
	if !w.IsRational() {
		each, outside, carrier = w.Plain(), w.Write(carrier), w.One()
	}
	written := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		written[i] = each.Write(term.Mul(carrier))
	}
	return algebra.Smallest(append([]*expr.Expr{simplify.Mul(outside, simplify.Add(written...))}, forms...)...)
}

// vanishing returns the forms of r plus a constant that are divisible by a known linear factor, as
// the integral of a multiple of that factor's power is.
func (w *Weight) vanishing(r poly.Frac) (forms []*expr.Expr) {
	for _, p := range w.knownFactors() {
		if p.Degree(T) > 1 || slices.ContainsFunc(r.DenFactors(), func(d poly.Power) bool { return p.Divides(d.Base) }) {
			continue
		}
		root := p.Coeff(T, 0).Neg().Over(p.Lead(T))
		if value := r.Subst(T, root); !value.IsZero() && r.Diff(T).Subst(T, root).IsZero() {
			forms = append(forms, w.Write(r.Sub(value)))
		}
	}
	return forms
}
