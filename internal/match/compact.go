package match

import (
	"slices"

	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// largestExpanded bounds the size of the sums that Compact multiplies out.
const largestExpanded = 60

// Compact multiplies out e if that makes it no larger. Putting values for parameters leaves sums
// such as 2*(p+1)-2*p, which should be seen to be 2.
func Compact(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if e.Size() > largestExpanded || !slices.ContainsFunc(e.Terms(), holdsSum) {
		return e
	}
	if expanded := simplify.Distribute(b, e, nil); expanded.Size() <= e.Size() {
		return expanded
	}
	return e
}

// holdsSum reports whether a factor of the term is a sum, its square or its cube.
func holdsSum(term *expr.Expr) bool {
	found := false
	for _, f := range term.Factors() {
		if n, _ := f.Exponent().Int(); f.Base().Kind() == expr.Sum && n > 0 {
			if n > 3 {
				return false
			}
			found = true
		}
	}
	return found
}
