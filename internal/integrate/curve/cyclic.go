package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// maxCyclicOrder bounds n. The answer has about n terms, and beyond this a hypergeometric one serves better.
const maxCyclicOrder = 24

// hasGenusZero reports whether H branches at two points only, to a small order.
func hasGenusZero(in Integrand) bool {
	if n := in.Order(); n == 0 || n > maxCyclicOrder {
		return false
	}
	return in.BranchPoints() == 1 || in.BranchPoints() == 2 && in.Growth().IsInt()
}

// genusZero integrates the remainder of a reduction times an H that fits. It returns nil on failure.
func genusZero(in Integrand, remainder Fractions) *expr.Expr {
	ratio, in := in.Principal()
	var integral *expr.Expr
	if in.Order() == 2 {
		integral = squareRoot(in, remainder)
	} else {
		integral = byRoot(in.With(remainder.Frac(T)))
	}
	if integral == nil {
		return nil
	}
	return in.Product(ratio, integral)
}

// rational integrates an integrand whose H is piecewise constant.
func rational(in Integrand) *expr.Expr {
	integral := in.C.Substitute(in.Ring.Expr(in.R), in.Ring.Kernel(T), in.At)
	if integral == nil {
		return nil
	}
	if in.At.Kind() == expr.Product {
		integral = simplify.Transform(integral, func(e *expr.Expr) *expr.Expr {
			if e.Kind() == expr.Product {
				return in.family.Mul(e)
			}
			return e
		})
	}
	if in.At.Kind() == expr.Power {
		// log(u^n) and n*log(u) differ by a piecewise constant.
		integral = simplify.Subst(integral, function.Log.Of(in.At), simplify.Mul(in.At.Exponent(), function.Log.Of(in.At.Base())))
	}
	return in.Product(in.H(), integral)
}

// ends returns the linear forms at whose roots H branches. The second is 1 for infinity.
func ends(in Integrand) (a, b Line) {
	a, b = LineOf(in.Powers[0].Base.Uni(T)), Line{C0: in.Int(1)}
	if len(in.Powers) == 2 {
		b = LineOf(in.Powers[1].Base.Uni(T))
	}
	return a, b
}

// root returns u and z = u^n, a constant times A/B or B/A, where u is a rational multiple of a power of H.
func root(in Integrand) (u *expr.Expr, z poly.Frac, ok bool) {
	n := in.Order()
	a, b := ends(in)
	for j := 1; j < n; j++ {
		for _, k := range []int{-j, j} {
			// H^k has the exponent 1/n at A, up to an integer.
			excess, whole := in.Powers[0].Exp.Mul(in.Int(k)).Sub(in.Ring.Number(1, n)).Int()
			if !whole {
				continue
			}
			g := a.Frac().Pow(-excess).Mul(b.Frac().Pow(excess + k))
			_, u = simplify.SplitFactors(in.Product(simplify.PowInt(in.H(), k), in.Expr(g)), in.X)
			_, inverse := simplify.SplitFactors(in.Product(simplify.PowInt(in.H(), -k), in.Expr(g.Inv())), in.X)
			if algebra.CostOf(inverse).Length+len(inverse.Factors()) < algebra.CostOf(u).Length {
				u = inverse
			}
			z, ok = in.Frac(simplify.PowInt(u, n))
			return u, z, ok
		}
	}
	return nil, z, false
}

// byRoot makes the integrand rational by u^n = A/B.
func byRoot(in Integrand) *expr.Expr {
	u, z, ok := root(in)
	if !ok {
		return nil
	}
	return rational(in.Substitute(z, in.Order(), u))
}
