package series

import (
	"iter"
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/simplify"
)

// A Term of a Taylor series is a power of the distance from the point, and its coefficient. The coefficient
// may hold logarithms and waves, and the power an exponential, such as %e^x at inf.
type Term struct{ Coefficient, Power *expr.Expr }

// Taylor returns the terms of e on one side of p, up to the given power of the distance from p or,
// at infinity, of 1/v. Unknown functions are taken to be analytic.
func Taylor(o decide.Oracle, e, v *expr.Expr, p Point, order number.Rat) ([]Term, bool) {
	return terms(o, options{isFormal: true}, e, v, p, order)
}

// Laurent is [Taylor] for all directions in the plane. It fails unless e has at most a pole at the point.
func Laurent(o decide.Oracle, e, v, at *expr.Expr, order number.Rat) ([]Term, bool) {
	return terms(o, options{isFormal: true, isMeromorphic: true}, e, v, Point{At: at}, order)
}

func terms(o decide.Oracle, opts options, e, v *expr.Expr, p Point, order number.Rat) (found []Term, ok bool) {
	ok = examine(o, opts, e, v, p, func(x *expander, e *expr.Expr) bool {
		// The variable w is d at infinity, and else 1/d.
		d := x.fresh(expr.Positive)
		w, distance := d, p.path(v)
		if !IsInfinite(p.At) {
			if w, distance = simplify.Inv(d), simplify.Sub(v, p.At); p.Below {
				distance = simplify.Neg(distance)
			}
		}
		written := func(e *expr.Expr) *expr.Expr { return simplify.Subst(x.written(e, w), d, distance) }
		found = nil
		for _, part := range x.byExponentials(expr.One, e) {
			for t := range x.upTo(part.Coefficient, expr.Rat(order)) {
				if t.c.Find(isUnknown) != nil || x.plain(t.c).Find(isPrivate) != nil {
					return false
				}
				found = append(found, Term{written(t.c), written(simplify.Mul(part.Power, simplify.Pow(x.w.symbol, simplify.Neg(t.e))))})
			}
		}
		return true
	})
	return found, ok
}

// byExponentials collects factor*e by the generators that outgrow all powers of w. Of the parts that are
// exponentially small, it keeps one only if that is the largest of all.
func (x *expander) byExponentials(factor, e *expr.Expr) (parts []Term) {
	g := x.fastest(e)
	if g == nil || slices.Index(x.scale, g) >= slices.Index(x.scale, x.w) {
		return []Term{{e, factor}}
	}
	if x.dominant(e) == nil {
		return nil
	}
	for _, t := range x.expand(g, e).all {
		if parts != nil && x.order(t.e, expr.Zero) > 0 {
			break
		}
		if x.dominant(t.c) != nil {
			parts = append(parts, x.byExponentials(simplify.Mul(factor, simplify.Pow(g.symbol, simplify.Neg(t.e))), t.c)...)
		}
	}
	return parts
}

// upTo iterates over the terms of e in 1/w that are not 0, up to an order. A symbolic part of the first
// exponent, as in w^a*(1+1/w), does not count.
func (x *expander) upTo(e, order *expr.Expr) iter.Seq[term] {
	return func(yield func(term) bool) {
		for i, t := range x.expand(x.w, e).all {
			if i == 0 {
				symbolic := simplify.Add(slices.DeleteFunc(slices.Clone(simplify.Distribute(x.Budget, t.e, nil).Terms()), (*expr.Expr).IsConstant)...)
				order = simplify.Add(order, symbolic)
			}
			sign := x.order(t.e, order)
			if sign > 0 {
				return
			}
			if x.isConstant(t.c) {
				t.c = x.normal(t.c)
			}
			if x.dominant(t.c) != nil && !yield(t) || sign == 0 {
				return
			}
		}
	}
}
