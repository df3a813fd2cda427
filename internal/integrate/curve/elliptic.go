package curve

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A cubic is the integral of (linear + the fractions)*H, where H is 1/sqrt(w) for a cubic w.
type cubic struct {
	Integrand
	w         poly.Uni
	linear    Line
	fractions []Fraction
}

// IsCubic reports whether H is the square root of a cubic.
func IsCubic(in Integrand) bool { return in.Order() == 2 && in.BranchPoints() == 3 }

// cubicIntegrals returns forms of the integral of remainder*H, where H is the square root of a cubic.
func cubicIntegrals(in Integrand, remainder Fractions) []Answer {
	c := cubic{Integrand: in.With(remainder.Frac(T)), w: in.Radicand().Uni(T), linear: LineOf(remainder.Polynomial)}
	var ok bool
	if c.fractions, ok = in.simpleFractions(remainder); !ok {
		return nil
	}
	var factors []poly.Uni
	for _, p := range in.Powers {
		factors = append(factors, Factors(p.Base)...)
	}
	slices.SortStableFunc(factors, func(p, q poly.Uni) int { return p.Degree() - q.Degree() })
	switch len(factors) {
	case 1:
		return []Answer{c.withCubicRoot(factors[0])}
	case 2:
		return c.withQuadratic(LineOf(factors[0]), factors[1])
	}
	return c.withRealRoots([3]Line{LineOf(factors[0]), LineOf(factors[1]), LineOf(factors[2])})
}

// withQuadratic treats w = line*q.
func (c cubic) withQuadratic(line Line, q poly.Uni) []Answer {
	discriminant := c.Ring.Expr(q.Discriminant())
	if c.Is(discriminant, expr.Negative) {
		return []Answer{c.byHalfAngle(line)}
	}
	var answers []Answer
	if !discriminant.IsConstant() && c.Sign(q.Eval(line.Zero()).Div(q[2])) > 0 {
		if answers = append(answers, c.byHalfAngle(line)); line.C0.IsZero() && c.fractions == nil {
			return answers
		}
	}
	roots := c.Conjugates(q)
	return append(answers, c.withRealRoots([3]Line{line, roots[0], roots[1]})...)
}

// withRealRoots takes the simplest amplitude that is real, and those which give no first kind.
func (c cubic) withRealRoots(lines [3]Line) []Answer {
	origins := []int{0, 1, 2}
	for i, l := range lines {
		if root, _ := c.Root(l.Frac(), 2); root.Exponent().Is(expr.Integer) && root.Kind() != expr.Product {
			origins = []int{i} // a square, as t is of x
		}
	}
	amplitudes := c.amplitudes(lines, origins, c.sine)
	if len(origins) == 1 {
		amplitudes = append(amplitudes, c.amplitudes(lines, origins, c.tangent)...)
	}
	best := simplestReal(amplitudes)
	if best == nil {
		best = simplestReal(c.amplitudes(lines, []int{0, 1, 2}, c.tangent))
	}
	if best == nil {
		best = amplitudes[0]
	}
	var answers []Answer
	for _, a := range append([]*amplitude{best}, amplitudes...) {
		if answers == nil || a != best && !c.linear.IsInfinity() && c.linear.Det(a.second).IsZero() && a.isReal() {
			answer, ok := c.Legendre(a.Amplitude, c.R)
			if !ok {
				break
			}
			answers = append(answers, answer)
		}
	}
	return answers
}

// amplitudes returns those of one kind that vanish at the given roots.
func (c cubic) amplitudes(lines [3]Line, origins []int, kind func(a, b, d Line) *amplitude) []*amplitude {
	var all []*amplitude
	for _, i := range origins {
		a, b, d := lines[i], lines[(i+1)%3], lines[(i+2)%3]
		all = append(all, kind(a, b, d), kind(a, d, b))
	}
	return all
}

// simplestReal sorts the amplitudes by cost, and returns the first that is real, or nil.
func simplestReal(amplitudes []*amplitude) *amplitude {
	slices.SortStableFunc(amplitudes, func(a, b *amplitude) int { return a.cost.Compare(b.cost) })
	if i := slices.IndexFunc(amplitudes, (*amplitude).isReal); i >= 0 {
		return amplitudes[i]
	}
	return nil
}

// An amplitude is one of those that a cubic offers.
type amplitude struct {
	Amplitude
	cubic
	cost   algebra.Cost
	second Line // the multiples of this need no integral of the first kind
}

// amplitude returns phi, whose dphi/Delta is rate*dt over the product of the factors.
func (c cubic) amplitude(phi *expr.Expr, m, rate poly.Frac, factors ...*expr.Expr) *amplitude {
	ratio := c.Scaled(rate.Inv(), c.Ratio(append(factors, c.H())...))
	parameter := c.Ring.Expr(m)
	if simplify.LooksNegative(parameter) {
		parameter = simplify.Neg(parameter) // a negative one keeps Delta real, which is worth its sign
	}
	return &amplitude{Amplitude: Amplitude{Phi: phi, Ratio: ratio, M: m}, cubic: c, cost: algebra.CostOf(expr.ListOf(ratio, phi, phi, parameter))}
}

func (a *amplitude) isReal() bool {
	return (a.Phi.FreeOf(expr.I) || a.H().Has(expr.I)) && a.LooksReal(a.Phi, a.Ratio)
}
