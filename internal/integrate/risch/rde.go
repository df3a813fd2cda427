package risch

import (
	"math"
	"slices"

	"toi/internal/fail"
	"toi/internal/poly"
	"toi/internal/tower/differential"
)

// A solution of the parametric Risch differential equation is a y and constants c with
//
//	y' + f*y = c[0]*g[0] + c[1]*g[1] + ...
//
// The solutions are a vector space. All the equations that integration leads to have this form.
type solution struct {
	y poly.Frac
	c []poly.Frac
}

// solveWith returns a solution, at or below a level, with c[0] = 1.
func (k field) solveWith(level int, f poly.Frac, g ...poly.Frac) (solution, bool) {
	for _, s := range k.solve(level, f, g) {
		if !s.c[0].IsZero() {
			inverse := s.c[0].Inv()
			return solution{s.y.Mul(inverse), scaled(s.c, inverse)}, true
		}
	}
	return solution{}, false
}

// solve returns a basis of the solutions at or below a level. It bounds the denominator h and the degree
// of y as in chapters 6 and 7 of Bronstein's book, and then finds the polynomial y*h from the top down:
// each coefficient solves an equation of the same form one level lower (Singer, 1991).
func (k field) solve(level int, f poly.Frac, g []poly.Frac) []solution {
	k.Budget().Spend(10 + len(g))
	if level == differential.Constant {
		return k.solveConstant(f, g)
	}
	t := k.Monomials[level]
	if t.Order > 0 {
		return k.solveOverRoot(level, f, g)
	}
	h, degree := k.denominator(level, f, g), k.degreeBound(level, f, g)
	if t.IsExponential() {
		h = h.Mul(k.Var(t.Var).Frac().Pow(-k.orderBound(level, f, g)))
	}

	// The polynomial q = y*h has a*q' + b*q = sum c[i]*a*h*g[i].
	b, den := f.Sub(k.logDerivative(h)).UniFactors(t.Var)
	a := k.Expand(den)
	s := k.newSearch(t, a.Frac().Mul(h), g)
	op := operator{k, level, a.Uni(t.Var), b}
	for n := degree + degreeIn(h, t.Var); n >= 0 && len(s) > 0; n-- {
		s = op.lower(s, n)
	}
	return k.solutions(s, t.Var, h)
}

// solutions returns a basis of the q/h among the candidates that leave no rest.
func (k field) solutions(basis []candidate, t poly.Var, h poly.Frac) []solution {
	rests := make([]poly.Frac, len(basis))
	for i, c := range basis {
		rests[i] = c.rest.Eval(k.Var(t).Frac())
	}
	var solutions []solution
	for _, c := range combinations(basis, k.Relations(rests)) {
		solutions = append(solutions, solution{c.q.Frac(t).Div(h), c.c})
	}
	return solutions
}

// solveConstant solves f*y = sum c[i]*g[i] among the constants.
func (k field) solveConstant(f poly.Frac, g []poly.Frac) []solution {
	var solutions []solution
	for _, c := range k.Relations(append([]poly.Frac{f.Neg()}, g...)) {
		solutions = append(solutions, solution{c[0], c[1:]})
	}
	return solutions
}

// logDerivative returns h'/h.
func (k field) logDerivative(h poly.Frac) (sum poly.Frac) {
	_, above := h.Num().FactorOverRoots()
	for _, p := range above {
		sum = sum.Add(k.LogDerivative(p.Base).Mul(k.Number(p.Exp)))
	}
	for _, p := range h.DenFactors() {
		sum = sum.Sub(k.LogDerivative(p.Base).Mul(k.Number(p.Exp)))
	}
	return sum
}

// denominator returns a multiple of the normal part of that of every y. At a pole of y the order of
// y' + f*y is one more, or more by the order of f, unless f has a simple pole whose residue is that order.
func (k field) denominator(level int, f poly.Frac, g []poly.Frac) poly.Frac {
	var poles []poly.Poly
	for _, u := range append([]poly.Frac{f}, g...) {
		for _, p := range k.Poles(u, level) {
			if !slices.ContainsFunc(poles, p.Base.Equal) {
				poles = append(poles, p.Base)
			}
		}
	}
	h := k.Number(1)
	for _, p := range poles {
		n, inF := 0, orderOfPole(f, p)
		for _, u := range g {
			n = max(n, orderOfPole(u, p)-max(inF, 1))
		}
		if inF == 1 {
			if residue, ok := k.residue(level, f, p).integer(); ok {
				n = max(n, residue)
			}
		}
		h = h.Mul(p.Frac().Pow(n))
	}
	return h
}

// none is the degree of 0. Its negative is the order of 0.
const none = -math.MaxInt32 / 2

// degreeBound returns a bound on the degree of y in the monomial t of a level.
func (k field) degreeBound(level int, f poly.Frac, g []poly.Frac) int {
	t, n := k.Monomials[level], none
	for _, u := range g {
		n = max(n, degreeIn(u, t.Var))
	}
	if degree := degreeIn(f, t.Var); degree > 0 {
		return n - degree
	}
	num, den := f.UniFactors(t.Var)
	below := k.Expand(den).Uni(t.Var)
	alpha := num.Coeff(below.Degree()).Div(below.Lead()) // f = alpha + beta/t + ...
	if t.IsExponential() {
		if m, ok := k.resonance(level, alpha); ok {
			return max(n, m)
		}
		return n
	}
	if level == 0 && !alpha.IsZero() {
		return n
	}
	// Above the degree n+1 the two leading terms must vanish, and then beta + m*t' is a derivative.
	beta := num.Sub(below.Scale(alpha)).Coeff(below.Degree() - 1).Div(below.Lead())
	if beta.IsZero() {
		return max(n+1, 0)
	}
	if s, ok := k.solveWith(level-1, poly.Frac{}, beta, t.Slope); ok {
		if m, ok := integer(s.c[1]); ok {
			return max(n+1, m)
		}
	}
	return n + 1
}

// orderBound returns a lower bound on the order of y at t = 0, for the exponential of a level.
func (k field) orderBound(level int, f poly.Frac, g []poly.Frac) int {
	t, n := k.Monomials[level].Var, -none
	for _, u := range g {
		n = min(n, orderIn(u, t))
	}
	if order := orderIn(f, t); order < 0 {
		n -= order
	} else if m, ok := k.resonance(level, f.Subst(t, poly.Frac{})); ok {
		n = min(n, m)
	}
	if n >= -none {
		return 0 // any order will do, since y is 0
	}
	return n
}

// resonance returns the only m for which y*t^m can solve the homogeneous equation with alpha for f.
func (k field) resonance(level int, alpha poly.Frac) (int, bool) {
	m, ok := k.Logarithmic(alpha, level)
	if !ok {
		return 0, false
	}
	return integer(k.Const(m.Neg()).Frac())
}

// A candidate is a polynomial q and constants c for which the equation falls short by rest.
type candidate struct {
	q, rest poly.Uni
	c       []poly.Frac
}

// newSearch returns a basis of the c for which the sum of c[i]*scale*g[i] is a polynomial in t.
func (k field) newSearch(t differential.Monomial, scale poly.Frac, g []poly.Frac) []candidate {
	basis, proper := make([]candidate, len(g)), make([]poly.Frac, len(g))
	for i, u := range g {
		basis[i].c = make([]poly.Frac, len(g))
		basis[i].c[i] = k.Number(1)
		u = u.Mul(scale)
		num, den := u.UniFactors(t.Var)
		if basis[i].rest = num; len(den) > 0 {
			basis[i].rest = num.Quo(k.Expand(den).Uni(t.Var))
			proper[i] = u.Sub(basis[i].rest.Frac(t.Var))
		}
	}
	return combinations(basis, k.Relations(proper))
}

func combinations(basis []candidate, weights [][]poly.Frac) []candidate {
	all := make([]candidate, len(weights))
	for i, w := range weights {
		all[i] = combination(basis, w)
	}
	return all
}

func combination(basis []candidate, weights []poly.Frac) candidate {
	sum := candidate{c: make([]poly.Frac, len(basis[0].c))}
	for i, w := range weights {
		if w.IsZero() {
			continue
		}
		sum.q, sum.rest = sum.q.Add(basis[i].q.Scale(w)), sum.rest.Add(basis[i].rest.Scale(w))
		for j, c := range basis[i].c {
			sum.c[j] = sum.c[j].Add(c.Mul(w))
		}
	}
	return sum
}

// An operator maps q to a*q' + b*q.
type operator struct {
	field
	level int
	a, b  poly.Uni
}

// lower gives q its term y*t^n in all the ways that cancel the corresponding term of the rest.
func (op operator) lower(basis []candidate, n int) []candidate {
	t, rise := op.Monomials[op.level], max(op.a.Degree(), op.b.Degree())
	lead := op.a.Coeff(rise)
	if lead.IsZero() {
		inverse := op.b.Lead().Inv()
		for i, c := range basis {
			basis[i] = op.withTerm(c, c.rest.Coeff(n+rise).Mul(inverse), n)
		}
		return basis
	}
	inverse := lead.Inv()
	f, g := op.b.Coeff(rise).Mul(inverse), make([]poly.Frac, len(basis))
	if t.IsExponential() {
		f = f.Add(t.Slope.Mul(op.Number(n)))
	}
	for i, c := range basis {
		g[i] = c.rest.Coeff(n + rise).Mul(inverse)
	}
	var next []candidate
	for _, s := range op.solve(op.level-1, f, g) {
		next = append(next, op.withTerm(combination(basis, s.c), s.y, n))
	}
	return next
}

// withTerm adds y*t^n to a candidate.
func (op operator) withTerm(c candidate, y poly.Frac, n int) candidate {
	if y.IsZero() {
		return c
	}
	t, term := op.Monomials[op.level], poly.NewUni(y).MulPower(n)
	chain := term.Diff().Scale(t.Slope)
	if t.IsExponential() {
		chain = chain.MulPower(1)
	}
	derivative := poly.NewUni(op.D(y)).MulPower(n).Add(chain)
	return candidate{c.q.Add(term), c.rest.Sub(op.a.Mul(derivative)).Sub(op.b.Mul(term)), c.c}
}

func scaled(vector []poly.Frac, c poly.Frac) []poly.Frac {
	product := make([]poly.Frac, len(vector))
	for i, v := range vector {
		product[i] = v.Mul(c)
	}
	return product
}

// integer returns f if it is an integer. One that is too large for a degree is a limit, not a no.
func integer(f poly.Frac) (int, bool) {
	if !f.IsInt() {
		return 0, false
	}
	n, ok := f.Int()
	if !ok || max(n, -n) > poly.MaxDegree {
		fail.With(fail.Limit, "degree too large: the limit for polynomials is %d", poly.MaxDegree)
	}
	return n, true
}

// degreeIn returns the degree of the numerator of f less that of its denominator.
func degreeIn(f poly.Frac, v poly.Var) int {
	if f.IsZero() {
		return none
	}
	n := f.Num().Degree(v)
	for _, p := range f.DenFactors() {
		n -= p.Exp * p.Base.Degree(v)
	}
	return n
}

// orderIn returns the order of the zero of f at v = 0.
func orderIn(f poly.Frac, v poly.Var) int {
	n := -none
	for _, term := range f.Num().Terms() {
		n = min(n, term.Mono.Exp(v))
	}
	return n - orderOfPole(f, f.Ring().Var(v))
}

// orderOfPole returns the exponent of the irreducible p in the denominator of f.
func orderOfPole(f poly.Frac, p poly.Poly) int {
	for _, q := range f.DenFactors() {
		if q.Base.Equal(p) {
			return q.Exp
		}
	}
	return 0
}
