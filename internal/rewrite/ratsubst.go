package rewrite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// Ratsubst puts value for old in e wherever division by old finds it: x^4*y^3 holds x*y^2 once.
func Ratsubst(b *budget.Budget, value, old, e *expr.Expr) *expr.Expr {
	t := expr.Fresh(0, value, old, e)
	return algebra.Ratsimp(b, simplify.Subst(divideOut(b, t, old, e), t, value))
}

func divideOut(b *budget.Budget, t, old, e *expr.Expr) *expr.Expr {
	e = simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.Equal(old):
			return t
		case part.Bound() != nil:
			return simplify.Subst(part, old, t)
		case part.Kind() == expr.Call || part.Kind() == expr.List || part.Kind() == expr.Power && !part.Exponent().Is(expr.Integer):
			return simplify.Map(part, func(arg *expr.Expr) *expr.Expr { return divideOut(b, t, old, arg) })
		}
		return nil
	})
	if e.Kind() == expr.List || e.Kind() == expr.String || e.IsNumeric() {
		return e
	}
	r := algebra.NewRing(b, old, e)
	pattern, name := r.Frac(old), r.Var(r.Variable(t)).Frac()
	if pattern.Num().IsConst() {
		pattern, name = pattern.Inv(), name.Inv()
	}
	if pattern.Num().IsConst() {
		return e
	}
	// The leading term of the numerator, with the greatest kernel first, gives way to the rest.
	vars := pattern.Num().Vars()
	slices.SortFunc(vars, func(v, w poly.Var) int { return expr.Compare(r.Kernel(w), r.Kernel(v)) })
	lead := slices.MaxFunc(pattern.Num().Terms(), func(p, q poly.Term) int {
		for _, v := range vars {
			if d := p.Mono.Exp(v) - q.Mono.Exp(v); d != 0 {
				return d
			}
		}
		return 0
	})
	placeholder := r.Variable(expr.Fresh(0, t, old, e))
	rest := r.Var(placeholder).Sub(pattern.Num()).Add(r.Term(lead.Coef, lead.Mono))
	reduced := func(p poly.Poly) poly.Frac {
		for {
			var quotient, remainder []poly.Term
			for _, term := range p.Terms() {
				if m, divides := term.Mono.Div(lead.Mono); divides {
					quotient = append(quotient, poly.Term{Coef: term.Coef.Div(lead.Coef), Mono: m})
				} else {
					remainder = append(remainder, term)
				}
			}
			if quotient == nil {
				return p.Frac().Subst(placeholder, name.Mul(pattern.Den().Frac()))
			}
			b.Spend(p.Len())
			p = r.FromTerms(quotient).Mul(rest).Add(r.FromTerms(remainder))
		}
	}
	f := r.Frac(e)
	return r.Expr(reduced(f.Num()).Div(reduced(f.Den())))
}
