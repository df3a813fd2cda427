package commands

import (
	"math"

	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/numeric/quadrature"
	"toi/internal/parser"
	"toi/internal/simplify"
)

func init() {
	const aboutQuadrature = "It gives [value, estimate of the error, evaluations, code]. The code is 0 for success, " +
		"1 if it needs more intervals, 2 if rounding errors prevail, and 5 if the integral seems to diverge. " +
		"Options: epsrel=1e-8, epsabs=0, limit=200 (intervals)."
	register([]command{{
		name: "float", usage: "float(e)",
		about: "Replaces each constant part of e by its floating-point value, which may be complex. " +
			"An unevaluated definite integral is found by quadrature. A function that cannot be computed accurately stays as it is.",
		example: "float(bessel_j(0, 1)*x)", result: "0.7651976865579666*x",
		min: 1, max: 1,
		run: func(s *Session, args []*expr.Expr) *expr.Expr { return s.numerical(args[0]) },
	}, {
		name: "quad_qags", usage: "quad_qags(f, x, a, b, option=value, ...)",
		about:   "Integrates f numerically from a to b. " + aboutQuadrature,
		example: "quad_qags(sqrt(x)*log(1/x), x, 0, 1)",
		min:     4, max: 7,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr { return s.quadrature("quad_qags", args) },
	}, {
		name: "quad_qagi", usage: "quad_qagi(f, x, a, b, option=value, ...)",
		about:   "Integrates f numerically from a to b, which may be minf or inf. " + aboutQuadrature,
		example: "quad_qagi(x^2*%e^(-4*x), x, 0, inf)",
		min:     4, max: 7,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr { return s.quadrature("quad_qagi", args) },
	}})
}

func (s *Session) quadrature(name string, args []*parser.Node) *expr.Expr {
	defer s.Inexactly()()
	f, x := algebraicArg(name, s.Eval(args[0])), s.variable(name, args[1])
	from, to := s.realLimit(name, args[2]), s.realLimit(name, args[3])
	integrand, ok := approx.Compile(s.Budget, f, x, nil)
	if !ok {
		refuse("%s: %s has no numerical value: only %s may be without one", name, brief(f), x.Name())
	}
	result := quadrature.Integrate(integrand, from, to, s.quadratureOptions(name, args[4:]))
	code := 0
	switch result.Status {
	case quadrature.Converged:
	case quadrature.Exhausted:
		code = 1
	case quadrature.Roundoff:
		code = 2
	case quadrature.Divergent:
		code = 5
	case quadrature.Undefined:
		refuse("%s: %s has no finite value on part of the range", name, brief(f))
	}
	estimate := expr.Inf
	if result.Error <= math.MaxFloat64 {
		estimate = expr.Float64(result.Error)
	}
	return expr.ListOf(simplify.Complex(result.Value), estimate, expr.Int(result.Evaluations), expr.Int(code))
}

func (s *Session) realLimit(name string, n *parser.Node) float64 {
	limit := limitArg(name, s.Eval(n))
	switch limit {
	case expr.Inf:
		return math.Inf(1)
	case expr.Minf:
		return math.Inf(-1)
	}
	value, ok := approx.Float(s.Budget, limit).Float64()
	if !ok {
		refuse("%s: a limit must be a real number, inf or minf, not %s", name, brief(limit))
	}
	return value
}

// maxIntervals bounds the option limit.
const maxIntervals = 100_000

func (s *Session) quadratureOptions(name string, args []*parser.Node) (o quadrature.Options) {
	for _, n := range args {
		if n.Func != function.Equals {
			commands[name].misused("expected an option such as epsrel=1e-10, not %s", parser.Excerpt(n.Source))
		}
		option := n.Args[0]
		if option.Kind == parser.Quote {
			option = option.Args[0]
		}
		value, ok := approx.Float(s.Budget, s.Eval(n.Args[1])).Float64()
		switch {
		case !ok || value < 0:
			refuse("%s: the option %s needs a number that is not negative", name, parser.Excerpt(option.Source))
		case option.IsName("epsrel"):
			o.Relative = value
		case option.IsName("epsabs"):
			o.Absolute = value
		case !option.IsName("limit"):
			refuse("%s: the options are epsrel, epsabs and limit, not %s", name, parser.Excerpt(option.Source))
		case value < 1 || value > maxIntervals:
			refuse("%s: the option limit must be from 1 to %d", name, maxIntervals)
		default:
			o.Intervals = int(value)
		}
	}
	return o
}
