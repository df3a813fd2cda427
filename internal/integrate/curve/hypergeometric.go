package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/table"
)

// maxPoints is the number of singular points that Appell's function allows.
const maxPoints = 4

// maxTerms limits the functions in one answer.
const maxTerms = 24

// A point is the root of a line, with the exponent that the integrand has there.
type point struct {
	Line
	exponent poly.Frac
}

// Means are what a series may use besides Gauss's function.
type Means struct {
	Appell  bool
	Complex bool // %i, to split a quadratic
}

// Series integrates, term by term, the parts of r*H that the means allow, and returns the other parts.
// The polynomial is written in powers of one of the bases.
func (in Integrand) Series(r Fractions, means Means) (integral *expr.Expr, left Fractions) {
	branches, ok := branchPoints(in)
	if !ok || !means.Complex && slices.ContainsFunc(branches, func(p point) bool { return in.bringsI(p.Line, in.Radicand().Uni(T)) }) {
		return expr.Zero, r
	}
	power := func(c poly.Frac, l Line, n int) *expr.Expr {
		if c.IsZero() {
			return expr.Zero
		}
		return product(in, c.Mul(l.Frac().Pow(n)), with(branches, point{l, in.Int(n)}), means.Appell)
	}
	var terms []*expr.Expr
	origin := branches[0].Line
	for n, c := range r.Polynomial.Shift(origin.Zero()) {
		terms = append(terms, power(c.Div(origin.C1.Pow(n)), origin, n))
	}
	if slices.Contains(terms, nil) {
		terms, left.Polynomial = nil, r.Polynomial
	}
	for _, pole := range r.Poles {
		var parts []*expr.Expr
		for k, over := range pole.Over {
			if over.IsZero() {
				continue
			}
			fractions, ok := in.Fractions(over, pole.Base)
			if !ok || k > 0 && pole.Base.Degree() > 1 || !means.Complex && in.BringI(fractions, pole.Base) {
				parts = append(parts, nil)
				break
			}
			parts = append(parts, method.Sum(fractions, func(f Fraction) *expr.Expr { return power(f.Residue, f.Line, -k-1) }))
		}
		if slices.Contains(parts, nil) {
			left.Poles = append(left.Poles, pole)
		} else {
			terms = append(terms, parts...)
		}
	}
	return simplify.Add(terms...), left
}

// seriesSum integrates all of r*H by series, or returns nil.
func seriesSum(in Integrand, r Fractions) *expr.Expr {
	if len(r.Terms(T)) > maxTerms {
		return nil
	}
	if integral, left := in.Series(r, Means{Appell: true, Complex: true}); left.IsZero() {
		return integral
	}
	return nil
}

// OneSeries integrates R*H by a single function, or returns nil.
func (in Integrand) OneSeries() *expr.Expr {
	branches, ok := branchPoints(in)
	if !ok {
		return nil
	}
	points, ok := rationalPoints(in, in.R, branches)
	if !ok {
		return nil
	}
	return product(in, in.R, with(branches, points...), true)
}

// branchPoints returns the finite singular points of H, with 0 first.
func branchPoints(in Integrand) ([]point, bool) {
	if in.BranchPoints() > maxPoints {
		return nil, false
	}
	var points []point
	for _, p := range in.Powers {
		lines, ok := in.Lines(p.Base)
		if !ok {
			return nil, false
		}
		for _, l := range lines {
			if points = append(points, point{l, p.Exp}); l.C0.IsZero() || len(lines) == 1 && !points[0].C0.IsZero() {
				last := len(points) - 1
				points[0], points[last] = points[last], points[0]
			}
		}
	}
	return points, true
}

// rationalPoints returns the zeros and poles of r, unless it has zeros that are irrational and not
// among the branch points.
func rationalPoints(in Integrand, r poly.Frac, branches []point) ([]point, bool) {
	var points []point
	num, den := r.UniFactors(T)
	for _, b := range branches {
		for num.Degree() > 0 && num.Eval(b.Zero()).IsZero() {
			num, points = num.Quo(b.Uni()), append(points, point{b.Line, in.Int(1)})
		}
	}
	if n := num.Degree(); n > 0 {
		l := Line{C0: num[n-1], C1: num[n].Mul(in.Int(n))}
		if power := l.Uni().Pow(n); !power.Scale(num.Lead()).Equal(num.Scale(power.Lead())) {
			return nil, false
		}
		points = append(points, point{l, in.Int(n)})
	}
	for _, p := range den {
		if p.Base.Degree(T) > 2 {
			return nil, false
		}
		lines, _ := in.Lines(p.Base)
		for _, l := range lines {
			points = append(points, point{l, in.Int(-p.Exp)})
		}
	}
	return points, true
}

// with returns the points of a product.
func with(points []point, more ...point) []point {
	points = slices.Clone(points)
	for _, p := range more {
		if i := slices.IndexFunc(points, func(q point) bool { return p.Det(q.Line).IsZero() }); i >= 0 {
			points[i].exponent = points[i].exponent.Add(p.exponent)
		} else {
			points = append(points, p)
		}
	}
	return slices.DeleteFunc(points, func(p point) bool { return p.exponent.IsZero() })
}

// product integrates r*H, whose finite singular points are given.
func product(in Integrand, r poly.Frac, points []point, withAppell bool) *expr.Expr {
	infinity := point{Line{C0: in.Int(1)}, in.Int(-2)}
	for _, p := range points {
		infinity.exponent = infinity.exponent.Sub(p.exponent)
	}
	finite := len(points)
	if !infinity.exponent.IsZero() || finite == 1 {
		points = append(slices.Clip(points), infinity)
	}
	if len(points) > maxPoints || len(points) == maxPoints && !withAppell {
		return nil
	}
	// The series should converge for some real x, so a point that x reaches is preferred.
	isPole := func(p point) bool { n, _ := p.exponent.Int(); return n < 0 }
	isNear := func(p point) bool { return !isPole(p) && in.reach(p.Line) != Unknown }
	anyNear := slices.ContainsFunc(points[:finite], isNear)
	var best *expr.Expr
	for i, a := range points[:finite] {
		if isPole(a) || anyNear && !isNear(a) {
			continue
		}
		rest := slices.Delete(slices.Clone(points), i, i+1)
		last := len(rest) - 1
		best = algebra.Smallest(best, series(in, r, a, rest[last], rest[:last]))
	}
	return best
}

// Euler's integrals.
var (
	gauss            = &table.Citation{Table: "series", ID: "series.gauss"}
	gaussTransformed = &table.Citation{Table: "series", ID: "series.gauss-transformed"}
	appell           = &table.Citation{Table: "series", ID: "series.appell"}
)

// series integrates r*H by the series about a, with b sent to infinity.
func series(in Integrand, r poly.Frac, a, b point, others []point) *expr.Expr {
	order := a.exponent.Add(in.Int(1))
	r = r.Mul(a.Frac()).Mul(b.Frac()).Div(a.Det(b.Line)) // times z/z'
	if len(others) == 0 {
		return in.Times(r.Div(order))
	}
	z := pullback{Integrand: in.With(r), z: CrossRatio(a.Line, others[0].Line, b.Line)}
	first, p := in.Ring.Expr(order), in.Ring.Expr(others[0].exponent)
	if len(others) == 1 {
		return algebra.Smallest(z.integral(gauss, first, p), z.integral(gaussTransformed, first, p))
	}
	k := CrossRatio(a.Line, others[1].Line, b.Line).Div(z.z)
	return z.integral(appell, first, in.Ring.Expr(k), p, in.Ring.Expr(others[1].exponent))
}

func isRoot(e *expr.Expr) bool { return e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer) }

// A pullback integrates R*H*dz/z by entries of the tables.
type pullback struct {
	Integrand
	z    poly.Frac
	done expr.Map[*expr.Expr] // the results of at
}

// integral uses an entry for the integral F of an f for which R*H is a piecewise constant multiple
// of z*f(z). The integral is then R*H*F(z)/(z*f(z)).
func (p *pullback) integral(entry *table.Citation, values ...*expr.Expr) *expr.Expr {
	t := p.Ring.Kernel(T)
	step := entry.At(p.C, t, values...)
	hasRoots := p.z.Num().IsAlgebraic() || p.z.Den().IsAlgebraic() // then fractions may not cancel
	rational, quotient := simplify.Partition(simplify.Div(step.Result, simplify.Mul(t, step.Integrand)), func(factor *expr.Expr) bool {
		return algebra.IsRational(factor, t) && !hasRoots
	})
	quotient = p.at(quotient)
	p.C.Offer(step, p.at(t), quotient)
	return p.Scaled(p.Int(1), p.Times(p.R.Mul(p.Ring.Frac(rational).Subst(T, p.z)), quotient))
}

// at writes a function of t at t = z.
func (p *pullback) at(e *expr.Expr) *expr.Expr {
	value, known := p.done.Get(e)
	t := p.Ring.Kernel(T)
	switch base := e.Base(); {
	case known:
		return value
	case e.Size() == 1 && e != t:
		return e
	case e.FreeOf(t) && e.Kind() != expr.List:
		value = algebra.Smallest(p.Ring.Expr(p.Ring.Frac(e)), e)
	case e.Kind() == expr.Power && algebra.IsRational(base, t):
		exponent := p.at(e.Exponent())
		value = algebra.Smallest(p.Pow(p.Ring.Frac(base).Subst(T, p.z), exponent), unsplit(p.at(simplify.Sub(expr.One, base)), exponent))
	case e.Kind() != expr.List && algebra.IsPolynomial(e, t):
		value = p.Product(p.Expr(p.Ring.Frac(e).Subst(T, p.z)))
	default:
		value = simplify.Map(e, p.at)
	}
	p.done.Set(e, value)
	return value
}

// unsplit returns (1-z)^exponent as it stands. It returns nil if the exponent is an integer or z has
// rational coefficients, since the factored base may then cancel against the integrand.
func unsplit(z, exponent *expr.Expr) *expr.Expr {
	if exponent.Is(expr.Integer) || len(expr.Variables(z)) == 1 && z.Find(isRoot) == nil {
		return nil
	}
	return simplify.Pow(simplify.Sub(expr.One, z), exponent)
}
