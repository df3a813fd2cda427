package general

import (
	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/simplify"
)

// Cases integrates on both sides of the point where the argument of an abs, signum or unit_step,
// linear in x, changes its sign, and joins the two integrals there without a jump.
var Cases = method.Method{Name: "two sides of a root", Source: "abs(u) is u or -u; the integrals meet where u = 0", Try: cases, MayFail: true}

func cases(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if g := withLinearCorners(c, f, x); !g.Equal(f) {
		return c.Integrate(g, x)
	}
	var c0, c1 *expr.Expr
	kink := f.Find(func(node *expr.Expr) bool {
		if g := node.Func(); g != function.Abs && g != function.Signum && g != function.UnitStep || !node.Arg(0).Is(expr.Real) {
			return false
		}
		var ok bool
		c0, c1, ok = algebra.Linear(c.Budget, node.Arg(0), x)
		return ok
	})
	if kink == nil {
		return nil
	}
	k := corner{c, x, kink.Arg(0), simplify.Div(simplify.Neg(c0), c1)}
	if integral := k.withSignAsParameter(f); integral != nil {
		return integral
	}
	if integral := k.bySymmetry(f, c1); integral != nil {
		return integral
	}
	return k.sideBySide(f)
}

func isAbs(e *expr.Expr) bool { return e.Func() == function.Abs }

// withLinearCorners writes max and min by abs, abs(x^2-1) as abs(x-1)*abs(x+1), and the root of a
// square that was multiplied out as abs.
func withLinearCorners(c *method.Context, f, x *expr.Expr) *expr.Expr {
	return simplify.Replace(f, func(node *expr.Expr) *expr.Expr {
		switch g := node.Func(); {
		case node.FreeOf(x):
			return node
		case (g == function.Max || g == function.Min) && len(node.Args()) == 2:
			gap := function.Abs.Of(simplify.Sub(node.Arg(0), node.Arg(1)))
			if g == function.Min {
				gap = simplify.Neg(gap)
			}
			return simplify.Scale(simplify.Add(node.Arg(0), node.Arg(1), gap), number.Half)
		case (g == function.Abs || g == function.Signum) && algebra.IsPolynomial(node.Arg(0), x) && degree(node.Arg(0), x) > 1:
			factored := algebra.Factor(c.Budget, node.Arg(0))
			if len(expr.Variables(factored)) == 1 && factored.Kind() == expr.Product {
				return simplify.Map(factored, func(u *expr.Expr) *expr.Expr { return g.Of(u) })
			}
		case isRadical(node, x) && len(node.Base().Terms()) == 3 && algebra.IsPolynomial(node.Base(), x) && degree(node.Base(), x) == 2:
			if len(expr.Variables(node)) == 1 {
				if power := simplify.Pow(algebra.Factor(c.Budget, node.Base()), node.Exponent()); power.Find(isAbs) != nil && power.FreeOf(expr.I) {
					return power
				}
			}
		}
		return nil
	})
}

// A corner is the point x = root at which the linear form u changes its sign.
type corner struct {
	*method.Context
	x, u, root *expr.Expr
}

// onSide returns f for the values of x at which u has the sign s.
func (k corner) onSide(f, s *expr.Expr) *expr.Expr {
	return simplify.SubstAll(f,
		[]*expr.Expr{function.Abs.Of(k.u), function.Signum.Of(k.u), function.UnitStep.Of(k.u)},
		[]*expr.Expr{simplify.Mul(s, k.u), s, simplify.Scale(simplify.Add(s, expr.One), number.Half)})
}

// withSignAsParameter integrates once, with a symbol s for the sign. That gives the shortest
// answers, but fails where s = 1 or s = -1 is an exceptional value.
func (k corner) withSignAsParameter(f *expr.Expr) (result *expr.Expr) {
	s := expr.Fresh(expr.Real|expr.NonZero, f)
	g := squaresToOne(k.onSide(f, s), s)
	if _, rest := simplify.SplitFactors(g, k.x); rest.Find(func(node *expr.Expr) bool {
		return node.Kind() == expr.Sum && node != rest && node.Has(s)
	}) != nil {
		return nil
	}
	integral := k.Integrate(g, k.x)
	if integral == nil {
		return nil
	}
	_ = fail.Tolerate(func() { // an exceptional value leaves no result
		jump := k.jump(simplify.Subst(integral, s, expr.One), simplify.Subst(integral, s, expr.MinusOne))
		joined := squaresToOne(simplify.Sub(integral, simplify.Mul(s, jump, expr.Half)), s)
		result = k.withAbs(joined, s)
		if !jump.IsZero() { // then u is a factor
			result = algebra.Smallest(k.withAbs(algebra.Factor(k.Budget, joined), s), result)
		}
	}, fail.Undefined)
	return result
}

// squaresToOne uses s^2 = 1 for the sign s.
func squaresToOne(e, s *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(node *expr.Expr) *expr.Expr {
		if n, ok := node.Exponent().Int(); ok && node.Base().Equal(s) {
			return simplify.PowInt(s, n&1)
		}
		if isAbs(node) && node.Arg(0).Equal(s) {
			return expr.One
		}
		return node
	})
}

// bySymmetry integrates by t = abs(u) an integrand that is even or odd about the root.
func (k corner) bySymmetry(f, slope *expr.Expr) *expr.Expr {
	s := expr.Fresh(expr.Real|expr.NonZero, f)
	t := expr.Fresh(expr.Positive, f, s)
	u := simplify.Mul(s, t)
	g := simplify.SubstAll(k.onSide(f, s), []*expr.Expr{k.u, k.x}, []*expr.Expr{u, simplify.Add(k.root, simplify.Div(u, slope))})
	sign, g := simplify.SplitFactors(squaresToOne(simplify.Mul(s, g), s), t)
	if g.Has(s) {
		return nil
	}
	integral := k.Integrate(g, t)
	if integral == nil {
		return nil
	}
	k.Bind(t, function.Abs.Of(k.u))
	if sign.Has(s) {
		integral = simplify.Sub(integral, k.valueAt(integral, t, expr.Zero))
	}
	return simplify.SubstAll(simplify.Mul(sign, simplify.Inv(slope), integral), []*expr.Expr{s, t}, []*expr.Expr{function.Signum.Of(k.u), function.Abs.Of(k.u)})
}

// withAbs writes the sign s by abs(u) where it can, and else by signum(u).
func (k corner) withAbs(e, s *expr.Expr) *expr.Expr {
	folded := simplify.Transform(e, func(node *expr.Expr) *expr.Expr { return k.foldAbs(node, s) })
	return simplify.Subst(folded, s, function.Signum.Of(k.u))
}

// foldAbs writes abs(u)*u^(n-1) for s*u^n in a product, also where a multiple of u stands for u.
func (k corner) foldAbs(e, s *expr.Expr) *expr.Expr {
	sign, rest := simplify.Partition(e, s.Equal)
	if sign.IsOne() {
		return e
	}
	for _, factor := range rest.Factors() {
		n, ok := factor.Exponent().Int()
		if !ok || !algebra.IsPolynomial(factor.Base(), k.x) || degree(factor.Base(), k.x) != 1 {
			continue
		}
		if multiple := constantRatio(k.Context, factor.Base(), k.u, k.x); multiple != nil {
			one := max(-1, min(n, 1))
			return simplify.Mul(rest, simplify.PowInt(simplify.Mul(multiple, function.Abs.Of(k.u), simplify.Inv(factor.Base())), one))
		}
	}
	return e
}

// sideBySide integrates twice, and selects by (1 + signum(u))/2 and (1 - signum(u))/2.
func (k corner) sideBySide(f *expr.Expr) *expr.Expr {
	above := k.Integrate(k.onSide(f, expr.One), k.x)
	if above == nil {
		return nil
	}
	below := k.Integrate(k.onSide(f, expr.MinusOne), k.x)
	if below == nil {
		return nil
	}
	difference := simplify.Sub(simplify.Sub(above, below), k.jump(above, below))
	return simplify.Scale(simplify.Add(above, below, simplify.Mul(function.Signum.Of(k.u), difference)), number.Half)
}

// jump returns above - below at the root.
func (k corner) jump(above, below *expr.Expr) *expr.Expr {
	return k.valueAt(simplify.Sub(above, below), k.x, k.root)
}

// near returns e for v close to the point. The signs of other corners are then known, and the terms
// that they switch off, which may be singular here, cancel.
func (k corner) near(e, v, point *expr.Expr) *expr.Expr {
	local := simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Func() == function.Signum {
			if sign := simplify.Subst(node, v, point); sign.IsNumeric() && !sign.IsZero() {
				return sign
			}
		}
		return nil
	})
	if local.Equal(e) {
		return e
	}
	return simplify.Expand(k.Budget, local)
}

// valueAt returns e at v = point, or 0 if that is not finite: then the integrand has a pole there,
// and no constant could join the two sides. Powers of 0 with a symbolic exponent are taken to vanish.
func (k corner) valueAt(e, v, point *expr.Expr) *expr.Expr {
	value := expr.Zero
	_ = fail.Tolerate(func() {
		value = simplify.Replace(simplify.Subst(k.near(e, v, point), v, point), func(node *expr.Expr) *expr.Expr {
			switch {
			case node.Kind() == expr.Power && algebra.IsZero(k.Budget, node.Base()):
				if node.Exponent().Is(expr.Negative) {
					return simplify.Inv(expr.Zero)
				}
				return expr.Zero
			case node.Func() == function.Hypergeometric && algebra.Equal(k.Budget, node.Arg(2), expr.One):
				fail.With(fail.Undefined, "the singular point of a hypergeometric function")
			}
			return nil
		})
	}, fail.Undefined)
	if approx.IsSingular(k.Budget, value, approx.Generic(value)) {
		return expr.Zero
	}
	return value
}
