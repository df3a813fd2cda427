package inverse

import (
	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Substitution takes the arc as the variable, if its argument is a quotient of linear forms and the
// amplitude is rational in x and the companion.
var Substitution = method.Method{
	Name: "inverse substitution", Source: "t = asin(u) makes u = sin(t) and sqrt(1-u^2) = cos(t), and likewise",
	Steps: budget.Algorithm, Nesting: budget.Few,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return asProduct(c, f, x, substitute) },
}

func substitute(c *method.Context, p product) *expr.Expr {
	k, ok := newField(c, p)
	switch {
	case !ok:
		return undoWithinSums(c, p)
	case algebra.IsPolynomial(p.outer, p.t):
		return nil // parts keep the answer in x
	}
	return k.undo(k.rational, 0, p.outer)
}

// undoWithinSums substitutes where the companion, spelt as usual, is a term of a denominator.
func undoWithinSums(c *method.Context, p product) *expr.Expr {
	c0, c1, ok := algebra.Linear(c.Budget, p.U, p.x)
	root := p.Companion()
	if !ok || root.Kind() != expr.Power || !hasPole(p.amplitude, root) {
		return nil
	}
	u, r := p.Undone(p.t)
	x := simplify.Div(simplify.Sub(u, c0), c1)
	amplitude := simplify.Replace(p.amplitude, func(node *expr.Expr) *expr.Expr {
		if n := simplify.Mul(expr.Two, node.Exponent()); node.Base().Equal(root.Base()) && n.Is(expr.Integer) {
			return simplify.Pow(r, n)
		}
		return nil
	})
	if !algebra.IsRational(amplitude, p.x) {
		return nil
	}
	return p.integrate(c, simplify.Mul(simplify.Subst(amplitude, p.x, x), calculus.Diff(c.Budget, x, p.t), p.outer))
}

// integrate returns the integral of g by t, as a function of x.
func (p product) integrate(c *method.Context, g *expr.Expr) *expr.Expr {
	integral := c.Integrate(g, p.t)
	if integral == nil {
		return nil
	}
	c.Bind(p.t, p.Call)
	return p.Restore(c.Budget, integral, p.t)
}

// undo integrates r times a carrier times g(t), by t.
func (k *field) undo(r poly.Frac, side int, g *expr.Expr) *expr.Expr {
	x, ok := k.inverseOfArgument()
	if !ok || !k.isNative() {
		return nil
	}
	r, side = k.overSlope(r, side)
	companions := 0
	if !k.carriers[side].isConstant() {
		if r, companions = r.Div(k.cofactor), 1; side == 1 {
			r = r.Div(k.square)
		}
		side = 1 - side
	}
	waves := k.inWaves(r.Mul(k.carriers[side].scale).Subst(v, x), companions)
	if isPowerOfLine(k.Context, g, k.t) && !algebra.IsPolynomial(g, k.t) && hasPole(waves, k.t) {
		return nil
	}
	return method.Times(k.constant(side), k.integrate(k.Context, simplify.Mul(waves, g)))
}

// inverseOfArgument returns x as a function of u, with v standing for u.
func (k *field) inverseOfArgument() (poly.Frac, bool) {
	u := k.ring.Frac(k.U)
	if u.Num().Degree(v) > 1 || u.Den().Degree(v) > 1 {
		return poly.Frac{}, false
	}
	return u.Solve(v, k.ring.Frac(k.x)), true
}

// inWaves writes a rational function of u, times a power of the companion, as a function of t.
func (k *field) inWaves(r poly.Frac, companions int) *expr.Expr {
	r, squares := withoutPowers(r, k.ring.Frac(simplify.PowInt(k.At(k.x).Companion(), 2)))
	u, companion := k.Undone(k.t)
	waves := simplify.Mul(simplify.Subst(k.ring.Expr(r), k.x, u), simplify.PowInt(companion, companions+2*squares))
	if den := r.Den(); !k.IsSine() && (!den.Has(v) || den.Coeff(v, 0).IsZero()) {
		return simplify.Distribute(k.Budget, waves, k.t) // powers of tangents and secants are reduced singly
	}
	return waves
}

func isPowerOfLine(c *method.Context, e, t *expr.Expr) bool {
	_, _, ok := algebra.Linear(c.Budget, e.Base(), t)
	return ok && e.Exponent().FreeOf(t)
}

// hasPole reports whether e has a denominator that holds t.
func hasPole(e, t *expr.Expr) bool {
	return e.Find(func(node *expr.Expr) bool { return node.Exponent().Is(expr.Negative) && node.Has(t) }) != nil
}

// HalfAngle takes as the variable an inverse sine or cosine of u0 + d*x^2, where the companion
// vanishes at u0. If t0 is the arc there, x is a piecewise constant multiple of sin((t-t0)/2).
var HalfAngle = method.Method{
	Name: "inverse substitution by the half angle", Source: "1 - cos(t) = 2*sin(t/2)^2", Steps: budget.Algorithm,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr { return asProduct(c, f, x, halfAngle) },
}

func halfAngle(c *method.Context, p product) *expr.Expr {
	if !p.IsSine() || !algebra.IsPolynomial(p.amplitude, p.x) {
		return nil
	}
	u, ok := algebra.Coefficients(c.Budget, p.U, p.x)
	if !ok || len(u) != 3 || !u[1].IsZero() || !p.At(u[0]).Companion().IsZero() {
		return nil
	}
	s, k := p.Waves(simplify.Mul(expr.Half, p.t))
	s0, k0 := p.Waves(simplify.Mul(expr.Half, p.Call.Func().Of(u[0])))
	half := k
	if !k0.IsZero() {
		half = simplify.Sub(s, simplify.Mul(k, simplify.Div(s0, k0)))
	}
	scale := expr.Fresh(0, p.amplitude, p.outer, p.Call)
	x := simplify.Mul(scale, half)
	integral := p.integrate(c, simplify.Mul(simplify.Subst(p.amplitude, p.x, x), calculus.Diff(c.Budget, x, p.t), p.outer))
	if integral == nil {
		return nil
	}
	return simplify.Subst(integral, scale, simplify.Div(p.x, p.Restore(c.Budget, half, p.t)))
}
