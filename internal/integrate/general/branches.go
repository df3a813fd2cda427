package general

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/series"
	"toi/internal/simplify"
)

// Branches integrates an "if" on each range of x on which its conditions are decided, and adds
// the constants that join the integrals without a jump.
var Branches = method.Method{Name: "branches", Source: "the integrals of the branches meet where a condition changes", Try: branches}

// Comparisons returns the differences of the two sides of the comparisons in f that hold x.
func Comparisons(f, x *expr.Expr) (differences []*expr.Expr) {
	f.Walk(func(e *expr.Expr) bool {
		if op := e.Func(); op != nil && e.Has(x) && (op.Notation == expr.Relation || op == function.Equal || op == function.NotEqual) {
			differences = append(differences, simplify.Sub(e.Arg(0), e.Arg(1)))
		}
		return e.Has(x)
	})
	return differences
}

func branches(c *method.Context, f, x *expr.Expr) *expr.Expr {
	o := decide.Oracle{Budget: c.Budget, Facts: c.Facts}
	var cuts []*expr.Expr
	if fail.Tolerate(func() { cuts = changes(o, Comparisons(f, x), x) }, fail.Undefined) != nil {
		return bySteps(c, f, x)
	}
	var args []*expr.Expr
	var previous *expr.Expr
	for i := range len(cuts) + 1 {
		inside := expr.Zero
		switch {
		case i > 0 && i < len(cuts):
			inside = simplify.Mul(expr.Half, simplify.Add(cuts[i-1], cuts[i]))
		case i > 0:
			inside = simplify.Add(cuts[i-1], expr.One)
		case i < len(cuts):
			inside = simplify.Add(cuts[i], expr.MinusOne)
		}
		g := branchAt(o, f, x, inside)
		if len(Comparisons(g, x)) > 0 {
			return bySteps(c, f, x)
		}
		integral := c.Integrate(g, x)
		if integral != nil && i > 0 {
			integral = method.Plus(integral, gap(o, previous, integral, x, cuts[i-1]))
		}
		if integral == nil {
			return nil
		}
		if i > 0 && !integral.Equal(previous) {
			args = append(args, function.Less.Of(x, cuts[i-1]), previous)
		}
		previous = integral
	}
	return function.If.Of(append(args, previous)...)
}

// changes returns in increasing order the zeros of the expressions, whose factors must be linear, or
// quadratic without a linear term, or have a sign. It fails otherwise.
func changes(o decide.Oracle, differences []*expr.Expr, x *expr.Expr) (zeros []*expr.Expr) {
	for _, u := range differences {
		if abs := u.Find(func(e *expr.Expr) bool { return isAbs(e) && e.Has(x) }); abs != nil {
			v := abs.Arg(0)
			zeros = append(zeros, changes(o, []*expr.Expr{v, simplify.Subst(u, abs, v), simplify.Subst(u, abs, simplify.Neg(v))}, x)...)
			continue
		}
		for _, factor := range algebra.Factor(o.Budget, u).Factors() {
			switch c, _ := algebra.Coefficients(o.Budget, factor.Base(), x); {
			case len(c) == 1 || o.Facts.Traits(factor.Base()).Has(expr.NonZero|expr.Real) && algebra.IsPolynomial(factor.Base(), x):
			case len(c) == 2:
				zeros = append(zeros, simplify.Neg(simplify.Div(c[0], c[1])))
			case len(c) == 3 && c[1].IsZero():
				if square := simplify.Neg(simplify.Div(c[0], c[2])); o.Sign(square) > 0 {
					zeros = append(zeros, simplify.Sqrt(square), simplify.Neg(simplify.Sqrt(square)))
				}
			default:
				decide.Undecided("where a condition changes")
			}
		}
	}
	slices.SortFunc(zeros, o.Compare)
	return slices.CompactFunc(zeros, func(a, b *expr.Expr) bool { return o.Compare(a, b) == 0 })
}

// branchAt returns f with each "if" decided as it is at a point, if that is known.
func branchAt(o decide.Oracle, f, x, point *expr.Expr) *expr.Expr {
	return simplify.Replace(f, func(e *expr.Expr) *expr.Expr {
		if e.Func() != function.If {
			return nil
		}
		return function.Branch(e.Args(), func(part *expr.Expr) *expr.Expr { return branchAt(o, part, x, point) },
			func(condition *expr.Expr) function.Truth { return o.Is(simplify.Subst(condition, x, point)) })
	})
}

// gap returns the constant that joins above to below at a point: 0 at a pole, and nil if it is not found.
func gap(o decide.Oracle, below, above, x, point *expr.Expr) *expr.Expr {
	from, to := series.Limit(o, below, x, series.Point{At: point, Below: true}), series.Limit(o, above, x, series.Point{At: point})
	switch {
	case from == nil || to == nil:
		return nil
	case !series.IsFinite(from) || !series.IsFinite(to):
		return expr.Zero
	}
	return simplify.Sub(from, to)
}

// bySteps writes the conditions as unit steps, which need no order among their places, if they are linear.
func bySteps(c *method.Context, f, x *expr.Expr) *expr.Expr {
	g := function.WithSteps(f, x)
	if len(Comparisons(g, x)) > 0 || slices.ContainsFunc(Comparisons(f, x), func(u *expr.Expr) bool {
		_, _, isLinear := algebra.Linear(c.Budget, u, x)
		return !isLinear
	}) {
		return nil
	}
	return c.Integrate(g, x)
}
