// Package circle turns trigonometric and hyperbolic integrands into algebraic ones, and back.
//
// All functions of an integrand are written by the sine S and the cosine C of one angle u, so that it
// lives on the circle, or the hyperbola, C^2 + s*S^2 = 1. A [Variable] is a variable t on that curve,
// such as sin(u), tan(u) or cos(u)^2, with up to two partners y whose squares are polynomials in t:
// S, C and dt/du are rational in t and the partners.
//
// A [Form] is a rational function of S and C times a product H of fractional or symbolic powers. In a
// variable where H'/H is rational in t, its differential is a sum of parts R(t)*G*dt, one for each
// product of partners, where the [Weight] G is H times those partners. G is never rewritten as a
// product of powers of polynomials in t, from which it differs by a piecewise constant factor: only
// its logarithmic derivative and its integer powers are used, so results hold on every branch.
package circle

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/curve"
	"toi/internal/number"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// The first variables of a circle's ring: that of whichever variable is in use, the sine and the cosine.
const (
	T = curve.T + iota
	sinVar
	cosVar
)

// maxMultiple limits the k in an argument k*u, since it becomes a degree.
const maxMultiple = 64

// A Circle is the common angle of an integrand, with the ring in which the integrand is rational.
type Circle struct {
	*algebra.Ring
	Family   *trigform.Family
	X        *expr.Expr // the variable of integration
	U, Slope *expr.Expr // the angle, and its derivative by X
	Sin, Cos *expr.Expr // the symbols that stand for the sine and the cosine of U

	values  expr.Map[[2]*expr.Expr] // the sine and the cosine of each argument, by Sin and Cos
	shifted bool                    // whether those hold the sine and the cosine of a constant
}

// Arguments returns the family of the functions that hold x in f, and their arguments: first those
// that are in a denominator or under a root. It fails if x occurs elsewhere or the families are mixed.
func Arguments(f, x *expr.Expr) (family *trigform.Family, args []*expr.Expr, ok bool) {
	var inner, outer []*expr.Expr
	var visit func(e *expr.Expr, below bool) bool
	visit = func(e *expr.Expr, below bool) bool {
		if e.FreeOf(x) {
			return true
		}
		if m, isCall := trigform.Of(e); isCall && algebra.IsPolynomial(m.Arg, x) {
			if below || min(m.Sin, m.Cos) < 0 {
				inner = append(inner, m.Arg)
			} else {
				outer = append(outer, m.Arg)
			}
			same := family == nil || family == m.Family
			family = m.Family
			return same
		}
		below = below || !e.Exponent().Is(expr.Integer|expr.Positive)
		return !e.Equal(x) && !slices.ContainsFunc(e.Args(), func(arg *expr.Expr) bool { return !visit(arg, below) })
	}
	if !visit(f, false) || family == nil {
		return nil, nil, false
	}
	for _, arg := range append(inner, outer...) {
		if !slices.ContainsFunc(args, arg.Equal) {
			args = append(args, arg)
		}
	}
	return family, args, true
}

// NewCircle returns the circle of f, or nil unless x occurs only in arguments k*u + constant of one
// family of functions, for one linear u and integers k.
func NewCircle(b *budget.Budget, f, x *expr.Expr) *Circle {
	family, args, ok := Arguments(f, x)
	if !ok {
		return nil
	}
	offsets, slopes := make([]*expr.Expr, len(args)), make([]*expr.Expr, len(args))
	ratios, unit := make([]number.Rat, len(args)), number.Zero
	for i, arg := range args {
		if offsets[i], slopes[i], ok = algebra.Linear(b, arg, x); !ok {
			return nil
		}
		if ratios[i], ok = ratio(b, slopes[i], slopes[0]); !ok {
			return nil
		}
		unit = number.GCD(unit, ratios[i])
	}
	c := &Circle{Family: family, X: x, U: args[0], Slope: simplify.Scale(slopes[0], unit)}
	if !unit.IsOne() {
		c.U = simplify.Distribute(b, simplify.Scale(c.U, unit), nil)
	}
	t := expr.Fresh(expr.Real, f)
	c.Sin = expr.Fresh(0, f, t)
	c.Cos = expr.Fresh(0, f, t, c.Sin)
	for i, arg := range args {
		k, _ := expr.Rat(ratios[i].Div(unit)).Int()
		if k == 0 || max(k, -k) > maxMultiple {
			return nil
		}
		shift := algebra.Together(b, simplify.Sub(offsets[i], simplify.Scale(offsets[0], ratios[i])))
		c.shifted = c.shifted || !shift.IsZero()
		sin, cos := family.Multiple(b, k, c.Sin, c.Cos)
		sin, cos = family.Add(sin, cos, family.Sin.Of(shift), family.Cos.Of(shift))
		c.values.Set(arg, [2]*expr.Expr{sin, cos})
	}
	c.values.Set(c.U, [2]*expr.Expr{c.Sin, c.Cos})
	c.Ring = algebra.NewRing(b, t)
	c.Variable(c.Sin)
	c.Variable(c.Cos)
	return c
}

// ratio returns p/q if that is a number.
func ratio(b *budget.Budget, p, q *expr.Expr) (number.Rat, bool) {
	if p.Equal(q) {
		return number.One, true
	}
	r := algebra.NewRing(b, p, q)
	return r.Frac(p).Div(r.Frac(q)).Rat()
}

// Rewrite writes the functions of x in e by the symbols Sin and Cos.
func (c *Circle) Rewrite(e *expr.Expr) *expr.Expr {
	c.Budget().Spend(2 * e.Size())
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.FreeOf(c.X) {
			return node
		}
		if m, ok := trigform.Of(node); ok {
			if value, known := c.values.Get(m.Arg); known {
				return m.At(value[0], value[1])
			}
		}
		return nil
	})
}

// rational returns e as a rational function of the sine and the cosine, if it is one.
func (c *Circle) rational(e *expr.Expr) (poly.Frac, bool) {
	e = c.Rewrite(e)
	if e.Has(c.X) || !algebra.IsRational(e, c.Sin) || !algebra.IsRational(e, c.Cos) {
		return poly.Frac{}, false
	}
	return c.Frac(e), true
}

// restore undoes Rewrite.
func (c *Circle) restore(e *expr.Expr) *expr.Expr {
	return simplify.SubstAll(e, []*expr.Expr{c.Sin, c.Cos}, []*expr.Expr{c.Family.Sin.Of(c.U), c.Family.Cos.Of(c.U)})
}

// WithPythagoras shortens the constant sums in e by the relation between the sine and the cosine of a
// shift, which the ring does not know.
func (c *Circle) WithPythagoras(e *expr.Expr) *expr.Expr {
	if !c.shifted {
		return e
	}
	return simplify.Replace(e, func(node *expr.Expr) *expr.Expr {
		if node.Kind() == expr.Sum && node.FreeOf(c.X) && trigform.Occurs(node) {
			return algebra.Smallest(node, trigform.Simplify(c.Budget(), node))
		}
		return nil
	})
}

// IsCircular reports whether the functions are the circular ones.
func (c *Circle) IsCircular() bool { return c.Family == trigform.Circular }

// Turn returns the angle without its constant term.
func (c *Circle) Turn() *expr.Expr { return simplify.Mul(c.Slope, c.X) }

// One returns 1 as a rational function.
func (c *Circle) One() poly.Frac { return c.Number(1, 1) }

// Ident returns the variable's variable as a rational function.
func (c *Circle) Ident() poly.Frac { return c.Var(T).Frac() }

// sign returns the s of C^2 + s*S^2 = 1.
func (c *Circle) sign() poly.Frac { return c.Number(c.Family.Sign, 1) }
