package radical

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// isMonomial reports whether e is built from x by products and powers alone.
func (r *reader) isMonomial(e *expr.Expr) bool {
	switch {
	case e.Equal(r.x) || e.FreeOf(r.x):
		return true
	case e.Kind() == expr.Power || e.Func() == simplify.Abs:
		return r.isMonomial(e.Arg(0))
	}
	return e.Kind() == expr.Product && !slices.ContainsFunc(e.Args(), func(f *expr.Expr) bool { return !r.isMonomial(f) })
}

// rate returns x*m'/m for a monomial m.
func (r *reader) rate(m *expr.Expr) poly.Frac {
	switch {
	case m.FreeOf(r.x):
		return r.ring.Number(0, 1)
	case m.Kind() == expr.Symbol:
		return r.ring.Number(1, 1)
	case m.Kind() == expr.Power:
		return r.rate(m.Base()).Mul(r.ring.Frac(m.Exponent()))
	}
	var sum poly.Frac
	for _, arg := range m.Args() {
		sum = sum.Add(r.rate(arg))
	}
	return sum
}

// survey collects the monomials in the sums of the product e. It fails on a radical within a sum.
func (r *reader) survey(e *expr.Expr) bool {
	switch {
	case r.isMonomial(e):
		return true
	case e.Kind() == expr.Sum:
		_, sum := r.withoutLowest(e)
		return r.surveyRational(sum)
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.survey(arg) })
}

func (r *reader) surveyRational(e *expr.Expr) bool {
	switch {
	case e.FreeOf(r.x):
		return true
	case e.Kind() != expr.Product && r.isMonomial(e):
		r.monomials = append(r.monomials, e)
		return true
	case e.Kind() == expr.Call || e.Kind() == expr.Power && !e.Exponent().IsInt():
		return false
	}
	return !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !r.surveyRational(arg) })
}

// withoutLowest writes a sum of symbolic powers of x, such as a*x^j+b*x^n, as x^j*(a+b*x^(n-j)).
func (r *reader) withoutLowest(sum *expr.Expr) (power, rest *expr.Expr) {
	symbolic := false
	for _, term := range sum.Args() {
		_, p := simplify.SplitFactors(term, r.x)
		if !p.Base().Equal(r.x) {
			return expr.One, sum
		}
		symbolic = symbolic || !p.Exponent().IsNumeric()
		if power == nil || p.Size() < power.Size() {
			power = p
		}
	}
	if !symbolic {
		return expr.One, sum
	}
	return power, simplify.Map(sum, func(term *expr.Expr) *expr.Expr { return simplify.Div(term, power) })
}

// chooseVariable finds a t of which every monomial is a multiple of an integer power.
func (r *reader) chooseVariable() bool {
	r.base, r.step = r.x, r.ring.Number(1, 1)
	if len(r.monomials) == 0 {
		return true
	}
	for _, m := range r.monomials {
		if !m.Base().Equal(r.x) {
			r.base = m.Base()
		}
	}
	var common number.Rat
	rising := false
	for i, m := range r.monomials {
		_, exponent, ok := r.asPower(m)
		if !ok || exponent.IsZero() {
			return false
		}
		if i == 0 {
			r.step = exponent
		}
		k, rational := exponent.Div(r.step).Rat()
		if !rational {
			return false
		}
		common, rising = number.GCD(common, k), rising || !simplify.LooksNegative(r.ring.Expr(exponent))
	}
	if r.step = r.step.Scale(common); simplify.LooksNegative(r.ring.Expr(r.step)) == rising {
		r.step = r.step.Neg()
	}
	return true
}

func (r *reader) at() *expr.Expr { return simplify.Pow(r.base, r.ring.Expr(r.step)) }

// asPower writes the monomial m as c*base^exponent.
func (r *reader) asPower(m *expr.Expr) (c *expr.Expr, exponent poly.Frac, ok bool) {
	if m.Base().Equal(r.base) {
		return expr.One, r.ring.Frac(m.Exponent()), true
	}
	exponent = r.rate(m).Div(r.rate(r.base))
	if !exponent.IsInt() {
		return nil, exponent, false
	}
	c = simplify.Div(m, simplify.Pow(r.base, r.ring.Expr(exponent)))
	return c, exponent, c.FreeOf(r.x)
}
