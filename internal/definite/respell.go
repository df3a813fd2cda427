package definite

import (
	"slices"
	"strings"
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A function without a transform of its own is written by a more general one that has.

// generalForms gives each formula with the names of the arguments. One that holds the root of z needs a positive z.
var generalForms = map[*expr.Func]struct{ args, is string }{
	function.WhittakerM:         {"k m z", "%e^(-z/2)*z^(m+1/2)*kummer_m(m-k+1/2,2*m+1,z)"},
	function.WhittakerW:         {"k m z", "%e^(-z/2)*z^(m+1/2)*kummer_u(m-k+1/2,2*m+1,z)"},
	function.ParabolicCylinderD: {"v z", "2^(v/2)*%e^(-z^2/4)*kummer_u(-v/2,1/2,z^2/2)"},
	function.AiryAi:             {"z", "sqrt(z/3)*bessel_k(1/3,2*z^(3/2)/3)/%pi"},
	function.EllipticEc:         {"z", "%pi/2*hypergeometric([-1/2,1/2],[1],z)"},
	function.EllipticKc:         {"z", "%pi/2*hypergeometric([1/2,1/2],[1],z)"},
	function.Laguerre:           {"n z", "kummer_m(-n,1,z)"},
	function.GenLaguerre:        {"n a z", "gamma(n+a+1)/(n!*gamma(a+1))*kummer_m(-n,a+1,z)"},
	function.LegendreP:          {"n z", "hypergeometric([-n,n+1],[1],(1-z)/2)"},
	function.ChebyshevT:         {"n z", "hypergeometric([-n,n],[1/2],(1-z)/2)"},
	function.ChebyshevU:         {"n z", "(n+1)*hypergeometric([-n,n+2],[3/2],(1-z)/2)"},
	function.Ultraspherical:     {"n a z", "gamma(n+2*a)/(n!*gamma(2*a))*hypergeometric([-n,n+2*a],[a+1/2],(1-z)/2)"},
	function.JacobiP:            {"n a b z", "gamma(n+a+1)/(n!*gamma(a+1))*hypergeometric([-n,n+a+b+1],[a+1],(1-z)/2)"},
}

// generalised writes the functions of one argument by hypergeometric ones, for each argument in turn.
func (s *solver) generalised(q integral) (forms []*expr.Expr) {
	known := q.WithWaves(s.Facts, q.f)
	for _, z := range q.innerArguments() {
		f := simplify.Replace(q.f, func(call *expr.Expr) *expr.Expr {
			if hyper.IsCall(call) && call.Arg(2).Equal(z) {
				return s.transformed(call, q)
			}
			form, ok := generalForms[call.Func()]
			if !ok || !call.Arg(len(call.Args())-1).Equal(z) || strings.Contains(form.is, "z^") && !known.Traits(z).Has(expr.Positive) {
				return nil
			}
			return simplify.Transform(parser.NewFormula(form.is, strings.Fields(form.args)...).Of(call.Args()...), func(e *expr.Expr) *expr.Expr {
				if hyper.IsCall(e) {
					return s.transformed(e, q)
				}
				return e
			})
		})
		if !f.Equal(q.f) {
			forms = append(forms, simplify.Distribute(s.Budget, s.collected(known.Refine(f)), q.X))
		}
	}
	return forms
}

var (
	pfaff = parser.NewFormula("y^a*hypergeometric([a,c-b],[c],z)", "a", "b", "c", "y", "z")
	euler = parser.NewFormula("y^(c-a-b)*hypergeometric([c-a,c-b],[c],z)", "a", "b", "c", "y", "z")
)

// transformed factors the argument of a series. It applies to one of Gauss the transformation of Pfaff if that
// clears a denominator, and that of Euler if that cancels a factor of the integrand.
func (s *solver) transformed(call *expr.Expr, q integral) *expr.Expr {
	upper, lower, z := call.Arg(0).Args(), call.Arg(1).Args(), algebra.Factor(s.Budget, call.Arg(2))
	if len(upper) == 2 && len(lower) == 1 {
		a, b, c := upper[0], upper[1], lower[0]
		if image := algebra.Factor(s.Budget, simplify.Div(z, simplify.Sub(z, expr.One))); image.Count(q.X) < z.Count(q.X) {
			return pfaff.Of(a, b, c, simplify.Sub(expr.One, image), image)
		}
		y := simplify.Sub(expr.One, call.Arg(2))
		if slices.ContainsFunc(q.f.Factors(), simplify.Pow(y, simplify.Sub(simplify.Add(a, b), c)).Equal) {
			return euler.Of(a, b, c, y, z)
		}
	}
	return call.Func().Of(call.Arg(0), call.Arg(1), z)
}

// collected multiplies out the exponents of a product.
func (s *solver) collected(e *expr.Expr) *expr.Expr {
	factors := slices.Clone(e.Factors())
	for i, f := range factors {
		if f.Kind() == expr.Power {
			factors[i] = simplify.Pow(f.Base(), simplify.Expand(s.Budget, f.Exponent()))
		}
	}
	return simplify.Mul(factors...)
}

// withAreas writes the logarithms that are inverse hyperbolic functions as those.
func (s *solver) withAreas(q integral) *expr.Expr {
	known := q.Within(s.Facts)
	isPositive := func(e *expr.Expr) bool { return known.Traits(e).Has(expr.Positive) }
	return simplify.Replace(s.plain(q), func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.Log || len(e.Arg(0).Terms()) != 2 || e.FreeOf(q.X) {
			return nil
		}
		for _, p := range e.Arg(0).Terms() {
			root := simplify.Sub(e.Arg(0), p)
			if !simplify.WithoutCoefficient(root).Exponent().IsRat(1, 2) || !isPositive(p) {
				continue
			}
			sign := function.Signum.Of(root.Coefficient())
			switch norm := algebra.Together(s.Budget, simplify.Sub(simplify.PowInt(p, 2), simplify.PowInt(root, 2))); {
			case norm.FreeOf(q.X) && sign.IsOne() && isPositive(simplify.Neg(norm)):
				size := known.Refine(simplify.Sqrt(simplify.Neg(norm)))
				return simplify.Add(function.Log.Of(size), function.Asinh.Of(simplify.Div(p, size)))
			case p.FreeOf(q.X) && isPositive(norm):
				size := known.Refine(simplify.Sqrt(norm))
				return simplify.Add(s.plain(q.of(function.Log.Of(size))), simplify.Mul(sign, function.Asech.Of(simplify.Div(size, p))))
			}
		}
		return nil
	})
}

// confluent writes each series with one upper and one lower parameter as Kummer's function.
func confluent(e *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if hyper.IsCall(part) && len(part.Arg(0).Args()) == 1 && len(part.Arg(1).Args()) == 1 {
			return function.KummerM.Of(part.Arg(0).Arg(0), part.Arg(1).Arg(0), part.Arg(2))
		}
		return nil
	})
}
