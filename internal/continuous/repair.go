package continuous

import (
	"cmp"
	"slices"

	"toi/internal/expr"
	"toi/internal/integrate/tidy"
)

// A form rewrites a draft, or returns nil.
type form func(draft) *expr.Expr

// A repair collects the drafts of one antiderivative, of which the first is what the search found.
type repair struct {
	*problem
	drafts []draft
}

// repair returns the best draft that fits, and whether more room or more steps might give a better one.
func (p *problem) repair(first draft) (best draft, mayBeMended bool) {
	if p.hasParameters && slices.ContainsFunc(first.defects, func(at defect) bool { return at.isDoubt }) {
		return first, false
	}
	// With parameters, a half angle, its sign and a staircase come to about half a line.
	if p.isFrugal() && first.value.Size() < oneLine/2 && p.f.Find(p.isSwitch) == nil &&
		slices.ContainsFunc(first.defects, func(at defect) bool { return at.jumps && at.period != nil }) {
		return first, true
	}
	r := &repair{p, []draft{first}}
	const attempts = 3
	p.try(attempts*p.share(), r.search)
	ranked := slices.SortedStableFunc(slices.Values(r.drafts), compare)
	if top := ranked[0]; !top.jumps() && top.value != first.value {
		ranked[0] = r.offer(top, p.tidied)
	}
	if best = ranked[slices.IndexFunc(ranked, r.fits)]; best.jumps() {
		best = first // a longer form that still jumps is no gain
	}
	isPassedOver := !ranked[0].jumps() && compareDefects(ranked[0], best) < 0
	return best, !p.options.AnySize && (isPassedOver || p.isStarved)
}

// search tries other forms first, then steps, and last an "if" for each value that is still lacking.
func (r *repair) search() {
	first := r.drafts[0]
	reformed := r.mend(first, r.withLowerGammas, r.withInversions, r.withSigns, r.withKummers, r.withOtherArcs, r.withRealLogs, r.withConjugates, r.withStairs)
	stepped := r.mend(reformed, r.withStaircases, r.withSteps)
	for _, resort := range []func(){
		func() { r.mend(stepped, r.byPieces, r.byPeriods) },
		r.startAgain,
		func() { r.mend(stepped, r.tidied, r.withValues) },
		func() {
			if reformed.value != first.value {
				r.mend(first, r.withStaircases, r.withSteps, r.withValues)
			}
		},
	} {
		if !slices.ContainsFunc(r.drafts, func(d draft) bool { return d.defects == nil && r.fits(d) }) {
			resort()
		}
	}
}

func (r *repair) startAgain() {
	if r.isFrugal() {
		return
	}
	var anew draft
	if r.try(r.share(), func() { anew = r.again() }); anew.value != nil {
		r.drafts = append(r.drafts, anew)
		r.mend(anew, r.withOtherArcs, r.withStaircases, r.withSteps, r.withValues)
	}
}

// mend offers the forms one after the other while there are defects.
func (r *repair) mend(d draft, forms ...form) draft {
	for _, f := range forms {
		if d.defects != nil {
			d = r.offer(d, f)
		}
	}
	return d
}

// offer keeps and returns a form of d if it is better and passes the check. Else it returns d.
func (r *repair) offer(d draft, f form) draft {
	r.try(r.share(), func() {
		value := f(d)
		if value == nil || value.Equal(d.value) {
			return
		}
		if next := r.survey(value); compare(next, d) < 0 && r.isAntiderivative(value) {
			r.drafts, d = append(r.drafts, next), next
		}
	})
	return d
}

// An answer without parameters is wanted for its numbers. However short it is, it may gain so many
// nodes: a line for the values that it lacks, and a few lines if it jumps.
const oneLine, fewLines = 100, 250

// fits reports whether d at most doubles the answer, and brings no %i into a real one.
func (r *repair) fits(d draft) bool {
	first := r.drafts[0].value
	room := 2 * first.Size()
	if !r.hasParameters {
		if room = max(room, first.Size()+oneLine); r.drafts[0].jumps() {
			room = max(room, first.Size()+fewLines)
		}
	}
	return r.options.AnySize || d.value.Size() <= room && (d.value.FreeOf(expr.I) || first.Has(expr.I))
}

// compare orders drafts by their defects, and then by their size.
func compare(a, b draft) int { return cmp.Or(compareDefects(a, b), a.value.Size()-b.value.Size()) }

func (p *problem) tidied(d draft) *expr.Expr {
	return tidy.Answer(p.Budget, p.Facts, d.value, p.f, p.x)
}
