package definite

import (
	"slices"
	"strings"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/parser"
	"toi/internal/series"
	"toi/internal/simplify"
)

// An envelope bounds a function near a point: the function is no larger there than a multiple of the sum
// of a few simple terms, apart from a logarithm. That serves to show convergence for symbolic orders, at which
// the series are not known.

// envelopes gives the names of a function's arguments, and the terms at each limit of z. At any other finite
// point the function is bounded. The terms at "whole" are those at either infinity for a whole degree, which
// leaves no singular point.
var envelopes = map[*expr.Func]struct {
	args string
	at   map[string]string
}{
	function.BesselJ: {"v z", map[string]string{"0": "[z^v]", "inf": waning}},
	function.BesselK: {"v z", map[string]string{"0": "[z^v,z^-v]", "inf": "[%e^-z/sqrt(z)]"}},
	function.BesselY: {"v z", map[string]string{"0": "[z^v,z^-v]", "inf": waning}},
	function.StruveL: {"v z", map[string]string{"0": "[z^(v+1)]", "inf": "[%e^z/sqrt(z)]"}},

	function.EllipticKc: {"z", map[string]string{"minf": "[1/sqrt(-z)]"}},
	function.EllipticEc: {"z", map[string]string{"minf": "[sqrt(-z)]"}},

	function.KummerM:            {"a b z", map[string]string{"inf": "[%e^z*z^(a-b)]", "minf": "[(-z)^-a]"}},
	function.KummerU:            {"a b z", map[string]string{"0": "[1,z^(1-b)]", "inf": "[z^-a]"}},
	function.WhittakerM:         {"k m z", map[string]string{"0": "[z^(m+1/2)]", "inf": "[%e^(z/2)*z^-k]"}},
	function.WhittakerW:         {"k m z", map[string]string{"0": "[z^(1/2+m),z^(1/2-m)]", "inf": "[%e^(-z/2)*z^k]"}},
	function.ParabolicCylinderD: {"v z", map[string]string{"inf": "[%e^(-z^2/4)*z^v]", "minf": "[%e^(z^2/4)*(-z)^(-v-1)]", "whole": "[%e^(-z^2/4)*abs(z)^v]"}},

	function.Hermite:        {"n z", map[string]string{"inf": "[z^n]", "whole": polynomialGrowth}},
	function.Laguerre:       {"n z", map[string]string{"whole": polynomialGrowth}},
	function.GenLaguerre:    {"n a z", map[string]string{"whole": polynomialGrowth}},
	function.ChebyshevT:     {"n z", map[string]string{"whole": polynomialGrowth}},
	function.ChebyshevU:     {"n z", map[string]string{"-1": "[1/sqrt(1+z)]", "whole": polynomialGrowth}},
	function.Ultraspherical: {"n a z", map[string]string{"-1": "[1,(1+z)^(1/2-a)]", "whole": polynomialGrowth}},
	function.JacobiP:        {"n a b z", map[string]string{"-1": "[1,(1+z)^-b]", "whole": polynomialGrowth}},
	function.LegendreP:      {"n z", map[string]string{"inf": "[z^n,z^(-n-1)]", "whole": polynomialGrowth}},
	function.LegendreQ:      {"n z", nil},
}

const polynomialGrowth, waning = "[abs(z)^n]", "[sin(z)/sqrt(z),cos(z)/sqrt(z)]"

// convergesAt tells whether the integral does so at a point. Envelopes go before the series, which would ask for
// the signs of phases and coefficients, and after it with questions of their own.
func (s *solver) convergesAt(o decide.Oracle, q integral, side series.Point) function.Truth {
	if !series.IsInfinite(side.At) && isLocallyBounded(q.f, q.X) {
		return function.Yes
	}
	if q.f.Find(hasEnvelope) == nil || s.principal {
		return s.integrable(o, q, side)
	}
	if s.isDominated(o.Closed(), q, side) {
		return function.Yes
	}
	truth := function.Unknown
	s.Budget.Share(2*budget.Search, func() { truth = s.integrable(o, q, side) })
	if truth == function.Unknown && s.isDominated(s.oracle(), q, side) {
		return function.Yes
	}
	return truth
}

// isLocallyBounded reports whether e shows by its form that it is bounded on every finite range.
func isLocallyBounded(e, x *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool {
		switch part.Func() {
		case function.Abs, function.Signum, function.UnitStep, function.Floor, function.Ceiling, function.Max, function.Min, function.Sin, function.Cos:
			return false
		}
		isTame := part.Kind() != expr.Call && (part.Exponent().Is(expr.Integer|expr.Positive) || part.Base() == expr.E)
		return !isTame && part.Has(x)
	}) == nil
}

func hasEnvelope(e *expr.Expr) bool {
	_, ok := envelopes[e.Func()]
	return ok || hyper.IsCall(e) || e.Func() == function.AssocLegendreP
}

// isDominated reports whether the envelopes of its factors show the integral to converge at a point.
func (s *solver) isDominated(o decide.Oracle, q integral, side series.Point) bool {
	var bounds []*expr.Expr
	for _, term := range simplify.Distribute(s.Budget, q.f, q.X).Terms() {
		products := []*expr.Expr{expr.One}
		for _, factor := range term.Factors() {
			products = s.timesEnvelope(products, factor, q.X, side)
		}
		bounds = append(bounds, products...)
	}
	return !slices.ContainsFunc(bounds, func(bound *expr.Expr) bool {
		_, below := simplify.Fraction(bound)
		if bound.Equal(q.f) || below.Find(func(e *expr.Expr) bool { return e.Func() == function.Log && e.Has(q.X) }) != nil {
			return true // it may owe its convergence to a logarithm that is left out
		}
		_, size := simplify.Partition(bound, func(f *expr.Expr) bool {
			wave := f.Base().Func()
			return series.IsInfinite(side.At) && (wave == function.Sin || wave == function.Cos) && order(f) > 0 && f.FreeOf(expr.I)
		})
		isSteady := !size.Equal(bound) && size.FreeOf(expr.I) && size.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Call && e.Has(q.X) }) == nil
		isAbsolute := isSteady && series.Integrable(o.Closed(), size, q.X, side) == function.Yes
		return !isAbsolute && series.Integrable(o, bound, q.X, side) != function.Yes
	})
}

// timesEnvelope multiplies each product by each term of the envelope of a factor.
func (s *solver) timesEnvelope(products []*expr.Expr, factor, x *expr.Expr, side series.Point) (all []*expr.Expr) {
	terms := []*expr.Expr{factor.Base()}
	if call := factor.Base(); call.Kind() == expr.Call && call.Has(x) && order(factor) > 0 {
		terms = s.envelope(call, x, side)
	}
	for _, term := range terms {
		for _, product := range products {
			all = append(all, simplify.Mul(product, simplify.Pow(term, factor.Exponent())))
		}
	}
	return all
}

// envelope returns the terms for a call, which is its own if none are known.
func (s *solver) envelope(call, x *expr.Expr, side series.Point) []*expr.Expr {
	known := envelopes[call.Func()]
	args, itself := call.Args(), []*expr.Expr{call}
	if !hasEnvelope(call) || expr.ListOf(slices.Clone(args[:len(args)-1])...).Has(x) {
		return itself
	}
	z := args[len(args)-1]
	z0 := series.Limit(s.oracle(), z, x, side)
	isWhole := s.isNatural(args[0])
	switch {
	case z0 == nil || z0.Has(expr.I):
		return itself
	case hyper.IsCall(call):
		return s.seriesEnvelope(call, z0)
	case call.Func() == function.AssocLegendreP && series.IsFinite(z0):
		power := simplify.Mul(expr.MinusHalf, args[1])
		if isWhole && s.isNatural(args[1]) {
			power = simplify.Neg(power)
		}
		return []*expr.Expr{simplify.Pow(simplify.Sub(expr.One, simplify.PowInt(z, 2)), power)}
	}
	terms := func(text string) []*expr.Expr {
		return parser.NewFormula(text, strings.Fields(known.args)...).Of(args...).Args()
	}
	isWhole = isWhole && known.at["whole"] != ""
	for place, text := range known.at {
		if isWhole && place == "whole" && series.IsInfinite(z0) || !isWhole && place != "whole" && z0.Equal(parser.MustExpr(place)) {
			return terms(text)
		}
	}
	if series.IsFinite(z0) {
		return []*expr.Expr{expr.One}
	}
	return itself
}

func (s *solver) isNatural(n *expr.Expr) bool {
	return s.Facts.Traits(n).Has(expr.Integer) && s.decide(function.GreaterEqual.Of(n, expr.Zero)) == function.Yes
}

// seriesEnvelope is envelope for a hypergeometric series whose argument tends to z0.
func (s *solver) seriesEnvelope(call, z0 *expr.Expr) (terms []*expr.Expr) {
	upper, lower, z := call.Arg(0).Args(), call.Arg(1).Args(), call.Arg(2)
	excess, spare := simplify.Sub(simplify.Add(lower...), simplify.Add(upper...)), len(lower)-len(upper)
	switch {
	case spare == -1 && s.oracle().IsZero(simplify.Sub(z0, expr.One)):
		return []*expr.Expr{expr.One, simplify.Pow(simplify.Sub(expr.One, z), excess)}
	case series.IsFinite(z0) && spare >= -1:
		return []*expr.Expr{expr.One}
	case z0 == expr.Inf && spare >= 0:
		root := simplify.Pow(z, expr.Frac(1, spare+1))
		return []*expr.Expr{simplify.Mul(simplify.Exp(simplify.Mul(expr.Int(spare+1), root)), simplify.Pow(root, simplify.Sub(expr.Frac(spare, 2), excess)))}
	case z0 != expr.Minf || spare < -1 || spare > 1:
		return []*expr.Expr{call}
	case spare == 1:
		root := simplify.Sqrt(simplify.Neg(z))
		terms = append(terms, simplify.Mul(function.Cos.Of(simplify.Mul(expr.Two, root)), simplify.Pow(root, simplify.Sub(expr.Half, excess))))
	}
	for _, a := range upper {
		terms = append(terms, simplify.Pow(simplify.Neg(z), simplify.Neg(a)))
	}
	return terms
}
