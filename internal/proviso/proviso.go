// Package proviso finds the conditions under which an answer is defined, and words them.
package proviso

import (
	"cmp"
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/simplify"
)

type finder struct {
	decide.Oracle
	bare bool // a bare parameter that must not be 0 is mentioned too
}

// OfAntiderivative returns the open conditions, and that no function in the answer is singular for all
// x. A bare parameter needs no mention, nor does what the integrand f is singular at itself.
func OfAntiderivative(o decide.Oracle, f, answer, x *expr.Expr, open []*expr.Expr) (conditions []*expr.Expr) {
	p := finder{Oracle: o}
	found := p.singularities(answer, x, f)
	for _, condition := range open {
		if op := condition.Func(); op == function.NotEquals || op == function.NotEqual {
			found.zeros = append(found.zeros, simplify.Sub(condition.Arg(0), condition.Arg(1)))
		} else if !slices.ContainsFunc(conditions, condition.Equal) {
			conditions = append(conditions, condition)
		}
	}
	if found.zeros == nil && found.poles == nil {
		return conditions
	}
	given := p.singularities(f, x, expr.One)
	givenFactors := p.vanishingFactors(given.zeros)
	factors := slices.DeleteFunc(p.vanishingFactors(found.zeros), func(e *expr.Expr) bool { return slices.ContainsFunc(givenFactors, e.Equal) })
	for _, u := range p.highestPoles(found.poles, given.poles) {
		conditions = p.withPoles(conditions, u, factors)
	}
	general := slices.Clip(conditions)
	for _, factor := range factors {
		if !p.excludes(general, factor) {
			conditions = append(conditions, NotZero(factor))
		}
	}
	return conditions
}

// OfValue returns the conditions that no function in the value is singular, and that none of generic is 0.
// A bare parameter needs no mention if the value divides by it.
func OfValue(o decide.Oracle, value *expr.Expr, generic []*expr.Expr) (conditions []*expr.Expr) {
	p := finder{Oracle: o, bare: true}
	found := p.singularities(value, nil, expr.One)
	for _, factor := range p.vanishingFactors(append(found.zeros, generic...)) {
		if !factor.IsVariable() || !DividesBy(value, factor) {
			conditions = append(conditions, NotZero(factor))
		}
	}
	return OffPoles(o, value, conditions)
}

// DividesBy reports whether e is undefined where the variable v is 0.
func DividesBy(e, v *expr.Expr) bool {
	return e.Has(v) && fail.Tolerate(func() { simplify.Subst(e, v, expr.Zero) }, fail.Undefined) != nil
}

// excludes reports whether one of the conditions fails wherever e is 0, as not integerp(n) does for n+1.
func (p finder) excludes(conditions []*expr.Expr, e *expr.Expr) bool {
	if len(conditions) == 0 {
		return false
	}
	v, value := Solve(p.Oracle, e)
	return v != nil && slices.ContainsFunc(conditions, func(condition *expr.Expr) (fails bool) {
		_ = fail.Tolerate(func() { // else it has no meaning there
			fails = p.Facts.Is(simplify.Expand(p.Budget, simplify.Subst(condition, v, value))) == function.No
		}, fail.Undefined)
		return fails
	})
}

// Solve returns the last parameter that e = 0 fixes, and its value; or nil.
func Solve(o decide.Oracle, e *expr.Expr) (v, value *expr.Expr) {
	p := finder{Oracle: o}
	for _, v := range slices.Backward(expr.Variables(e)) {
		if c0, c1, ok := algebra.Linear(o.Budget, e, v); ok && (c1.Kind() != expr.Sum || !p.canVanish(c1)) {
			return v, simplify.Div(simplify.Neg(c0), c1)
		}
	}
	return nil, nil
}

// NotZero writes e # 0 as people would: n # -1/2 for 2*n+1, and b^2 # 4*a*c for b^2-4*a*c.
func NotZero(e *expr.Expr) *expr.Expr { return Compared(function.NotEquals, e) }

// Compared relates e to 0 as people would: n > -1 for n+1 > 0, and n < 2 for 2-n > 0.
func Compared(relation *expr.Func, e *expr.Expr) *expr.Expr {
	var left, right []*expr.Expr
	for _, term := range e.Terms() {
		if term.IsConstant() || simplify.LooksNegative(term) {
			right = append(right, simplify.Neg(term))
		} else {
			left = append(left, term)
		}
	}
	l, r := simplify.Add(left...), simplify.Add(right...)
	if left == nil && !e.IsConstant() {
		mirror := map[*expr.Func]*expr.Func{
			function.Greater: function.Less, function.Less: function.Greater,
			function.GreaterEqual: function.LessEqual, function.LessEqual: function.GreaterEqual,
		}
		return Compared(cmp.Or(mirror[relation], relation), simplify.Neg(e))
	}
	if scale := l.Coefficient(); r.IsConstant() && scale.Is(expr.Positive) {
		l, r = simplify.Div(l, scale), simplify.Div(r, scale)
	}
	return relation.Of(l, r)
}

// WithoutRedundant drops each condition that follows from the facts and the others.
func WithoutRedundant(o decide.Oracle, conditions []*expr.Expr) []*expr.Expr {
	for i := len(conditions) - 1; i >= 0; i-- {
		others := slices.Delete(slices.Clone(conditions), i, i+1)
		if slices.ContainsFunc(others, conditions[i].Equal) || o.Assuming(Relations(others)...).Is(conditions[i]) == function.Yes {
			conditions = others
		}
	}
	return conditions
}

// Relations returns those of the conditions that can be facts.
func Relations(conditions []*expr.Expr) []*expr.Expr {
	return slices.DeleteFunc(slices.Clone(conditions), func(c *expr.Expr) bool { return c.Func() == nil || c.Func().Notation != expr.Relation })
}

// IsException reports whether a condition fails only at isolated values.
func IsException(condition *expr.Expr) bool {
	switch condition.Func() {
	case function.NotEquals, function.NotEqual:
		return true
	case function.Not:
		f := condition.Arg(0).Func()
		return f == function.Integerp || f == function.Evenp || f == function.Oddp
	case function.Or:
		return slices.ContainsFunc(condition.Args(), IsException)
	}
	return false
}

// Reworded returns a condition, into which values have been put, in its usual form. An inequality
// between complex values is one between their real parts.
func Reworded(o decide.Oracle, condition *expr.Expr) *expr.Expr {
	op := condition.Func()
	switch {
	case op == function.And || op == function.Or:
		return simplify.Map(condition, func(operand *expr.Expr) *expr.Expr { return Reworded(o, operand) })
	case op == nil || op.Notation != expr.Relation:
		return condition
	}
	e := simplify.Sub(condition.Arg(0), condition.Arg(1))
	if op == function.NotEquals || op == function.Equals {
		e = normalSign(e)
	} else if e.Has(expr.I) {
		e = function.Realpart.Of(e)
	}
	return Compared(op, algebra.Smallest(e, simplify.Distribute(o.Budget, e, nil)))
}
