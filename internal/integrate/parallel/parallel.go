// Package parallel is the parallel Risch algorithm of Risch and Norman, in the manner of Bronstein's
// pmint.
//
// Each function in the integrand, and in their derivatives, is a variable. By Liouville's theorem an
// elementary integral is N/M plus constant multiples of logarithms, with polynomials N and M. The
// denominator M and the logarithms are guessed from the integrand's poles. Differentiating the guess
// gives a sparse linear system for the coefficients of N, whose monomials are guessed too: a few at
// first and then more, so that both success and failure are cheap.
//
// A solution is always right, whether or not the variables are independent. A failure proves nothing.
package parallel

import (
	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/simplify"
)

const (
	name   = "parallel Risch"
	source = "a guess with unknown coefficients, by Liouville's theorem (Risch and Norman; Bronstein's pmint)"
)

// RischNorman is the method.
var RischNorman = method.Method{Name: name, Source: source, Steps: budget.Search, Nesting: budget.Once, Gamble: true, Try: integrate}

// Sums is the method for a sum of Bessel or Whittaker functions, whose terms alone would need
// hypergeometric series where the whole may not.
var Sums = method.Method{
	Name: name, Source: source, Steps: budget.Trial, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		hasSymbolicOrder := func(node *expr.Expr) bool {
			return node.Kind() == expr.Call && node.Func().Recurrence != nil && !node.Arg(0).Is(expr.Integer)
		}
		if f.Kind() != expr.Sum || f.Find(hasSymbolicOrder) == nil {
			return nil
		}
		return integrate(c, f, x)
	},
}

func integrate(c *method.Context, f, x *expr.Expr) *expr.Expr {
	if f == c.NotElementary || algebra.IsRational(f, x) {
		return nil
	}
	k := newDifferentialField(c.Budget, withOneAngle(c, f, x), x)
	if k == nil {
		return nil
	}
	if k.integrand.IsZero() {
		return expr.Zero
	}
	poles := poly.Irreducibles(k.integrand.DenFactors())
	logarithms := k.logarithms(c, poles)
	denominator, widened := k.denominators(poles)
	if integral := k.newAnsatz(denominator, logarithms).search(); integral != nil || widened.Equal(denominator) {
		return integral
	}
	return k.newAnsatz(widened, logarithms).search()
}

// withOneAngle applies the addition formulas if f holds the sines or cosines of several angles.
func withOneAngle(c *method.Context, f, x *expr.Expr) *expr.Expr {
	isTrig := func(node *expr.Expr) bool { return trigform.IsCall(node) && node.Has(x) }
	first := f.Find(isTrig)
	if first != nil && f.Find(func(node *expr.Expr) bool { return isTrig(node) && !node.Arg(0).Equal(first.Arg(0)) }) != nil {
		return trigform.Expand(c.Budget, f)
	}
	return f
}

// denominators guesses M. Differentiation raises the order of a pole by one, unless its polynomial
// is special: a divisor of its own derivative, as %e^x is. The pole at a special variable can even
// vanish, which the widened guess allows for.
func (k *differentialField) denominators(poles []poly.Power) (usual, widened poly.Poly) {
	usual = k.Int(1)
	for _, pole := range poles {
		if !k.isDerivable(pole.Base) {
			continue
		}
		if !pole.Base.Divides(k.derive(pole.Base).Num()) {
			pole.Exp--
		}
		usual = usual.Mul(pole.Base.Pow(pole.Exp))
	}
	widened = usual
	for _, v := range k.variables {
		if t := k.Var(v.Var); k.Kernel(v.Var).Kind() == expr.Call && t.Divides(v.derivative.Num()) {
			widened = widened.Mul(t.Pow(k.hiddenOrder(v)))
		}
	}
	return usual, widened
}

// hiddenOrder returns the order of the pole at a special variable that differentiation can remove:
// that of x/lambert_w(x), or of %e^(%e^x+x)/%e^x, whose inner derivative cancels it.
func (k *differentialField) hiddenOrder(special variable) (order int) {
	if k.Kernel(special.Var).Func() != exponential {
		order = 1
	}
	for _, v := range k.variables {
		if v.Var != special.Var {
			order = max(order, v.derivative.Num().Degree(special.Var))
		}
	}
	return order
}

// An ansatz is the equation (N/M)' + sum of c[j]*logarithm[j]' = f, cleared of denominators. The monomial
// m = t1^e1*t2^e2*... of N contributes m*(w[0] + e1*w[1] + e2*w[2] + ...), where w[0] stands for -M'/M
// and w[i] for ti'/ti.
type ansatz struct {
	*differentialField
	denominator poly.Poly
	logarithms  []logarithm
	weights     []poly.Poly     // w
	shifts      []shift         // w, by monomials
	columns     [][]coefficient // the logarithms
	target      poly.Poly
}

// A shift is a monomial with its coefficient in each of the w[i].
type shift struct {
	mono    poly.Monomial
	weights []poly.Frac
}

func (k *differentialField) newAnsatz(denominator poly.Poly, logarithms []logarithm) *ansatz {
	m := denominator.Frac()
	fracs := []poly.Frac{k.derive(denominator).Div(m).Neg()}
	for _, v := range k.variables {
		fracs = append(fracs, v.derivative.Div(k.Var(v.Var).Frac()))
	}
	weights := len(fracs)
	for _, e := range logarithms {
		fracs = append(fracs, e.derivative.Mul(m))
	}
	cleared, _ := poly.CommonDenominator(append(fracs, k.integrand.Mul(m)))

	a := &ansatz{differentialField: k, denominator: denominator, logarithms: logarithms, weights: cleared[:weights], target: cleared[len(fracs)]}
	position := map[poly.Key]int{}
	for i, w := range a.weights {
		for _, c := range k.coefficients(w) {
			key := c.mono.Key()
			if _, ok := position[key]; !ok {
				position[key] = len(a.shifts)
				a.shifts = append(a.shifts, shift{c.mono, make([]poly.Frac, weights)})
			}
			a.shifts[position[key]].weights[i] = c.value
		}
	}
	for _, column := range cleared[weights:len(fracs)] {
		a.columns = append(a.columns, k.coefficients(column))
	}
	return a
}

// search tries larger and larger sets of monomials for N.
func (a *ansatz) search() *expr.Expr {
	tried := -1
	for monomials := range a.supports {
		if len(monomials) == tried {
			continue
		}
		tried = len(monomials)
		if solution, ok := linear.Solve(a.Ring.Ring, len(monomials)+len(a.logarithms), a.system(monomials).equations); ok {
			return a.answer(monomials, solution)
		}
	}
	return nil
}

func (a *ansatz) system(monomials []poly.Monomial) *system {
	s := newSystem(a.relations, 3*len(monomials))
	for unknown, m := range monomials {
		for _, shift := range a.shifts {
			if weight := a.weight(m, shift); !weight.IsZero() {
				s.add(m.Mul(shift.mono), unknown, weight)
			}
		}
	}
	for j, column := range a.columns {
		for _, c := range column {
			s.add(c.mono, len(monomials)+j, c.value)
		}
	}
	for _, c := range a.coefficients(a.target) {
		s.add(c.mono, target, c.value)
	}
	return s
}

// weight returns the coefficient of m*shift in what the monomial m contributes.
func (a *ansatz) weight(m poly.Monomial, shift shift) poly.Frac {
	sum := shift.weights[0]
	for i, v := range a.variables {
		if n, w := m.Exp(v.Var), shift.weights[i+1]; n > 0 && !w.IsZero() {
			sum = sum.Add(w.Scale(number.Int(int64(n))))
		}
	}
	return sum
}

func (a *ansatz) answer(monomials []poly.Monomial, solution []poly.Frac) *expr.Expr {
	var numerator []poly.Frac
	for i, m := range monomials {
		if !solution[i].IsZero() {
			numerator = append(numerator, solution[i].Mul(a.Term(number.One, m).Frac()))
		}
	}
	terms := []*expr.Expr{a.expr(poly.Sum(numerator...).Div(a.denominator.Frac()))}
	for j, c := range solution[len(monomials):] {
		if !c.IsZero() {
			function := a.logarithms[j].function()
			if function == nil {
				return nil
			}
			terms = append(terms, simplify.Mul(a.expr(c), function))
		}
	}
	return simplify.Add(terms...)
}
