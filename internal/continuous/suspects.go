package continuous

import (
	"slices"
	"toi/internal/algebra/trigform"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// suspects returns the factors at whose zeros e may have a defect.
func (p *problem) suspects(e *expr.Expr) (factors []*expr.Expr) {
	var own []*expr.Expr
	add := func(u *expr.Expr) {
		if u.Has(p.x) && u.FreeOf(expr.RootVariable) && !slices.ContainsFunc(factors, u.Equal) && !slices.ContainsFunc(own, u.Equal) {
			factors = append(factors, u)
		}
	}
	if p.hasParameters {
		own = p.ends()
		e = expr.ListOf(p.branching(e, own, false)...)
	}
	all, _ := breaks.Suspects(p.Facts, e, p.x)
	for _, u := range all {
		if u.Has(expr.I) {
			if !slices.ContainsFunc(factors, simplify.Neg(u).Equal) {
				add(u)
			}
			continue
		}
		for _, factor := range u.Factors() {
			switch base := factor.Base(); base.Func() {
			case function.Sec, function.Csc:
			case function.Tan:
				add(function.Sin.Of(base.Arg(0)))
			case function.Cot:
				add(function.Cos.Of(base.Arg(0)))
			default:
				if !base.Is(expr.NonZero | expr.Real) {
					add(base)
				}
			}
		}
	}
	return factors
}

// branching returns the parts of e that can make it jump, other than at the ends. A pole can do that
// only inside a function that has branches.
func (p *problem) branching(e *expr.Expr, ends []*expr.Expr, isInside bool) (parts []*expr.Expr) {
	e.Walk(func(part *expr.Expr) bool {
		switch f, n := part.Func(), part.Exponent(); {
		case part.FreeOf(p.x):
		case f == function.Sin || f == function.Cos || trigform.IsCall(part) && !isInside, part.Base() == expr.E:
			return true
		case part.Kind() != expr.Call && n.Is(expr.Integer) && (!isInside || n.Is(expr.Positive)):
			return true
		case part.Kind() == expr.Power && slices.ContainsFunc(ends, part.Base().Equal):
			parts = append(parts, p.branching(part.Base(), ends, true)...)
		case (f == function.Log || f == function.Atan || f == function.Atanh) && part.FreeOf(expr.I):
			parts = append(parts, p.branching(part.Arg(0), ends, true)...)
		case !slices.ContainsFunc(parts, part.Equal):
			parts = append(parts, part)
		}
		return false
	})
	return parts
}

// ends returns the factors at whose zeros the integrand, for parameters in general, has a pole or stops being real.
func (p *problem) ends() (ends []*expr.Expr) {
	for _, factor := range p.f.Factors() {
		u, n := factor.Base(), factor.Exponent()
		switch {
		case u.FreeOf(p.x):
		case n.Is(expr.Negative) && n.Is(expr.Integer):
			ends = append(ends, u)
		case n.Is(expr.Integer):
		case u.Kind() != expr.Sum || len(expr.Variables(u)) > 2 && !hasCommonFactor(u) && !isSquare(u):
			ends = append(ends, u)
		}
	}
	return ends
}

// hasCommonFactor reports whether the first two terms of a sum share a factor that is no number.
func hasCommonFactor(sum *expr.Expr) bool {
	return slices.ContainsFunc(sum.Arg(0).SymbolicFactors(), func(factor *expr.Expr) bool {
		return slices.ContainsFunc(sum.Arg(1).Factors(), func(other *expr.Expr) bool { return other.Base().Equal(factor.Base()) })
	})
}

// isSquare reports whether a sum is a multiple of the square of two terms, multiplied out.
func isSquare(sum *expr.Expr) bool {
	t := sum.Args()
	return len(t) == 3 && slices.ContainsFunc([]int{0, 1, 2}, func(i int) bool {
		return simplify.PowInt(t[i], 2).Equal(simplify.Mul(expr.Int(4), t[(i+1)%3], t[(i+2)%3]))
	})
}
