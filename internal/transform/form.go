package transform

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/match"
	"toi/internal/simplify"
)

// This file takes functions apart, and gives them the normal forms in which they meet the pairs.

// splitExponential writes f as rest times %e to the sum of the terms, which are multiplied out.
func splitExponential(b *budget.Budget, f, x *expr.Expr) (terms []*expr.Expr, rest *expr.Expr) {
	powers, rest := simplify.Partition(f, func(e *expr.Expr) bool {
		return algebra.IsExponential(e, x) && !e.Base().Is(expr.Negative) && (e.Base() == expr.E || algebra.IsPolynomial(e.Exponent(), x))
	})
	if powers.IsOne() {
		return nil, f
	}
	for _, power := range powers.Factors() {
		terms = append(terms, simplify.Distribute(b, mul(power.Exponent(), function.Log.Of(power.Base())), x).Terms()...)
	}
	return terms, rest
}

// splitConstant is [simplify.SplitFactors] that also takes the constant term out of an exponent.
func splitConstant(b *budget.Budget, f, x *expr.Expr) (constant, rest *expr.Expr) {
	constant, f = simplify.SplitFactors(f, x)
	terms, rest := splitExponential(b, f, x)
	if free, others := simplify.SplitTerms(add(terms...), x); !free.IsZero() {
		return mul(constant, exp(free)), mul(rest, exp(others))
	}
	return constant, f
}

// splitRate writes f as %e^(rate*x) times the rest.
func splitRate(b *budget.Budget, f, x *expr.Expr) (rate, rest *expr.Expr) {
	terms, rest := splitExponential(b, f, x)
	var rates, others []*expr.Expr
	for _, term := range terms {
		if c, power := simplify.SplitFactors(term, x); power.Equal(x) {
			rates = append(rates, c)
		} else {
			others = append(others, term)
		}
	}
	return add(rates...), mul(rest, exp(add(others...)))
}

// splitPower writes f as x^n times the rest, for the greatest n that leaves the power of x above -1.
func splitPower(f, x *expr.Expr) (n int, rest *expr.Expr) {
	for _, factor := range f.Factors() {
		if r, ok := factor.Exponent().Rat(); ok && factor.Base().Equal(x) && r.Sign() > 0 {
			n, _ = expr.Rat(r.Neg().Floor().Neg()).Int()
		}
	}
	return n, div(f, simplify.PowInt(x, n))
}

// splitRational writes f as a rational function times a kernel, in which a root of a polynomial has an
// exponent between -1 and 0.
func splitRational(f, x *expr.Expr) (rational, kernel *expr.Expr) {
	var rationals, kernels []*expr.Expr
	for _, factor := range f.Factors() {
		switch r, ok := factor.Exponent().Rat(); {
		case algebra.IsRational(factor, x):
			rationals = append(rationals, factor)
		case ok && algebra.IsRational(factor.Base(), x):
			whole := r.Neg().Floor().Neg()
			rationals = append(rationals, simplify.Pow(factor.Base(), expr.Rat(whole)))
			kernels = append(kernels, simplify.Pow(factor.Base(), expr.Rat(r.Sub(whole))))
		default:
			kernels = append(kernels, factor)
		}
	}
	return mul(rationals...), mul(kernels...)
}

// kernelTerms multiplies out the sums in f that are not rational in x.
func kernelTerms(b *budget.Budget, f, x *expr.Expr) []*expr.Expr {
	return add(simplify.DistributeIf(b, f, func(sum *expr.Expr) bool { return !algebra.IsRational(sum, x) })...).Terms()
}

// byKernel returns a term for each kernel in f. The rational functions beside it are added up, and rewritten.
func byKernel(b *budget.Budget, f, x *expr.Expr, rewrite func(*budget.Budget, *expr.Expr) *expr.Expr) (sums []*expr.Expr) {
	for kernel, sum := range grouped(kernelTerms(b, f, x), func(term *expr.Expr) (key, value *expr.Expr) {
		value, key = splitRational(term, x)
		return key, value
	}).All {
		if sum.Kind() == expr.Sum {
			sum = rewrite(b, sum)
		}
		sums = append(sums, mul(kernel, sum))
	}
	return sums
}

// terms multiplies out the sums in f that hold x.
func terms(b *budget.Budget, f, x *expr.Expr) []*expr.Expr {
	return simplify.Distribute(b, f, x).Terms()
}

func holds(e, x *expr.Expr, functions ...*expr.Func) bool {
	return e.Find(func(part *expr.Expr) bool { return slices.Contains(functions, part.Func()) && part.Has(x) }) != nil
}

// isExponentialPolynomial reports whether f is a polynomial in x and in exponentials and waves of linear forms.
func isExponentialPolynomial(b *budget.Budget, f, x *expr.Expr) bool {
	return algebra.IsPolynomialIn(f, func(e *expr.Expr) bool {
		var u *expr.Expr
		if algebra.IsExponential(e, x) {
			u = e.Exponent()
		} else if slices.Contains([]*expr.Func{function.Sin, function.Cos, function.Sinh, function.Cosh}, e.Func()) {
			u = e.Arg(0)
		} else {
			return e.FreeOf(x) || e.Equal(x)
		}
		c, ok := algebra.Coefficients(b, u, x)
		return ok && len(c) <= 2
	})
}

// expanded returns a polynomial in x by its powers, and anything else as it is.
func expanded(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	if e.Kind() == expr.Symbol || e.FreeOf(x) || match.Degree(e, x) > maxDegree {
		return e
	}
	c, _ := algebra.Coefficients(b, e, x)
	return polynomial(c, x)
}

// unitLead writes a polynomial as a positive constant times one whose leading coefficient is 1 or -1, if
// the sign of that is plain to see.
func unitLead(b *budget.Budget, e, x *expr.Expr) (scale, rest *expr.Expr) {
	if e.Kind() == expr.Symbol || match.Degree(e, x) > maxDegree {
		return expr.One, e
	}
	c, _ := algebra.Coefficients(b, e, x)
	if scale = c[len(c)-1]; scale.Is(expr.Negative) {
		scale = neg(scale)
	} else if !scale.Is(expr.Positive) {
		scale = expr.One
	}
	return scale, simplify.Distribute(b, div(polynomial(c, x), scale), x)
}

// maxDegree bounds the polynomials that are multiplied out inside functions.
const maxDegree = 8

func polynomial(c []*expr.Expr, x *expr.Expr) *expr.Expr {
	terms := make([]*expr.Expr, len(c))
	for i := range c {
		terms[i] = mul(c[i], simplify.PowInt(x, i))
	}
	return add(terms...)
}

// plain returns the normal form of a function of a real variable: with unit steps, with the polynomials in its
// arguments multiplied out, and with sech and csch. For a positive x, x^p*(x+a)^p is one power.
func plain(b *budget.Budget, f, x *expr.Expr) *expr.Expr {
	return simplify.Transform(function.ByDefinitions(f, x), func(e *expr.Expr) *expr.Expr {
		expand := func(u *expr.Expr) *expr.Expr { return expanded(b, u, x) }
		switch n, isInt := e.Exponent().Int(); {
		case e.FreeOf(x):
			return e
		case e.Func() == function.Hstep || e.Func() == function.UnitStep:
			_, u := unitLead(b, e.Arg(0), x)
			return function.UnitStep.Of(u)
		case e.Kind() == expr.Power && !isInt && e.Exponent().FreeOf(x) && x.Is(expr.Positive):
			scale, u := unitLead(b, e.Base(), x)
			return mul(simplify.Pow(scale, e.Exponent()), simplify.Pow(u, e.Exponent()))
		case e.Func() == function.ParabolicCylinderD && e.Arg(0).IsNumeric() && e.Arg(0).Is(expr.Integer|expr.NonNegative):
			n, z := e.Arg(0), e.Arg(1)
			return mul(simplify.Pow(expr.Two, mul(expr.MinusHalf, n)), exp(expr.Frac(-1, 4), z, z), function.Hermite.Of(n, div(z, simplify.Sqrt(expr.Two))))
		case e.Func() == function.ExpintegralEi && e.Arg(0).Is(expr.Negative):
			return neg(function.ExpintegralE1.Of(neg(e.Arg(0))))
		case e.Kind() == expr.Call && e.Func().Notation == expr.Plain, e.Kind() == expr.Power && !isInt:
			return simplify.Map(e, expand)
		case n < 0 && (e.Base().Func() == function.Cosh || e.Base().Func() == function.Sinh):
			return trigform.Compact(e)
		case e.Kind() == expr.Product && x.Is(expr.Positive):
			return joinRoots(b, e, x, func(p, q *expr.Expr) bool { return p.Base().Equal(x) && p.Exponent().Equal(q.Exponent()) })
		}
		return e
	})
}

// joinRoots writes two fractional powers of linear forms, if they satisfy may, by one of a quadratic.
func joinRoots(b *budget.Budget, product, x *expr.Expr, may func(p, q *expr.Expr) bool) *expr.Expr {
	roots, others := simplify.Partition(product, func(e *expr.Expr) bool {
		return e.Exponent().FreeOf(x) && !e.Exponent().Is(expr.Integer) && match.Degree(e.Base(), x) == 1
	})
	if len(roots.Factors()) != 2 {
		return product
	}
	for i, p := range roots.Factors() {
		if q := roots.Arg(1 - i); may(p, q) {
			quadratic := expanded(b, mul(p.Base(), q.Base()), x)
			return mul(others, simplify.Pow(quadratic, p.Exponent()), simplify.Pow(q.Base(), simplify.Expand(b, sub(q.Exponent(), p.Exponent()))))
		}
	}
	return product
}

// atInfinity returns the normal form of a Laplace image, which equals it for large s. Roots and logarithms
// are those of monic polynomials, and the functions are those that tend to 0.
func atInfinity(b *budget.Budget, f, s *expr.Expr) *expr.Expr {
	if algebra.IsRational(f, s) {
		return f
	}
	apart := simplify.Transform(f, func(e *expr.Expr) *expr.Expr {
		switch {
		case e.FreeOf(s):
			return e
		case e.Kind() == expr.Call:
			return vanishing(b, e, s)
		case e.Kind() != expr.Power || e.Base().Equal(s):
			return e
		case e.Exponent().Has(s):
			return simplify.Pow(e.Base(), simplify.Distribute(b, e.Exponent(), s))
		case !algebra.IsRational(e.Base(), s):
			return surd(b, e, s)
		case e.Exponent().IsNumeric() && e.Exponent().Is(expr.Integer):
			return e
		}
		constant, factors := monicFactors(b, e.Base(), s)
		for i, factor := range factors {
			factors[i] = simplify.Pow(factor.Base(), mul(factor.Exponent(), e.Exponent()))
		}
		return mul(append(factors, simplify.Pow(constant, e.Exponent()))...)
	})
	return simplify.Transform(withAuxiliaries(b, apart, s), func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.Product || e.FreeOf(s) {
			return e
		}
		return joinRoots(b, mergedPowers(b, e, s), s, func(p, q *expr.Expr) bool {
			n, ok := simplify.Expand(b, sub(q.Exponent(), p.Exponent())).Int()
			return ok && n >= 0
		})
	})
}

// mergedPowers factors the polynomials beside a root, so that what they share with it joins it.
func mergedPowers(b *budget.Budget, product, s *expr.Expr) *expr.Expr {
	if !slices.ContainsFunc(product.Args(), func(e *expr.Expr) bool { return e.Has(s) && !e.Exponent().Is(expr.Integer) && e.Exponent().FreeOf(s) }) {
		return product
	}
	return simplify.Map(product, func(e *expr.Expr) *expr.Expr {
		if e.FreeOf(s) || match.Degree(e.Base(), s) != 1 || !algebra.IsRational(e, s) {
			return e
		}
		constant, factors := monicFactors(b, e, s)
		return mul(append(factors, constant)...)
	})
}

// monicFactors writes a rational function as a constant times powers of irreducible monic polynomials.
func monicFactors(b *budget.Budget, f, s *expr.Expr) (constant *expr.Expr, factors []*expr.Expr) {
	if match.Degree(f.Base(), s) != 1 {
		f = algebra.Factor(b, f)
	}
	constant, f = simplify.SplitFactors(f, s)
	for _, factor := range f.Factors() {
		c, _ := algebra.Coefficients(b, factor.Base(), s)
		lead := c[len(c)-1]
		monic := make([]*expr.Expr, len(c))
		for i := range c {
			monic[i] = div(c[i], lead)
		}
		constant, factors = mul(constant, simplify.Pow(lead, factor.Exponent())), append(factors, simplify.Pow(polynomial(monic, s), factor.Exponent()))
	}
	return constant, factors
}

// vanishing rewrites a call of s by one that tends to 0, and a logarithm by those of monic polynomials.
func vanishing(b *budget.Budget, call, s *expr.Expr) *expr.Expr {
	if call.Func().Notation != expr.Plain {
		return call
	}
	call = simplify.Map(call, func(u *expr.Expr) *expr.Expr { return expanded(b, u, s) })
	u := call.Arg(len(call.Args()) - 1)
	_, lead := simplify.SplitTerms(u, s)
	c, lead := simplify.SplitFactors(lead, s)
	grows := lead.Exponent().Is(expr.Positive) && match.Degree(lead.Base(), s) == 1 && !simplify.LooksNegative(c)
	switch f := call.Func(); {
	case f == function.Log && algebra.IsRational(u, s):
		constant, factors := monicFactors(b, u, s)
		for i, factor := range factors {
			factors[i] = mul(factor.Exponent(), f.Of(factor.Base()))
		}
		return add(append(factors, f.Of(constant))...)
	case f == function.Erf && grows:
		return sub(expr.One, function.Erfc.Of(u))
	case f == function.Atan && grows:
		return sub(mul(expr.Half, expr.Pi, function.Signum.Of(c)), f.Of(simplify.Inv(u)))
	case f == function.Hypergeometric && len(call.Arg(0).Args()) == 1 && len(call.Arg(1).Args()) == 1:
		return function.KummerM.Of(call.Arg(0).Arg(0), call.Arg(1).Arg(0), u)
	case f == function.Beta:
		return gamma.Only(call)
	case f == function.Acot:
		return function.Atan.Of(simplify.Inv(u))
	case f == function.ExpintegralEi && simplify.LooksNegative(c):
		return neg(function.ExpintegralE1.Of(neg(u)))
	case f == function.GammaIncompleteLower && grows:
		return sub(function.Gamma.Of(call.Arg(0)), function.GammaIncomplete.Of(call.Args()...))
	}
	return call
}

// surd gives a power of a sum with roots its normal form: a power of sqrt(s)+a, or of s+a+sqrt(quadratic).
func surd(b *budget.Budget, power, s *expr.Expr) *expr.Expr {
	base, p := simplify.Distribute(b, power.Base(), s), power.Exponent()
	if base.Kind() != expr.Sum || !algebra.IsAlgebraic(base, s) || p.IsNumeric() && p.Is(expr.Integer|expr.Positive) {
		return power
	}
	var linear, roots []*expr.Expr
	for _, term := range base.Args() {
		if algebra.IsPolynomial(term, s) {
			linear = append(linear, term)
		} else {
			roots = append(roots, term)
		}
	}
	c, root := simplify.SplitFactors(roots[0], s)
	rest := simplify.Distribute(b, div(sub(base, roots[0]), c), nil) // the base is c*(root + rest)
	gap := simplify.Expand(b, sub(simplify.PowInt(root, 2), simplify.PowInt(rest, 2)))
	_, lead := simplify.SplitTerms(rest, s)
	switch {
	case len(roots) > 2 || len(roots) == 2 && (linear != nil || gap.Has(s) || p.IsNumeric()):
		return power
	case gap.FreeOf(s) && simplify.LooksNegative(lead):
		return mul(simplify.Pow(mul(c, gap), p), surd(b, simplify.Pow(sub(root, rest), neg(p)), s))
	case len(roots) == 2:
		square := simplify.Distribute(b, simplify.PowInt(add(root, rest), 2), s)
		return mul(simplify.Pow(c, p), surd(b, simplify.Pow(square, mul(expr.Half, p)), s))
	case p.Is(expr.Integer) || c.Is(expr.Positive):
		return mul(simplify.Pow(c, p), simplify.Pow(add(root, rest), p))
	}
	return power
}

// centres returns the points other than 0 about which the kernels of f lie: the zeros of their linear forms,
// and the vertices of their quadratics.
func centres(b *budget.Budget, f, x *expr.Expr) (found []*expr.Expr) {
	const maxCentres = 2
	_, kernel := splitRational(f, x)
	kernel.Walk(func(e *expr.Expr) bool {
		if e.Base() == expr.E && match.Degree(e.Exponent(), x) == 1 || e.FreeOf(x) {
			return false
		}
		if match.Degree(e, x) > 2 {
			return true
		}
		if c, _ := algebra.Coefficients(b, e, x); len(c) > 1 {
			n := len(c) - 1
			centre := algebra.Together(b, div(c[n-1], mul(expr.Int(-n), c[n])))
			if !centre.IsZero() && len(found) < maxCentres && !slices.ContainsFunc(found, centre.Equal) {
				found = append(found, centre)
			}
		}
		return false
	})
	return found
}

// shifted returns f at x + by, with its polynomials multiplied out.
func shifted(b *budget.Budget, f, x, by *expr.Expr) *expr.Expr {
	if by.IsZero() {
		return f
	}
	return simplify.Transform(simplify.Subst(f, x, add(x, by)), func(e *expr.Expr) *expr.Expr {
		if e.Kind() != expr.Sum || e.FreeOf(x) {
			return e
		}
		whole, others := partitionTerms(e, func(term *expr.Expr) bool { return match.Degree(term, x) <= 2 })
		c, _ := algebra.Coefficients(b, whole, x)
		c = slices.Clone(c)
		for i := range c {
			c[i] = match.Compact(b, c[i])
		}
		return add(polynomial(c, x), others)
	})
}

// partitionTerms returns the sum of the terms of e that satisfy is, and that of the others.
func partitionTerms(e *expr.Expr, is func(*expr.Expr) bool) (yes, no *expr.Expr) {
	var sides [2][]*expr.Expr
	for _, term := range e.Terms() {
		if is(term) {
			sides[0] = append(sides[0], term)
		} else {
			sides[1] = append(sides[1], term)
		}
	}
	return add(sides[0]...), add(sides[1]...)
}

// grouped adds up the values that split finds under each of its keys.
func grouped(terms []*expr.Expr, split func(term *expr.Expr) (key, value *expr.Expr)) *expr.Map[*expr.Expr] {
	groups := new(expr.Map[*expr.Expr])
	for _, term := range terms {
		key, value := split(term)
		if sum, ok := groups.Get(key); ok {
			value = add(sum, value)
		}
		groups.Set(key, value)
	}
	return groups
}
