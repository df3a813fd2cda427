// Package linear writes rational functions in powers of linear forms, spelt as in the integrand.
package linear

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Line is the expression Form, which equals C0 + C1*x.
type Line struct{ Form, C0, C1 *expr.Expr }

// Infinity returns the constant form 1, whose root is the point at infinity.
func Infinity() Line { return Line{expr.One, expr.One, expr.Zero} }

// IsInfinity reports whether l is [Infinity].
func (l Line) IsInfinity() bool { return l.C1.IsZero() }

// Root returns the x at which l vanishes.
func (l Line) Root() *expr.Expr { return simplify.Div(simplify.Neg(l.C0), l.C1) }

// V is the variable of a Ring that stands for x.
const V poly.Var = 0

// A Ring is the rational functions of X. It knows the linear forms of some expressions.
type Ring struct {
	*algebra.Ring
	X     *expr.Expr
	lines []Line // the shortest first
}

// NewRing returns a ring that prefers the linear forms in exprs to others with the same root.
func NewRing(ring *algebra.Ring, exprs ...*expr.Expr) *Ring {
	r := &Ring{Ring: ring, X: ring.Kernel(V)}
	r.lines = []Line{r.Identity()}
	for _, e := range exprs {
		e.Walk(func(node *expr.Expr) bool {
			if node.Kind() != expr.Sum || node.FreeOf(r.X) {
				return node.Has(r.X)
			}
			if r.Knows(Line{Form: node}) {
				return false
			}
			l, ok := r.Line(node)
			if ok {
				r.lines = append(r.lines, l)
			}
			return !ok
		})
	}
	slices.SortStableFunc(r.lines, func(l, m Line) int { return l.Form.Size() - m.Form.Size() })
	return r
}

// Identity returns the line x.
func (r *Ring) Identity() Line { return Line{r.X, expr.Zero, expr.One} }

// Line returns e as a line, if it is one.
func (r *Ring) Line(e *expr.Expr) (Line, bool) {
	c0, c1, ok := algebra.Linear(r.Budget(), e, r.X)
	return Line{e, c0, c1}, ok
}

// Through returns a line with the given root.
func (r *Ring) Through(root *expr.Expr) Line {
	above, below := simplify.Fraction(root)
	l := Line{C0: simplify.Neg(above), C1: below}
	for _, known := range r.lines {
		if r.SameRoot(l, known) {
			return known
		}
	}
	l.Form = simplify.Add(l.C0, simplify.Mul(l.C1, r.X))
	return l
}

// Knows reports whether l is x or one of the linear forms that the ring was given.
func (r *Ring) Knows(l Line) bool {
	return slices.ContainsFunc(r.lines, func(known Line) bool { return known.Form.Equal(l.Form) })
}

func determinant(l, m Line) *expr.Expr {
	return simplify.Sub(simplify.Mul(l.C0, m.C1), simplify.Mul(l.C1, m.C0))
}

// Determinant returns l.C0*m.C1 - l.C1*m.C0: the value of l at the root of m, times m.C1.
func (r *Ring) Determinant(l, m Line) *expr.Expr { return r.Short(determinant(l, m)) }

// SameRoot reports whether l and m are proportional.
func (r *Ring) SameRoot(l, m Line) bool {
	if l.C0.IsZero() != m.C0.IsZero() || l.IsInfinity() != m.IsInfinity() {
		return false
	}
	d := determinant(l, m)
	return d.IsZero() || algebra.IsZero(r.Budget(), d)
}

// Charge spends a step for each bit of the first coefficient of f. Recurrences call it, since their
// factorials make an answer long out of all proportion to the arithmetic.
func (r *Ring) Charge(f poly.Frac) {
	if !f.IsZero() {
		r.Budget().Spend(f.Num().LeadCoef().BitLen())
	}
}

// Short returns e, or e over one denominator if that is shorter.
func (r *Ring) Short(e *expr.Expr) *expr.Expr {
	if e.Size() < 4 || e.Find(func(node *expr.Expr) bool { return node.Kind() == expr.Sum }) == nil {
		return e
	}
	return algebra.Smallest(e, algebra.Together(r.Budget(), e))
}
