package inverse

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/integrate/inverse/arc"
	"toi/internal/method"
	"toi/internal/simplify"
)

// maxMultiple is the greatest n for which sin(n*t) is multiplied out. Above it, substitution is shorter.
const maxMultiple = 12

// Exponential integrates the exponentials of an arc, and the sines and so on of its multiples, as the
// algebraic functions that they are.
var Exponential = method.Method{
	Name: "exponential of an inverse function", Source: "exp(t) = cosh(t) + sinh(t), and exp(2*atanh(u)) = (1+u)/(1-u)",
	Try: exponential,
}

func exponential(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if _, ok := arc.Find(f, x); !ok {
		return nil
	}
	apart := false
	rewrite := func(node *expr.Expr) *expr.Expr { return asAlgebraic(c, node, x, apart) }
	g := simplify.Replace(f, rewrite)
	if _, left := arc.Find(g, x); left {
		return nil
	}
	if apart = !algebra.IsAlgebraic(g, x); apart {
		g = simplify.Replace(f, rewrite) // beside other functions, only powers of one base are joined
	}
	switch p, ok := split(f, x); {
	case !ok:
	case !p.IsTangent():
		// The rational term and the radical one have shorter integrals apart than together.
		if outer := simplify.Replace(simplify.Subst(p.outer, p.t, p.Call), rewrite); outer.Kind() == expr.Sum {
			g = simplify.Map(outer, func(term *expr.Expr) *expr.Expr { return simplify.Mul(p.amplitude, term) })
		}
	case !algebra.IsRational(g, x) && g.Size() > p.amplitude.Size():
		if integral := multipleOfExponential(c, p); integral != nil {
			return integral
		}
	}
	return c.Integrate(g, x)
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
	reduction := curve.HermiteReduce(k.rational.Mul(h.scale), h.growth.Add(k.slope.Mul(k.ring.Frac(n))), v)
	if !reduction.Remainder.IsZero() {
		return nil
	}
	return simplify.Mul(k.write(reduction.Integrated(v).Div(h.scale), 0), simplify.Subst(p.outer, p.t, p.Call))
}

// asAlgebraic returns an exponential of an arc, or a sine or the like of a multiple of one, as an
// algebraic function. For anything else it returns nil.
func asAlgebraic(c *method.Context, e, x *expr.Expr, apart bool) *expr.Expr {
	if !trigform.IsCall(e) && e.Base() != expr.E {
		return nil
	}
	a, ok := arc.Find(e, x)
	if !ok {
		return nil
	}
	if e.Kind() == expr.Call {
		return a.Algebraic(c.Budget, e, a.Call, maxMultiple)
	}
	t := expr.Fresh(0, e)
	offset, n, ok := exponent(c, simplify.Subst(e, a.Call, t), t)
	if !ok || offset.Has(x) || n.Has(x) {
		return nil
	}
	j := a.Unit()
	n = simplify.Div(n, j)
	if a.IsTangent() {
		return simplify.Mul(simplify.Exp(offset), powerOfTangent(a, j, n, apart))
	}
	whole, ok := n.Int()
	if !ok || max(whole, -whole) > maxMultiple {
		return nil
	}
	if whole < 0 {
		j, whole = simplify.Neg(j), -whole
	}
	sine, cosine := a.Multiple(c.Budget, whole)
	return simplify.Mul(simplify.Exp(offset), simplify.Add(cosine, simplify.Mul(j, sine)))
}

// powerOfTangent returns exp(j*n*t) for an inverse tangent or cotangent t. For an odd n, it has the
// companion as its one radical, unless the roots of 1+j*u and 1-j*u are wanted apart.
func powerOfTangent(a arc.Arc, j, n *expr.Expr, apart bool) *expr.Expr {
	above, below := simplify.Add(expr.One, simplify.Mul(j, a.U)), simplify.Sub(expr.One, simplify.Mul(j, a.U))
	whole, isWhole := n.Int()
	isWhole = isWhole && (!apart || whole%2 == 0)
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
