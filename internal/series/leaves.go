package series

import (
	"iter"
	"slices"
	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
)

// A leaf is a term of the full expansion: a constant that is not known to be 0, times a monomial.
type leaf struct {
	c    *expr.Expr
	size monomial
}

// Where nothing bounds a search, the whole is tested for 0 once so many terms have cancelled, and the
// search then goes on for so many steps.
const suspicious, patience = 8, 1_000_000

// leaves iterates over those of e, the largest first, until they are smaller than floor, unless that is nil.
func (x *expander) leaves(e *expr.Expr, floor size) iter.Seq[leaf] {
	return func(yield func(leaf) bool) { x.descend(e, nil, floor, yield) }
}

// descend yields the leaves of m*e, and reports whether those after them are wanted.
func (x *expander) descend(e *expr.Expr, m monomial, floor size, yield func(leaf) bool) bool {
	g := x.fastest(e)
	if g == nil {
		c := x.normal(e)
		return c.IsZero() || (floor == nil || x.compare(m, floor) >= 0) && yield(leaf{c, m})
	}
	var cancelled int
	var deadline int64
	for _, t := range x.expand(g, e).all {
		n, isBounded := m.times(monomial{g: t.e}, expr.MinusOne), false
		if floor != nil && (!t.c.IsZero() || t.e.IsNumeric()) {
			h, sign := x.difference(n, floor, g)
			if sign < 0 {
				return false
			}
			isBounded = h == nil || h == g
		}
		cancelled++
		if !x.descend(t.c, n, floor, func(l leaf) bool { cancelled = 0; return yield(l) }) {
			return false
		}
		switch {
		case isBounded || cancelled < suspicious:
		case deadline == 0:
			if decide.Zero(x.Budget, x.Facts, x.plain(e)) == function.Yes {
				return true
			}
			deadline = x.Budget.Spent() + min(patience, x.Budget.Left()/4)
		case x.Budget.Spent() > deadline:
			decide.Undecided("whether all terms of a series cancel")
		}
	}
	return true
}

// first returns the largest leaf of e, or nil if it has none that is as large as floor.
func (x *expander) first(e *expr.Expr, floor size) *leaf {
	for l := range x.leaves(e, floor) {
		return &l
	}
	return nil
}

// dominant returns the largest leaf of e, or nil if e is 0.
func (x *expander) dominant(e *expr.Expr) *leaf {
	l, ok := x.dominants.Get(e)
	if !ok {
		l = x.first(e, nil)
		x.dominants.Set(e, l)
	}
	return l
}

// normal returns a constant in a form that is 0 if its value is proved to be.
func (x *expander) normal(c *expr.Expr) *expr.Expr {
	if c.Kind() <= expr.Symbol {
		return c
	}
	x.Budget.Spend(4 * c.Size())
	if c.Has(x.theta) {
		return x.normalWave(c)
	}
	c = x.Facts.Refine(c)
	if decide.Zero(x.Budget, x.Facts, c) == function.Yes {
		return expr.Zero
	}
	if c.Size() > 3 && c.Find(func(e *expr.Expr) bool { return e.Kind() == expr.Sum }) != nil {
		return algebra.Smallest(c, algebra.Together(x.Budget, c))
	}
	return c
}

// sign returns the sign that e has in the end, or 0 if it has none.
func (x *expander) sign(e *expr.Expr) int {
	switch lead := x.dominant(e); {
	case lead == nil || !x.IsReal(lead.c) || x.side(e) != 0:
		return 0
	case lead.c.Has(x.theta):
		return x.steadySign(lead.c)
	default:
		return x.Sign(lead.c)
	}
}

// side returns the sign that the imaginary part of e has in the end.
func (x *expander) side(e *expr.Expr) int {
	side, ok := x.sides.Get(e)
	if !ok {
		side = x.sideAnew(e)
		x.sides.Set(e, side)
	}
	return side
}

func (x *expander) sideAnew(e *expr.Expr) int {
	const maxTerms = 12
	g := x.fastest(e)
	switch {
	case g == nil:
		_, im := x.Parts(x.normal(e))
		return x.Sign(im)
	case x.isReal(e):
		return 0
	}
	for i, t := range x.expand(g, e).all {
		if sign := x.side(t.c); sign != 0 {
			return sign
		}
		if i == maxTerms {
			far := x.farOut()
			if _, im := far.Parts(x.plain(e)); !far.IsZero(im) {
				decide.Undecided("the side of a cut")
			}
			break
		}
	}
	return 0
}

// farOut returns an oracle that knows the generators to be large.
func (x *expander) farOut() decide.Oracle {
	o := x.Oracle
	for _, g := range x.scale {
		o = o.Assuming(function.Greater.Of(g.symbol, expr.Int(1<<30)))
	}
	return o
}

// isReal reports whether e is made of parts that are real in the end.
func (x *expander) isReal(e *expr.Expr) bool {
	switch {
	case e.Is(expr.Real):
		return true
	case x.isConstant(e):
		return x.IsReal(e)
	case e.Kind() == expr.Power && !e.Exponent().Is(expr.Integer), e.Func() == function.Log:
		return x.sign(e.Arg(0)) > 0
	case slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !x.isReal(arg) }):
		return false
	case e.Kind() != expr.Call || expr.InferTraits(e, func(*expr.Expr) expr.Traits { return expr.Real }).Has(expr.Real):
		return true
	case function.LocalOf(e.Func()) == nil:
		return false
	}
	a := x.approach(e)
	return !a.isOnCut() && (expr.InferTraits(e, func(*expr.Expr) expr.Traits { return expr.Positive }).Has(expr.Real) || x.IsReal(e.Func().Of(a.limits...)))
}

// growsAlone reports whether all leaves of e but the first are bounded.
func (x *expander) growsAlone(e *expr.Expr) bool {
	growing := 0
	for l := range x.leaves(e, unit) {
		if growing += x.compare(l.size, unit); growing > 1 {
			return false
		}
	}
	return true
}
