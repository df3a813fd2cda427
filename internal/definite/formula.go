package definite

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/budget"
	"toi/internal/definite/closed"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// formula returns one expression for the values of the chosen leaves below t, or nil if there are none.
func (t *tree) formula(chosen []*tree) *expr.Expr {
	switch {
	case t == nil || t.asked == nil && !slices.Contains(chosen, t):
		return nil
	case t.asked == nil:
		return t.Value
	}
	above, below := t.above.formula(chosen), t.below.formula(chosen)
	switch {
	case above == nil:
		return below
	case below == nil || above.Equal(below):
		return above
	}
	leaves := slices.DeleteFunc(t.leaves(), func(leaf *tree) bool { return !slices.Contains(chosen, leaf) })
	fits := func(guess *expr.Expr) bool {
		return !slices.ContainsFunc(leaves, func(leaf *tree) bool { return !leaf.hasValue(guess) })
	}
	guesses := t.guesses(above, below)
	if isDefinedEverywhere(above) && isDefinedEverywhere(below) {
		guesses = append(guesses, t.spliced(above, below))
	}
	slices.SortStableFunc(guesses, func(a, b *expr.Expr) int { return a.Size() - b.Size() })
	branches := function.If.Of(proviso.Compared(function.Greater, t.asked), above, below)
	for _, guess := range slices.CompactFunc(guesses, (*expr.Expr).Equal) {
		if guess.Size() <= 2*branches.Size() && fits(guess) {
			return guess
		}
	}
	return branches
}

// spliced joins two piecewise polynomials by the jump or the corner that they make at the fork.
func (t *tree) spliced(above, below *expr.Expr) *expr.Expr {
	edge := t.oracle().Assuming(function.Equal.Of(t.asked, expr.Zero))
	near, far := closed.Signs(edge, above), closed.Signs(edge, below)
	mean := simplify.Mul(expr.Half, simplify.Add(near, far))
	jump := algebra.Factor(t.budget, simplify.Sub(near, mean))
	swing := simplify.Mul(jump, function.Signum.Of(t.asked))
	if slope := algebra.Factor(t.budget, simplify.Div(jump, t.asked)); isDefinedEverywhere(slope) {
		swing = simplify.Mul(slope, function.Abs.Of(t.asked))
	}
	sum := simplify.Add(simplify.Expand(t.budget, simplify.Sub(simplify.Add(above, below), mean)), swing)
	return algebra.Smallest(sum, algebra.Together(t.budget, sum))
}

// guesses returns what the values on the two sides of a fork may be cases of.
func (t *tree) guesses(above, below *expr.Expr) []*expr.Expr {
	size, sign := function.Abs.Of(t.asked), function.Signum.Of(t.asked)
	guesses := []*expr.Expr{
		above, below, simplify.Mul(above, simplify.Div(size, t.asked)), simplify.Mul(above, simplify.Div(t.asked, size)), simplify.Mul(sign, above),
	}
	allEven, allSigns := above, expr.One
	for _, v := range expr.Variables(t.asked) {
		even := simplify.Subst(above, v, function.Abs.Of(v))
		allEven, allSigns = simplify.Subst(allEven, v, function.Abs.Of(v)), simplify.Mul(allSigns, function.Signum.Of(v))
		guesses = append(guesses, even, simplify.Mul(function.Signum.Of(v), even), allEven, simplify.Mul(allSigns, allEven))
	}
	return guesses
}

// isDefinedEverywhere reports whether e is a polynomial in its variables, abs and signum.
func isDefinedEverywhere(e *expr.Expr) bool {
	return e.Find(func(part *expr.Expr) bool {
		return !part.IsConstant() && (!part.Exponent().Is(expr.Positive|expr.Integer) ||
			part.Kind() == expr.Call && part.Func() != function.Abs && part.Func() != function.Signum)
	}) == nil
}

// hasValue reports whether e is defined and known to equal the value of a leaf.
func (t *tree) hasValue(e *expr.Expr) (equal bool) {
	o := t.oracle().Assuming(proviso.Relations(t.Provided)...)
	t.budget.Share(budget.Search, func() {
		_ = fail.Tolerate(func() { // else e is undefined
			difference := closed.Signs(o, t.pinned(simplify.Sub(e, t.Value)))
			equal = o.IsZero(difference) || closed.Form(o, difference).IsZero()
		}, fail.Undefined, fail.Undefined)
	})
	return equal
}
