package continuous

import (
	"cmp"
	"math"
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/definite/breaks"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/simplify"
)

// A place is a point, or a point in each period, at which an expression may fail to be analytic.
type place struct {
	of         *expr.Expr // what is 0 there
	isCrossing bool       // or else what crosses the real axis
	isCorner   bool       // it matters even where the integrand is complex, as at another sample it may be real
	isUnknown  bool       // whether there is such a place depends on the parameters
	at         *expr.Expr // nil if it is known only as a float
	period     *expr.Expr // nil for a single point
	near, gap  float64    // those two at the sample
	varies     bool       // the expression is not the same in each period
}

// turns returns the periods in which the place is examined.
func (at place) turns() []int {
	if at.varies {
		return []int{0, 1, -1}
	}
	return []int{0}
}

func (at place) isSame(other place) bool {
	return at.isUnknown == other.isUnknown && at.gap == other.gap && math.Abs(at.near-other.near) <= 1e-8*math.Abs(at.near)+1e-12
}

func nearerToZero(a, b place) int {
	return cmp.Or(cmp.Compare(float32(math.Abs(a.near)), float32(math.Abs(b.near))), cmp.Compare(b.near, a.near))
}

// areEvenlySpaced reports whether periodic places, in their order, divide their period into equal parts.
func areEvenlySpaced(places []place) bool {
	for i, at := range places {
		if math.Abs((at.near-places[0].near)/at.gap-float64(i)/float64(len(places))) > 1e-8 {
			return false
		}
	}
	return len(places) > 1
}

// places returns those of e. The periodic ones share a period, and are in its order.
func (p *problem) places(e *expr.Expr) (places []place) {
	suspects := p.suspects(e)
	var common *circle
	var waves []*expr.Expr
	for _, u := range suspects {
		switch {
		case !p.isPeriodic(u):
		case u.Func() == function.Sin || u.Func() == function.Cos: // its zeros have half its period
			waves = append(waves, function.Tan.Of(u.Arg(0)))
		default:
			waves = append(waves, u)
		}
	}
	if waves != nil {
		if common = p.circle(append(waves, e)...); common == nil {
			common = p.circle(waves...)
		}
	}
	varies := common != nil && (!p.isPeriodic(p.f) || !p.isPeriodic(p.withoutDrift(e)))
	for _, u := range suspects {
		c := common
		if !p.isPeriodic(u) {
			c = nil
		}
		for _, at := range p.locate(u, c) {
			at.varies = varies && at.period != nil
			if at.isCorner {
				p.corners = append(p.corners, at)
			}
			at.isCorner = slices.ContainsFunc(p.corners, at.isSame)
			if i := slices.IndexFunc(places, at.isSame); i < 0 {
				places = append(places, at)
			} else if places[i].at == nil {
				places[i] = at
			}
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(a.near/cmp.Or(a.gap, 1), b.near/cmp.Or(b.gap, 1)) })
	return places
}

// withoutDrift drops the terms of e that only add a constant in each period.
func (p *problem) withoutDrift(e *expr.Expr) *expr.Expr {
	return p.mapTerms(e, func(term *expr.Expr) *expr.Expr {
		if term.Equal(p.x) || term.Func() == function.EllipticE || term.Func() == function.EllipticF {
			return expr.Zero
		}
		return term
	})
}

// put returns e at x = value, with the linear forms in it multiplied out so that their parameters cancel.
func (p *problem) put(e, value *expr.Expr) *expr.Expr {
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch {
		case part.FreeOf(p.x):
			return part
		case part.Equal(p.x):
			return value
		case part.Size() <= 20 && p.isLinear(part):
			return simplify.Expand(p.Budget, simplify.Subst(part, p.x, value))
		}
		return nil
	})
}

// locate returns the places of a suspect, which has the period of the circle if one is given.
func (p *problem) locate(u *expr.Expr, c *circle) []place {
	key := u
	if c != nil {
		key = expr.ListOf(u, c.rate, c.phase)
	}
	places, ok := p.located.Get(key)
	if ok {
		return places
	}
	complete := false
	p.try(budget.Search, func() { places, complete = p.solve(u, c) })
	if !complete {
		for _, at := range p.scan(u, c) {
			if !slices.ContainsFunc(places, at.isSame) {
				places = append(places, at)
			}
		}
	}
	isOfSwitch := p.f.Find(func(e *expr.Expr) bool { return p.isSwitch(e) && e.Arg(0).Equal(u) }) != nil
	if !complete && places == nil && isOfSwitch && len(expr.Variables(u)) > 1 { // it may have zeros at another sample
		places = []place{{of: u, isUnknown: true}}
	}
	p.located.Set(key, places)
	return places
}

// firstAngle is where a period starts: just above -2*%pi, so that it ends just above 0.
const firstAngle = -25.0 / 4

// solve finds exact places: those of a linear form, and those that do not move with the parameters.
func (p *problem) solve(u *expr.Expr, c *circle) (places []place, complete bool) {
	isCorner := false
	add := func(at *expr.Expr) { // on a circle, that is an angle
		found := place{of: u, at: at, isCorner: isCorner, near: p.number(at)}
		if c != nil {
			found.at, found.near, found.period, found.gap = c.exactlyAt(at), c.at(found.near), c.period, c.gap
		}
		if !math.IsNaN(found.near + found.gap) {
			places = append(places, found)
		}
	}
	if c0, c1, ok := p.linear(u); ok {
		add(simplify.Neg(simplify.Div(c0, c1)))
		return places, true
	}
	v, r, angle := u, breaks.Range{X: p.x, Lo: expr.Minf, Hi: expr.Inf}, p.x
	if c != nil {
		first := expr.Frac(4*firstAngle, 4)
		r = breaks.Range{X: expr.Fresh(expr.Real, u), Lo: first, Hi: simplify.Add(first, simplify.Mul(expr.Two, expr.Pi))}
		v, angle = p.put(u, c.exactlyAt(r.X)), simplify.Add(simplify.Mul(c.rate, p.x), c.phase)
	}
	factors, isPiecewise := []*expr.Expr{v}, p.f.Find(p.isSwitch) != nil
	if len(expr.Variables(v)) > 1 && v.Kind() == expr.Sum && v.FreeOf(expr.I) && (hasCommonFactor(v) || isSquare(v) || isPiecewise) {
		factors = algebra.Factor(p.Budget, v).Factors()
	}
	complete = true
	for _, factor := range factors {
		switch c0, c1, isLinear := p.linear(factor.Base()); {
		case factor.FreeOf(r.X):
		case isLinear:
			isCorner = factor.Exponent().IsRat(2, 1)
			add(simplify.Neg(simplify.Div(c0, c1)))
		case len(expr.Variables(factor)) > 1 && c != nil && factor.Has(expr.I) && p.f.FreeOf(expr.I):
			places = append(places, place{of: u, isCrossing: true, isUnknown: true})
		case len(expr.Variables(factor)) > 1 && factor.Exponent().IsRat(2, 1):
			if !p.Facts.Traits(factor.Base()).Has(expr.NonZero) { // under a root it is a sign, which may change
				places = append(places, place{of: simplify.Subst(factor.Base(), r.X, angle), isUnknown: true})
			}
		case len(expr.Variables(factor)) > 1 && !isPiecewise:
			complete = false
		case c != nil && len(expr.Variables(factor)) == 1 && p.isLinearWave(halfWave(factor), r.X):
			for _, at := range p.zerosOfWave(halfWave(factor), r.X) {
				add(at)
			}
		case c != nil && p.isFrugal() && !isPiecewise:
			complete = false
		default:
			found := breaks.Zeros(p.Closed(), factor, r)
			complete = complete && found.Complete && (factor.Has(expr.I) || factor.Find(isComplexConstant) == nil)
			if !found.Complete && c == nil && trigform.Occurs(factor) { // these are a few of many
				continue
			}
			for _, at := range found.Exact {
				add(at)
			}
		}
	}
	return places, complete
}

// isLinearWave reports whether the wave, which may be nil, is one of a linear form in the angle.
func (p *problem) isLinearWave(wave, angle *expr.Expr) bool {
	if wave == nil {
		return false
	}
	_, _, ok := algebra.Linear(p.Budget, wave.Arg(0), angle)
	return ok
}

// zerosOfWave returns those of a sine or cosine of a linear form in the angle, in the first period.
func (p *problem) zerosOfWave(wave, angle *expr.Expr) (zeros []*expr.Expr) {
	phase, rate, _ := algebra.Linear(p.Budget, wave.Arg(0), angle)
	if wave.Func() == function.Cos {
		phase = simplify.Add(phase, simplify.Mul(expr.Half, expr.Pi))
	}
	from := (p.number(rate)*firstAngle + p.number(phase)) / math.Pi // in half turns
	to := from + 2*p.number(rate)
	for k := math.Ceil(min(from, to)); k < max(from, to); k++ {
		p.Budget.Spend(stepsPerZero)
		zeros = append(zeros, simplify.Expand(p.Budget, simplify.Div(simplify.Sub(simplify.Mul(expr.Int(int(k)), expr.Pi), phase), rate)))
	}
	return zeros
}

const stepsPerZero = 100

func isComplexConstant(e *expr.Expr) bool { return e.IsConstant() && !e.Is(expr.Real) }

// linear returns the coefficients of a real linear form.
func (p *problem) linear(u *expr.Expr) (c0, c1 *expr.Expr, ok bool) {
	if !p.isLinear(u) || u.Has(expr.I) {
		return nil, nil, false
	}
	c0, c1, ok = algebra.Linear(p.Budget, u, p.x)
	return c0, c1, ok && !c1.IsZero()
}

// number returns the value of e at the sample, or NaN if it has none that is real.
func (p *problem) number(e *expr.Expr) float64 {
	if v, ok := e.Float64(); ok {
		return v
	}
	if factors := e.SymbolicFactors(); len(factors) == 1 && factors[0] == expr.Pi { // as most angles are
		return p.number(e.Coefficient()) * math.Pi
	}
	if z, ok := approx.Rough(p.Budget, e, p.point()); ok && math.Abs(imag(z.Mid)) <= z.Rad {
		return real(z.Mid)
	}
	return math.NaN()
}

// scan finds by bisection where u changes its sign, or crosses the real axis, between the points of a grid.
func (p *problem) scan(u *expr.Expr, c *circle) (places []place) {
	const points, halvings = 40, 40
	found := place{of: u}
	grid := func(i int) float64 { return math.Sinh(4 * (2*float64(i) - points - 0.37) / points) }
	if c != nil {
		found.period, found.gap = c.period, c.gap
		grid = func(i int) float64 { return c.at(firstAngle + 2*math.Pi*float64(i)/points) }
	}
	rough := approx.CompileRough(p.Budget, u, p.x, p.point())
	if rough == nil || math.IsNaN(grid(0)) {
		return nil
	}
	values := func(x float64) complex128 { return rough(x).Mid }
	isReal := func(z complex128) bool { return math.Abs(imag(z)) <= 1e-12*math.Abs(real(z)) }
	last := values(grid(0))
	for i := range points {
		lo, hi, from, to := grid(i), grid(i+1), last, values(grid(i+1))
		last, found.isCrossing = to, !isReal(from) && !isReal(to)
		part := func(z complex128) float64 { return real(z) }
		if found.isCrossing {
			part = func(z complex128) float64 { return imag(z) }
		}
		if !(part(from)*part(to) < 0) || !p.isDefinedAtEither(lo, hi) {
			continue
		}
		for range halvings {
			if middle := (lo + hi) / 2; part(values(middle))*part(from) > 0 {
				lo = middle
			} else {
				hi = middle
			}
		}
		if found.near = hi; math.Abs(hi) < 1e-11 {
			found.near = 0
		}
		places = append(places, found)
	}
	return places
}

func (p *problem) isDefinedAtEither(a, b float64) bool {
	_, ok := p.integrand(a, false)
	if !ok {
		_, ok = p.integrand(b, false)
	}
	return ok
}
