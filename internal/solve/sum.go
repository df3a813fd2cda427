package solve

import (
	"cmp"
	"slices"
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/simplify"
)

// maxEquation is the size of the largest sum, other than a rational function, that is solved.
const maxEquation = 300

// sum solves e = 0 by making e a rational function of one function of x.
func (v inverter) sum(e *expr.Expr) {
	if e.Size() > maxEquation && !algebra.IsRational(e, v.x) {
		unsolved()
	}
	kernels := Kernels(e, v.x)
	t := expr.Fresh(expr.Real, e)
	if len(kernels) == 1 && (kernels[0].Equal(v.x) || simplify.Subst(e, kernels[0], t).FreeOf(v.x)) {
		v.rational(simplify.Subst(e, kernels[0], t), t, kernels[0])
		return
	}
	if v.circular(e, t) || v.exponential(e, t) {
		return
	}
	numerator, _ := simplify.Fraction(algebra.Factor(v.Budget, e))
	constant, rest := simplify.SplitFactors(numerator, v.x)
	if v.TakeNonZero(constant); rest.Kind() != expr.Sum {
		v.solve(rest, expr.Zero)
	} else if !v.logarithmic(rest) && !v.radical(rest, t) && !v.squared(rest, t) {
		unsolved()
	}
}

// Kernels returns the parts of e, x among them, of which it is a rational function.
func Kernels(e, x *expr.Expr) (kernels []*expr.Expr) {
	e.Walk(func(part *expr.Expr) bool {
		_, isInt := part.Exponent().Int()
		switch {
		case part.FreeOf(x):
		case part.Kind() == expr.Sum || part.Kind() == expr.Product || part.Kind() == expr.Power && isInt:
			return true
		case !slices.ContainsFunc(kernels, part.Equal):
			kernels = append(kernels, part)
		}
		return false
	})
	return kernels
}

// Measure is [algebra.CommonUnit] that never looks negative.
func Measure(b *budget.Budget, multiples []*expr.Expr) *expr.Expr {
	unit := algebra.CommonUnit(b, multiples)
	if unit != nil && simplify.LooksNegative(unit) {
		return simplify.Neg(unit)
	}
	return unit
}

// maxMultiple bounds the degree that a change of variable may give one function.
const maxMultiple = 24

func (v inverter) multiple(e, measure *expr.Expr) int {
	n, ok := algebra.Together(v.Budget, simplify.Div(e, measure)).Int()
	if !ok || max(n, -n) > maxMultiple {
		unsolved()
	}
	return n
}

// circular solves a rational equation in the circular functions of one angle, by t = tan(angle) if
// that will do, and else by t = tan(angle/2).
func (v inverter) circular(e, t *expr.Expr) bool {
	var angles []*expr.Expr
	for _, kernel := range Kernels(e, v.x) {
		if m, ok := trigform.Of(kernel); !ok || m.Family != trigform.Circular {
			return false
		}
		angles = append(angles, kernel.Arg(0))
	}
	angle := Measure(v.Budget, angles)
	if angle == nil {
		return false
	}
	in := func(sin, cos *expr.Expr) *expr.Expr {
		return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
			m, ok := trigform.Of(part)
			if !ok || part.FreeOf(v.x) {
				return nil
			}
			return m.At(m.Family.Multiple(v.Budget, v.multiple(m.Arg, angle), sin, cos))
		})
	}
	norm := simplify.Add(expr.One, simplify.PowInt(t, 2))
	cos := simplify.Pow(norm, expr.MinusHalf)
	rational := in(simplify.Mul(t, cos), cos)
	if !algebra.IsRational(rational, t) { // a half turn may change only its sign
		rational = simplify.Distribute(v.Budget, simplify.Div(rational, cos), t)
	}
	if !algebra.IsRational(rational, t) {
		rational = in(simplify.Div(simplify.Mul(expr.Two, t), norm), simplify.Div(simplify.Sub(expr.Two, norm), norm))
		angle = simplify.Mul(expr.Half, angle)
	}
	v.rational(rational, t, function.Tan.Of(angle))
	v.path.Tentative = true
	v.turns(angle, rightAngle, expr.Pi)
	return true
}

// exponential solves an equation whose terms, once divided by the first, are powers of one exponential.
func (v inverter) exponential(e, t *expr.Expr) bool {
	e = trigform.Exponential(e, v.x)
	if slices.ContainsFunc(Kernels(e, v.x), func(kernel *expr.Expr) bool { return !algebra.IsExponential(kernel, v.x) }) {
		return false
	}
	numerator, _ := simplify.Fraction(algebra.Together(v.Budget, e))
	terms := slices.Clone(simplify.Distribute(v.Budget, numerator, v.x).Terms())
	exponents := make([]*expr.Expr, len(terms))
	for i, term := range terms {
		terms[i], exponents[i] = v.splitExponential(term)
	}
	first := exponents[0]
	for i := range exponents {
		exponents[i] = algebra.Together(v.Budget, simplify.Sub(exponents[i], first))
	}
	unit := Measure(v.Budget, slices.DeleteFunc(slices.Clone(exponents), (*expr.Expr).IsZero))
	if unit == nil {
		return false
	}
	for i := range terms {
		terms[i] = simplify.Mul(terms[i], simplify.PowInt(t, v.multiple(exponents[i], unit)))
	}
	power := expr.Canonical(expr.Power, expr.E, unit) // the simplifier would take 2^x/3^x apart again
	v.rationalBy(simplify.Add(terms...), t, power, func(n int, c *expr.Expr) {
		if !v.IsZero(c) && !v.Excludes(power, c) {
			v.exponent(unit, expr.Int(n), c)
		}
	})
	return true
}

// splitExponential writes a product of exponentials as c*%e^u, where c is free of x.
func (v inverter) splitExponential(term *expr.Expr) (c, u *expr.Expr) {
	c, u = expr.One, expr.Zero
	for _, factor := range term.Factors() {
		if factor.FreeOf(v.x) {
			c = simplify.Mul(c, factor)
			continue
		}
		shift, p := simplify.SplitTerms(simplify.Distribute(v.Budget, factor.Exponent(), v.x), v.x)
		c = simplify.Mul(c, simplify.Pow(factor.Base(), shift))
		u = simplify.Add(u, simplify.Mul(p, algebra.PrimeLogs(factor.Base())))
	}
	return c, u
}

// logarithmic solves c + k*(m*log(u) + n*log(w) + ...) = 0, for integers m and n, by u^m*w^n*... = %e^(-c/k).
func (v inverter) logarithmic(e *expr.Expr) bool {
	c, logs := simplify.SplitTerms(e, v.x)
	var weights, arguments []*expr.Expr
	for _, term := range logs.Terms() {
		weight, log := simplify.SplitFactors(term, v.x)
		if log.Func() != function.Log {
			return false
		}
		weights, arguments = append(weights, weight), append(arguments, log.Arg(0))
	}
	k := Measure(v.Budget, weights)
	if k == nil {
		return false
	}
	v.TakeNonZero(k)
	for i, u := range arguments {
		v = v.given(function.Greater.Of(u, expr.Zero))
		arguments[i] = simplify.PowInt(u, v.multiple(weights[i], k))
	}
	v.solve(simplify.Mul(arguments...), simplify.Exp(simplify.Distribute(v.Budget, simplify.Div(simplify.Neg(c), k), nil)))
	return true
}

// radical solves a rational equation in x and the roots of one linear form, by the finest of those roots.
func (v inverter) radical(e, t *expr.Expr) bool {
	var base *expr.Expr
	unit := number.One
	for _, kernel := range Kernels(e, v.x) {
		r, ok := kernel.Exponent().Rat()
		switch {
		case kernel.Equal(v.x):
			continue
		case !ok || r.IsInt() || base != nil && !base.Equal(kernel.Base()):
			return false
		}
		base, unit = kernel.Base(), number.GCD(unit, r)
	}
	c0, c1, isLinear := algebra.Linear(v.Budget, cmp.Or(base, expr.One), v.x)
	if !isLinear {
		return false
	}
	power := func(p *expr.Expr) *expr.Expr { return simplify.PowInt(t, v.multiple(p, expr.Rat(unit))) }
	v.rational(simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Kind() == expr.Power && part.Base().Equal(base):
			return power(part.Exponent())
		case part.Equal(v.x):
			return simplify.Div(simplify.Sub(power(expr.One), c0), c1)
		}
		return nil
	}), t, simplify.Pow(base, expr.Rat(unit)))
	return true
}

// squared solves a + b*r = 0, where r is a square root or an abs, by a^2 = b^2*r^2 with a*b <= 0.
func (v inverter) squared(e, t *expr.Expr) bool {
	for _, kernel := range Kernels(e, v.x) {
		root := kernel
		if p, _ := kernel.Exponent().Rat(); p.Den().Equal(number.Int(2)) {
			root = simplify.Sqrt(kernel.Base())
		} else if kernel.Func() != function.Abs {
			continue
		}
		a, b, ok := algebra.Linear(v.Budget, simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
			if p, _ := part.Exponent().Rat(); part.Base().Equal(root.Base()) && (part.Equal(root) || p.Den().Equal(number.Int(2))) {
				return simplify.Mul(t, simplify.Div(part, root))
			}
			return nil
		}), t)
		if !ok {
			continue
		}
		norm := algebra.Ratsimp(v.Budget, simplify.Sub(simplify.PowInt(a, 2), simplify.PowInt(simplify.Mul(b, root), 2)))
		if norm.IsZero() {
			unsolved()
		}
		v.given(atLeast(expr.Zero, simplify.Mul(a, b))).solve(norm, expr.Zero)
		return true
	}
	return false
}

// rational solves e = 0, where e is rational in t and t stands for kernel.
func (v inverter) rational(e, t, kernel *expr.Expr) {
	v.rationalBy(e, t, kernel, func(n int, c *expr.Expr) { v.solve(simplify.PowInt(kernel, n), c) })
}

// rationalBy is rational that leaves each equation kernel^n = c to the caller.
func (v inverter) rationalBy(e, t, kernel *expr.Expr, solve func(n int, c *expr.Expr)) {
	numerator, _ := simplify.Fraction(algebra.Factor(v.Budget, e))
	if numerator.IsZero() {
		unsolved()
	}
	for _, factor := range numerator.Factors() {
		c, ok := algebra.Coefficients(v.Budget, factor.Base(), t)
		if !ok {
			unsolved()
		}
		if len(c) > 1 && v.Excludes(simplify.Subst(factor.Base(), t, kernel), expr.Zero) {
			continue
		}
		v.TakeNonZero(c[len(c)-1])
		switch c, n := deflate(c); len(c) {
		case 1:
		case 2:
			solve(n, algebra.Together(v.Budget, simplify.Neg(simplify.Div(c[0], c[1]))))
		default:
			for _, root := range v.Roots(c, simplify.PowInt(kernel, n)) {
				solve(n, root)
			}
		}
	}
}

// deflate writes a polynomial as one in the highest power n of its variable that it can.
func deflate(c []*expr.Expr) (deflated []*expr.Expr, n int) {
	for k := range c {
		if !c[k].IsZero() {
			n = number.IntGCD(n, k)
		}
	}
	for k := 0; k < len(c); k += max(n, 1) {
		deflated = append(deflated, c[k])
	}
	return deflated, n
}
