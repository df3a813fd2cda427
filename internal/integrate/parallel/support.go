package parallel

import (
	"slices"

	"toi/internal/poly"
)

// maxUnknowns limits the monomials of one ansatz.
const maxUnknowns = 2_000

// bounds limits the degrees of the monomials of N.
type bounds struct {
	each  poly.Monomial // the highest power of each variable
	total int
}

func (b bounds) admits(m poly.Monomial) bool {
	_, divides := b.each.Div(m)
	return divides && totalDegree(m) <= b.total
}

func totalDegree(m poly.Monomial) (total int) {
	for _, n := range m.Powers {
		total += n
	}
	return total
}

// bounds returns the degrees that N has if its leading terms do not cancel, plus some slack.
func (a *ansatz) bounds(slack int) bounds {
	excess := func(degree func(poly.Poly) int) int {
		least := poly.MaxDegree
		for _, w := range a.weights[1:] {
			if !w.IsZero() {
				least = min(least, degree(w))
			}
		}
		return max(degree(a.target)-least, degree(a.denominator)) + slack
	}
	b := bounds{total: excess(func(p poly.Poly) (total int) {
		for _, c := range a.coefficients(p) {
			total = max(total, totalDegree(c.mono))
		}
		return total
	})}
	for _, v := range a.variables {
		b.each = b.each.With(v.Var, excess(func(p poly.Poly) int { return p.Degree(v.Var) }))
	}
	for _, r := range a.relations {
		b.each = b.each.With(r.v, r.n-1)
		b.total += r.n - 1
	}
	return b
}

// supports yields sets of monomials for N, each with the simplest first: those whose derivatives
// share a term with the integrand, and then all within bounds.
func (a *ansatz) supports(yield func([]poly.Monomial) bool) {
	near := a.reaching(a.bounds(1))
	if len(near) <= maxUnknowns && !yield(near) {
		return
	}
	for slack := range 2 {
		all := a.within(a.bounds(slack))
		if all == nil || !yield(sorted(append(all, near...))) {
			return
		}
	}
}

// reaching returns the monomials within bounds that contribute to a term of the target.
func (a *ansatz) reaching(b bounds) []poly.Monomial {
	var found []poly.Monomial
	for _, c := range a.coefficients(a.target) {
		a.Budget().Spend(len(a.shifts))
		for _, shift := range a.shifts {
			if m, ok := c.mono.Div(shift.mono); ok && b.admits(m) {
				found = append(found, m)
			}
		}
	}
	return sorted(found)
}

// within returns all monomials within bounds, or nil if they are too many.
func (a *ansatz) within(b bounds) []poly.Monomial {
	all := []poly.Monomial{{}}
	for v, highest := range b.each.Powers {
		for _, m := range all {
			for n := 1; n <= min(highest, b.total-totalDegree(m)); n++ {
				all = append(all, m.With(v, n))
			}
			if len(all) > maxUnknowns {
				return nil
			}
		}
	}
	return all
}

func sorted(monomials []poly.Monomial) []poly.Monomial {
	slices.SortFunc(monomials, poly.Monomial.Cmp)
	return slices.CompactFunc(monomials, poly.Monomial.Equal)
}
