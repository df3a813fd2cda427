package rewrite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// Parts returns the real and the imaginary part of e. Those of a call that has no formula for them stay unevaluated.
func Parts(o decide.Oracle, e *expr.Expr) (re, im *expr.Expr) {
	var stands, reals []*expr.Expr
	standIn := func(real *expr.Expr) *expr.Expr {
		stands, reals = append(stands, expr.Fresh(o.Facts.Traits(real)|expr.Real, append(stands, e)...)), append(reals, real)
		return stands[len(stands)-1]
	}
	var mask func(*expr.Expr) *expr.Expr
	mask = func(part *expr.Expr) *expr.Expr {
		isReal := false
		_ = fail.Tolerate(func() { isReal = o.Closed().IsReal(part) }) // else it is not known
		switch f := part.Func(); {
		case part.Is(expr.Real) || part == expr.I:
			return part
		case isReal && part.FreeOf(expr.I):
			return standIn(part)
		case part.Kind() != expr.Call || function.HasParts(f):
			return nil
		case function.LocalOf(f) != nil && function.LocalOf(f).Identity(f) != "" && len(part.Args()) == 1:
			local := function.LocalOf(f)
			return simplify.Replace(parser.NewFormula(local.Identity(f), local.Args...).Of(part.Args()...), mask)
		}
		return simplify.Add(standIn(function.Realpart.Of(part)), simplify.Mul(expr.I, standIn(function.Imagpart.Of(part))))
	}
	masked := simplify.Replace(e, mask)
	restore := func(part *expr.Expr) *expr.Expr {
		part = o.Facts.Refine(simplify.SubstAll(part, stands, reals))
		o.Budget.Share(budget.Trial, func() { part = algebra.Smallest(part, algebra.Ratsimp(o.Budget, part)) })
		return part
	}
	return restore(function.Realpart.Of(masked)), restore(function.Imagpart.Of(masked))
}

// Rectangular writes e as a + %i*b with real a and b.
func Rectangular(o decide.Oracle, e *expr.Expr) *expr.Expr {
	re, im := Parts(o, e)
	return simplify.Add(re, simplify.Mul(expr.I, im))
}

// Polar writes e as r*%e^(%i*t) with r >= 0 and real t.
func Polar(o decide.Oracle, e *expr.Expr) *expr.Expr {
	if e.IsZero() {
		return e
	}
	r, turn := Modulus(o, e), simplify.Mul(expr.I, angle(o, e))
	if turn.IsZero() {
		return r
	}
	// The simplifier would write a simple turn by its parts again.
	power := expr.Canonical(expr.Power, expr.E, turn)
	if simplify.Exp(turn).Equal(power) || r.IsOne() {
		return simplify.Mul(r, power)
	}
	return expr.Canonical(expr.Product, r.Factors()[0], append(slices.Clone(r.Factors()[1:]), power)...)
}

// Modulus returns abs(e) without complex values.
func Modulus(o decide.Oracle, e *expr.Expr) *expr.Expr {
	switch {
	case e.Kind() == expr.Product:
		return simplify.Map(e, func(factor *expr.Expr) *expr.Expr { return Modulus(o, factor) })
	case e.Kind() == expr.Power && o.Facts.Traits(e.Exponent()).Has(expr.Real):
		return simplify.Pow(Modulus(o, e.Base()), e.Exponent())
	case e.Kind() == expr.Power && o.Facts.Traits(e.Base()).Has(expr.Positive):
		re, _ := Parts(o, e.Exponent())
		return simplify.Pow(e.Base(), re)
	}
	re, im := Parts(o, e)
	if im.IsZero() || re.Func() == function.Realpart {
		return o.Facts.Refine(function.Abs.Of(e))
	}
	norm := simplify.Add(simplify.PowInt(re, 2), simplify.PowInt(im, 2))
	o.Budget.Share(budget.Trial, func() { norm = algebra.Smallest(norm, trigform.Simplify(o.Budget, norm)) })
	return o.Facts.Refine(simplify.Sqrt(norm))
}

// Argument returns the angle of e, which is above -%pi and at most %pi. That of 0 is 0.
func Argument(o decide.Oracle, e *expr.Expr) *expr.Expr {
	_, e = simplify.Partition(e, func(factor *expr.Expr) bool { return o.Facts.Traits(factor).Has(expr.NonNegative) })
	if e.Base() == expr.E {
		_, t := Parts(o, e.Exponent())
		if o.Is(function.And.Of(function.Greater.Of(t, simplify.Neg(expr.Pi)), function.LessEqual.Of(t, expr.Pi))) == function.Yes {
			return t
		}
	}
	re, im := Parts(o, e)
	reAbove, reBelow := simplify.Fraction(re)
	if imAbove, imBelow := simplify.Fraction(im); reBelow.Equal(imBelow) && o.Facts.Traits(reBelow).Has(expr.NonNegative) {
		re, im = reAbove, imAbove
	}
	return o.Facts.Refine(function.Atan2.Of(im, re))
}

// angle is [Argument] up to whole turns, which keeps the angles that e shows.
func angle(o decide.Oracle, e *expr.Expr) *expr.Expr {
	exponential, rest := simplify.Partition(e, func(factor *expr.Expr) bool { return factor.Base() == expr.E })
	if exponential.IsOne() {
		return Argument(o, e)
	}
	_, t := Parts(o, exponential.Exponent())
	return simplify.Add(t, Argument(o, rest))
}

// DeMoivre writes each %e^(a+%i*b) in e as %e^a*(cos(b)+%i*sin(b)).
func DeMoivre(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Base() != expr.E || part.FreeOf(expr.I) {
			return part
		}
		size, t := splitImaginary(b, part.Exponent())
		return simplify.Mul(simplify.Exp(size), simplify.Add(function.Cos.Of(t), simplify.Mul(expr.I, function.Sin.Of(t))))
	})
}

// splitImaginary returns u and v with e = u + %i*v, where v comes from the terms that have the factor %i.
func splitImaginary(b *budget.Budget, e *expr.Expr) (u, v *expr.Expr) {
	u, v = expr.Zero, expr.Zero
	for _, term := range simplify.Distribute(b, e, expr.I).Terms() {
		if slices.Contains(term.Factors(), expr.I) {
			v = simplify.Add(v, simplify.Div(term, expr.I))
		} else {
			u = simplify.Add(u, term)
		}
	}
	return u, v
}

// Trigrat writes e as a cancelled quotient of two sums, which are linear in sines and cosines.
//
// In exponentials the quotient is one of polynomials, whose terms pair up around a middle one if e is real.
func Trigrat(b *budget.Budget, e *expr.Expr) *expr.Expr {
	var names, hyperbolic []*expr.Expr
	circular := simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if !trigform.IsCall(part) || trigform.Exponential(part, nil).Has(expr.I) {
			return nil
		}
		names, hyperbolic = append(names, expr.Fresh(0, append(names, e)...)), append(hyperbolic, part)
		return names[len(names)-1]
	})
	above, below := simplify.Fraction(inExponentials(b, circular))
	var phases expr.Map[bool]
	var middle []*expr.Expr
	for _, term := range simplify.Expand(b, below).Terms() {
		exponential, _ := simplify.Partition(term, func(factor *expr.Expr) bool { return factor.Base() == expr.E })
		_, t := splitImaginary(b, exponential.Exponent())
		phases.Set(t, true)
	}
	for t := range phases.All {
		middle = append(middle, simplify.Div(t, expr.Int(phases.Len())))
	}
	turn := simplify.Exp(simplify.Neg(simplify.Mul(expr.I, simplify.Add(middle...))))
	linear := func(side *expr.Expr) *expr.Expr {
		return simplify.Expand(b, DeMoivre(b, simplify.Expand(b, simplify.Mul(simplify.Expand(b, side), turn))))
	}
	above, below = linear(above), linear(below)
	if re, im := splitImaginary(b, below); re.IsZero() {
		above, below = simplify.Div(above, expr.I), im
	}
	quotient := algebra.Ratsimp(b, simplify.Div(above, below))
	if quotient.Has(expr.I) && e.FreeOf(expr.I) {
		above, below = simplify.Fraction(algebra.Ratsimp(b, trigform.SinCos(circular, nil)))
		quotient = algebra.Ratsimp(b, simplify.Div(trigform.Reduce(b, above), trigform.Reduce(b, below)))
	}
	return simplify.SubstAll(quotient, names, hyperbolic)
}

// inExponentials returns e as a quotient of polynomials in exponentials. A denominator with roots in
// its coefficients may divide the numerator, which shows once it is made rational.
func inExponentials(b *budget.Budget, e *expr.Expr) *expr.Expr {
	e = simplify.Transform(trigform.Exponential(e, nil), func(part *expr.Expr) *expr.Expr {
		if part.Base() != expr.E {
			return part
		}
		power := expr.One
		for _, term := range simplify.Expand(b, part.Exponent()).Terms() {
			power = simplify.Mul(power, simplify.Exp(term))
		}
		return power
	})
	r := algebra.NewRing(b, e)
	if f := r.Frac(e).Rationalize(); f.Den().Len() == 1 {
		e = r.Expr(f)
	}
	return algebra.Ratsimp(b, e)
}
