package wave

import (
	"toi/internal/algebra"
	"toi/internal/calculus"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/integrate/linear"
	"toi/internal/simplify"
)

// A power is v = Written^n.
type power struct {
	linear.Form
	n *expr.Expr
}

// to returns v^s, which is Written^(n*s).
func (v power) to(s *expr.Expr) *expr.Expr { return simplify.Pow(v.Written, simplify.Mul(v.n, s)) }

// A phase says that a wave is base^height*exp(rate*v) times S or C of offset + frequency*v.
type phase struct {
	power
	base, height, rate *expr.Expr
	offset, frequency  *expr.Expr
}

// phaseOf finds the v in which the exponent and the angle of w are both linear.
func (s solver) phaseOf(w wave) (p phase, ok bool) {
	base, exponent := algebra.AsOnePower(w.growth)
	angle := expr.Zero
	if w.Family != nil {
		angle = w.Arg
	}
	first := angle
	if w.Family == nil {
		first = exponent
	}
	if p.power, ok = s.powerIn(first); !ok {
		return p, false
	}
	p.base = base
	if p.height, p.rate, ok = s.linearIn(exponent, p.power); !ok {
		return p, false
	}
	p.rate = simplify.Mul(p.rate, function.Log.Of(base))
	p.offset, p.frequency, ok = s.linearIn(angle, p.power)
	return p, ok
}

// powerIn returns the v in which e may be linear: the derivative of e is a power of its line.
func (s solver) powerIn(e *expr.Expr) (power, bool) {
	x := s.ring.X
	_, slope := simplify.SplitFactors(calculus.Diff(s.Budget, e, x), x)
	if slope.Kind() == expr.Sum || slope.Kind() == expr.Product {
		_, slope = simplify.SplitFactors(algebra.Factor(s.Budget, slope), x)
	}
	if slope.IsOne() || slope.IsZero() {
		return power{s.ring.Identity(), expr.One}, true
	}
	l, ok := s.ring.Form(slope.Base())
	return power{l, simplify.Add(slope.Exponent(), expr.One)}, ok
}

// linearIn writes e as c0 + c1*v.
func (s solver) linearIn(e *expr.Expr, v power) (c0, c1 *expr.Expr, ok bool) {
	x, value := s.ring.X, v.to(expr.One)
	if e.FreeOf(x) {
		return e, expr.Zero, true
	}
	t := expr.Fresh(0, e, x)
	if inT := simplify.Subst(e, value, t); inT.FreeOf(x) {
		if c0, c1, ok = algebra.Linear(s.Budget, inT, t); ok {
			return c0, c1, true
		}
	}
	c1 = algebra.Together(s.Budget, simplify.Div(calculus.Diff(s.Budget, e, x), calculus.Diff(s.Budget, value, x)))
	if c1.Has(x) {
		return nil, nil, false
	}
	if v.n.Is(expr.Positive) && e.Find(func(part *expr.Expr) bool { return part.Exponent().Is(expr.Negative) && part.Has(x) }) == nil {
		return s.ring.Short(simplify.Subst(e, x, s.ring.Expr(v.Zero()))), c1, true
	}
	c0 = algebra.Together(s.Budget, simplify.Sub(e, simplify.Mul(c1, value)))
	return c0, c1, c0.FreeOf(x)
}

// along returns a phase that is linear in x as one that is linear in l.
func (s solver) along(p phase, l linear.Form) phase {
	root, slope := s.ring.Expr(l.Zero()), s.ring.Expr(l.C1)
	p.height = s.ring.Short(simplify.Add(p.height, simplify.Div(simplify.Mul(p.rate, root), function.Log.Of(p.base))))
	p.offset = s.ring.Short(simplify.Add(p.offset, simplify.Mul(p.frequency, root)))
	p.rate, p.frequency, p.Form = simplify.Div(p.rate, slope), simplify.Div(p.frequency, slope), l
	return p
}
