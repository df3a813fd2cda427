package differential

import (
	"math/cmplx"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Liouvillian is the form that Liouville's theorem gives an elementary integral: a sum of elements
// of the field, and of logarithms.
type Liouvillian struct {
	Parts       []poly.Frac
	Logs        []Log[poly.Poly] // of irreducible polynomials
	RadicalLogs []Log[poly.Frac] // of elements that hold roots
}

// A Log is Coefficient*log(Argument), for a constant coefficient.
type Log[T poly.Poly | poly.Frac] struct {
	Coefficient poly.Frac
	Argument    T
}

// Write returns an expression with the derivative of l.
func (k *Field) Write(l Liouvillian) *expr.Expr {
	terms := []*expr.Expr{k.sum(l.Parts)}
	for _, log := range l.Logs {
		terms = append(terms, simplify.Mul(k.Expr(log.Coefficient), function.Log.Of(k.plain(log.Argument.Frac()))))
	}
	for _, log := range l.RadicalLogs {
		terms = append(terms, simplify.Mul(k.Expr(log.Coefficient), function.Log.Of(k.Expr(log.Argument))))
	}
	return simplify.Add(terms...)
}

// WriteReal returns an expression without %i that has the derivative of the real part of l, in a real
// tower. Two conjugate terms (a ± %i*b)*log(A ± %i*B) give a*log(A^2+B^2) - 2*b*atan(B/A).
func (k *Field) WriteReal(l Liouvillian) *expr.Expr {
	parts := slices.Clone(l.Parts)
	var halves []Log[poly.Poly]
	var terms []*expr.Expr
	for _, log := range l.Logs {
		// Each logarithm is taken of its centred argument, which changes it by multiples of the exponents.
		for v, n := range centre(log.Argument, k.isWave).Powers {
			if level := k.generators[v].level; level != Constant {
				parts = append(parts, k.Monomials[level].Exponent.Mul(log.Coefficient).Scale(number.Frac(int64(n), 2)))
			}
		}
		c := log.Coefficient.Scale(number.Half)
		halves = addLog(addLog(halves, Log[poly.Poly]{c, log.Argument}), Log[poly.Poly]{k.Conjugate(c), k.conjugateFactor(log.Argument)})
	}
	for i, part := range parts {
		parts[i] = k.Re(part)
	}
	var moduli []Log[poly.Poly]
	for _, log := range halves {
		a, b := k.Re(log.Coefficient), k.Im(log.Coefficient)
		if !b.IsZero() && log.Argument.Cmp(k.conjugateFactor(log.Argument)) < 0 {
			weight := b.Scale(number.Int(-2))
			arctangent, angle := k.phase(log.Argument)
			terms, parts = append(terms, simplify.Mul(k.Expr(weight), arctangent)), append(parts, angle.Mul(weight))
		}
		i := slices.IndexFunc(moduli, func(m Log[poly.Poly]) bool { return m.Coefficient.Equal(a) && k.areAlike(m.Argument, log.Argument) })
		if i >= 0 {
			moduli[i].Argument = moduli[i].Argument.Mul(log.Argument).Frac().Num()
		} else if !a.IsZero() {
			moduli = append(moduli, Log[poly.Poly]{a, log.Argument})
		}
	}
	for _, log := range moduli {
		terms = append(terms, simplify.Mul(k.Expr(log.Coefficient), function.Log.Of(k.upToFactor(log.Argument))))
	}
	for _, log := range l.RadicalLogs {
		terms = append(terms, k.realPart(log))
	}
	return simplify.Add(append(terms, k.sum(parts))...)
}

// dominantTerm returns that of a polynomial in circular waves with numbers for coefficients whose
// modulus exceeds the sum of the others.
func (k *Field) dominantTerm(p poly.Poly) (dominant poly.Poly, ok bool) {
	var greatest, sum float64
	for m, c := range p.Collect(func(v poly.Var) bool { return k.IsMonomial(v) && k.generators[v].family == trigform.Circular }) {
		if !c.IsNumeric() {
			return dominant, false
		}
		z, _ := approx.Value(k.Budget(), k.plain(c.Frac()), nil)
		size := cmplx.Abs(z.Mid)
		if sum += size; size > greatest {
			greatest, dominant = size, c.Mul(k.Term(number.One, m))
		}
	}
	const margin = 1e-9
	return dominant, greatest > (sum-greatest)*(1+margin)
}

// realPart writes that of one logarithm.
func (k *Field) realPart(l Log[poly.Frac]) *expr.Expr {
	log := func(f poly.Frac) *expr.Expr {
		_, argument := simplify.SplitFactors(k.Expr(f), k.generators[0].value)
		return simplify.Mul(k.Expr(k.Re(l.Coefficient)), function.Log.Of(argument))
	}
	re, im := k.Re(l.Argument), k.Im(l.Argument)
	if im.IsZero() {
		return log(re)
	}
	tangent := algebra.Product(k.Expr(im), simplify.Inv(k.Expr(re)))
	phase := algebra.Smallest(function.Atan.Of(tangent), simplify.Neg(function.Atan.Of(simplify.Inv(tangent))))
	return simplify.Sub(half(log(re.Pow(2).Add(im.Pow(2)))), simplify.Mul(k.Expr(k.Im(l.Coefficient)), phase))
}

func (k *Field) isWave(v poly.Var) bool { return k.generators[v].family != nil }

// addLog adds a term to a sum.
func addLog(sum []Log[poly.Poly], term Log[poly.Poly]) []Log[poly.Poly] {
	i := slices.IndexFunc(sum, func(l Log[poly.Poly]) bool { return l.Argument.Equal(term.Argument) })
	if i < 0 {
		return append(sum, term)
	}
	sum[i].Coefficient = sum[i].Coefficient.Add(term.Coefficient)
	return sum
}

// conjugateFactor returns the irreducible polynomial whose zeros are the conjugates of those of p.
func (k *Field) conjugateFactor(p poly.Poly) poly.Poly {
	if !k.hasI {
		return p
	}
	q, _ := k.mirror(p)
	_, factors := q.FactorOverRoots()
	return factors[0].Base
}

// withCentred returns the smallest of what write makes of the centred p, in powers or by multiple angles.
func (k *Field) withCentred(p poly.Poly, write func(w *writer, c centred) *expr.Expr) (best *expr.Expr) {
	for _, linear := range []bool{false, true} {
		w := k.newWriter(style{circular: true, hyperbolic: true, linear: linear})
		best = algebra.Smallest(best, write(w, w.centred(p)))
	}
	return best
}

// upToFactor writes the centred p without its constant factor.
func (k *Field) upToFactor(p poly.Poly) *expr.Expr {
	return k.withCentred(p, func(w *writer, c centred) *expr.Expr {
		argument := w.out.Expr(c.Mul(w.unit(c.Num())))
		if m, isCall := trigform.Of(c.cosines.Base()); isCall && m.Cos == 1 && c.Len() > 1 {
			argument = algebra.Smallest(simplify.Mul(argument, c.cosines),
				trigform.Compact(simplify.Distribute(k.Budget(), simplify.Mul(argument, c.cosines), nil)))
		} else {
			argument = trigform.CompactProduct(argument, c.cosines)
		}
		_, argument = simplify.SplitFactors(argument, k.generators[0].value)
		return argument
	})
}

// phase returns that of the centred p, up to a constant between jumps, as an arctangent plus an element.
func (k *Field) phase(p poly.Poly) (arctangent *expr.Expr, angle poly.Frac) {
	dominant, ok := k.dominantTerm(p)
	if !ok {
		return k.withCentred(p, func(w *writer, c centred) *expr.Expr {
			return algebra.Smallest(w.phase(c.Num()), w.phase(c.Mul(w.unit(c.Num())).Num()))
		}), angle
	}
	// Over that term p has a positive real part, so the arctangent does not jump.
	sums, q := centre(p, k.isWave), p.Over(dominant)
	for _, t := range k.Monomials {
		angle = angle.Add(k.Im(t.Exponent).Scale(number.Frac(int64(2*dominant.Degree(t.Var)-sums.Exp(t.Var)), 2)))
	}
	return function.Atan.Of(algebra.Product(k.Expr(k.Im(q)), simplify.Inv(k.Expr(k.Re(q))))), angle
}

// phase returns that of p as an arctangent, of a polynomial if it can.
func (w *writer) phase(p poly.Poly) *expr.Expr {
	re, im := p.Coeff(w.i, 0), p.Coeff(w.i, 1)
	arctangent := func(above, below poly.Poly) *expr.Expr {
		quotient := w.out.Expr(above.Over(below))
		spread := simplify.Distribute(w.k.Budget(), quotient, nil)
		return function.Atan.Of(algebra.Smallest(trigform.Compact(quotient), trigform.Compact(spread)))
	}
	switch x := w.k.generators[0].value; {
	case re.IsZero() || im.IsZero():
		return expr.Zero
	case w.out.Expanded(re).FreeOf(x):
		return arctangent(im, re)
	case w.out.Expanded(im).FreeOf(x):
		return simplify.Neg(arctangent(re, im))
	}
	return algebra.Smallest(arctangent(im, re), simplify.Neg(arctangent(re, im)))
}

// sum writes the sum of the parts, up to a constant: over one denominator, or level by level.
func (k *Field) sum(parts []poly.Frac) *expr.Expr {
	byLevel := make([]poly.Frac, len(k.Monomials))
	for _, part := range parts {
		if level := k.Level(part); level != Constant {
			byLevel[level] = byLevel[level].Add(part)
		}
	}
	byLevel = slices.DeleteFunc(byLevel, poly.Frac.IsZero)
	terms := make([]*expr.Expr, len(byLevel))
	for i, part := range byLevel {
		terms[i] = k.Expr(part)
	}
	best := simplify.Add(terms...)
	// The reduction at one level may leave a part of its answer to the next.
	for i := len(byLevel) - 1; i > 0; i-- {
		k.Budget().Share(budget.Scaled(budget.Search, best.Size()), func() {
			joined := byLevel[i].Add(byLevel[i-1])
			if written := k.Expr(joined); algebra.Smaller(written, simplify.Add(terms[i], terms[i-1])) {
				byLevel[i-1], terms[i-1], terms[i] = joined, written, expr.Zero
			}
		})
	}
	return simplify.Add(terms...)
}

// Zeros returns a short expression with the zeros of p.
func (k *Field) Zeros(p poly.Poly) *expr.Expr {
	return algebra.Smallest(k.plain(p.Frac()), k.upToFactor(p))
}
