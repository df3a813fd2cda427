package risch

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
)

// This file takes the algorithm through the roots in a tower. It finds the integrals that are in the field,
// and arcsines, but not all logarithms. So an obstacle in such a tower proves nothing.

// solveOverRoot returns solutions at the level of a root t. If f is free of t, the coefficients of y have
// an equation each. Otherwise they are coupled, and only the y with a single term are found.
func (k field) solveOverRoot(level int, f poly.Frac, g []poly.Frac) []solution {
	t, one := k.Monomials[level], k.Number(1)
	b, _ := f.Uni(t.Var)
	op := operator{k, level, poly.NewUni(one), b}
	if b.Degree() <= 0 {
		basis := k.newSearch(t, one, g)
		for n := t.Order - 1; n >= 0 && len(basis) > 0; n-- {
			basis = op.lower(basis, n)
		}
		return k.solutions(basis, t.Var, one)
	}
	var all []solution
	for n := range t.Order {
		basis, power := k.newSearch(t, one, g), k.VarPow(t.Var, n).Frac()
		image, _ := f.Mul(power).Uni(t.Var)
		at := (n + b.Degree()) % t.Order // there y*t^n contributes y*image[at] and no derivative
		for i, c := range basis {
			basis[i] = op.withTerm(c, c.rest.Coeff(at).Div(image[at]), n)
		}
		all = append(all, k.solutions(basis, t.Var, one)...)
	}
	return all
}

// arcsines solves the equation for a term g*t^n with a root t, after the derivatives of arcsines have been
// taken from it: w'/s for each square root s of c + d*w^2. It reports whether it could.
func (r *reduction) arcsines(e equation) bool {
	var arcs []arc
	sides := []poly.Frac{e.g}
	for _, t := range r.Monomials {
		if t.Order != 2 {
			continue
		}
		for _, a := range r.arcsOf(t, e.g.Mul(e.power)) {
			if side := a.slope.Div(e.power); r.Level(side) <= e.level {
				arcs, sides = append(arcs, a), append(sides, side)
			}
		}
	}
	s, ok := r.solveWith(e.level, e.f, sides...)
	if !ok {
		return false
	}
	r.Parts = append(r.Parts, s.y.Mul(e.power))
	for i, a := range arcs {
		if weight := s.c[i+1].Neg(); !weight.IsZero() {
			r.addTerm(r.arcsine(a, weight), a.slope.Mul(weight))
		}
	}
	return true
}

// An arc is the integral of slope = w'/root, where root^2 = c + d*w^2.
type arc struct {
	root, c, d, w, slope poly.Frac
	isPrincipal          bool // whether the root is
}

// arcsOf returns those for the root t. If the term is itself a multiple of a slope, then w is one of
// (root^2)'/(term*root). Otherwise c is a critical value of root^2.
func (k field) arcsOf(t differential.Monomial, term poly.Frac) []arc {
	root, square := k.Root(t), t.Argument
	if !term.Has(t.Var) {
		return nil
	}
	var ws []poly.Frac
	if !square.Num().HasRadical() {
		for _, q := range k.criticalValues(square, poly.Frac{}) {
			if w, n := k.asPower(square.Add(q[0])); q.Degree() == 1 && n%2 == 0 {
				ws = append(ws, k.RealMultiple(w.Pow(n/2)))
			}
		}
	}
	if ws == nil {
		ws = append(ws, k.RealMultiple(k.D(square).Div(term.Mul(root))))
	}
	var arcs []arc
	for _, w := range ws {
		relations := k.Relations([]poly.Frac{k.Number(1), w.Pow(2), square.Neg()})
		if len(relations) == 1 && relations[0][2].IsOne() && !relations[0][0].IsZero() {
			arcs = append(arcs, arc{root, relations[0][0], relations[0][1], w, k.D(w).Div(root), k.Value(t.Var).Base() != expr.E})
		}
	}
	return arcs
}

// arcsine writes a multiple of an arc. The inverse sines need c > 0; the other forms hold for any c.
func (r *reduction) arcsine(a arc, weight poly.Frac) *expr.Expr {
	c, d, root := r.Expr(a.c), r.Expr(a.d), r.Expr(a.root)
	isCircular := algebra.LooksNegative(r.facts, d)
	if isCircular {
		d = simplify.Neg(d)
	}
	rate := algebra.RootAssuming(r.Budget(), r.facts, d, 2)
	w := simplify.Mul(rate, r.Expr(a.w))
	var angle *expr.Expr
	switch isSine := a.isPrincipal && r.facts.Traits(c).Has(expr.Positive); {
	case isSine && isCircular:
		angle = function.Asin.Of(simplify.Div(w, simplify.Sqrt(c)))
	case isSine:
		angle = function.Asinh.Of(simplify.Div(w, simplify.Sqrt(c)))
	case isCircular:
		angle = function.Atan.Of(simplify.Div(w, root))
	default:
		angle = function.Log.Of(simplify.Add(w, root))
	}
	return simplify.Mul(r.Expr(weight), simplify.Inv(rate), angle)
}

// splitLogs integrates the simple poles at the roots of p, whose residues are constants. Over a root p may
// have factors, and then so has the minimal polynomial of the residues. It returns the derivative of what
// it has added to the integral.
func (r *reduction) splitLogs(level int, residues, p poly.Uni) (derivative poly.Frac) {
	if r.IsTranscendental() {
		return r.conjugateLogs(level, residues, p)
	}
	z, _ := r.Indeterminate()
	q, _ := r.minimalPolynomial(residues, p)
	_, factors := q.Frac(z).Num().Factor()
	for _, factor := range slices.DeleteFunc(factors, func(f poly.Power) bool { return !f.Base.Has(z) }) {
		if slices.ContainsFunc(factor.Base.Vars(), r.IsMonomial) {
			fail.With(fail.Declined, "a residue that is constant between jumps")
		}
		part := p.GCD(factor.Base.Uni(z).Compose(residues).Rem(p))
		derivative = derivative.Add(r.conjugateLogs(level, residues.Rem(part), part))
	}
	return derivative
}
