// Package closed gives the value of a definite integral a short form.
package closed

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/hyper"
	"toi/internal/simplify"
)

type shortener struct{ decide.Oracle }

// Form returns the shortest of a few forms of value that are equal to it under the facts.
func Form(o decide.Oracle, value *expr.Expr) *expr.Expr {
	s := shortener{o.Closed()}
	best := s.try(o.Facts.Refine(value), func(e *expr.Expr) *expr.Expr { return Signs(o, simplify.Transform(e, s.arguments)) })
	if best.Size() < 3 && best.Kind() != expr.Call {
		return best
	}
	best = s.try(best, s.offCuts)
	if best.Find(hyper.IsCall) != nil {
		if named := hyper.Names(s.Oracle, best); named.Size() < 3*best.Size() {
			best = named
		}
	}
	if best.Find(gamma.IsCall) != nil {
		best = algebra.Smallest(best, s.try(best, s.gammas))
	}
	best = s.try(best, s.rising)
	basic := s.try(best, func(e *expr.Expr) *expr.Expr { return s.expand(Signs(o, simplify.Transform(e, s.reduce))) })
	basic = s.try(s.try(s.try(basic, s.rectangular), s.joinAngles), s.joinReflected)
	for _, e := range slices.CompactFunc([]*expr.Expr{best, basic, s.try(basic, s.joinLogs), s.try(basic, s.complemented)}, (*expr.Expr).Equal) {
		together := s.try(e, s.together)
		best = slices.MinFunc([]*expr.Expr{best, e, together, s.try(s.try(together, s.joinFactors), s.gammas), s.try(e, s.trigonometric)},
			func(a, b *expr.Expr) int { return cost(a).Compare(cost(b)) })
	}
	s.Budget.Share(budget.Problem, func() { best = s.recognise(best) })
	return best
}

// Signs removes each abs, signum and inverse of a circular function that the facts decide.
func Signs(o decide.Oracle, e *expr.Expr) *expr.Expr {
	o = o.Closed()
	return simplify.Transform(o.Facts.Refine(e), func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.Call || part.IsConstant() {
			return part
		}
		_ = fail.Tolerate(func() { // else it stays
			f, u := part.Func(), part.Arg(0)
			switch undone, start := principalRange(f); {
			case f == function.Abs && o.IsReal(u):
				part = simplify.Mul(expr.Int(o.Sign(u)), u)
			case f == function.Signum && o.IsNonZero(u):
				part = expr.Int(o.Sign(u))
			case f == function.Atan2 && u.Func() == function.Sin && part.Arg(1).Equal(function.Cos.Of(u.Arg(0))):
				if o.Sign(u.Arg(0)) > 0 && o.Compare(u.Arg(0), expr.Pi) < 0 {
					part = u.Arg(0)
				}
			case undone != nil && undone == u.Func():
				from := simplify.Sub(u.Arg(0), simplify.Mul(start, expr.Pi))
				if o.Sign(from) >= 0 && o.Compare(from, expr.Pi) <= 0 {
					part = u.Arg(0)
				}
			}
		})
		return part
	})
}

// principalRange returns, for an inverse function, what it undoes from start*%pi to (start+1)*%pi.
func principalRange(inverse *expr.Func) (of *expr.Func, start *expr.Expr) {
	switch inverse {
	case function.Acos:
		return function.Cos, expr.Zero
	case function.Asin:
		return function.Sin, expr.MinusHalf
	case function.Atan:
		return function.Tan, expr.MinusHalf
	}
	return nil, nil
}

// cost is that of e, with a charge for what a reader would rather not see in a value.
func cost(e *expr.Expr) algebra.Cost {
	c := algebra.CostOf(e)
	if e.Coefficient().Is(expr.Negative) && len(e.Args()) == 2 && e.Arg(1).Kind() == expr.Sum {
		c.Length += 4
	}
	e.Walk(func(part *expr.Expr) bool {
		if r, ok := part.Rat(); ok {
			c.Length += r.BitLen() / 8
		} else if part.Kind() == expr.Call && isUnfamiliar(part) || part.Func() == function.Log && part.Arg(0) == expr.I {
			c.Length += 8
		}
		return true
	})
	return c
}

// try returns the rewritten e, or e itself if that fails or takes too long.
func (s shortener) try(e *expr.Expr, rewrite func(*expr.Expr) *expr.Expr) *expr.Expr {
	s.Budget.Share(budget.Search, func() { _ = fail.Tolerate(func() { e = rewrite(e) }) })
	return e
}

func (s shortener) gammas(e *expr.Expr) *expr.Expr {
	return s.Facts.Refine(simplify.Transform(gamma.Shorten(s.Budget, gamma.Cancel(s.Budget, e)), acute))
}

// arguments shortens those of a call.
func (s shortener) arguments(e *expr.Expr) *expr.Expr {
	if e.Kind() != expr.Call || e.Func().Notation != expr.Plain || e.Func() == function.Lsum {
		return e
	}
	return acute(s.particular(simplify.Map(e, s.shorter)))
}

func (s shortener) expand(e *expr.Expr) *expr.Expr {
	return s.Facts.Refine(simplify.Distribute(s.Budget, e, nil))
}

func (s shortener) together(e *expr.Expr) *expr.Expr {
	return s.Facts.Refine(algebra.Together(s.Budget, e))
}

func (s shortener) trigonometric(e *expr.Expr) *expr.Expr {
	if !trigform.Occurs(e) {
		return e
	}
	return algebra.Smallest(e, Signs(s.Oracle, trigform.Simplify(s.Budget, e)), s.together(trigform.Expand(s.Budget, e)))
}

// rectangular writes e by its real and imaginary parts if the latter is 0, or if that is plainer.
func (s shortener) rectangular(e *expr.Expr) *expr.Expr {
	if !algebra.CostOf(e).Imaginary {
		return e
	}
	re, im := s.Parts(e)
	if s.IsZero(im) {
		im = expr.Zero
	}
	sum := s.expand(Signs(s.Oracle, simplify.Transform(simplify.Add(re, simplify.Mul(expr.I, im)), s.reduce)))
	if im.IsZero() || cost(sum).Less(cost(e)) {
		return sum
	}
	return e
}
