package algebra

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// isContainer reports whether e is a list, an equation or the like, whose parts are treated singly.
func isContainer(e *expr.Expr) bool {
	if f := e.Func(); f != nil {
		return f.Notation == expr.Relation || f.Notation == expr.Connective ||
			f.Notation == expr.Negation || f.Notation == expr.Conditional || f.Notation == expr.Matrix
	}
	return e.Kind() == expr.List
}

// rewrite applies form to e as a rational function, after inner was applied inside its kernels.
func rewrite(b *budget.Budget, e *expr.Expr, inner func(*budget.Budget, *expr.Expr) *expr.Expr, form func(*Ring, poly.Frac) *expr.Expr) *expr.Expr {
	if isContainer(e) {
		return simplify.Map(e, func(part *expr.Expr) *expr.Expr { return rewrite(b, part, inner, form) })
	}
	e = simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		b.Spend(1)
		if node.Kind() != expr.Call && (node.Kind() != expr.Power || node.Exponent().IsInt()) {
			return nil
		}
		return simplify.Map(node, func(arg *expr.Expr) *expr.Expr { return inner(b, arg) })
	})
	if len(e.Args()) == 0 && e.Kind() != expr.Float {
		return e
	}
	r := userRing(b, e)
	return form(r, r.Frac(e))
}

// userRing returns a ring in which %e^(2*x) is the square of %e^x even if %e^x does not occur.
func userRing(b *budget.Budget, e *expr.Expr) *Ring {
	const maxMultiple = 100
	r := NewRing(b, e)
	for _, f := range r.families {
		if f.unit.Cmp(number.Int(maxMultiple)) <= 0 {
			f.unit = number.GCD(f.unit, number.One)
		}
	}
	return r
}

func unchanged(_ *budget.Budget, e *expr.Expr) *expr.Expr { return e }

// Ratsimp returns e, and each argument in it, as a cancelled quotient of expanded polynomials. As in
// Maxima, these are collected by their greatest kernel.
func Ratsimp(b *budget.Budget, e *expr.Expr) *expr.Expr {
	return rewrite(b, WithoutRootSums(b, e), Ratsimp, (*Ring).quotient)
}

// quotient writes f as Ratsimp does.
func (r *Ring) quotient(f poly.Frac) *expr.Expr {
	f, roots := r.lowerRoots(f)
	c, num := f.Num().Primitive()
	above, below := r.nested(num.Scale(c.Num())), r.nested(f.Den().Scale(c.Den()))
	if simplify.LooksNegative(below) {
		above, below = simplify.Neg(above), simplify.Neg(below)
	}
	sign := expr.One
	if simplify.LooksNegative(above) {
		sign, above = expr.MinusOne, simplify.Neg(above)
	}
	return simplify.Mul(append(roots, sign, above, simplify.Inv(below))...)
}

// nested writes p as a polynomial in its greatest kernel, with coefficients of the same form.
func (r *Ring) nested(p poly.Poly) *expr.Expr {
	if p.Len() < 2 {
		return r.Expanded(p)
	}
	// All terms with the same power of their own greatest kernel belong together.
	type power struct {
		v poly.Var
		n int
	}
	groups := map[power][]poly.Term{}
	for _, t := range p.Terms() {
		var main power
		for v, n := range t.Mono.Powers {
			if r.Budget().Spend(1); main.n == 0 || expr.Greater(r.kernels[v], r.kernels[main.v]) {
				main = power{v, n}
			}
		}
		t.Mono = t.Mono.With(main.v, 0)
		groups[main] = append(groups[main], t)
	}
	var terms []*expr.Expr
	for main, like := range groups { // a sum has no order
		terms = append(terms, mergeRadicals(simplify.Mul(r.nested(r.FromTerms(like)), simplify.PowInt(r.kernels[main.v], main.n))))
	}
	return simplify.Add(terms...)
}

// Factor returns e as a product of powers of polynomials in its kernels that are irreducible over the
// rationals.
func Factor(b *budget.Budget, e *expr.Expr) *expr.Expr {
	if isContainer(e) {
		return simplify.Map(e, func(part *expr.Expr) *expr.Expr { return Factor(b, part) })
	}
	// Factoring each factor by itself spares multiplying out (x+1)^1000.
	var factors []*expr.Expr
	for _, base := range e.Factors() {
		exponent := expr.One
		if base.Exponent().IsInt() {
			base, exponent = base.Base(), base.Exponent()
		}
		r := userRing(b, base)
		for _, f := range r.irreducibles(r.Frac(base)) {
			factors = append(factors, simplify.Pow(f, exponent))
		}
	}
	return Product(factors...)
}

// irreducibles returns the factors of f: a number, and powers of expanded irreducible polynomials.
func (r *Ring) irreducibles(f poly.Frac) []*expr.Expr {
	f, powers := r.lowerRoots(f)
	c, factors := f.Num().Factor()
	for _, p := range poly.Irreducibles(f.DenFactors()) {
		factors = append(factors, poly.Power{Base: p.Base, Exp: -p.Exp})
	}
	for _, p := range factors {
		sign, base := r.upright(p.Base)
		c, powers = c.Mul(sign.Pow(int64(p.Exp))), append(powers, simplify.PowInt(base, p.Exp))
	}
	return append(powers, expr.Rat(c))
}

// Partfrac returns the partial fractions of e in x, over the irreducible factors of its denominator.
func Partfrac(b *budget.Budget, e, x *expr.Expr) *expr.Expr {
	return rewrite(b, e, unchanged, func(r *Ring, f poly.Frac) *expr.Expr {
		v := r.Variable(x)
		whole, poles := f.Apart(v)
		terms := []*expr.Expr{r.quotient(whole.Frac(v))}
		for _, pole := range poles {
			base, sign := r.nested(pole.Base), number.One
			if simplify.LooksNegative(base) {
				base, sign = simplify.Neg(base), number.MinusOne
			}
			for i, a := range pole.Numerators {
				above := r.quotient(a.Frac(v).Scale(sign.Pow(int64(i + 1))))
				terms = append(terms, simplify.Mul(above, simplify.PowInt(base, -i-1)))
			}
		}
		return simplify.Add(terms...)
	})
}
