package curve

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A ramification is a point at which H branches, with the number of sheets that meet there.
type ramification struct {
	Line
	order int
}

// branches returns the rational branch points by increasing order, infinity last among equals, and
// whether there are no others.
func branches(in Integrand) (points []ramification, all bool) {
	all = true
	for _, p := range in.Powers {
		for _, u := range Factors(p.Base) {
			if all = all && u.Degree() == 1; u.Degree() == 1 {
				points = append(points, ramification{LineOf(u), Order(p.Exp)})
			}
		}
	}
	if n := Order(in.Growth()); n != 1 {
		points = append(points, ramification{Line{C0: in.Int(1)}, n})
	}
	slices.SortStableFunc(points, func(a, b ramification) int { return a.order - b.order })
	return points, all
}

func hasOrders(points []ramification, orders ...int) bool {
	return slices.EqualFunc(points, orders, func(b ramification, n int) bool { return b.order == n })
}

// ToCubic changes the variable so that H is the square root of a cubic. It can if H is the square
// root of a quartic with a known root, or branches at three points to the orders 2, 4, 4 or 2, 3, 6.
func ToCubic(in Integrand) (Integrand, bool) {
	if in.Order() == 0 || in.BranchPoints() > 4 {
		return in, false
	}
	points, all := branches(in)
	substitute := func(a, b Line, n int) (Integrand, bool) {
		z := a.Frac().Div(b.Frac())
		u, scale := in.Root(z, n)
		out := in.Substitute(z.Mul(scale), n, u)
		return out, IsCubic(out)
	}
	switch {
	case in.Order() == 2 && in.BranchPoints() == 4 && len(points) > 1:
		return substitute(points[1].Line, points[0].Line, 1)
	case in.Order() == 2 && in.BranchPoints() == 4 && len(points) == 1:
		return substitute(Line{C0: in.Int(1)}, points[0].Line, 1)
	case in.Order() == 2 && len(in.Powers) == 2 && in.Powers[0].Degree() == 2 && in.Powers[1].Degree() == 2:
		if q := in.Powers[0].Base.Uni(T); !in.Ring.Expr(q.Discriminant()).IsConstant() {
			roots := in.Conjugates(q)
			return substitute(roots[0], roots[1], 1)
		}
	case all && hasOrders(points, 2, 4, 4):
		return substitute(points[1].Line, points[2].Line, 2)
	case all && hasOrders(points, 2, 3, 6):
		return substitute(points[1].Line, points[2].Line, 3)
	}
	return in, false
}

// Lemniscatic integrates R*H, without poles, where H branches to the orders 2, 4 and 4. A change of
// variable leaves (1±w^2)^(-1/4) or (1±w^2)^(-3/4), whose integrals have the amplitude atan(w)/2
// or asin(w)/2 and the parameter 2. It returns nil if that amplitude would not be real.
func Lemniscatic(in Integrand) *expr.Expr {
	if in.Order() != 4 || in.BranchPoints() > 3 {
		return nil
	}
	points, all := branches(in)
	if !all || !hasOrders(points, 2, 4, 4) {
		return nil
	}
	c, a, b := points[0].Line, points[1].Line, points[2].Line
	if a.C0.IsZero() {
		a, b = b, a
	}
	if a.IsInfinity() {
		return nil
	}
	z := CrossRatio(c, a, b)
	if _, scale := in.Root(in.Int(1).Sub(z), 1); in.Sign(scale) < 0 && !c.IsInfinity() {
		return nil
	}
	out := in.Substitute(z, 1, in.Expr(z))
	reduction := out.Reduce()
	if reduction.Remainder.Poles != nil {
		return nil
	}
	g, rest := lemniscatic(out, reduction.Remainder.Polynomial.Coeff(0))
	if rest == nil {
		return nil
	}
	return simplify.Add(out.Times(g.Add(reduction.Integrated(T))), rest)
}

// lemniscatic integrates weight*H, where H is t^(-1/2)*(1-t)^p, as g*H + rest. The rest is nil if
// the tables lack the base integral.
func lemniscatic(in Integrand, weight poly.Frac) (g poly.Frac, rest *expr.Expr) {
	one, t := in.Int(1), in.Var()
	p, sign := in.Growth().Add(in.Ring.Number(1, 2)), one
	if _, scale := in.Root(t, 2); in.Sign(scale) < 0 {
		sign = one.Neg()
	}
	// With w^2 = sign*t, H*dt = 2*sign*ratio*(1-t)^p*dw.
	w := in.SquareRoot(t.Mul(sign))
	ratio := in.Ratio(in.H(), w, in.Pow(one.Sub(t), in.Ring.Expr(p.Neg())))
	multiple := weight.Mul(sign).Scale(number.Int(2))
	if !sign.IsOne() && p.Equal(in.Ring.Number(-1, 4)) {
		// (1+w^2)^(-1/4) is the derivative of 2*w*(1+w^2)^(-1/4), less (1+w^2)^(-5/4).
		g, multiple, p = weight.Mul(t).Scale(number.Int(4)), multiple.Neg(), p.Sub(one)
	}
	symbol := in.Ring.Kernel(T)
	base := in.C.Lookup(simplify.Pow(in.Ring.Expr(one.Sub(t.Pow(2).Mul(sign))), in.Ring.Expr(p)), symbol)
	if base == nil {
		return g, nil
	}
	return g, in.Scaled(multiple, simplify.Mul(ratio, simplify.Subst(base, symbol, w)))
}
