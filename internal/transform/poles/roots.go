package poles

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Root is the point Centre or, if it has a Width, the two points Centre ± %i*Width. If IsReal is set they are
// Centre ± Width. The Width is real unless the facts leave that open.
type Root struct {
	Centre, Width *expr.Expr
	IsReal        bool
}

// Points returns the one or two points.
func (r Root) Points() []*expr.Expr {
	d := r.Width
	if d == nil {
		return []*expr.Expr{r.Centre}
	} else if !r.IsReal {
		d = simplify.Mul(expr.I, d)
	}
	return []*expr.Expr{simplify.Sub(r.Centre, d), simplify.Add(r.Centre, d)}
}

// Roots returns the roots, or nil unless the polynomial is a shifted binomial or biquadratic, or divides a binomial.
func (g Group) Roots() (roots []Root) {
	n := g.base.Degree()
	centre := g.base.Coeff(n - 1).Mul(g.ring.Number(-1, n))
	c, shifted := make([]*expr.Expr, n), g.base.Shift(centre)
	for i := range c {
		c[i] = g.ring.Expr(shifted[i])
	}
	switch {
	case n == 1:
		roots = []Root{{Centre: expr.Zero}}
	case n == 2:
		roots = []Root{g.pair(expr.Zero, c[0])}
	case n == 4 && c[1].IsZero():
		roots = g.biquadratic(c[2], c[0])
	case !slices.ContainsFunc(c[1:], func(k *expr.Expr) bool { return !k.IsZero() }):
		roots = g.binomial(n, c[0])
	default:
		return g.cyclotomic()
	}
	for i := range roots {
		roots[i].Centre = simplify.Add(roots[i].Centre, g.ring.Expr(centre))
	}
	return roots
}

func (g Group) root(e *expr.Expr, n int) *expr.Expr {
	root := algebra.RootAssuming(g.Budget, g.Facts, algebra.Together(g.Budget, e), n)
	if root.IsConstant() && root.Size() > 5 {
		return algebra.Smallest(root, simplify.Expand(g.Budget, root))
	}
	return root
}

// pair returns the roots of (s-centre)^2 + c.
func (g Group) pair(centre, c *expr.Expr) Root {
	if g.isNegative(c) {
		return Root{centre, g.root(simplify.Neg(c), 2), true}
	}
	return Root{centre, g.root(c, 2), false}
}

// isNegative takes a sum of unknown sign to be positive, since a system that oscillates is the usual case.
func (g Group) isNegative(e *expr.Expr) bool {
	if sign, ok := decide.Sign(g.Budget, g.Facts, e); ok {
		return sign < 0
	}
	return !slices.ContainsFunc(simplify.Distribute(g.Budget, e, nil).Terms(), func(term *expr.Expr) bool { return !algebra.LooksNegative(g.Facts, term) })
}

// biquadratic returns the roots of s^4 + p*s^2 + q.
func (g Group) biquadratic(p, q *expr.Expr) []Root {
	half := simplify.Mul(expr.Half, p)
	discriminant := algebra.Together(g.Budget, simplify.Sub(simplify.PowInt(half, 2), q))
	if !g.isNegative(discriminant) {
		d := g.root(discriminant, 2)
		return []Root{g.pair(expr.Zero, simplify.Sub(half, d)), g.pair(expr.Zero, simplify.Add(half, d))}
	}
	modulus := g.root(q, 2)
	centre, c := g.root(simplify.Mul(expr.Half, simplify.Sub(modulus, half)), 2), simplify.Mul(expr.Half, simplify.Add(modulus, half))
	return []Root{g.pair(centre, c), g.pair(simplify.Neg(centre), c)}
}

// binomial returns the roots of s^n + c.
func (g Group) binomial(n int, c *expr.Expr) (roots []Root) {
	first := 1
	if g.isNegative(c) {
		c, first = simplify.Neg(c), 0
	}
	radius := g.root(c, n)
	for k := first; k <= n; k += 2 {
		angle := simplify.Mul(expr.Frac(k, n), expr.Pi)
		root := Root{Centre: simplify.Mul(radius, function.Cos.Of(angle))}
		if k%n != 0 {
			root.Width = simplify.Mul(radius, function.Sin.Of(angle))
		}
		roots = append(roots, root)
	}
	return roots
}

// cyclotomic returns the roots of a factor of a binomial of small degree, or nil.
func (g Group) cyclotomic() []Root {
	const maxDegree = 24
	power := poly.NewUni(g.ring.Number(1, 1))
	for n := 1; n <= maxDegree && g.base.Coeff(0).Len() <= 2; n++ {
		if power = power.MulPower(1).Rem(g.base); power.Degree() == 0 {
			count := 0
			roots := slices.DeleteFunc(g.binomial(n, g.ring.Expr(power[0].Neg())), func(r Root) bool {
				residual := g.ring.UniExpr(g.base, r.Points()[0])
				if v, ok := approx.Rough(g.Budget, residual, approx.Generic(residual)); !ok || !v.HasZero() {
					return true
				}
				count += len(r.Points())
				return false
			})
			if count == g.base.Degree() { // the others are proved to be none
				return roots
			}
			break
		}
		if slices.ContainsFunc(power, func(c poly.Frac) bool { return c.Len() > 2 }) {
			break
		}
	}
	return nil
}

// Bound returns what no root exceeds in size, by Fujiwara's bound.
func (g Group) Bound() *expr.Expr {
	n := g.base.Degree()
	sizes := make([]*expr.Expr, n)
	for i := range sizes {
		sizes[i] = simplify.Mul(expr.Two, simplify.Pow(function.Abs.Of(g.ring.Expr(g.base[i])), expr.Frac(1, n-i)))
	}
	return function.Max.Of(sizes...)
}

// Routh returns the first column of Routh's array for the polynomial at sign*s + line. The roots are all on
// the side of that line which is opposite to the sign if these are all positive.
func (g Group) Routh(line *expr.Expr, sign int) (column []*expr.Expr) {
	p := g.base.Compose(poly.NewUni(g.ring.Frac(line), g.ring.Number(sign, 1))).Monic()
	var parts [2][]poly.Frac
	for i, c := range p {
		parts[(len(p)-1-i)%2] = append(parts[(len(p)-1-i)%2], c)
		parts[(len(p)-i)%2] = append(parts[(len(p)-i)%2], g.ring.Number(0, 1))
	}
	for upper, lower := poly.NewUni(parts[0]...), poly.NewUni(parts[1]...); upper.Degree() > 0; upper, lower = lower, upper.Rem(lower) {
		if lower.IsZero() || lower.Degree() != upper.Degree()-1 {
			return append(column, expr.Zero)
		}
		column = append(column, g.ring.Expr(lower.Lead()))
	}
	return column
}
