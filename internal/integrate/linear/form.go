// Package linear writes rational functions in powers of linear forms, spelt as in the integrand.
package linear

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Form is a line, with the way in which it is written.
type Form struct {
	curve.Line
	Written *expr.Expr
}

// Meets reports whether l and m have the same root.
func (l Form) Meets(m Form) bool { return l.Det(m.Line).IsZero() }

// A Ring is the rational functions of X, for which the variable [curve.T] stands. It knows the linear
// forms of some expressions.
type Ring struct {
	*algebra.Ring
	X     *expr.Expr
	forms []Form // the shortest first
}

// NewRing returns a ring that prefers the linear forms in exprs to others with the same root.
func NewRing(ring *algebra.Ring, exprs ...*expr.Expr) *Ring {
	r := &Ring{Ring: ring, X: ring.Kernel(curve.T)}
	r.forms = append([]Form{r.Identity()}, r.Forms(exprs...)...)
	slices.SortStableFunc(r.forms, func(l, m Form) int { return l.Written.Size() - m.Written.Size() })
	return r
}

// Forms returns the greatest linear parts of the expressions, once each. A bare x counts as one.
func (r *Ring) Forms(exprs ...*expr.Expr) (forms []Form) {
	for _, e := range exprs {
		e.Walk(func(node *expr.Expr) bool {
			if node.FreeOf(r.X) || slices.ContainsFunc(forms, func(l Form) bool { return l.Written.Equal(node) }) {
				return false
			}
			l, ok := r.Form(node)
			if ok {
				forms = append(forms, l)
			}
			return !ok
		})
	}
	return forms
}

// Identity returns the form x.
func (r *Ring) Identity() Form { return Form{curve.Line{C1: r.Number(1, 1)}, r.X} }

// Infinity returns the form 1, whose root is the point at infinity.
func (r *Ring) Infinity() Form { return Form{curve.Line{C0: r.Number(1, 1)}, expr.One} }

// Form returns e as a linear form, if it is one.
func (r *Ring) Form(e *expr.Expr) (Form, bool) {
	c0, c1, ok := algebra.Linear(r.Budget(), e, r.X)
	if !ok {
		return Form{}, false
	}
	return Form{curve.Line{C0: r.Frac(c0), C1: r.Frac(c1)}, e}, true
}

// Through returns a form with the given root.
func (r *Ring) Through(root *expr.Expr) Form {
	above, below := simplify.Fraction(root)
	l := Form{curve.Line{C0: r.Frac(above).Neg(), C1: r.Frac(below)}, simplify.Sub(simplify.Mul(below, r.X), above)}
	if i := slices.IndexFunc(r.forms, l.Meets); i >= 0 {
		return r.forms[i]
	}
	return l
}

// Knows reports whether l is x or one of the forms that the ring was given.
func (r *Ring) Knows(l Form) bool {
	return slices.ContainsFunc(r.forms, func(known Form) bool { return known.Written.Equal(l.Written) })
}

// Charge spends a step for each byte or two of the first coefficient of f. Recurrences call it, since their
// factorials make an answer long out of all proportion to the arithmetic.
func (r *Ring) Charge(f poly.Frac) {
	if !f.IsZero() {
		r.Budget().Spend(f.Num().LeadCoef().BitLen() / 16)
	}
}

// Short returns e, or e over one denominator if that is shorter.
func (r *Ring) Short(e *expr.Expr) *expr.Expr {
	if e.Size() < 4 || e.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Sum }) == nil {
		return e
	}
	return algebra.Smallest(e, algebra.Together(r.Budget(), e))
}
