package breaks

import (
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/roots"
	"toi/internal/simplify"
)

// maxEquation is the size of the largest sum that is solved by algebra.
const maxEquation = 300

// solveSum solves e = 0 by making e a polynomial in one function of x.
func (z *finder) solveSum(e *expr.Expr) {
	if e.Size() > maxEquation {
		unsolved()
	}
	kernels := Kernels(e, z.X)
	t := expr.Fresh(expr.Real, e)
	if len(kernels) == 1 && (kernels[0].Equal(z.X) || simplify.Subst(e, kernels[0], t).FreeOf(z.X)) {
		z.solveRational(simplify.Subst(e, kernels[0], t), t, kernels[0])
		return
	}
	if z.solveCircular(e, t) || z.solveExponential(e, t) {
		return
	}
	numerator, _ := simplify.Fraction(algebra.Factor(z.Budget, e))
	if _, rest := simplify.SplitFactors(numerator, z.X); rest.Kind() != expr.Sum {
		z.solve(rest, expr.Zero)
		return
	}
	for _, kernel := range kernels {
		if kernel.Func() == function.Abs || kernel.Exponent().Kind() == expr.Number && simplify.Mul(expr.Two, kernel.Exponent()).Is(expr.Integer) && !kernel.Exponent().Is(expr.Integer) {
			z.solve(z.withoutRoot(numerator, kernel, t), expr.Zero)
			return
		}
	}
	unsolved()
}

// withoutRoot returns the product of e and its conjugate with respect to a square root or an abs.
func (z *finder) withoutRoot(e, root, t *expr.Expr) *expr.Expr {
	conjugate := simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Equal(root) || root.Kind() == expr.Power && part.Base().Equal(root.Base()) && !part.Exponent().Is(expr.Integer) {
			return simplify.Mul(t, part)
		}
		return nil
	})
	norm := algebra.Ratsimp(z.Budget, simplify.Mul(e, simplify.Subst(conjugate, t, expr.MinusOne)))
	if norm.IsZero() {
		unsolved()
	}
	return norm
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

// Measure returns the greatest expression of which all the given ones are integer multiples, or nil.
func Measure(b *budget.Budget, multiples []*expr.Expr) *expr.Expr {
	if len(multiples) == 0 {
		return nil
	}
	gcd := number.One
	for _, m := range multiples[1:] {
		ratio, ok := algebra.Together(b, simplify.Div(m, multiples[0])).Rat()
		if !ok {
			return nil
		}
		gcd = number.GCD(gcd, ratio)
	}
	if simplify.LooksNegative(multiples[0]) {
		gcd = gcd.Neg()
	}
	return simplify.Scale(multiples[0], gcd)
}

// maxMultiple bounds the degree that a change of variable may give one function.
const maxMultiple = 24

// solveCircular solves a rational equation in the circular functions of one angle, by t = tan(angle) if
// that will do, and else by t = tan(angle/2).
func (z *finder) solveCircular(e, t *expr.Expr) bool {
	var angles []*expr.Expr
	for _, kernel := range Kernels(e, z.X) {
		if m, ok := trigform.Of(kernel); !ok || m.Family != trigform.Circular {
			return false
		}
		angles = append(angles, kernel.Arg(0))
	}
	angle := Measure(z.Budget, angles)
	if angle == nil {
		return false
	}
	in := func(sin, cos *expr.Expr) *expr.Expr {
		return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
			m, ok := trigform.Of(part)
			if !ok || part.FreeOf(z.X) {
				return nil
			}
			return m.At(m.Family.Multiple(z.Budget, z.multiple(m.Arg, angle), sin, cos))
		})
	}
	norm := simplify.Add(expr.One, simplify.PowInt(t, 2))
	cos := simplify.Pow(norm, expr.MinusHalf)
	rational := in(simplify.Mul(t, cos), cos)
	if !algebra.IsRational(rational, t) {
		rational = in(simplify.Div(simplify.Mul(expr.Two, t), norm), simplify.Div(simplify.Sub(expr.Two, norm), norm))
		angle = simplify.Mul(expr.Half, angle)
	}
	z.solveRational(rational, t, function.Tan.Of(angle))
	z.solveAngle(angle, simplify.Mul(expr.Half, expr.Pi), expr.Pi)
	return true
}

func (z *finder) multiple(e, measure *expr.Expr) int {
	n, ok := algebra.Together(z.Budget, simplify.Div(e, measure)).Int()
	if !ok || max(n, -n) > maxMultiple {
		unsolved()
	}
	return n
}

// solveExponential solves a rational equation in the powers of one exponential.
func (z *finder) solveExponential(e, t *expr.Expr) bool {
	e = trigform.Exponential(e, z.X)
	var exponents []*expr.Expr
	for _, kernel := range Kernels(e, z.X) {
		if kernel.Base() != expr.E || kernel.Has(expr.I) {
			return false
		}
		exponents = append(exponents, kernel.Exponent())
	}
	exponent := Measure(z.Budget, exponents)
	if exponent == nil {
		return false
	}
	z.solveRational(simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		if part.Base() != expr.E || part.FreeOf(z.X) {
			return nil
		}
		return simplify.PowInt(t, z.multiple(part.Exponent(), exponent))
	}), t, simplify.Exp(exponent))
	return true
}

// solveRational solves e = 0, where e is rational in t and t stands for kernel.
func (z *finder) solveRational(e, t, kernel *expr.Expr) {
	numerator, _ := simplify.Fraction(algebra.Factor(z.Budget, e))
	for _, factor := range numerator.Factors() {
		c, ok := algebra.Coefficients(z.Budget, factor.Base(), t)
		if !ok {
			unsolved()
		}
		z.solvePolynomial(c, kernel)
	}
}

// solvePolynomial solves the polynomial with coefficients c in u, if that is at most a quadratic in
// a power of u, or else has no real root.
func (z *finder) solvePolynomial(c []*expr.Expr, u *expr.Expr) {
	var steps []*expr.Expr
	var terms []*expr.Expr
	for k, coefficient := range c {
		if terms = append(terms, simplify.Mul(coefficient, simplify.PowInt(u, k))); k > 0 && !coefficient.IsZero() {
			steps = append(steps, expr.Int(k))
		}
	}
	if steps == nil || z.inside.Traits(simplify.Add(terms...)).Has(expr.NonZero) {
		return
	}
	step, _ := Measure(z.Budget, steps).Int()
	switch power := simplify.PowInt(u, step); (len(c) - 1) / step {
	case 1:
		z.solve(power, algebra.Together(z.Budget, simplify.Neg(simplify.Div(c[0], c[step]))))
	case 2:
		c0, c1, c2 := c[0], c[step], c[2*step]
		discriminant := simplify.Expand(z.Budget, simplify.Sub(simplify.PowInt(c1, 2), simplify.Mul(expr.Int(4), c0, c2)))
		if z.Sign(discriminant) < 0 {
			return
		}
		root := z.root(discriminant, 2)
		for _, r := range []*expr.Expr{root, simplify.Neg(root)} {
			z.solve(power, algebra.Together(z.Budget, simplify.Div(simplify.Sub(r, c1), simplify.Mul(expr.Two, c2))))
		}
	default:
		z.excludeRoots(c, u)
	}
}

// excludeRoots fails unless the polynomial with coefficients c has no root among the values of u.
func (z *finder) excludeRoots(c []*expr.Expr, u *expr.Expr) {
	t := expr.Fresh(expr.Real, c...)
	terms := make([]*expr.Expr, len(c))
	for k := range c {
		terms[k] = simplify.Mul(c[k], simplify.PowInt(t, k))
	}
	lo, hi := z.inside.Bounds(u)
	found, complete := roots.Isolate(z.Budget, simplify.Add(terms...), t, expr.Minf, expr.Inf)
	const slack = 1e-9
	if !complete || slices.ContainsFunc(found, func(r roots.Root) bool { return lo <= r.At+slack*math.Abs(r.At) && r.At-slack*math.Abs(r.At) <= hi }) {
		unsolved()
	}
}
