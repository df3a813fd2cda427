package mellin

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/hyper"
	"toi/internal/series"
	"toi/internal/simplify"
	"toi/internal/table"
)

// An Evaluator finds Mellin-Barnes integrals, each divided by 2*%pi*%i.
type Evaluator struct {
	decide.Oracle
	Tables *table.Set // whose entries with a strip are read backwards
}

// Integral returns that of q for generic values of the parameters, or nil. A G-function is its last resort.
func (v Evaluator) Integral(q Quotient) *expr.Expr {
	q, _ = q.unit()
	if q = q.reduced(); q.pinched() >= 0 {
		return nil
	}
	return v.integral(q)
}

// NearZero returns what differs from the integral of q by little as h tends to 0, or nil. The variable h
// remains only where the integral has a pole, and then only in gamma functions and powers.
func (v Evaluator) NearZero(q Quotient, h *expr.Expr) *expr.Expr {
	q, _ = q.unit()
	q, passed := q.reduced().unpinched(v.Oracle, h)
	if rest := v.integral(q.reduced()); rest != nil {
		return simplify.Add(rest, passed)
	}
	return nil
}

func (v Evaluator) integral(q Quotient) *expr.Expr {
	q = q.rebased(v.Facts.Refine)
	if q.growth() < 0 {
		q = q.mirror()
	}
	switch {
	case q.phase != nil:
		return v.formal(q)
	case q.growth() > 0:
		return v.named(q)
	case v.IsZero(simplify.Sub(q.base, expr.One)):
		return v.atOne(q)
	case len(q.above) <= len(q.below): // the G-function has two formulas, which meet at 1
		if v.Compare(q.base, expr.One) > 0 {
			q = q.mirror()
		}
		return v.named(q)
	case v.Is(function.Greater.Of(q.base, expr.One)) == function.Yes:
		q = q.mirror()
	}
	return v.named(q, q.mirror())
}

// formal sums the series of which q is the formal transform. Its poles are the rising ones.
func (v Evaluator) formal(q Quotient) *expr.Expr {
	if q.phase.rises() {
		q = q.mirror()
	}
	rows := slices.DeleteFunc(slices.Concat(q.above, q.poles), line.rises)
	isForeign := func(u line) bool { _, ok := q.phase.at(u.root()).Int(); return !ok }
	if q.growth() < 0 || slices.ContainsFunc(rows, isForeign) {
		return nil
	}
	return q.slater(v.Oracle)
}

// named returns the simplest formula for the integral, given the ways round in which its series converges
// or continues.
func (v Evaluator) named(sides ...Quotient) *expr.Expr {
	var best *expr.Expr
	consider := func(try func() *expr.Expr) {
		var value *expr.Expr
		_ = fail.Tolerate(func() { value = try() }, fail.Undefined) // else the formula has a pole at these parameters
		best = algebra.Smallest(best, value)
	}
	isSingle := func(q Quotient) bool { return len(slices.DeleteFunc(slices.Clone(q.above), line.rises)) <= 1 }
	for _, q := range sides {
		if isSingle(q) {
			consider(func() *expr.Expr { return q.slater(v.Oracle) })
		}
	}
	if best != nil && best.Find(isSeries) == nil {
		return best
	}
	consider(func() *expr.Expr { return v.fromTables(sides[0]) })
	if best == nil {
		for _, q := range sides {
			consider(func() *expr.Expr { return q.slater(v.Oracle) })
		}
	}
	if best == nil {
		return sides[0].meijer()
	}
	return v.cleared(best)
}

// cleared takes the positive denominators out of the sums under roots, where the argument has put them.
func (v Evaluator) cleared(e *expr.Expr) *expr.Expr {
	return simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
		if part.Kind() != expr.Power || part.Base().Kind() != expr.Sum || part.IsConstant() {
			return part
		}
		above, below := simplify.Fraction(algebra.Together(v.Budget, part.Base()))
		if !v.Facts.Traits(below).Has(expr.Positive) {
			return part
		}
		return simplify.Div(simplify.Pow(simplify.Distribute(v.Budget, above, nil), part.Exponent()), raised(v.Oracle, below, part.Exponent()))
	})
}

func isSeries(e *expr.Expr) bool {
	return hyper.IsCall(e) || e.Func() == function.KummerM || e.Func() == function.KummerU
}

func (q Quotient) meijer() *expr.Expr {
	var args []*expr.Expr
	for _, list := range q.withoutLinear().parameters() {
		args = append(args, expr.ListOf(list...))
	}
	return simplify.Mul(q.factor, function.MeijerG.Of(append(args, q.base)...))
}

// atOne returns the integral where the series on both sides are at the end of their convergence. If
// the G-function jumps there, that is the mean of its limits.
func (v Evaluator) atOne(q Quotient) *expr.Expr {
	r := expr.Fresh(expr.Positive, q.all())
	v.Oracle = v.Assuming(function.Less.Of(r, expr.One))
	scaled := func(base *expr.Expr) *expr.Expr { return simplify.Mul(base, r) }
	below, above := q.rebased(scaled), q.mirror().rebased(scaled)
	limit := func(q Quotient) (value *expr.Expr) {
		formula := v.named(q)
		diverges := func(e *expr.Expr) bool { return hyper.IsCall(e) && !v.convergesAtOne(e, r) }
		if formula.Find(diverges) != nil {
			return nil
		}
		if fail.Tolerate(func() { value = simplify.Subst(formula, r, expr.One) }, fail.Undefined) == nil {
			return hyper.Names(v.Oracle, value)
		}
		if value = series.Limit(v.Oracle, formula, r, series.Point{At: expr.One, Below: true}); series.IsFinite(value) {
			return value
		}
		return nil
	}
	left, right := limit(below), limit(above)
	mayJump := len(q.above) <= len(q.below) && v.Is(function.Greater.Of(q.decay(), expr.One)) != function.Yes
	switch {
	case mayJump && (left == nil || right == nil):
		return nil
	case mayJump:
		return simplify.Mul(expr.Half, simplify.Add(left, right))
	case left == nil || right != nil && algebra.Smaller(right, left):
		return right
	}
	return left
}

// convergesAtOne reports whether a series has a value where r is 1.
func (v Evaluator) convergesAtOne(call, r *expr.Expr) bool {
	excess := simplify.Sub(simplify.Add(call.Arg(1).Args()...), simplify.Add(call.Arg(0).Args()...))
	return !simplify.Subst(call.Arg(2), r, expr.One).IsOne() || v.Sign(simplify.Distribute(v.Budget, excess, nil)) > 0
}

// decay returns the d for which a quotient with as many gamma functions above as below is like s^-d.
func (q Quotient) decay() *expr.Expr {
	q = q.withoutLinear()
	var terms []*expr.Expr
	for _, u := range q.above {
		terms = append(terms, u.neg().shift)
	}
	for _, u := range q.below {
		terms = append(terms, u.shift)
	}
	return simplify.Add(terms...)
}
