package rational

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A logSum is the sum of z*log(argument(z, x)) over the roots z of q.
type logSum struct {
	q        poly.Uni
	argument []poly.Uni // its coefficients by powers of x, as polynomials in z; the last is 1
}

// lazardRiobooTrager returns the integral of a/p as a sum over its residues, if each is shared by k > 1
// poles. They are the roots of the Rothstein-Trager resultant of p and a - z*p', and the poles with
// the residue z are the roots of the subresultant of degree k. An irreducible p has only one k.
func (s solver) lazardRiobooTrager(a poly.Uni, p poly.Poly) (sum logSum, ok bool) {
	z := s.Variable(expr.RootVariable)
	pencil := a.Frac(v).Sub(p.Diff(v).Mul(s.Var(z)).Frac()).Num()
	// Most resultants are square-free. That shows at a sample point, where they are cheap.
	if _, k := squareFreePart(poly.Resultant(s.sampled(p, z), s.sampled(pencil, z), v), z); k == 1 {
		return sum, false
	}
	resultant, sequence := poly.Subresultants(p, pencil, v)
	q, k := squareFreePart(resultant, z)
	i := slices.IndexFunc(sequence, func(r poly.Poly) bool { return r.Degree(v) == k })
	if k < 2 || i < 0 {
		return sum, false
	}
	coefficients := sequence[i].PrimitivePart(v).Coeffs(v)
	inverse, ok := coefficients[k].Uni(z).InvMod(q)
	if !ok {
		return sum, false
	}
	sum.q = q
	for _, c := range coefficients {
		sum.argument = append(sum.argument, c.Uni(z).Mul(inverse).Rem(q).Map(poly.Frac.Rationalize))
	}
	return sum, true
}

// sampled puts arbitrary numbers for the variables of p other than x, z and the roots of numbers.
func (s solver) sampled(p poly.Poly, z poly.Var) poly.Poly {
	for _, w := range p.Vars() {
		if w != v && w != z && !s.Var(w).IsNumeric() {
			p = p.Eval(w, number.Int(int64(w*w*w+5*w+11)))
		}
	}
	return p
}

// squareFreePart returns the monic, square-free q of which the resultant is the k-th power up to a
// constant. If there is none, k is 0.
func squareFreePart(resultant poly.Poly, z poly.Var) (q poly.Uni, k int) {
	r, _ := resultant.Frac().Uni(z)
	if r.Degree() < 1 {
		return nil, 0
	}
	r = r.Monic()
	q = r.Quo(r.GCD(r.Diff()))
	if k = r.Degree() / q.Degree(); k > 1 && !q.Pow(k).Equal(r) || r.Degree()%q.Degree() != 0 {
		return nil, 0
	}
	return q, k
}

// inInnerPolynomial integrates a/p by t = u, if the argument of the sum is u + c(z), or returns nil.
// Then p is a polynomial in u, whose roots may be simpler than the residues.
func (s solver) inInnerPolynomial(a, p poly.Uni, sum logSum) *expr.Expr {
	u := make(poly.Uni, len(sum.argument))
	for i, c := range sum.argument[1:] {
		if u[i+1] = c.Coeff(0); c.Degree() > 0 {
			return nil
		}
	}
	outer := func(p poly.Uni) poly.Frac {
		var q poly.Uni
		for _, digit := range p.Digits(u, p.Degree()/u.Degree()+1) {
			q = append(q, digit.Coeff(0))
		}
		return poly.NewUni(q...).Frac(v)
	}
	return s.substitute(s.integrate(outer(a.Quo(u.Diff())).Div(outer(p)), nil), s.polynomial(u))
}

// sumOverResidues writes the sum as it stands.
func (s solver) sumOverResidues(sum logSum) *expr.Expr {
	r := expr.RootVariable
	terms := make([]*expr.Expr, len(sum.argument))
	for i, c := range sum.argument {
		terms[i] = simplify.Mul(s.UniExpr(c, r), simplify.PowInt(s.x, i))
	}
	q := sum.q.Frac(v).Num().PrimitivePart(v).Uni(v)
	return function.SumOverRoots(simplify.Mul(r, function.Log.Of(simplify.Add(terms...))), s.UniExpr(q, r))
}

// sumOverPoles returns the sum of a(r)/p'(r)*log(x-r) over the roots r of p. It is the shorter form if
// no two poles have the same residue.
func (s solver) sumOverPoles(a, p poly.Uni) *expr.Expr {
	r := expr.RootVariable
	free, residue := simplify.SplitFactors(s.substitute(s.Expr(a.Frac(v).Div(p.Diff().Frac(v))), r), r)
	term := simplify.Mul(residue, function.Log.Of(simplify.Sub(s.x, r)))
	return simplify.Mul(free, function.SumOverRoots(term, s.UniExpr(p, r)))
}
