// Package tower builds the field in which an expression lives: a tower of exponentials, logarithms
// and roots over the rational functions of its symbols.
//
// By the structure theorems of Ax and Risch, and for constants by Schanuel's conjecture, every algebraic
// relation among exponentials and logarithms comes from a linear one among their exponents. Such a
// relation is guessed from numerical values and then proved, as in Richardson's algorithm. So an
// equality that a tower finds is true, and rests on no conjecture.
package tower

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/field"
	"toi/internal/function"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Tower holds the monomials met so far. It serves one goroutine.
type Tower struct {
	budget    *budget.Budget
	known     *facts.Set
	monomials []monomial
	calls     []*expr.Expr // of other functions
	rewritten expr.Map[*expr.Expr]
	inDoubt   bool // a relation was guessed and not proved, or could not be looked for
}

// A monomial is a pair with y = %e^x, of which one is a generator: the exponential y or the logarithm x.
type monomial struct{ x, y *expr.Expr }

// New returns the tower that knows only that %e^(%i*%pi) = -1.
func New(b *budget.Budget, known *facts.Set) *Tower {
	return &Tower{budget: b, known: known, monomials: []monomial{{simplify.Mul(expr.I, expr.Pi), expr.MinusOne}}}
}

// IsZero reports whether e is proved to be 0 wherever it is defined.
func (t *Tower) IsZero(e *expr.Expr) bool { return t.vanishes(t.Rewrite(e)) }

// IsReduced reports whether the exponentials and logarithms among the generators were seen to have
// no relation left.
func (t *Tower) IsReduced() bool { return !t.inDoubt }

// Rewrite returns an equal of e in the tower's generators, to which it adds those that e needs.
func (t *Tower) Rewrite(e *expr.Expr) *expr.Expr {
	if e == expr.Phi {
		return simplify.Mul(expr.Half, simplify.Add(expr.One, simplify.Sqrt(expr.Int(5))))
	}
	if e.Args() == nil && e != expr.E {
		return e
	}
	rewritten, ok := t.rewritten.Get(e)
	if !ok {
		t.budget.Spend(10)
		rewritten = t.rewrite(e)
		t.rewritten.Set(e, rewritten)
	}
	return rewritten
}

func (t *Tower) rewrite(e *expr.Expr) *expr.Expr {
	switch base, n := e.Base(), e.Exponent(); {
	case base == expr.E:
		return t.exp(t.Rewrite(n))
	case n.Kind() != expr.Number && t.known.Traits(base).Has(expr.NonZero):
		return t.exp(simplify.Mul(t.Rewrite(n), t.log(t.Rewrite(base))))
	case e.Bound() != nil:
		return algebra.WithoutRootSums(t.budget, e)
	case e.Func() == function.Log:
		return t.log(t.Rewrite(e.Arg(0)))
	case e.Kind() != expr.Call || e.Func() == function.Abs:
		return simplify.Map(e, t.Rewrite)
	}
	if formula := definition(e); formula != nil {
		return t.Rewrite(formula)
	}
	return t.call(simplify.Map(e, t.Rewrite))
}

// exp returns %e^u as a product of powers of monomials.
func (t *Tower) exp(u *expr.Expr) *expr.Expr {
	var powers []*expr.Expr
	for _, term := range simplify.Distribute(t.budget, u, nil).Terms() {
		c, x := term.Coefficient(), simplify.WithoutCoefficient(term)
		combination := t.guess(x)
		if combination == nil || !t.vanishes(simplify.Sub(x, combination.sum())) {
			t.inDoubt = t.inDoubt || combination != nil
			t.monomials = append(t.monomials, monomial{x, simplify.Exp(x)})
			powers = append(powers, simplify.Exp(term))
			continue
		}
		for _, m := range combination {
			if n := simplify.Scale(c, m.multiple); m.y == expr.MinusOne {
				powers = append(powers, simplify.Pow(m.y, n))
			} else {
				powers = append(powers, simplify.Exp(simplify.Mul(n, m.x)))
			}
		}
	}
	return simplify.Mul(powers...)
}

// log returns log(y) as a sum of multiples of monomials.
func (t *Tower) log(y *expr.Expr) *expr.Expr {
	r, isNumber := y.Rat()
	if !isNumber || r.Sign() <= 0 {
		return t.adjoinLog(y)
	}
	var terms []*expr.Expr
	for sign, n := range []number.Rat{r.Num(), r.Den()} {
		for _, p := range number.Factor(n) {
			terms = append(terms, simplify.Scale(t.adjoinLog(expr.Rat(p.Base)), number.Int(p.Exp*int64(1-2*sign))))
		}
	}
	return simplify.Add(terms...)
}

func (t *Tower) adjoinLog(y *expr.Expr) *expr.Expr {
	x := function.Log.Of(y)
	if x.Func() != function.Log {
		return t.Rewrite(x)
	}
	combination := t.guess(x)
	if combination != nil && t.isLog(combination, x, y) {
		return combination.sum()
	}
	t.inDoubt = t.inDoubt || combination != nil
	t.monomials = append(t.monomials, monomial{x, y})
	return x
}

// isLog proves that x = log(y) is the combination. If a multiple of their difference has the
// exponential 1 it is one of 2*%pi*%i, and that is 0 if it is real or small.
func (t *Tower) isLog(c combination, x, y *expr.Expr) bool {
	difference := simplify.Sub(x, c.sum())
	if difference.IsZero() {
		return true
	}
	n := number.One
	for _, m := range c {
		n = number.LCM(n, m.multiple.Den())
	}
	if !t.known.Traits(difference).Has(expr.Real) {
		z, ok := approx.Enclose(nil, simplify.Scale(difference, n), nil)
		if !ok || max(z.Log2Abs(), z.Log2Rad()) > 0 {
			return false
		}
	}
	powers := []*expr.Expr{simplify.Pow(y, expr.Rat(n.Neg()))}
	for _, m := range c {
		powers = append(powers, simplify.Pow(m.y, expr.Rat(m.multiple.Mul(n))))
	}
	return t.vanishes(simplify.Sub(simplify.Mul(powers...), expr.One))
}

// call returns the first call met of the same function at the same values.
func (t *Tower) call(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Call {
		return e
	}
	isSame := func(a, b *expr.Expr) bool {
		return a.Equal(b) || a.Kind() != expr.List && b.Kind() != expr.List && t.vanishes(simplify.Sub(a, b))
	}
	for _, earlier := range t.calls {
		if earlier.Func() == e.Func() && slices.EqualFunc(earlier.Args(), e.Args(), isSame) {
			return earlier
		}
	}
	t.calls = append(t.calls, e)
	return e
}

// vanishes reports whether e, which is written in the generators, is 0 by the relations among its roots.
func (t *Tower) vanishes(e *expr.Expr) bool {
	r := algebra.NewRing(t.budget, e)
	numerator, plain := r.Frac(e).Num(), poly.NewRing(t.budget)
	constants := field.New(func(p poly.Poly) bool {
		z, ok := approx.Enclose(nil, r.Expanded(p), nil)
		return ok && !z.HasZero()
	})
	for i, kernel := range r.Kernels() {
		if n, radicand := r.Radicand(poly.Var(i)); n > 0 && kernel.IsConstant() {
			constants.Adjoin(poly.Var(i), plain.VarPow(poly.Var(i), n).Sub(radicand.In(plain)))
		}
	}
	var isZero func(p poly.Poly) bool
	isZero = func(p poly.Poly) bool {
		for _, v := range p.Vars() {
			if !r.Kernel(v).IsConstant() {
				return !slices.ContainsFunc(p.Coeffs(v), func(c poly.Poly) bool { return !isZero(c) })
			}
		}
		return p.IsZero() || constants.IsZero(p)
	}
	return isZero(numerator.In(plain))
}
