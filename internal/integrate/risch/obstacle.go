package risch

import (
	"fmt"
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/poly/linear"
	"toi/internal/render"
	"toi/internal/simplify"
)

// An obstacle shows that there is no elementary integral.
type obstacle interface {
	// String gives the reason in a line.
	fmt.Stringer
	// witnesses returns elements that are all 0 if the obstacle vanishes for special values of some
	// constants. Those occur only in the numerator of the integrand, on which the algorithm is linear.
	witnesses(isSpecial func(poly.Var) bool) []poly.Frac
}

// A variableResidue is one at the roots of a pole that is not constant.
type variableResidue struct {
	value
	pole poly.Poly
}

func (r variableResidue) String() string {
	if c, ok := r.inField(); ok {
		return fmt.Sprintf("the residue where %s = 0 is %s, which is not constant", r.text(r.Zeros(r.pole)), r.text(r.Expr(c)))
	}
	return fmt.Sprintf("the residues where %s = 0 are not constant", r.text(r.Zeros(r.pole)))
}

func (r variableResidue) witnesses(func(poly.Var) bool) []poly.Frac { return r.derivative() }

// An equation is y' + f*y = g + c*free, for the coefficient y of a power in the integral and a constant c.
type equation struct {
	field
	level             int // that of y
	f, g, free, power poly.Frac
}

func (e equation) solve() (y, c poly.Frac, ok bool) {
	sides := []poly.Frac{e.g}
	if !e.free.IsZero() {
		sides = append(sides, e.free)
	}
	s, ok := e.solveWith(e.level, e.f, sides...)
	return s.y, poly.NewUni(s.c...).Coeff(1), ok
}

func (e equation) String() string {
	y, c := expr.Sym("y"), expr.Sym("c")
	for e.Source().Has(y) || e.Source().Has(c) {
		y, c = expr.Sym(y.Name()+"1"), expr.Sym(c.Name()+"1")
	}
	term, rest := simplify.Mul(e.Expr(e.f), y), ""
	if !e.free.IsZero() {
		term, rest = simplify.Mul(e.Expr(e.free), c), fmt.Sprintf(" for any constant %s", c.Name())
	}
	sign := "+"
	if simplify.LooksNegative(term) {
		sign, term = "-", simplify.Neg(term)
	}
	return fmt.Sprintf("the term in %s needs the differential equation %s' %s %s = %s, which has no solution in the field%s",
		e.text(e.Expr(e.power)), y.Name(), sign, e.text(term), e.text(e.Expr(e.g)), rest)
}

// witnesses writes g as the sum of m[j]*g[j], for monomials m in the special constants. The m for which
// there is a solution are a vector space, and the witnesses are the linear forms that vanish on it.
func (e equation) witnesses(isSpecial func(poly.Var) bool) []poly.Frac {
	var monomials, sides []poly.Frac
	scale := e.Number(1)
	for _, p := range e.g.DenFactors() {
		if !slices.ContainsFunc(p.Base.Vars(), isSpecial) {
			scale = scale.Mul(p.Base.Frac().Pow(-p.Exp))
		} else if slices.ContainsFunc(p.Base.Vars(), e.IsMonomial) {
			return nil
		}
	}
	for m, c := range e.g.Num().Collect(isSpecial) {
		monomials, sides = append(monomials, e.Term(number.One, m).Frac()), append(sides, c.Frac().Mul(scale))
	}
	var space []linear.Equation
	for _, s := range e.field.solve(e.level, e.f, append(sides, e.free)) {
		var row linear.Equation
		for j, c := range s.c[:len(monomials)] {
			row.Terms = append(row.Terms, linear.Term{Unknown: j, Coef: c})
		}
		space = append(space, row)
	}
	var witnesses []poly.Frac
	for _, form := range linear.Kernel(e.Ring, len(monomials), space) {
		var value poly.Frac
		for j, c := range form {
			value = value.Add(c.Mul(monomials[j]))
		}
		witnesses = append(witnesses, value)
	}
	return witnesses
}

// text writes e for a reason, abridged if it is long.
func (k field) text(e *expr.Expr) string {
	const kept = 80
	text := []rune(render.Text(k.Restore(e)))
	if len(text) > kept {
		return string(text[:kept]) + "..."
	}
	return string(text)
}
