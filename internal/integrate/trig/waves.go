package trig

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/trig/circle"
	"toi/internal/method"
	"toi/internal/simplify"
)

// isWave reports whether e is a sine or a cosine.
func isWave(e *expr.Expr) bool {
	m, ok := trigform.Of(e)
	return ok && min(m.Sin, m.Cos) == 0
}

// isWavePolynomial reports whether e is a polynomial in sines and cosines.
func isWavePolynomial(e, x *expr.Expr) bool {
	return algebra.IsPolynomialIn(e, func(part *expr.Expr) bool { return part.FreeOf(x) || isWave(part) })
}

// isWaveProduct reports whether f is a product of powers of sines and cosines that is worth trying
// as a sum: the arguments differ, or else no substitution makes it a polynomial.
func isWaveProduct(f, x *expr.Expr) bool {
	_, args, _ := circle.Arguments(f, x)
	odd := func(factor *expr.Expr) bool {
		n, _ := factor.Exponent().Int()
		return !isWave(factor.Base()) || n%2 == 1
	}
	return isWavePolynomial(f, x) && (len(args) > 1 || !slices.ContainsFunc(f.Factors(), odd))
}

// prefersSums reports whether f is a product of plain sines and cosines of different arguments.
func prefersSums(f, x *expr.Expr) bool {
	_, args, _ := circle.Arguments(f, x)
	return len(args) > 1 && !slices.ContainsFunc(f.Factors(), func(factor *expr.Expr) bool { return !isWave(factor) })
}

// productsToSums integrates a polynomial in sines and cosines of any linear arguments.
func productsToSums(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if _, _, ok := circle.Arguments(f, x); !ok || !isWavePolynomial(f, x) {
		return nil
	}
	var amplitudes expr.Map[[]*expr.Expr]
	for _, term := range trigform.Linearize(c.Budget, f, x).Terms() {
		amplitude, wave := simplify.SplitFactors(term, x)
		earlier, _ := amplitudes.Get(wave)
		amplitudes.Set(wave, append(earlier, amplitude))
	}
	var terms []*expr.Expr
	for wave, parts := range amplitudes.All {
		integral := integrateWave(c, wave, x)
		if integral == nil {
			return nil
		}
		terms = append(terms, simplify.Mul(algebra.Together(c.Budget, simplify.Add(parts...)), integral))
	}
	return simplify.Add(terms...)
}

// integrateWave integrates 1, or a sine or a cosine of a linear argument.
func integrateWave(c *method.Context, wave, x *expr.Expr) *expr.Expr {
	m, ok := trigform.Of(wave)
	if !ok {
		return x
	}
	offset, slope, ok := algebra.Linear(c.Budget, m.Arg, x)
	if !ok {
		return nil
	}
	slope = algebra.Together(c.Budget, slope)
	angle := algebra.Smallest(m.Arg, simplify.Add(offset, simplify.Mul(slope, x)), algebra.Together(c.Budget, m.Arg))
	if m.Sin == 1 {
		return simplify.Div(simplify.Mul(expr.Int(-m.Family.Sign), m.Family.Cos.Of(angle)), slope)
	}
	return simplify.Div(m.Family.Sin.Of(angle), slope)
}

// withDoubleAngle writes sin(u)*cos(u) in sums as sin(2*u)/2, if no function of u is then left.
func withDoubleAngle(f, x *expr.Expr) *expr.Expr {
	family, args, _ := circle.Arguments(f, x)
	if len(args) != 1 {
		return f
	}
	sin, cos := family.Sin.Of(args[0]), family.Cos.Of(args[0])
	if !f.Has(cos) || f.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum && e.Has(sin) }) == nil {
		return f
	}
	product, double := simplify.Mul(sin, cos), simplify.Mul(expr.Half, family.Sin.Of(simplify.Mul(expr.Two, args[0])))
	doubled := simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		if constant, rest := simplify.SplitFactors(e, x); rest.Equal(product) {
			return simplify.Mul(constant, double)
		}
		return nil
	})
	if _, args, ok := circle.Arguments(doubled, x); !ok || len(args) > 1 {
		return f
	}
	return doubled
}
