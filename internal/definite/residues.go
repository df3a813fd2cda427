package definite

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// byResidues integrates rational functions times sines and cosines over the whole line, or an even
// integrand over half of it. As the whole converges, its terms may be taken as principal values.
func (s *solver) byResidues(q integral) *expr.Expr {
	share := expr.One
	switch {
	case q.spans(expr.Zero, expr.Inf) && s.likeness(q, simplify.Neg(q.X)) == 1:
		share = expr.Half
	case !q.spans(expr.Minf, expr.Inf):
		return nil
	}
	var values []*expr.Expr
	for _, term := range trigform.Linearize(s.Budget, trigform.SinCos(q.f, q.X), q.X).Terms() {
		constant, f := simplify.SplitFactors(term, q.X)
		value := s.fourier(f, q.X)
		if value == nil {
			return nil
		}
		values = append(values, simplify.Mul(constant, value))
	}
	if !s.converges(q) {
		return nil
	}
	return simplify.Mul(share, simplify.Add(values...))
}

// fourier returns the principal value of the integral over the whole line of a real rational
// function, alone or times a sine, a cosine or an imaginary exponential; or nil.
func (s *solver) fourier(f, x *expr.Expr) *expr.Expr {
	r, wave := simplify.Partition(f, func(factor *expr.Expr) bool { return algebra.IsRational(factor, x) })
	angle := expr.Zero
	switch {
	case r.Has(expr.I):
		return nil
	case wave.Func() == function.Sin || wave.Func() == function.Cos:
		angle = wave.Arg(0)
	case wave.Base() == expr.E:
		angle = simplify.Distribute(s.Budget, simplify.Div(wave.Exponent(), expr.I), nil)
	case !wave.IsOne():
		return nil
	}
	sign := 1
	if !angle.IsZero() {
		_, k, ok := algebra.Linear(s.Budget, angle, x)
		if !ok || angle.Has(expr.I) {
			return nil
		}
		sign = s.oracle().Sign(k)
	}
	re, im := s.residueSum(r, simplify.Mul(expr.Int(sign), angle), x)
	switch {
	case re == nil:
		return nil
	case wave.Func() == function.Sin:
		return simplify.Mul(expr.Int(sign), im)
	case wave.Base() == expr.E:
		return simplify.Add(re, simplify.Mul(expr.Int(sign), expr.I, im))
	}
	return re
}

// A pole is at re + %i*im, with im >= 0.
type pole struct{ re, im *expr.Expr }

// maxPoleOrder bounds the order of a pole whose residue is taken.
const maxPoleOrder = 8

// residueSum returns the parts of 2*%pi*%i times the residues of r*%e^(%i*angle) in the upper half
// plane, those on the real axis counting half. The angle is constant or grows with x.
func (s *solver) residueSum(r, angle, x *expr.Expr) (re, im *expr.Expr) {
	r = algebra.Factor(s.Budget, r)
	var reals, imaginaries []*expr.Expr
	for _, factor := range r.Factors() {
		n, _ := factor.Exponent().Int()
		if n >= 0 || factor.FreeOf(x) {
			continue
		}
		poles := s.upperRoots(factor.Base(), x)
		if poles == nil || -n > maxPoleOrder {
			return nil, nil
		}
		for _, p := range poles {
			z := simplify.Add(p.re, simplify.Mul(expr.I, p.im))
			// The residue is this derivative of the rest, times the exponential.
			rest := simplify.Div(r, factor)
			rest = simplify.Mul(rest, simplify.PowInt(s.deflated(factor.Base(), x, z), n))
			for range -n - 1 {
				rest = simplify.Add(calculus.Diff(s.Budget, rest, x), simplify.Mul(expr.I, calculus.Diff(s.Budget, angle, x), rest))
			}
			turn := simplify.Mul(twoPi(), expr.I, expr.Rat(number.Factorial(int64(-n-1)).Inv()))
			if p.im.IsZero() {
				turn = simplify.Mul(expr.Half, turn)
			}
			exponential := simplify.Exp(simplify.Distribute(s.Budget, simplify.Mul(expr.I, simplify.Subst(angle, x, z)), nil))
			re, im := s.oracle().Parts(simplify.Mul(turn, algebra.Together(s.Budget, simplify.Subst(rest, x, z)), exponential))
			reals, imaginaries = append(reals, re), append(imaginaries, im)
		}
	}
	return simplify.Add(reals...), simplify.Add(imaginaries...)
}

// deflated returns p/(x-z) for a root z of the polynomial p.
func (s *solver) deflated(p, x, z *expr.Expr) *expr.Expr {
	c, _ := algebra.Coefficients(s.Budget, p, x)
	var terms []*expr.Expr
	carry := expr.Zero
	for k := len(c) - 1; k > 0; k-- {
		carry = simplify.Expand(s.Budget, simplify.Add(c[k], simplify.Mul(z, carry)))
		terms = append(terms, simplify.Mul(carry, simplify.PowInt(x, k-1)))
	}
	return simplify.Add(terms...)
}

// upperRoots returns the roots on and above the real axis of an irreducible polynomial that is linear,
// or quadratic or biquadratic without a real root; or nil.
func (s *solver) upperRoots(p, x *expr.Expr) []pole {
	c, _ := algebra.Coefficients(s.Budget, p, x)
	o := s.oracle()
	monic := func(k int) *expr.Expr { return algebra.Together(s.Budget, simplify.Div(c[k], c[len(c)-1])) }
	root := func(e *expr.Expr) *expr.Expr { // of what must be positive
		if e = algebra.Together(s.Budget, e); o.Sign(e) <= 0 {
			decide.Undecided("a residue")
		}
		if above, below := simplify.Fraction(e); below.Kind() == expr.Sum && above.Find(isSum) != nil {
			root := simplify.Sqrt(simplify.Expand(s.Budget, simplify.Mul(above, below)))
			return simplify.Div(root, simplify.Mul(expr.Int(o.Sign(below)), below))
		}
		return s.Facts.Refine(simplify.Sqrt(e))
	}
	switch {
	case len(c) == 2:
		return []pole{{simplify.Neg(monic(0)), expr.Zero}}
	case len(c) == 3:
		re := simplify.Mul(expr.MinusHalf, monic(1))
		square := simplify.Sub(monic(0), simplify.PowInt(re, 2))
		if s.principal && o.Sign(square) < 0 {
			gap := root(simplify.Neg(square))
			return []pole{{simplify.Add(re, gap), expr.Zero}, {simplify.Sub(re, gap), expr.Zero}}
		}
		return []pole{{re, root(square)}}
	case len(c) == 5 && c[1].IsZero() && c[3].IsZero():
		modulus, middle := simplify.Mul(expr.Half, root(monic(0))), simplify.Mul(expr.Frac(1, 4), monic(2))
		re, im := root(simplify.Sub(modulus, middle)), root(simplify.Add(modulus, middle))
		return []pole{{re, im}, {simplify.Neg(re), im}}
	}
	return nil
}

func isSum(e *expr.Expr) bool { return e.Kind() == expr.Sum }
