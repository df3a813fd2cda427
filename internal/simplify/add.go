package simplify

import (
	"slices"

	"toi/internal/expr"
)

// Add returns the sum of the terms. Call it once with all of them: one at a time is quadratic.
func Add(terms ...*expr.Expr) *expr.Expr {
	switch {
	case len(terms) == 1 || len(terms) == 2 && terms[1].IsZero():
		return terms[0]
	case len(terms) == 2 && terms[0].IsZero():
		return terms[1]
	}
	if len(terms) == 2 && terms[0].IsNumeric() && terms[1].IsNumeric() {
		return scalarOf(terms[0]).add(scalarOf(terms[1])).expr()
	}
	var constant scalar
	var buffer [16]*expr.Expr
	flat := buffer[:0]
	for _, term := range terms {
		for _, t := range term.Terms() {
			if t.IsNumeric() {
				constant = constant.add(scalarOf(t))
			} else {
				flat = append(flat, t)
			}
		}
	}
	slices.SortFunc(flat, expr.CompareTerms)
	n, nested := collectTerms(flat)
	switch flat = flat[:n]; {
	case nested:
		return Add(append(slices.Clone(flat), constant.expr())...)
	case len(flat) == 0:
		return constant.expr()
	case len(flat) == 1 && constant.isZero():
		return flat[0]
	case constant.isZero():
		return expr.Canonical(expr.Sum, flat[0], flat[1:]...)
	}
	return expr.Canonical(expr.Sum, constant.expr(), flat...)
}

// collectTerms adds, in place, the neighbours that differ only in their coefficients. It reports how
// many terms remain, and whether one is itself a sum, as for 3*(a+b) - 2*(a+b), or a floating-point zero.
func collectTerms(sorted []*expr.Expr) (n int, nested bool) {
	for i := 0; i < len(sorted); {
		term, next := sorted[i], i+1
		for next < len(sorted) && expr.CompareTerms(term, sorted[next]) == 0 {
			next++
		}
		if next > i+1 {
			var total scalar
			for _, like := range sorted[i:next] {
				total = total.add(scalarOf(like.Coefficient()))
			}
			term = withCoefficient(term, total)
			nested = nested || term.Kind() == expr.Sum || term.Kind() == expr.Float
		}
		if !term.IsZero() {
			sorted[n], n = term, n+1
		}
		i = next
	}
	return n, nested
}
