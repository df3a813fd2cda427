package commands

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/definite"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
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
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.quadrature("quad_qags", args, quadrature.Integrate)
		},
	}, {
		name: "quad_qagi", usage: "quad_qagi(f, x, a, b, option=value, ...)",
		about:   "Integrates f numerically from a to b, which may be minf or inf. " + aboutQuadrature,
		example: "quad_qagi(x^2*%e^(-4*x), x, 0, inf)",
		min:     4, max: 7,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			return s.quadrature("quad_qagi", args, quadrature.Integrate)
		},
	}, {
		name: "quad_qag", usage: "quad_qag(f, x, a, b, key, option=value, ...)",
		about:   "Is like quad_qags. The key, from 1 to 6, chooses a rule in Maxima; toi has the same rules for each.",
		example: "quad_qag(%e^(-x^2), x, 0, 1, 3)",
		yields:  true, min: 5, max: 8,
		quoted: func(s *Session, args []*parser.Node) *expr.Expr {
			if key, ok := s.Eval(args[4]).Int(); !ok || key < 1 || key > 6 {
				commands["quad_qag"].misused("the key must be an integer from 1 to 6, not %s", parser.Excerpt(args[4].Source))
			}
			return s.quadrature("quad_qag", slices.Concat(args[:4], args[5:]), quadrature.Integrate)
		},
	}, {
		name: "quad_qawc", usage: "quad_qawc(f, x, c, a, b, option=value, ...)",
		about:   "Finds Cauchy's principal value of the integral of f/(x-c) from a to b numerically. The result and the options are those of quad_qags.",
		example: "quad_qawc(%e^x, x, 0, -1, 1)",
		yields:  true, min: 5, max: 8, quoted: (*Session).cauchy,
	}, {
		name: "romberg", usage: "romberg(f, x, a, b)\nromberg(f, a, b)",
		about:   "Integrates f numerically to about ten digits, and gives just the number. In the second form, f is a function.",
		example: "round(10^6*romberg(x^x, x, 0, 1))", result: "783431",
		yields: true, min: 3, max: 4, quoted: (*Session).romberg,
	}, {
		name: "bfloat", usage: "bfloat(e)",
		about:   "Is like float, with big floats of fpprec digits, such as 1.5b0. Arithmetic and functions work on those. An unevaluated definite integral is found by quadrature at that precision.",
		example: "fpprec: 25$ bfloat(integrate(x^x, x, 0, 1))", result: "7.834305107121344070592644b-1",
		yields: true, min: 1, max: 1, quoted: (*Session).bfloat,
	}, {
		name: "bfloatp", usage: "bfloatp(e)",
		about:   "Tells whether e is a big float.",
		example: "bfloatp(1.5b0)", result: "true",
		yields: true, min: 1, max: 1, run: predicate(func(e *expr.Expr) bool { return e.Digits() > 0 }),
	}, {
		name: "floatnump", usage: "floatnump(e)",
		about:   "Tells whether e is a decimal, other than a big float.",
		example: "floatnump(1.5)", result: "true",
		yields: true, min: 1, max: 1, run: predicate(func(e *expr.Expr) bool { return e.Kind() == expr.Float && e.Digits() == 0 }),
	}})
}

// A rule is a method of quadrature.
type rule func(f quadrature.Integrand, a, b float64, o quadrature.Options) quadrature.Result

// quadrature carries out name(f, x, a, b, options...).
func (s *Session) quadrature(name string, args []*parser.Node, integrate rule) *expr.Expr {
	defer s.Inexactly()()
	f := s.numericalIntegrand(name, args[0], args[1])
	result := integrate(f, s.realLimit(name, args[2]), s.realLimit(name, args[3]), s.quadratureOptions(name, args[4:]))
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
		refuse("%s: %s has no finite value on part of the range", name, parser.Excerpt(args[0].Source))
	}
	estimate := expr.Inf
	if result.Error <= math.MaxFloat64 {
		estimate = expr.Float64(result.Error)
	}
	return expr.ListOf(simplify.Complex(result.Value), estimate, expr.Int(result.Evaluations), expr.Int(code))
}

func (s *Session) cauchy(args []*parser.Node) *expr.Expr {
	const name = "quad_qawc"
	pole := s.realLimit(name, args[2])
	return s.quadrature(name, slices.Concat(args[:2], args[3:]), func(f quadrature.Integrand, a, b float64, o quadrature.Options) quadrature.Result {
		if pole == a || pole == b || math.IsInf(pole, 0) {
			refuse("%s: the pole must be finite, and differ from the limits", name)
		}
		return quadrature.Cauchy(f, pole, a, b, o)
	})
}

func (s *Session) romberg(args []*parser.Node) *expr.Expr {
	if len(args) == 3 {
		args = slices.Insert(slices.Clone(args), 1, eval.Literals([]*expr.Expr{expr.Fresh(expr.Real)})...)
		if !s.IsFunction(s.Eval(args[0])) {
			commands["romberg"].misused("%s is no function, so its variable must be given", parser.Excerpt(args[0].Source))
		}
	}
	return s.quadrature("romberg", args, func(f quadrature.Integrand, a, b float64, _ quadrature.Options) (r quadrature.Result) {
		for _, tolerance := range []float64{1e-10, 1e-6} {
			if r = quadrature.Integrate(f, a, b, quadrature.Options{Relative: tolerance}); r.Status == quadrature.Converged {
				return r
			}
		}
		fail.With(fail.Undefined, "romberg: %v", r.Status)
		return r
	}).Arg(0)
}

// numericalIntegrand compiles n as a function of the variable. A program that works only on numbers, as
// an inner quadrature does, is run at each point instead. So is a function that is given by itself.
func (s *Session) numericalIntegrand(name string, n, variable *parser.Node) quadrature.Integrand {
	x := s.variable(name, variable)
	evaluate := func() *expr.Expr {
		f := s.Eval(n)
		if !f.Equal(x) && s.IsFunction(f) {
			return s.Call(name, f, s.Lookup(x.Name()))
		}
		return f
	}
	var f *expr.Expr
	err := s.Catch(func() { f = algebraicArg(name, evaluate()) })
	if err == nil {
		if compiled, ok := approx.Compile(s.Budget, f, x, nil); ok {
			return compiled
		}
	}
	return func(at float64) (complex128, bool) {
		var value *expr.Expr
		if math.IsInf(at, 0) {
			return 0, false
		}
		point := []eval.Value{{Expr: expr.Float64(at)}}
		switch pointErr := s.Catch(func() {
			if err != nil {
				value = s.With([]string{x.Name()}, point, evaluate)
			} else {
				value = s.With([]string{x.Name()}, point, func() *expr.Expr { return s.Reevaluate(eval.Value{Expr: f}, true) })
			}
			value = s.numerical(value)
		}); {
		case pointErr == nil:
		case isUndefined(pointErr):
			return 0, false
		default:
			panic(pointErr)
		}
		z, ok := approx.Value(s.Budget, algebraicArg(name, value), nil)
		if !ok {
			refuse("%s: %s has no numerical value: only %s may be without one", name, brief(cmp.Or(f, value)), x.Name())
		}
		return z.Mid, true
	}
}

func isUndefined(err error) bool {
	failure, ok := errors.AsType[*fail.Error](err)
	return ok && failure.Cause == fail.Undefined
}

// bfloat reads the decimals in an integral or a limit as fractions, so that its value is not rounded to a float first.
func (s *Session) bfloat(args []*parser.Node) *expr.Expr {
	var e *expr.Expr
	evaluate := func() { e = s.Eval(args[0]) }
	if args[0].Find(func(n *parser.Node) bool { return n.Kind == parser.Call && slices.Contains(exactCommands, n.Name) }) != nil {
		s.Exactly(evaluate)
	} else {
		evaluate()
	}
	digits := s.Precision()
	return s.Each(e, func(e *expr.Expr) *expr.Expr {
		e = definite.BigFloat(s.Budget, decide.WithRationals(s.Budget, s.Facts.Refine(e)), digits)
		if left := e.Find(func(part *expr.Expr) bool {
			return part.Func() != nil && (part.Func().Value != nil || part.Func() == function.Integrate) && function.IsKnownConstant(part)
		}); left != nil {
			s.Note("bfloat: %s is not found to %d digits, and stays as it is", brief(e), digits)
		}
		return e
	})
}

var exactCommands = []string{"integrate", "defint", "ldefint", "table_integrate", "limit"}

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
