package simplify

import (
	"cmp"
	"slices"

	"toi/internal/expr"
)

// Add returns the sum of the terms. Call it once with all of them: one at a time copies the sum each time.
func Add(terms ...*expr.Expr) *expr.Expr {
	switch {
	case len(terms) == 1 || len(terms) == 2 && terms[1].IsZero():
		return terms[0]
	case len(terms) == 2 && terms[0].IsZero():
		return terms[1]
	case len(terms) == 2 && terms[0].IsNumeric() && terms[1].IsNumeric():
		return addNumbers(terms[0], terms[1])
	case len(terms) == 2:
		if sum := cmp.Or(inserted(terms[0], terms[1]), inserted(terms[1], terms[0])); sum != nil {
			return sum
		}
	}
	constant := expr.Zero
	var buffer [16]*expr.Expr
	flat := buffer[:0]
	for _, term := range terms {
		for _, t := range term.Terms() {
			if t.IsNumeric() {
				constant = addNumbers(constant, t)
			} else {
				flat = append(flat, t)
			}
		}
	}
	slices.SortFunc(flat, expr.CompareTerms)
	n, nested := collectTerms(flat)
	switch flat = flat[:n]; {
	case nested:
		return Add(append(slices.Clone(flat), constant)...)
	case len(flat) == 0:
		return constant
	case len(flat) == 1 && isZero(constant):
		return flat[0]
	case isZero(constant):
		return expr.Canonical(expr.Sum, flat[0], flat[1:]...)
	}
	return expr.Canonical(expr.Sum, constant, flat...)
}

// inserted returns a long sum with one new term in its place, or else nil.
func inserted(sum, term *expr.Expr) *expr.Expr {
	const long = 8
	if sum.Kind() != expr.Sum || len(sum.Args()) < long || term.Kind() == expr.Sum || term.IsNumeric() {
		return nil
	}
	first := 0
	if sum.Arg(0).IsNumeric() {
		first = 1
	}
	at, isLike := slices.BinarySearchFunc(sum.Args()[first:], term, expr.CompareTerms)
	if isLike {
		return nil
	}
	return expr.WithTerm(sum, first+at, term)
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
			total := expr.Zero
			for _, like := range sorted[i:next] {
				total = addNumbers(total, like.Coefficient())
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
