package verify

import (
	"math"
	"slices"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/numeric/quadrature"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// steadied makes a rule take a range to infinity in a variable u in which the waves of the integrand have a
// steady frequency: by x = log(u) for a wave of %e^x, and by x = sqrt(u) for one of x^2.
func (in Integral) steadied(integrate rule) rule {
	waves := []*expr.Func{function.Sin, function.Cos, function.BesselJ, function.BesselY, function.StruveH}
	grows := func(e *expr.Expr) bool {
		return e.Has(in.X) && (e.Func() == function.Sinh || e.Func() == function.Cosh || e.Base() == expr.E && !simplify.LooksNegative(e.Exponent()))
	}
	isChirp := func(e *expr.Expr) bool {
		if e.Func() == function.FresnelS || e.Func() == function.FresnelC {
			return simplify.Div(e.Arg(0), in.X).FreeOf(in.X)
		}
		return slices.Contains(waves, e.Func()) && simplify.Div(e.Arg(len(e.Args())-1), simplify.PowInt(in.X, 2)).FreeOf(in.X)
	}
	var change func(u float64) (x, slope float64) // with x = 1 at u = 1
	switch {
	case in.F.Find(func(e *expr.Expr) bool { return slices.Contains(waves, e.Func()) && e.Find(grows) != nil }) != nil:
		change = func(u float64) (x, slope float64) { return 1 + math.Log(u), 1 / u }
	case in.F.Find(isChirp) != nil:
		change = func(u float64) (x, slope float64) { return math.Sqrt(u), 0.5 / math.Sqrt(u) }
	default:
		return integrate
	}
	return func(f quadrature.Integrand, lo, hi float64, o quadrature.Options) quadrature.Result {
		if math.IsInf(lo, 0) || !math.IsInf(hi, 1) {
			return integrate(f, lo, hi, o)
		}
		return integrate(f, lo, lo+1, o).Plus(integrate(func(u float64) (complex128, bool) {
			x, slope := change(u)
			v, ok := f(lo + x)
			return v * complex(slope, 0), ok
		}, 1, hi, o))
	}
}

// scaledForms writes functions of a positive z as exponentials times confluent functions of moderate size.
var scaledForms = map[*expr.Func]*parser.Formula{
	function.KummerM:    parser.NewFormula("%e^z*kummer_m(b-a,b,-z)", "a", "b", "z"),
	function.WhittakerM: parser.NewFormula("%e^(z/2)*z^(m+1/2)*kummer_m(m+k+1/2,2*m+1,-z)", "k", "m", "z"),
	function.WhittakerW: parser.NewFormula("%e^(-z/2)*z^(m+1/2)*kummer_u(m-k+1/2,2*m+1,z)", "k", "m", "z"),
	function.Erfc:       parser.NewFormula("%e^(-z^2)*kummer_u(1/2,1/2,z^2)/sqrt(%pi)", "z"),
	function.BesselK:    parser.NewFormula("sqrt(%pi)*%e^-z*(2*z)^v*kummer_u(v+1/2,2*v+1,2*z)", "v", "z"),
}

// scaled returns the integrand with an exponential cancelled, where that would overflow although the product is
// of moderate size.
func (in Integral) scaled(known *facts.Set) *expr.Expr {
	if !in.Cuts[0].Is(expr.NonNegative) || in.Cuts[len(in.Cuts)-1] != expr.Inf {
		return in.F
	}
	known, _ = known.With(function.Greater.Of(in.X, expr.Zero))
	hasExponential := func(f *expr.Expr) bool {
		return slices.ContainsFunc(f.Factors(), func(e *expr.Expr) bool { return e.Base() == expr.E && e.Has(in.X) })
	}
	for _, factor := range in.F.Factors() {
		form := scaledForms[factor.Func()]
		if form == nil || !hasExponential(in.F) || !known.Traits(factor.Arg(len(factor.Args())-1)).Has(expr.Positive) {
			continue
		}
		isGrowing := factor.Func() == function.KummerM || factor.Func() == function.WhittakerM
		if f := simplify.Mul(simplify.Div(in.F, factor), form.Of(factor.Args()...)); isGrowing || !hasExponential(f) {
			return f
		}
	}
	return in.F
}
