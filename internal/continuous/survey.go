package continuous

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A draft is a form of the antiderivative, with what is wrong with it.
type draft struct {
	value   *expr.Expr
	defects []defect
}

func (d draft) jumps() bool {
	return slices.ContainsFunc(d.defects, func(at defect) bool { return at.jumps })
}

// A defect is a place at which the integrand is bounded, and a draft jumps or lacks the right value.
type defect struct {
	place
	jumps bool
	// isDoubt says that the draft has no values near the place that can be afforded, and so is taken to jump.
	isDoubt bool
	// share is the part of the jump that the draft has made at the place itself: 0, 1/2 or 1.
	share *expr.Expr
}

// compareDefects orders drafts by how often they jump, then by how often they lack a value, and then
// by how often they are halfway through a periodic jump, which takes two staircases to mend.
func compareDefects(a, b draft) int {
	for _, counts := range []func(defect) bool{
		func(at defect) bool { return at.jumps },
		func(at defect) bool { return at.share == nil },
		func(at defect) bool { return at.period != nil && at.share != nil && at.share.IsRat(1, 2) },
	} {
		if more := a.density(counts) - b.density(counts); math.Abs(more) > fine {
			return cmp.Compare(more, 0)
		}
	}
	return 0
}

// density returns how many defects of a kind d has for each unit of a long range.
func (d draft) density(counts func(defect) bool) (total float64) {
	const long = 1000
	for _, at := range d.defects {
		if counts(at) {
			total += 1 / cmp.Or(math.Abs(at.gap), long)
		}
	}
	return total
}

// A sample gives the parameters values that the facts allow, at which all numerical work is done.
type sample struct {
	point     approx.Point
	integrand curve
	lo, hi    float64 // the bounds of x
}

// A curve is an expression as a function of x.
type curve func(x float64) (complex128, bool)

// curve returns e with errors below the tolerance, as a part of its size. With parameters it stays in double precision.
func (p *problem) curve(e *expr.Expr, tolerance float64) curve {
	rough := approx.CompileRough(p.Budget, e, p.x, p.point())
	var precise curve
	return func(x float64) (complex128, bool) {
		if rough == nil {
			return 0, false
		}
		z := rough(x)
		if ok := z.IsFinite() && z.Rad <= tolerance*(cmplx.Abs(z.Mid)+tolerance); ok || p.isFrugal() {
			return z.Mid, ok
		}
		if precise == nil {
			precise, _ = approx.Compile(p.Budget, e, p.x, p.point())
		}
		return precise(x)
	}
}

// tolerance is that for the antiderivative. In double precision it is wider, and places are looked at from further away.
func (p *problem) tolerance() float64 {
	if p.hasParameters {
		return 100 * fine
	}
	return fine
}

// The tolerances for a value of which only the size matters, and for one of the antiderivative.
const coarse, fine = 1e-2, 1e-6

func (p *problem) point() approx.Point {
	if p.sample != nil {
		return p.sample.point
	}
	all := expr.ListOf(append(p.Facts.List(), p.f)...)
	p.sample = &sample{point: approx.Generic(all)}
	known := p.Facts
	for _, v := range expr.Variables(p.Facts.List()...) {
		if v.Equal(p.x) {
			continue
		}
		lo, hi := known.Bounds(v)
		at := real(p.sample.point[v.Name()])
		switch {
		case hi-lo < math.Inf(1):
			at = lo + at*(hi-lo)
		case lo > math.Inf(-1):
			at += lo
		case hi < 1:
			at = hi - at
		}
		if known.IsInteger(v) {
			at = max(math.Ceil(lo), min(math.Ceil(at+1), math.Floor(hi)))
		}
		p.sample.point[v.Name()] = complex(at, 0)
		const grain = 1 << 20
		if math.Abs(at) < grain {
			known, _ = known.With(function.Equal.Of(v, expr.Frac(int(at*grain), grain)))
		}
	}
	return p.sample.point
}

// integrand returns its size, if it has a value that is real or may be complex.
func (p *problem) integrand(x float64, mayBeComplex bool) (size float64, ok bool) {
	if p.point(); p.sample.integrand == nil {
		p.sample.integrand = p.curve(p.f, coarse)
		p.sample.lo, p.sample.hi = p.Facts.Bounds(p.x)
	}
	if x < p.sample.lo || x > p.sample.hi {
		return 0, false
	}
	z, ok := p.sample.integrand(x)
	return cmplx.Abs(z), ok && (mayBeComplex || math.Abs(imag(z)) <= coarse*coarse*math.Abs(real(z)) || p.f.Has(expr.I))
}

// exactly returns the value that a user gets who puts a point into e.
func (p *problem) exactly(e, at *expr.Expr) (z complex128, ok bool) {
	_ = fail.Tolerate(func() { // else there is none
		value := p.put(e, at)
		ball, defined := approx.Rough(p.Budget, value, p.point())
		if !p.isFrugal() && (!defined || !(ball.Rad < fine)) {
			ball, defined = approx.Value(p.Budget, value, p.point())
		}
		z, ok = ball.Mid, defined
	}, fail.Undefined)
	return z, ok
}

// survey finds the defects of e.
func (p *problem) survey(e *expr.Expr) draft {
	d := draft{value: e}
	values := sync.OnceValue(func() curve { return p.curve(e, p.tolerance()) })
	for _, at := range p.places(e) {
		if at.isUnknown {
			d.defects = append(d.defects, defect{place: at, jumps: true, isDoubt: true})
			continue
		}
		var worst *defect
		for _, turn := range at.turns() {
			if found, ok := p.examine(e, values, at, turn); ok && (worst == nil || found.jumps) {
				worst = &found
			}
			if worst != nil && worst.jumps {
				break
			}
		}
		if worst != nil {
			d.defects = append(d.defects, *worst)
		}
	}
	return d
}

// offset is the distance from a place at which it is examined, for a place of size 1.
const offset = 1e-5

func (at place) offset() float64 {
	if at.gap != 0 {
		return offset * at.gap / (2 * math.Pi)
	}
	return offset * cmp.Or(min(math.Abs(at.near), 1), 1)
}

// bound returns the size of the integrand on the side of x that h points to, if it is bounded there.
func (p *problem) bound(at place, x, h float64) (float64, bool) {
	near, ok := p.integrand(x+h, at.isCorner)
	if !ok {
		return 0, false
	}
	far, ok := p.integrand(x+30*h, at.isCorner)
	return max(near, far), ok && near <= 1.1*far
}

// examine looks at e at a place moved by so many periods. With parameters, it passes over an end of the integrand's range.
func (p *problem) examine(e *expr.Expr, compiled func() curve, at place, turn int) (found defect, isDefect bool) {
	x, h := at.near+float64(turn)*at.gap, at.offset()
	left, before := p.bound(at, x, -h)
	if !before && p.hasParameters {
		return found, false
	}
	right, after := p.bound(at, x, h)
	if !after && (!before || p.hasParameters) {
		return found, false
	}
	slope := 0.0
	if before {
		slope = left
	}
	if after {
		slope = max(slope, right)
	}
	found, isDefect = defect{place: at, jumps: true, isDoubt: true}, before && after
	if p.isFrugal() && (p.isStarved || e.Find(isCostly) != nil) {
		return found, isDefect
	}
	p.try(min(p.share(), budget.Search), func() {
		values := compiled
		if e.Find(isGauss) != nil {
			values = func() curve {
				return p.curve(simplify.Transform(e, func(part *expr.Expr) *expr.Expr { return p.aroundOne(part, x+h) }), p.tolerance())
			}
		}
		found, isDefect = p.measure(e, values(), at, turn, [2]bool{before, after}, slope)
	})
	return found, isDefect
}

// isCostly reports whether e is a call that takes very long near its singular points.
func isCostly(e *expr.Expr) bool { return e.Func() == function.AppellF1 }

// measure compares the values of e on the sides of a place where its slope is bounded, and at the place itself.
func (p *problem) measure(e *expr.Expr, values curve, at place, turn int, sides [2]bool, slope float64) (found defect, isDefect bool) {
	x, h := at.near+float64(turn)*at.gap, at.offset()*p.tolerance()/fine
	back, forth, isEnd := -h, h, sides[0] != sides[1]
	if !sides[0] {
		back = h
	} else if !sides[1] {
		forth = -h
	}
	from, hasFrom := values(x + back)
	to, hasTo := values(x + forth)
	if !hasFrom || !hasTo {
		decide.Undecided("a value")
	}
	slack := 4*math.Abs(h)*slope + 2*p.tolerance()*max(cmplx.Abs(from), cmplx.Abs(to)) + 1e-11
	found = defect{place: at}
	if cmplx.Abs(to-from) > slack { // a term of the answer may be steeper than the integrand, so look closer
		nearFrom, hasFrom := values(x - h/16)
		nearTo, hasTo := values(x + h/16)
		if !hasFrom || !hasTo {
			nearFrom, nearTo = from, to
		}
		found.jumps = cmplx.Abs(nearTo-nearFrom) > 0.9*cmplx.Abs(to-from)
		slack = max(slack, 2*cmplx.Abs(to-nearTo), 2*cmplx.Abs(from-nearFrom))
	}
	if at.at == nil {
		return found, found.jumps
	}
	exact := at.at
	if turn != 0 {
		exact = simplify.Add(exact, simplify.Mul(expr.Int(turn), at.period))
	}
	value, hasValue := p.exactly(e, exact)
	if isEnd { // at the end of its range a term may be as steep as a root
		slack += 0.05 * (1 + cmplx.Abs(to))
	}
	for i, want := range []complex128{from, (from + to) / 2, to} {
		if hasValue && cmplx.Abs(value-want) <= slack {
			found.share = expr.Frac(i, 2)
			return found, found.jumps
		}
	}
	if _, isDefined := p.exactly(p.f, exact); !isDefined { // then any value will do
		if found.share = expr.One; at.period == nil {
			found.share = expr.Half
		}
		return found, found.jumps
	}
	return found, true
}

// equations words the places of the defects. Periodic ones that are evenly spaced become one.
func (p *problem) equations(defects []defect) (all []*expr.Expr) {
	var places []place
	for _, d := range defects {
		places = append(places, d.place)
	}
	periodic := slices.DeleteFunc(slices.Clone(places), func(at place) bool { return at.period == nil || at.at == nil })
	if areEvenlySpaced(periodic) {
		places = slices.DeleteFunc(places, func(at place) bool { return at.period != nil && at.at != nil })
		first := slices.MinFunc(periodic, nearerToZero)
		first.period = simplify.Div(first.period, expr.Int(len(periodic)))
		places = append(places, first)
	}
	for _, at := range places {
		var equation *expr.Expr
		switch {
		case at.at == nil && at.isCrossing:
			equation = function.Equals.Of(function.Imagpart.Unsimplified(at.of), expr.Zero)
		case at.at == nil:
			equation = function.Equals.Of(at.of, expr.Zero)
		case at.period == nil:
			equation = function.Equals.Of(p.x, at.at)
		default:
			equation = function.Equals.Of(p.x, p.short(simplify.Add(at.at, simplify.Mul(Turn, at.period))))
		}
		if !slices.ContainsFunc(all, equation.Equal) {
			all = append(all, equation)
		}
	}
	return all
}

func (p *problem) short(e *expr.Expr) *expr.Expr {
	return algebra.Smallest(e, simplify.Expand(p.Budget, e), algebra.Together(p.Budget, e))
}
