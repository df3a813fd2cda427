package inverse

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/hermite"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

// Exponential integrates exponentials of arcs as the algebraic functions that they are.
var Exponential = method.Method{
	Name: "exponential of an inverse function", Source: "exp(t) = cosh(t) + sinh(t), and exp(2*atanh(u)) = (1+u)/(1-u)",
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if _, ok := arc.Find(f, x); !ok {
			return nil
		}
		g := simplify.Replace(f, func(node *expr.Expr) *expr.Expr { return asAlgebraic(c, node, x) })
		if g.Equal(f) {
			return nil
		}
		if p, ok := split(f, x); ok && p.IsTangent() && !algebra.IsRational(g, x) {
			if integral := multipleOfExponential(c, p); integral != nil {
				return integral
			}
		}
		if _, left := arc.Find(g, x); left {
			return nil
		}
		return c.Integrate(g, x)
	},
}

// exponent returns the a and n for which e is exp(a + n*t).
func exponent(c *method.Context, e, t *expr.Expr) (a, n *expr.Expr, ok bool) {
	if e.Kind() != expr.Power || e.Base() != expr.E {
		return nil, nil, false
	}
	return algebra.Linear(c.Budget, e.Exponent(), t)
}

// multipleOfExponential finds an integral that is a rational multiple of the integrand. The
// exponential of an inverse tangent has a rational logarithmic derivative, and so may stay as it is.
func multipleOfExponential(c *method.Context, p product) *expr.Expr {
	_, n, ok := exponent(c, p.outer, p.t)
	if !ok {
		return nil
	}
	k, ok := newField(c, p)
	if !ok {
		return nil
	}
	h := k.carriers[0]
	reduction := hermite.Reduce(k.rational.Mul(h.scale), h.growth.Add(k.slope.Mul(k.ring.Frac(n))), v)
	if !reduction.Remainder.IsZero() {
		return nil
	}
	return simplify.Mul(k.write(reduction.Integrated(v).Div(h.scale), 0), simplify.Subst(p.outer, p.t, p.Call))
}

// asAlgebraic returns an exponential of an arc as an algebraic function, or nil.
func asAlgebraic(c *method.Context, e, x *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Power || e.Base() != expr.E {
		return nil
	}
	a, ok := arc.Find(e, x)
	if !ok {
		return nil
	}
	t := expr.Fresh(0, e)
	offset, n, ok := exponent(c, simplify.Subst(e, a.Call, t), t)
	if !ok || offset.Has(x) || n.Has(x) {
		return nil
	}
	j := a.Unit()
	n = simplify.Div(n, j)
	if a.IsTangent() {
		return simplify.Mul(simplify.Exp(offset), powerOfTangent(a, j, n))
	}
	if whole, ok := n.Int(); ok {
		return simplify.Mul(simplify.Exp(offset), powerOfSum(c, a, j, whole))
	}
	return nil
}

// powerOfTangent returns exp(j*n*t) for an inverse tangent or cotangent t.
func powerOfTangent(a arc.Arc, j, n *expr.Expr) *expr.Expr {
	above, below := simplify.Add(expr.One, simplify.Mul(j, a.U)), simplify.Sub(expr.One, simplify.Mul(j, a.U))
	whole, isWhole := n.Int()
	if a.IsCotangent() {
		above, below = simplify.Add(a.U, j), simplify.Sub(a.U, j)
		if !isWhole {
			above, below = simplify.Add(expr.One, simplify.Div(j, a.U)), simplify.Sub(expr.One, simplify.Div(j, a.U))
		}
	}
	if !isWhole {
		half := simplify.Mul(expr.Half, n)
		return simplify.Div(simplify.Pow(above, half), simplify.Pow(below, half))
	}
	if whole < 0 {
		above, below, whole = below, above, -whole
	}
	return simplify.Mul(simplify.PowInt(simplify.Div(above, below), whole/2), simplify.PowInt(simplify.Div(above, a.Companion()), whole%2))
}

// powerOfSum returns (c + j*s)^n for the cosine and sine of an arc, as a linear form in its companion.
func powerOfSum(c *method.Context, a arc.Arc, j *expr.Expr, n int) *expr.Expr {
	if n < 0 {
		j, n = simplify.Neg(j), -n
	}
	r := expr.Fresh(0, a.Call)
	sine, cosine := a.SineAndCosine(r)
	coefficients, _ := algebra.Coefficients(c.Budget, simplify.PowInt(simplify.Add(cosine, simplify.Mul(j, sine)), n), r)
	var parts [2][]*expr.Expr
	for i, coefficient := range coefficients {
		parts[i%2] = append(parts[i%2], simplify.Mul(coefficient, simplify.PowInt(a.Companion(), i-i%2)))
	}
	even, odd := algebra.Together(c.Budget, simplify.Add(parts[0]...)), algebra.Together(c.Budget, simplify.Add(parts[1]...))
	return simplify.Add(even, simplify.Mul(odd, a.Companion()))
}
