// Package poles sums the residues of R(s)*%e^(s*t) for a rational function R, which is Heaviside's
// expansion theorem. It works modulo each irreducible factor of the denominator, and needs the roots only
// to write the result.
package poles

import (
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Group is the poles at the roots of one irreducible polynomial.
type Group struct {
	decide.Oracle
	ring *algebra.Ring
	base poly.Uni // monic
	// The residue at the root r is %e^(r*t) times the sum of residue[k](r)*t^k.
	residue []poly.Uni
}

// Of returns the coefficients of the polynomial part of the rational function f, and its poles.
func Of(o decide.Oracle, f, s *expr.Expr) (whole []*expr.Expr, groups []Group) {
	ring := algebra.NewRing(o.Budget, s, f)
	v := ring.Variable(s)
	polynomial, poles := ring.Frac(f).Apart(v)
	for _, c := range polynomial {
		whole = append(whole, ring.Expr(c))
	}
	for _, pole := range poles {
		base := pole.Base.Uni(v)
		groups = append(groups, Group{o, ring, base.Monic(), residue(base, pole.Numerators)})
	}
	return whole, groups
}

// residue lowers the powers of p by Hermite's reduction: N/p^m = (A/p^(m-1))' + B/p^(m-1), and a
// derivative by s is a factor -t.
func residue(p poly.Uni, numerators []poly.Uni) []poly.Uni {
	slope := p.Diff()
	inverse, ok := slope.InvMod(p)
	if !ok {
		fail.With(fail.Declined, "a factor of the denominator is not square-free")
	}
	ring := p.Lead().Ring()
	level := make([]poly.Uni, len(numerators)) // by the power of t
	for m := len(numerators); ; m-- {
		if level[0] = level[0].Add(numerators[m-1]); m == 1 {
			break
		}
		lower := make([]poly.Uni, len(level))
		for k, n := range level[:len(level)-m+1] {
			c := n.Mul(inverse).Rem(p) // it is -(m-1)*A
			a := c.Scale(ring.Const(number.Frac(-1, int64(m-1))).Frac())
			lower[k] = lower[k].Add(n.Sub(c.Mul(slope)).Quo(p).Sub(a.Diff()))
			lower[k+1] = lower[k+1].Sub(a)
		}
		level = lower
	}
	for k, n := range level {
		level[k] = n.Mul(inverse).Rem(p)
	}
	return level
}

// At returns the coefficients of the powers of t in the residue at a root.
func (g Group) At(root *expr.Expr) (coefficients []*expr.Expr) {
	r := g.ring.Frac(root)
	for _, c := range g.residue {
		value := expr.Zero
		if !c.IsZero() {
			value = g.ring.Expr(c.Eval(r))
		}
		coefficients = append(coefficients, value)
	}
	return coefficients
}

// Sum returns the sum of all the residues, unevaluated.
func (g Group) Sum(t *expr.Expr) *expr.Expr {
	r := expr.RootVariable
	var terms []*expr.Expr
	for k, c := range g.residue {
		terms = append(terms, simplify.Mul(g.ring.UniExpr(c, r), simplify.PowInt(t, k)))
	}
	polynomial, _ := simplify.Fraction(algebra.Together(g.Budget, g.ring.UniExpr(g.base, r)))
	_, polynomial = simplify.SplitFactors(polynomial, r)
	return function.SumOverRoots(simplify.Mul(algebra.Together(g.Budget, simplify.Add(terms...)), simplify.Exp(simplify.Mul(r, t))), polynomial)
}

// Wave returns the sum of the residues at one root or pair of roots, without %i.
func (g Group) Wave(root Root, t *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	growth := simplify.Exp(simplify.Mul(root.Centre, t))
	if root.Width == nil {
		for k, c := range g.At(root.Centre) {
			terms = append(terms, simplify.Mul(c, simplify.PowInt(t, k), growth))
		}
		return simplify.Add(terms...)
	}
	centre, width := g.ring.Frac(root.Centre), g.ring.Frac(root.Width)
	square, cos, sin := width.Mul(width), function.Cosh, function.Sinh
	if !root.IsReal {
		square, cos, sin = square.Neg(), function.Cos, function.Sin
	}
	angle := simplify.Mul(root.Width, t)
	for k, c := range g.residue {
		u, v := g.ring.Number(0, 1), g.ring.Number(0, 1) // c(centre + d) = u + v*d, where d^2 is square
		for i := len(c) - 1; i >= 0; i-- {
			u, v = u.Mul(centre).Add(v.Mul(square)).Add(c[i]), u.Add(v.Mul(centre))
		}
		scale := simplify.Mul(expr.Two, simplify.PowInt(t, k), growth)
		odd := algebra.Product(g.ring.Expr(v.Mul(square)), simplify.Inv(root.Width))
		terms = append(terms, simplify.Mul(scale, g.ring.Expr(u), cos.Of(angle)), simplify.Mul(scale, odd, sin.Of(angle)))
	}
	return simplify.Add(terms...)
}
