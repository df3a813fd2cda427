package commands

import (
	"cmp"
	"math"
	"slices"
	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/decimal"
	"toi/internal/definite"
	"toi/internal/eval"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/numeric"
	"toi/internal/numeric/mp"
	"toi/internal/parser"
	"toi/internal/roots"
	"toi/internal/simplify"
)

func init() {
	register([]command{{
		name: "find_root", usage: "find_root(equation, x, a, b)\nfind_root(f, a, b)",
		about: "Finds a root between a and b, at which the two sides must differ in opposite ways, as a floating-point number. " +
			"The equation may hold unevaluated definite integrals. In the second form, f is a function of one argument.",
		example: "find_root(cos(x) = x, x, 0, 1)", result: "0.7390851332151607",
		min: 3, max: 6, yields: true, quoted: (*Session).findRoot,
	}, {
		name: "realroots", usage: "realroots(p)\nrealroots(p, tolerance)",
		about:   "Gives each real root of a polynomial once: exactly if it is rational, and else as a fraction within 1e-7 or the tolerance.",
		example: "realroots(x^3 - 2*x, 1/100)", result: "[x = -17/12,x = 0,x = 17/12]",
		min: 1, max: 2, yields: true, run: (*Session).realRoots,
	}, {
		name: "allroots", usage: "allroots(p)",
		about:   "Gives the complex roots of a polynomial as floating-point numbers, each as often as it occurs.",
		example: "allroots(x^3 - 2*x + 4)", result: "[x = -2.0,x = 1.0-1.0*%i,x = 1.0*%i+1.0]",
		min: 1, max: 1, yields: true, run: (*Session).allRoots,
	}})
}

func (s *Session) findRoot(args []*parser.Node) *expr.Expr {
	defer s.Inexactly()()
	for len(args) > 3 && args[len(args)-1].Func == function.Equals { // the root has all its digits, whatever is asked
		if option := args[len(args)-1].Args[0]; !option.IsName("abserr") && !option.IsName("relerr") {
			refuse("find_root: the options are abserr and relerr, not %s", parser.Excerpt(option.Source))
		}
		args = args[:len(args)-1]
	}
	var x *expr.Expr
	var v eval.Value
	switch len(args) {
	case 3:
		f := s.Eval(args[0])
		if f.Kind() != expr.Symbol {
			commands["find_root"].misused("the variable is missing")
		}
		x = expr.Fresh(expr.Real, f)
		v = s.Taking(nil, func() *expr.Expr { return s.Apply(f.Name(), []*expr.Expr{x}) })
	case 4:
		x = expr.Sym(eval.NameArg("find_root", args[1]))
		s.With([]string{eval.VariableArg("find_root", x).Name()}, make([]eval.Value, 1), func() *expr.Expr {
			v = s.Take(args[0])
			return v.Expr
		})
	default:
		commands["find_root"].misused("wrong number of arguments (%d)", len(args))
	}
	lo, hi := s.realLimit("find_root", args[len(args)-2]), s.realLimit("find_root", args[len(args)-1])
	if math.IsInf(lo, 0) || math.IsInf(hi, 0) {
		refuse("find_root: the ends of the range must be finite")
	}
	root := expr.Float64(s.bracketedRoot(zeroSide("find_root", v.Expr), x, min(lo, hi), max(lo, hi)))
	for _, condition := range v.Provided {
		if s.Decide(simplify.Subst(condition, x, root)) != function.Yes {
			refuse("find_root: the root %s breaks the proviso %s", brief(root), brief(condition))
		}
	}
	return root
}

func (s *Session) bracketedRoot(e, x *expr.Expr, lo, hi float64) float64 {
	if others := slices.DeleteFunc(expr.Variables(e), x.Equal); len(others) > 0 {
		refuse("find_root: %s has no numerical value, since %s has none", brief(e), brief(others[0]))
	}
	exact := new(decimal.Reader).Exact(e)
	f := func(t float64) (y float64, ok bool) {
		_ = fail.Tolerate(func() { // else it has no value
			at := exact
			if exact.Find(isBinder) != nil {
				at = definite.Floats(s.Budget, simplify.At(s.Budget, exact, x, expr.Rat(number.FromFloat(t))))
			}
			z, found := approx.Precise(s.Budget, at, approx.Point{x.Name(): complex(t, 0)}, 20)
			if ok = found && z.Im().HasZero(); ok && !z.HasZero() {
				y = float64(z.Sign()) * math.Exp2(min(max(z.Log2Abs(), -1000), 1000))
			}
		}, fail.Undefined)
		return y, ok
	}
	var ends [2]float64
	for i, end := range []float64{lo, hi} {
		y, ok := f(end)
		if !ok {
			refuse("find_root: %s has no real value at %g", brief(e), end)
		} else if y == 0 {
			return end
		}
		ends[i] = y
	}
	if ends[0] > 0 == (ends[1] > 0) {
		refuse("find_root: %s has the same sign at both ends: it is %.6g at %g and %.6g at %g", brief(e), ends[0], lo, ends[1], hi)
	}
	at, isRoot := roots.Bracketed(f, lo, hi)
	if !isRoot {
		refuse("find_root: %s changes its sign at a pole, a jump or a gap near %.6g, and not at a root", brief(e), at)
	}
	return at
}

// A polynomialRoot is one of a polynomial's distinct roots.
type polynomialRoot struct {
	exact        *expr.Expr // nil unless its factor is linear
	disc         mp.Complex
	multiplicity int
}

// polynomialRoots returns the variable of a polynomial equation with constant coefficients, and its roots
// to so many bits, by increasing real part.
func (s *Session) polynomialRoots(name string, equation *expr.Expr, bits int) (x *expr.Expr, all []polynomialRoot) {
	p := new(decimal.Reader).Exact(zeroSide(name, equation))
	variables := expr.Variables(p)
	switch {
	case len(variables) > 1 || len(variables) == 1 && !algebra.IsPolynomial(p, variables[0]):
		refuse("%s: expected a polynomial in one variable with numbers for coefficients, not %s", name, brief(p))
	case s.Oracle().IsZero(p):
		refuse("%s: every number is a root of 0", name)
	case variables == nil:
		return nil, nil
	}
	x = variables[0]
	for _, factor := range algebra.Factor(s.Budget, p).Factors() {
		multiplicity, _ := factor.Exponent().Int()
		ring := algebra.NewRing(s.Budget, x, factor)
		// A factor with irrational coefficients may still have multiple roots. Each turn takes those of one order.
		rest, _ := ring.Uni(factor.Base(), x)
		for order := 1; rest.Degree() > 0; order++ {
			if rest.Degree() > numeric.MaxDegree {
				fail.With(fail.Limit, "%s: a factor of degree %d is past the limit of %d", name, rest.Degree(), numeric.MaxDegree)
			}
			repeated := rest.GCD(rest.Diff())
			distinct := rest.Quo(repeated)
			c, _ := algebra.Coefficients(s.Budget, ring.UniExpr(distinct.Quo(distinct.GCD(repeated)), x), x)
			all, rest = append(all, s.simpleRoots(name, c, bits, order*multiplicity)...), repeated
		}
	}
	slices.SortStableFunc(all, func(a, b polynomialRoot) int {
		u, v := a.disc.Approx(), b.disc.Approx()
		return cmp.Or(cmp.Compare(real(u), real(v)), cmp.Compare(imag(u), imag(v)), a.disc.Sub(b.disc).Sign())
	})
	return x, all
}

func (s *Session) simpleRoots(name string, c []*expr.Expr, bits, multiplicity int) (all []polynomialRoot) {
	discs, ok := roots.OfPolynomial(s.Budget, c, bits)
	if !ok {
		refuse("%s: the roots cannot be told apart", name)
	}
	for _, disc := range discs {
		root := polynomialRoot{disc: disc, multiplicity: multiplicity}
		if len(c) == 2 {
			root.exact = simplify.Neg(simplify.Div(c[0], c[1]))
		}
		all = append(all, root)
	}
	return all
}

func (s *Session) allRoots(args []*expr.Expr) *expr.Expr {
	x, all := s.polynomialRoots("allroots", args[0], 64)
	var equations []*expr.Expr
	for _, root := range all {
		value := expr.Float64(0)
		if re := root.disc.Re(); !re.HasZero() {
			value = expr.Float64(real(re.Approx()))
		}
		if im := root.disc.Im(); !im.HasZero() {
			value = simplify.Add(value, simplify.Mul(expr.Float64(real(im.Approx())), expr.I))
		}
		s.Budget.Spend(root.multiplicity)
		equations = append(equations, slices.Repeat([]*expr.Expr{function.Equals.Of(x, value)}, root.multiplicity)...)
	}
	return expr.ListOf(equations...)
}

func (s *Session) realRoots(args []*expr.Expr) *expr.Expr {
	tolerance := number.Frac(1, 10_000_000)
	if len(args) == 2 {
		var ok bool
		if tolerance, ok = new(decimal.Reader).Exact(args[1]).Rat(); !ok || tolerance.Sign() <= 0 {
			refuse("realroots: the tolerance must be a positive number, not %s", brief(args[1]))
		}
	}
	if args[0].Has(expr.I) {
		refuse("realroots: the coefficients must be real; allroots takes complex ones")
	}
	bits := 64 + tolerance.BitLen()
	x, all := s.polynomialRoots("realroots", args[0], bits)
	if size := magnitude(all); size > 32 {
		x, all = s.polynomialRoots("realroots", args[0], bits+size)
	}
	all = slices.DeleteFunc(all, func(root polynomialRoot) bool { return !root.disc.IsReal() })
	centres := make([]number.Rat, len(all))
	for i, root := range all {
		re, _ := root.disc.Parts()
		centre, _ := re.Rat(nil)
		centres[i] = number.FromBig(centre)
	}
	equations := make([]*expr.Expr, len(all))
	for i, root := range all {
		slack := tolerance
		for _, neighbour := range slices.Concat(centres[max(i-1, 0):i], centres[i+1:min(i+2, len(all))]) {
			if gap := neighbour.Sub(centres[i]).Abs().Mul(number.Half); gap.Cmp(slack) < 0 { // distinct roots stay so
				slack = gap
			}
		}
		slack = slack.Mul(number.Half)
		if root.exact == nil || root.exact.Kind() != expr.Number {
			root.exact = expr.Rat(number.Simplest(centres[i].Sub(slack), centres[i].Add(slack)))
		}
		equations[i] = function.Equals.Of(x, root.exact)
	}
	return expr.ListOf(equations...)
}

// magnitude returns the number of bits in the integer part of the largest root.
func magnitude(all []polynomialRoot) (bits int) {
	for _, root := range all {
		bits = max(bits, int(max(root.disc.Log2Abs(), 0)))
	}
	return bits
}
