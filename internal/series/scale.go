package series

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A scale is a positive function of the large variable w:
//
//	w^p0 * log(w)^p1 * log(log(w))^p2 * %e^exponent.
//
// Of two scales that differ, one outgrows the other.
type scale struct {
	powers   [3]*expr.Expr
	exponent []term // real and unbounded, the largest first; none is a multiple of log(w) or log(log(w))
}

// unit returns the scale 1.
func unit() scale { return scale{powers: [3]*expr.Expr{expr.Zero, expr.Zero, expr.Zero}} }

// iterated returns the scale of w with log applied k times.
func iterated(k int) scale {
	m := unit()
	m.powers[k] = expr.One
	return m
}

// times returns m*n^p.
func (x *expander) times(m, n scale, p *expr.Expr) scale {
	for k, power := range n.powers {
		if !power.IsZero() {
			m.powers[k] = x.normal(simplify.Add(m.powers[k], simplify.Mul(p, power)))
		}
	}
	if n.exponent != nil {
		terms := slices.Clone(m.exponent)
		for _, t := range n.exponent {
			terms = append(terms, term{simplify.Mul(p, t.c), t.scale})
		}
		m.exponent = x.collect(terms)
	}
	return m
}

// compare returns 1 if m outgrows n, -1 if n outgrows m, and 0 if they are the same.
func (x *expander) compare(m, n scale) int {
	x.Budget.Spend(3)
	return x.growth(x.times(m, n, expr.MinusOne))
}

// growth returns 1 if m tends to infinity, -1 if it tends to 0, and 0 if it is 1.
func (x *expander) growth(m scale) int {
	for k, power := range m.powers {
		if power.IsZero() {
			continue
		}
		if m.exponent == nil || k+1 < len(m.powers) && x.compare(m.exponent[0].scale, iterated(k+1)) < 0 {
			return x.Sign(power)
		}
		break
	}
	if m.exponent == nil {
		return 0
	}
	return x.Sign(m.exponent[0].c)
}

// written returns the sum of the terms as an expression in w.
func (x *expander) written(terms ...term) *expr.Expr {
	var sum []*expr.Expr
	for _, t := range terms {
		factors, base := []*expr.Expr{t.c, simplify.Exp(x.written(t.exponent...))}, x.w
		for _, power := range t.powers {
			factors, base = append(factors, simplify.Pow(base, power)), function.Log.Of(base)
		}
		sum = append(sum, simplify.Mul(factors...))
	}
	return simplify.Add(sum...)
}
