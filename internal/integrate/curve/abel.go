package curve

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

const (
	// maxPeriod bounds the continued fraction. By Mazur's theorem, a rational point of finite order
	// on a curve of genus 1 has an order of at most 12.
	maxPeriod = 12
)

// abel integrates the poles at infinity of polynomial/y, where y^2 = W has even degree, by Abel's
// logarithm: if p^2 - q^2*W is constant, log(p+q*y) has the derivative p'/(q*y). It returns that and
// the polynomial of lower degree that is left, or nil if there are no such p and q.
func abel(in Integrand, polynomial poly.Uni) (integral *expr.Expr, left poly.Uni) {
	if in.Order() != 2 || in.BranchPoints() != 2*polynomial.Degree()+2 {
		return nil, nil
	}
	ratio, in := in.Principal()
	square, _ := in.Exact(2)
	w, _ := square.Inv().Uni(T)
	var p, q poly.Uni
	in.C.Budget.Share(budget.Trial, func() { p, q = pell(w.Monic()) })
	if p == nil {
		return nil, nil
	}
	derivative := p.Diff().Quo(q)
	weight := polynomial.Lead().Div(derivative.Lead())
	left = polynomial.Sub(derivative.Scale(weight))
	y := in.Times(q.Mul(w).Frac(T).Div(p.Frac(T)))
	if in.Sign(w.Lead()) < 0 {
		return in.Scaled(weight, simplify.Mul(ratio, in.Arctangent(w.Lead(), in.Int(-1), y, false))), left
	}
	root := in.Radical(w.Lead(), 2)
	sum := simplify.Add(simplify.Mul(root, in.Expr(p.Frac(T))), in.Times(q.Mul(w).Frac(T)))
	return in.Scaled(weight, simplify.Mul(ratio, simplify.Inv(root), function.Log.Of(sum))), left
}

// pell solves p^2 - q^2*w = constant by the continued fraction of sqrt(w), for a monic w.
func pell(w poly.Uni) (p, q poly.Uni) {
	one := w.Pow(0)
	whole := one.MulPower(w.Degree() / 2)
	for range whole.Degree() {
		whole = whole.Add(w.Quo(whole)).Map(func(c poly.Frac) poly.Frac { return c.Scale(number.Half) })
	}
	// The complete quotient is (shift + sqrt(w))/below.
	var shift, lastP poly.Uni
	below, lastQ := one, one
	p = one
	for range maxPeriod {
		term := shift.Add(whole).Quo(below)
		p, q, lastP, lastQ = term.Mul(p).Add(lastP), term.Mul(q).Add(lastQ), p, q
		shift = term.Mul(below).Sub(shift)
		if below = w.Sub(shift.Pow(2)).Quo(below); below.Degree() == 0 {
			scale := p.Lead().Inv()
			return p.Scale(scale), q.Scale(scale)
		}
	}
	return nil, nil
}
