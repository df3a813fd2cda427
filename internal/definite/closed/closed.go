// Package closed gives the value of a definite integral a short form.
package closed

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/calculus/inquiry"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/simplify"
)

// rewriteSteps is the share of the budget for one rewriting.
const rewriteSteps = 150_000

type shortener struct{ inquiry.Oracle }

// Form returns the shortest of a few forms of value that are equal to it under the facts.
func Form(o inquiry.Oracle, value *expr.Expr) *expr.Expr {
	s := shortener{o.Closed()}
	best := o.Facts.Refine(value)
	if best.Size() < 3 && best.Kind() != expr.Call {
		return best
	}
	basic := s.try(best, func(e *expr.Expr) *expr.Expr { return s.expand(simplify.Transform(e, s.reduce)) })
	basic = s.try(s.try(s.try(basic, s.realPart), s.joinAngles), s.joinDigammas)
	for _, e := range slices.CompactFunc([]*expr.Expr{best, basic, s.try(basic, s.joinLogs)}, (*expr.Expr).Equal) {
		together := s.try(e, s.together)
		best = slices.MinFunc([]*expr.Expr{best, e, together, s.try(together, s.joinFactors), s.try(e, s.trigonometric)},
			func(a, b *expr.Expr) int { return cost(a) - cost(b) })
	}
	return best
}

// cost is the size of e, with a charge for what a reader would rather not see.
func cost(e *expr.Expr) (total int) {
	e.Walk(func(part *expr.Expr) bool {
		total++
		if r, ok := part.Rat(); ok {
			total += r.BitLen() / 6
		}
		switch {
		case part == expr.I || part.Kind() == expr.Power && part.Base().Is(expr.Negative) && !part.Exponent().Is(expr.Integer) && part.IsConstant():
			total += 30
		case part.Kind() == expr.Call && isUnfamiliar(part):
			total += 8
		}
		return true
	})
	return total
}

// try returns the rewritten e, or e itself if that fails or takes too long.
func (s shortener) try(e *expr.Expr, rewrite func(*expr.Expr) *expr.Expr) *expr.Expr {
	s.Budget.Share(rewriteSteps, func() { _ = fail.Catch(func() { e = rewrite(e) }) })
	return e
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
	return algebra.Smallest(e, trigform.Simplify(s.Budget, e), s.together(trigform.Expand(s.Budget, e)))
}

// realPart drops the imaginary part of e if that is 0.
func (s shortener) realPart(e *expr.Expr) *expr.Expr {
	if cost(e) < e.Size()+30 {
		return e
	}
	if re, im := s.Parts(e); s.IsZero(im) {
		return s.expand(simplify.Transform(re, s.reduce))
	}
	return e
}
