package continuous

import (
	"math"
	"math/cmplx"
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
	"toi/internal/proviso"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/sum"
)

// withSteps takes a step off d at each single place where it jumps.
func (p *problem) withSteps(d draft) *expr.Expr {
	var steps []*expr.Expr
	for _, at := range d.defects {
		if !at.jumps || at.at == nil || at.period != nil {
			continue
		}
		p.try(p.share(), func() {
			sign := p.signPast(at.place, d.value)
			step := simplify.Mul(expr.Half, sign)
			if at.share != nil { // at the place itself, the step has to be as far along as the jump
				step = simplify.Mul(step, simplify.Add(expr.One, simplify.Mul(sign, simplify.Sub(expr.One, simplify.Add(at.share, at.share)))))
			}
			steps = append(steps, simplify.Neg(simplify.Mul(p.height(d.value, at.place, nil), step)))
		})
	}
	return p.plus(d.value, steps)
}

// signPast returns the sign of x minus the place, by a signum that e already holds if there is one that changes only there.
func (p *problem) signPast(at place, e *expr.Expr) *expr.Expr {
	own := e.Find(func(part *expr.Expr) bool {
		if part.Func() != function.Signum || part.FreeOf(p.x) || p.hasParameters {
			return false
		}
		places := p.locate(part.Arg(0), nil)
		return len(places) == 1 && at.isSame(places[0])
	})
	if own != nil {
		before, _ := p.curve(own, coarse)(at.near - at.offset())
		if after, _ := p.curve(own, coarse)(at.near + at.offset()); after == -before && after != 0 {
			return simplify.Mul(expr.Int(int(real(after))), own)
		}
	}
	return function.Signum.Of(simplify.Sub(p.x, at.at))
}

// plus adds the steps to e. Those that share a factor with it go inside, if that is shorter.
func (p *problem) plus(e *expr.Expr, steps []*expr.Expr) *expr.Expr {
	for _, step := range steps {
		sum := simplify.Add(e, step)
		if _, sign := simplify.SplitFactors(step, p.x); slices.ContainsFunc(e.Factors(), sign.Equal) {
			sum = algebra.Smallest(simplify.Mul(sign, simplify.Add(simplify.Div(e, sign), simplify.Div(step, sign))), sum)
		}
		e = sum
	}
	return e
}

// withStaircases takes a staircase off d for each place where it jumps in every period.
func (p *problem) withStaircases(d draft) *expr.Expr {
	var places []place
	var heights []*expr.Expr
	defects := slices.DeleteFunc(slices.Clone(d.defects), func(at defect) bool { return !at.jumps || at.at == nil || at.period == nil })
	if p.isFrugal() && slices.ContainsFunc(defects, func(at defect) bool { return at.share == nil }) {
		return nil // the note would stay, for the lacking values
	}
	k := expr.Fresh(expr.Integer, d.value, p.f)
	for _, at := range defects {
		places, heights = append(places, at.place), append(heights, p.height(d.value, at.place, k))
	}
	if first, height := p.merged(defects, heights, k); height != nil && areEvenlySpaced(places) {
		defects, heights = []defect{first}, []*expr.Expr{height}
	}
	var steps []*expr.Expr
	for i, at := range defects {
		steps = append(steps, simplify.Neg(p.staircase(at, heights[i], k)))
	}
	return p.plus(d.value, steps)
}

// merged returns one place and its height for several that divide a period evenly, if one formula gives
// all their heights, perhaps with alternating signs. Else the height is nil.
func (p *problem) merged(defects []defect, heights []*expr.Expr, k *expr.Expr) (first defect, height *expr.Expr) {
	m := len(defects)
	if m < 2 {
		return first, nil
	}
	first = slices.MinFunc(defects, func(a, b defect) int { return nearerToZero(a.place, b.place) })
	start := slices.IndexFunc(defects, func(at defect) bool { return at.near == first.near })
	first.period = simplify.Div(first.period, expr.Int(m))
	for _, ratio := range []*expr.Expr{expr.One, expr.MinusOne} {
		fits := ratio.IsOne() || m%2 == 0
		for j := 0; j < m && fits; j++ {
			want := simplify.Mul(simplify.PowInt(ratio, j-start), simplify.Subst(heights[start], k, simplify.Add(k, expr.Frac(j-start, m))))
			fits = decide.Zero(p.Budget, p.Facts, simplify.Sub(heights[j], want)) == function.Yes &&
				(first.share == nil || defects[j].share == nil || first.share.Equal(defects[j].share))
		}
		if fits {
			return first, simplify.Mul(simplify.Pow(ratio, k), simplify.Subst(heights[start], k, simplify.Div(k, expr.Int(m))))
		}
	}
	return first, nil
}

// staircase returns a function that rises by the height, a formula in k, at the place in period k.
func (p *problem) staircase(at defect, height, k *expr.Expr) *expr.Expr {
	y, total := p.periodsFrom(at.place), p.partialSums(height, k)
	// The first has made its step at the place itself, and the second has not.
	early := simplify.Subst(p.withoutConstant(total, k), k, function.Floor.Of(y))
	late := simplify.Subst(p.withoutConstant(simplify.Subst(total, k, simplify.Add(k, expr.MinusOne)), k), k, function.Ceiling.Of(y))
	switch {
	case at.share == nil || at.share.IsOne():
		return early
	case at.share.IsZero():
		return late
	}
	return simplify.Mul(expr.Half, simplify.Add(early, late))
}

// periodsFrom returns how many periods x is past the place.
func (p *problem) periodsFrom(at place) *expr.Expr {
	return p.count(simplify.Div(simplify.Sub(p.x, at.at), at.period))
}

// count returns a short form of a linear e that shows its constant term, as the argument of floor does best.
func (p *problem) count(e *expr.Expr) *expr.Expr {
	constant, rest := splitConstant(simplify.Expand(p.Budget, e))
	return simplify.Add(algebra.Smallest(rest, algebra.Together(p.Budget, rest)), constant)
}

// withoutConstant returns a short form of e, up to a term free of k.
func (p *problem) withoutConstant(e, k *expr.Expr) *expr.Expr {
	_, varying := simplify.SplitTerms(simplify.Expand(p.Budget, e), k)
	return algebra.Smallest(algebra.Factor(p.Budget, varying), varying, algebra.Factor(p.Budget, e), e)
}

// partialSums returns S with S(k) - S(k-1) = height for every integer k, or fails.
func (p *problem) partialSums(height, k *expr.Expr) *expr.Expr {
	var totals []*expr.Expr
	for _, term := range simplify.Distribute(p.Budget, height, k).Terms() {
		c, term := simplify.SplitFactors(term, k)
		total := k
		if term.Has(k) {
			total = sum.Indefinite(p.Closed(), simplify.Subst(term, k, simplify.Add(k, expr.One)), k)
		}
		if total == nil {
			n := expr.Fresh(expr.Integer|expr.Positive, term)
			if total = sum.Definite(p.Closed(), term, k, expr.One, n).Value; total == nil {
				decide.Undecided("a sum of jumps")
			}
			total = simplify.Subst(total, n, k)
		}
		totals = append(totals, simplify.Mul(c, total))
	}
	return simplify.Add(totals...)
}

// height returns the jump of e at a place, in period k if that is not nil. It fails if a limit is not found.
func (p *problem) height(e *expr.Expr, at place, k *expr.Expr) *expr.Expr {
	e = p.mapTerms(e, func(term *expr.Expr) *expr.Expr {
		if !slices.ContainsFunc(p.suspects(term), func(u *expr.Expr) bool { return p.mayVanish(u, at) }) {
			return expr.Zero
		}
		return term
	})
	under := func(o decide.Oracle) *expr.Expr {
		return closed.Form(o.Closed(), simplify.Sub(p.limit(o, e, at, k, false), p.limit(o, e, at, k, true)))
	}
	var height *expr.Expr
	open := p.Oracle
	open.Open = slices.DeleteFunc(expr.Variables(p.f), p.x.Equal)
	asked := decide.Run(func() { height = under(open) })
	if asked == nil {
		return height
	}
	// The height depends on a sign. If for one sign it has no value, the integrand is not bounded.
	height = under(p.Assuming(proviso.Compared(function.Greater, asked)))
	other := height
	if err := fail.Tolerate(func() { other = under(p.Assuming(proviso.Compared(function.Less, asked))) }, fail.Undefined); err != nil && err.Cause != fail.Undefined {
		panic(err)
	}
	both := simplify.Add(height, other, simplify.Mul(function.Signum.Of(asked), simplify.Sub(height, other)))
	return algebra.Factor(p.Budget, simplify.Mul(expr.Half, both))
}

// mayVanish reports whether a suspect may be 0, infinite or on a cut at the place.
func (p *problem) mayVanish(u *expr.Expr, at place) bool {
	values := p.curve(u, coarse)
	before, ok := values(at.near - at.offset())
	after, alsoOK := values(at.near + at.offset())
	far, _ := values(at.near + 30*at.offset())
	return !ok || !alsoOK || at.varies && !p.isPeriodic(u) || imag(before)*imag(after) < 0 || cmplx.Abs(before-after)+cmplx.Abs(far-after) > 0.1*cmplx.Abs(after)
}

// limit returns that of e at a place, in period k if that is not nil, or fails.
func (p *problem) limit(o decide.Oracle, e *expr.Expr, at place, k *expr.Expr, below bool) *expr.Expr {
	unit := expr.One
	if at.period != nil {
		unit = simplify.Div(at.period, simplify.Mul(expr.Two, expr.Pi))
	}
	if k != nil {
		e = p.shifted(e, simplify.Mul(k, at.period))
	}
	side := at.near + at.offset()
	if below {
		side = at.near - at.offset()
	}
	e = simplify.Transform(e, func(part *expr.Expr) *expr.Expr { return p.localForm(part, at, side) })
	t := expr.Fresh(expr.Real, e, p.f, at.at)
	limit := series.Limit(o, p.put(e, simplify.Add(at.at, simplify.Mul(unit, t))), t, series.Point{At: expr.Zero, Below: below})
	switch {
	case limit == nil:
		fail.With(fail.Declined, "a limit is not found")
	case !series.IsFinite(limit):
		fail.With(fail.Undefined, "a limit is not finite")
	}
	return limit
}

// gaussNearOne is the connection formula DLMF 15.8.4, for a c-a-b that is no integer.
var gaussNearOne = parser.NewFormula(
	"gamma(c)*gamma(c-a-b)/(gamma(c-a)*gamma(c-b))*hypergeometric([a,b],[a+b-c+1],1-z)"+
		"+gamma(c)*gamma(a+b-c)/(gamma(a)*gamma(b))*(1-z)^(c-a-b)*hypergeometric([c-a,c-b],[c-a-b+1],1-z)", "a", "b", "c", "z")

// localForm returns a form of e that serves a limit at a place, from the side of the point x.
func (p *problem) localForm(e *expr.Expr, at place, x float64) *expr.Expr {
	if f := e.Func(); (f == function.Floor || f == function.Ceiling) && e.Has(p.x) && p.put(e.Arg(0), at.at).IsConstant() {
		if z, ok := p.curve(e, coarse)(x); ok && math.Abs(real(z)) < math.MaxInt32 {
			return expr.Int(int(math.Round(real(z))))
		}
	}
	if e.Func() == function.Lsum {
		return p.farFromRoots(e, x)
	}
	return p.aroundOne(e, x)
}

// farFromRoots writes log(u) for log(u-r) in a sum over roots r, if u is huge and positive at the point x.
func (p *problem) farFromRoots(sum *expr.Expr, x float64) *expr.Expr {
	log := sum.Arg(0).Find(func(e *expr.Expr) bool { return e.Func() == function.Log && e.Has(p.x) })
	if log == nil {
		return sum
	}
	u, l := simplify.Add(log.Arg(0), sum.Bound()), expr.Fresh(0, sum)
	rest, c, ok := algebra.Linear(p.Budget, simplify.Subst(sum.Arg(0), log, l), l)
	if z, _ := p.curve(u, coarse)(x); !ok || real(z) < coarse/offset {
		return sum
	}
	over := func(term *expr.Expr) *expr.Expr { return function.Lsum.Of(term, sum.Arg(1), sum.Arg(2)) }
	return simplify.Add(over(rest), simplify.Mul(algebra.Ratsimp(p.Budget, over(c)), function.Log.Of(u)))
}

func isGauss(e *expr.Expr) bool {
	return e.Func() == function.Hypergeometric && len(e.Arg(0).Args()) == 2 && len(e.Arg(1).Args()) == 1
}

// aroundOne expands e around the argument 1, if it is Gauss's function and at the point x its argument is near that.
func (p *problem) aroundOne(e *expr.Expr, x float64) *expr.Expr {
	if isGauss(e) && e.Has(p.x) {
		a, b, c := e.Arg(0).Arg(0), e.Arg(0).Arg(1), e.Arg(1).Arg(0)
		if z, ok := p.curve(e.Arg(2), coarse)(x); ok && cmplx.Abs(z-1) < 1e-3 && !simplify.Sub(c, simplify.Add(a, b)).Is(expr.Integer) {
			return gaussNearOne.Of(a, b, c, e.Arg(2))
		}
	}
	return e
}

// shifted returns e at x + distance, which is a whole number of periods of the waves and staircases that allow it.
func (p *problem) shifted(e, distance *expr.Expr) *expr.Expr {
	gain := func(u *expr.Expr) *expr.Expr {
		_, slope, _ := algebra.Linear(p.Budget, u, p.x)
		return simplify.Expand(p.Budget, simplify.Mul(slope, distance))
	}
	return simplify.Replace(e, func(part *expr.Expr) *expr.Expr {
		switch f, angle := part.Func(), p.angle(part); {
		case part.FreeOf(p.x):
			return part
		case part.Equal(p.x):
			return simplify.Add(p.x, distance)
		case angle != nil && simplify.Div(gain(angle), simplify.Mul(expr.Two, expr.Pi)).Is(expr.Integer):
			return part
		case (f == function.Floor || f == function.Ceiling) && p.isLinear(part.Arg(0)) && gain(part.Arg(0)).Is(expr.Integer):
			return simplify.Add(part, gain(part.Arg(0)))
		}
		return nil
	})
}

// withValues gives d its limit at each place where it does not jump but lacks that value.
func (p *problem) withValues(d draft) *expr.Expr {
	var branches []*expr.Expr
	for _, at := range d.defects {
		if at.jumps {
			continue
		}
		_, isBelow := p.bound(at.place, at.near, -at.offset())
		if at.period == nil {
			branches = append(branches, function.Equal.Of(p.x, at.at), closed.Form(p.Closed(), p.limit(p.Oracle, d.value, at.place, nil, isBelow)))
			continue
		}
		k, y := expr.Fresh(expr.Integer, d.value, p.f), p.periodsFrom(at.place)
		value := simplify.Subst(closed.Form(p.Closed(), p.limit(p.Oracle, d.value, at.place, k, isBelow)), k, y)
		branches = append(branches, function.Equal.Of(function.Floor.Of(y), y), algebra.Smallest(simplify.Expand(p.Budget, value), value))
	}
	return function.If.Of(append(branches, d.value)...)
}
