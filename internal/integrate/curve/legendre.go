package curve

import (
	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/table"
)

// Legendre's normal forms.
var (
	firstKind  = &table.Citation{Table: "base-trig", ID: "trig.legendre-first"}
	secondKind = &table.Citation{Table: "base-trig", ID: "trig.legendre-second"}
	thirdKind  = &table.Citation{Table: "base-trig", ID: "trig.legendre-third"}
)

// An Amplitude is a change of variable with H*dt = Ratio*dphi/Delta, where Delta^2 = 1-M*sin(phi)^2.
// The Ratio is piecewise constant, so the integral holds for all signs.
type Amplitude struct {
	Phi, Ratio *expr.Expr
	M          poly.Frac
	Z          poly.Frac // sin(phi)^2, if that is a quotient of linear forms
}

// A legendre is the function (first + second*Delta^2 + the sum of the third)/Delta of an amplitude.
type legendre struct {
	first, second poly.Frac
	third         []characteristic
}

// A characteristic is weight/(1-n*sin(phi)^2).
type characteristic struct{ weight, n poly.Frac }

// Legendre integrates r*H by an amplitude whose Z takes the four branch points to 0, 1, 1/M and
// infinity. One more reduction, in Z, leaves a linear polynomial and simple poles.
func (in Integrand) Legendre(a Amplitude, r poly.Frac) (Answer, bool) {
	one, z := in.Int(1), in.Var()
	cubic := z.Mul(one.Sub(z)).Mul(one.Sub(a.M.Mul(z)))
	reduction := HermiteReduce(r.Subst(T, a.Z.Solve(T, z)), cubic.Diff(T).Div(cubic).Scale(number.Frac(-1, 2)), T)
	fractions, ok := in.simpleFractions(reduction.Remainder)
	if !ok {
		return Answer{}, false
	}
	linear := LineOf(reduction.Remainder.Polynomial)
	l := legendre{first: linear.C0.Add(linear.C1.Div(a.M)), second: linear.C1.Div(a.M).Neg()}
	for _, f := range fractions {
		l.third = append(l.third, characteristic{f.Residue.Div(f.Line.C0), f.Line.C1.Div(f.Line.C0).Neg()})
	}
	return Answer{reduction.Integrated(T).Subst(T, a.Z).Div(a.Z.Diff(T)), in.legendreIntegral(a, l)}, true
}

// legendreIntegral returns the integral of l by phi, times the ratio.
func (s *frame) legendreIntegral(a Amplitude, l legendre) *expr.Expr {
	weights := []poly.Frac{l.first, l.second}
	for _, c := range l.third {
		weights = append(weights, c.weight)
	}
	common, t, m := s.CommonFactor(weights...), s.Ring.Kernel(T), s.Ring.Expr(a.M)
	var terms []*expr.Expr
	add := func(weight poly.Frac, kind *table.Citation, values ...*expr.Expr) {
		if !weight.IsZero() {
			terms = append(terms, simplify.Mul(s.Ring.Expr(weight.Div(common)), kind.Of(s.C, t, a.Phi, values...)))
		}
	}
	add(l.first, firstKind, m)
	add(l.second, secondKind, m)
	for _, c := range l.third {
		add(c.weight, thirdKind, m, s.Ring.Expr(c.n))
	}
	return s.Scaled(common, simplify.Mul(a.Ratio, simplify.Add(terms...)))
}

// An Answer is Algebraic*H + Rest.
type Answer struct {
	Algebraic poly.Frac
	Rest      *expr.Expr
}

// WithAnswers returns the best sum of what a reduction has found and an integral of its remainder.
func (in Integrand) WithAnswers(reduction Reduction, answers ...Answer) *expr.Expr {
	var best *expr.Expr
	integrated := in.Integrated(reduction)
	for _, a := range answers {
		algebraic := integrated
		if !a.Algebraic.IsZero() {
			joined := in.Times(a.Algebraic.Add(reduction.Integrated(T)))
			algebraic = algebra.Smallest(joined, simplify.Add(integrated, in.Times(a.Algebraic)))
		}
		best = algebra.Smallest(best, simplify.Add(algebraic, a.Rest))
	}
	return best
}
