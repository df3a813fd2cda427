package curve

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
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

// seriesSum integrates r*H term by term, with the polynomial part of r written in powers of one of the
// bases. It returns nil if some term has too many singular points.
func seriesSum(in Integrand, r Fractions) *expr.Expr {
	branches, ok := branchPoints(in)
	if !ok {
		return nil
	}
	terms, ok := split(in, r, branches[0].Line)
	if !ok || len(terms) > maxTerms {
		return nil
	}
	return method.Sum(terms, func(t term) *expr.Expr { return product(in, t.rational, with(branches, t.points...)) })
}

// oneSeries integrates R*H by a single function, or returns nil.
func oneSeries(in Integrand) *expr.Expr {
	branches, ok := branchPoints(in)
	if !ok {
		return nil
	}
	points, ok := rationalPoints(in, in.R, branches)
	if !ok {
		return nil
	}
	return product(in, in.R, with(branches, points...))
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

// A term is a rational function with its zeros and poles.
type term struct {
	rational poly.Frac
	points   []point
}

// split writes r as a sum of powers of the line and of fractions with one pole each.
func split(in Integrand, r Fractions, line Line) ([]term, bool) {
	var terms []term
	for n, c := range r.Polynomial.Shift(line.Zero()) {
		if !c.IsZero() {
			terms = append(terms, term{c.Mul(line.Frac().Div(line.C1).Pow(n)), []point{{line, in.Int(n)}}})
		}
	}
	for _, pole := range r.Poles {
		for k, over := range pole.Over {
			if over.IsZero() {
				continue
			}
			fractions, ok := in.Fractions(over, pole.Base)
			if !ok || k > 0 && pole.Base.Degree() > 1 {
				return nil, false
			}
			for _, f := range fractions {
				terms = append(terms, term{f.Residue.Mul(f.Line.Frac().Pow(-k - 1)), []point{{f.Line, in.Int(-k - 1)}}})
			}
		}
	}
	return terms, true
}

// product integrates r*H, whose finite singular points are given.
func product(in Integrand, r poly.Frac, points []point) *expr.Expr {
	infinity := point{Line{C0: in.Int(1)}, in.Int(-2)}
	for _, p := range points {
		infinity.exponent = infinity.exponent.Sub(p.exponent)
	}
	finite := len(points)
	if !infinity.exponent.IsZero() || finite == 1 {
		points = append(slices.Clip(points), infinity)
	}
	if len(points) > maxPoints {
		return nil
	}
	var best *expr.Expr
	for i, a := range points[:finite] {
		if e, _ := a.exponent.Rat(); a.exponent.IsInt() && e.Sign() < 0 {
			continue
		}
		rest := slices.Delete(slices.Clone(points), i, i+1)
		last := len(rest) - 1
		best = Best(best, series(in, r, a, rest[last], rest[:last]))
		if a.C0.IsZero() {
			break // near 0 the arguments are small
		}
	}
	return best
}

// series integrates r*H by the series about a, with b sent to infinity.
func series(in Integrand, r poly.Frac, a, b point, others []point) *expr.Expr {
	order := a.exponent.Add(in.Int(1))
	first, next := in.Ring.Expr(order), in.Ring.Expr(order.Add(in.Int(1)))
	// The integrand times z/z', over e+1.
	front := in.Scaled(order.Mul(a.Det(b.Line)).Inv(), in.Product(in.Times(r), in.Expr(a.Frac()), in.Expr(b.Frac())))
	if len(others) == 0 {
		return front
	}
	p := newBinomial(in, a, b, others[0])
	if len(others) == 2 {
		q := newBinomial(in, a, b, others[1])
		return in.Product(front, p.inverse, q.inverse, function.AppellF1.Of(first, p.minus, q.minus, next, p.argument, q.argument))
	}
	// Euler's transformation does without the piecewise constant factor.
	raised := in.Ring.Expr(order.Add(in.Int(1)).Add(others[0].exponent))
	return Best(
		in.Product(front, p.inverse, gauss(first, p.minus, next, p.argument)),
		in.Product(front, in.Expr(p.base), gauss(expr.One, raised, next, p.argument)))
}

// A binomial is the factor (1-argument)^(-minus) that a point gives when a is at 0 and b at infinity.
type binomial struct {
	argument, minus *expr.Expr
	base            poly.Frac
	inverse         *expr.Expr
}

func newBinomial(in Integrand, a, b, p point) binomial {
	base := CrossRatio(p.Line, a.Line, b.Line)
	argument, minus := in.Product(in.Expr(in.Int(1).Sub(base))), in.Ring.Expr(p.exponent.Neg())
	return binomial{argument, minus, base, Best(in.Pow(base, minus), unsplit(argument, minus))}
}

// unsplit returns (1-z)^exponent as it stands. It returns nil if the exponent is an integer or z has
// rational coefficients, since the factored base may then cancel against the integrand.
func unsplit(z, exponent *expr.Expr) *expr.Expr {
	if exponent.Is(expr.Integer) || len(expr.Variables(z)) == 1 && z.Find(isRoot) == nil {
		return nil
	}
	return simplify.Pow(simplify.Sub(expr.One, z), exponent)
}

func isRoot(e *expr.Expr) bool { return e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer) }

func gauss(a, b, c, z *expr.Expr) *expr.Expr {
	return function.Hypergeometric.Of(expr.ListOf(a, b), expr.ListOf(c), z)
}
