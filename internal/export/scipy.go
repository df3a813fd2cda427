package export

import (
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// forSciPy writes the calls that SciPy has only for some arguments, or only under other names.
func (w *writer) forSciPy(f *expr.Func, args []*expr.Expr) (p phrase, ok bool) {
	switch f {
	case function.Polylog:
		if !args[0].IsRat(2, 1) {
			return w.lacks("function li but li[2]"), true
		}
		return w.fill("numpy.real_if_close(scipy.special.spence(1 - #2 + 0j))", args...), true
	case function.Hypergeometric:
		return w.hypergeometric(args[0].Args(), args[1].Args(), args[2])
	case function.GammaIncomplete, function.GammaIncompleteLower:
		return w.incompleteGamma(f, args[0], args[1])
	case function.EllipticF, function.EllipticE, function.EllipticPi:
		return w.elliptic(f, args)
	}
	if f.Name == "carlson_rf" || f.Name == "carlson_rj" { // see elliptic
		return w.apply("scipy.special.ellip"+f.Name[len("carlson_"):], args...), w.within != nil
	}
	return phrase{}, false
}

func (w *writer) hypergeometric(upper, lower []*expr.Expr, z *expr.Expr) (p phrase, ok bool) {
	if len(lower) != 1 || len(upper) > 2 {
		return w.lacks("function hypergeometric but 0F1, 1F1 and 2F1"), true
	}
	name := "scipy.special.hyp" + digits[len(upper):][:1] + "f1"
	return w.apply(name, append(upper[:len(upper):len(upper)], lower[0], z)...), true
}

// incompleteGamma serves where SciPy's functions do not, which is for a <= 0 and for z off the positive axis.
func (w *writer) incompleteGamma(f *expr.Func, a, z *expr.Expr) (p phrase, ok bool) {
	const (
		lower    = "#2^#1*kummer_m(#1, #1 + 1, -#2)/#1"
		maxShift = 20
	)
	n, isNumber := a.Float64()
	switch isOff := simplify.LooksNegative(z) || z.Has(expr.I); {
	case f == function.GammaIncompleteLower && (isOff || !a.Is(expr.Positive)):
		return w.equivalent(f, lower, a, z), true
	case f == function.GammaIncompleteLower:
	case a.IsZero():
		return w.equivalent(f, "expintegral_e1(#1)", z), true
	case isNumber && -maxShift < n && n < 0:
		return w.equivalent(f, "(gamma_incomplete(#1 + 1, #2) - #2^#1*exp(-#2))/#1", a, z), true
	case isOff:
		return w.equivalent(f, "gamma(#1) - "+lower, a, z), true
	}
	return phrase{}, false
}

// elliptic writes by Carlson's integrals what SciPy lacks: the third kind, and a parameter above 1.
func (w *writer) elliptic(f *expr.Func, args []*expr.Expr) (p phrase, ok bool) {
	const ( // of n, the sine of the amplitude, and m
		first = "#2*carlson_rf(1 - #2^2, 1 - #3*#2^2, 1)"
		rest  = "#2^3*carlson_rj(1 - #2^2, 1 - #3*#2^2, 1, 1 - #1*#2^2)/3"
	)
	n, amplitude, m := expr.Zero, args[len(args)-2], args[len(args)-1]
	template := first
	switch f {
	case function.EllipticE:
		template = first + " - #3*" + rest
	case function.EllipticPi:
		n, template = args[0], first+" + #1*"+rest
	}
	bound, isNumber := m.Float64()
	switch {
	case f != function.EllipticPi && isNumber && bound <= 1:
	case amplitude.Func() == function.Asin || amplitude.Equal(simplify.Div(expr.Pi, expr.Two)):
		return w.equivalent(f, template, n, function.Sin.Of(amplitude), m), true
	case f == function.EllipticPi: // each half turn of the amplitude adds twice the complete integral
		turns := function.Round.Of(simplify.Div(amplitude, expr.Pi))
		sine := function.Sin.Of(simplify.Sub(amplitude, simplify.Mul(turns, expr.Pi)))
		return w.equivalent(f, template+" + 2*#4*(carlson_rf(0, 1 - #3, 1) + #1*carlson_rj(0, 1 - #3, 1, 1 - #1)/3)", n, sine, m, turns), true
	}
	return phrase{}, false
}
