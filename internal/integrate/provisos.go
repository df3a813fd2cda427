package integrate

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/simplify"
)

// provisoSteps is the share of the budget for factoring one divisor.
const provisoSteps = 50_000

// provisos returns the conditions that entries left open, and that nothing by which the answer
// divides is zero. A bare parameter needs no mention, nor does what the integrand divides by.
func (p problem) provisos(f, answer *expr.Expr, root *method.Step) []*expr.Expr {
	var conditions []*expr.Expr
	divisors := constantDivisors(answer, p.x)
	root.Walk(func(step *method.Step) {
		for _, condition := range step.Provided {
			if op := condition.Func(); op == function.NotEquals || op == function.NotEqual {
				divisors = append(divisors, simplify.Sub(condition.Arg(0), condition.Arg(1)))
			} else if !slices.ContainsFunc(conditions, condition.Equal) {
				conditions = append(conditions, condition)
			}
		}
	})
	if divisors == nil {
		return conditions
	}
	given, general := p.vanishingFactors(constantDivisors(f, p.x)), slices.Clip(conditions)
	for _, factor := range p.vanishingFactors(divisors) {
		if condition := notZero(factor); !slices.ContainsFunc(given, factor.Equal) && !p.excludes(general, condition) {
			conditions = append(conditions, condition)
		}
	}
	return conditions
}

// excludes reports whether one of the conditions fails at the value that the inequality rules out,
// as not integerp(n) does for n # -1.
func (p problem) excludes(conditions []*expr.Expr, inequality *expr.Expr) bool {
	if inequality.Func() != function.NotEquals {
		return false
	}
	return slices.ContainsFunc(conditions, func(condition *expr.Expr) (fails bool) {
		_ = fail.Catch(func() {
			there := simplify.Subst(condition, inequality.Arg(0), inequality.Arg(1))
			fails = p.Facts.Is(there) == function.No
		})
		return fails
	})
}

// constantDivisors returns the bases, free of x, of the negative powers in e.
func constantDivisors(e, x *expr.Expr) []*expr.Expr {
	var divisors []*expr.Expr
	e.Walk(func(node *expr.Expr) bool {
		base := node.Base()
		if node.Exponent().Is(expr.Negative) && base.FreeOf(x) && base.Kind() != expr.Symbol &&
			base.FreeOf(expr.RootVariable) && !slices.ContainsFunc(divisors, base.Equal) {
			divisors = append(divisors, base)
		}
		return !node.IsConstant()
	})
	return divisors
}

// vanishingFactors returns, in order and once each, the irreducible factors of the divisors that
// can be zero while no parameter is.
func (p problem) vanishingFactors(divisors []*expr.Expr) []*expr.Expr {
	var factors []*expr.Expr
	for _, divisor := range divisors {
		if divisor.Func() == function.Log {
			divisor = simplify.Add(divisor.Arg(0), expr.MinusOne)
		}
		if !p.canVanish(divisor) {
			continue
		}
		for _, factor := range p.factored(divisor).Factors() {
			base := normalSign(factor.Base())
			if !factor.Exponent().Is(expr.Negative) && p.canVanish(base) && !slices.ContainsFunc(factors, base.Equal) {
				factors = append(factors, base)
			}
		}
	}
	slices.SortStableFunc(factors, func(a, b *expr.Expr) int {
		if expr.Greater(a, b) {
			return 1
		}
		return -1
	})
	return factors
}

// factored returns a product that is zero wherever the divisor is. It is free of roots if it can
// be, so that one condition a # b^2 stands for sqrt(a) - b and its conjugate.
func (p problem) factored(divisor *expr.Expr) *expr.Expr {
	if divisor.Size() <= len(divisor.Terms())+2 && divisor.FreeOf(expr.I) {
		return divisor
	}
	p.budget.Share(provisoSteps, func() {
		_ = fail.Catch(func() { // else it stays as it is
			divisor = algebra.Factor(p.budget, divisor)
			if norm := algebra.Norm(p.budget, divisor); !norm.IsZero() && !norm.Equal(divisor) {
				divisor = algebra.Factor(p.budget, norm)
			}
		})
	})
	return divisor
}

func normalSign(e *expr.Expr) *expr.Expr {
	if simplify.LooksNegative(e) {
		return simplify.Neg(e)
	}
	return e
}

func (p problem) canVanish(e *expr.Expr) bool {
	if e.IsConstant() || e.Kind() == expr.Symbol || e.Func() == function.Gamma || e.Func() == function.Abs && e.Arg(0).IsVariable() {
		return false
	}
	// A sum of squares of parameters, such as a^2 + b^2, is zero only where they are.
	if e.Kind() == expr.Sum && e.Is(expr.NonNegative) && !slices.ContainsFunc(e.Args(), isCompound) {
		return false
	}
	if e.Kind() == expr.Sum && (hasPositiveRealPart(e) || e.Has(expr.I) && !p.canBothPartsVanish(e)) {
		return false
	}
	return !p.Facts.Traits(e).Has(expr.NonZero)
}

// hasPositiveRealPart knows that a principal square root lies in the right half-plane.
func hasPositiveRealPart(sum *expr.Expr) bool {
	positive := false
	for _, term := range sum.Args() {
		isRoot := term.Coefficient().Is(expr.Positive) && simplify.WithoutCoefficient(term).Exponent().IsRat(1, 2)
		if !isRoot && !term.Is(expr.NonNegative) {
			return false
		}
		positive = positive || term.Is(expr.Positive)
	}
	return positive
}

// canBothPartsVanish is false for u + %i*v with real u and v, one of which cannot be zero.
func (p problem) canBothPartsVanish(e *expr.Expr) bool {
	u, v := simplify.SplitTerms(e, expr.I)
	if v = simplify.Div(v, expr.I); !u.Is(expr.Real) || !v.Is(expr.Real) || u.IsZero() {
		return true
	}
	return p.vanishingFactors([]*expr.Expr{u}) != nil && p.vanishingFactors([]*expr.Expr{v}) != nil
}

func isCompound(term *expr.Expr) bool {
	return slices.ContainsFunc(term.Factors(), func(factor *expr.Expr) bool { return factor.Base().Kind() > expr.Symbol })
}

// notZero writes e # 0 as people would: n # -1/2 for 2*n+1, and b^2 # 4*a*c for b^2-4*a*c.
func notZero(e *expr.Expr) *expr.Expr {
	if terms := e.Terms(); len(terms) == 2 && terms[0].IsNumeric() {
		return function.NotEquals.Of(simplify.WithoutCoefficient(terms[1]), simplify.Div(simplify.Neg(terms[0]), terms[1].Coefficient()))
	}
	var left, right []*expr.Expr
	for _, term := range e.Terms() {
		if term.IsNumeric() || simplify.LooksNegative(term) {
			right = append(right, simplify.Neg(term))
		} else {
			left = append(left, term)
		}
	}
	return function.NotEquals.Of(simplify.Add(left...), simplify.Add(right...))
}

// maxExceptionalCases limits the branches of a piecewise answer. Further provisos stay provisos.
const maxExceptionalCases = 8

// withExceptionalCases turns provisos such as n # -1 into branches of an "if". Each case has one
// parameter fewer, so the cases within cases come to an end.
func (p problem) withExceptionalCases(f *expr.Expr, generic Result) Result {
	var branches, open []*expr.Expr
	for _, proviso := range generic.Provided {
		special, ok := Result{}, false
		if len(branches) < 2*maxExceptionalCases {
			special, ok = p.exceptionalCase(f, proviso)
		}
		if !ok {
			open = append(open, proviso)
			continue
		}
		branches = append(branches, function.Equal.Of(proviso.Args()...), special.Value)
		for _, inner := range special.Provided {
			open = append(open, function.Or.Of(proviso, inner))
		}
		generic.Verified = generic.Verified && special.Verified
		generic.Steps = append(generic.Steps, special.Steps...)
	}
	generic.Value, generic.Provided = function.If.Of(append(branches, generic.Value)...), open
	return generic
}

// exceptionalCase integrates f where a proviso fails, if that fixes the value of a parameter.
func (p problem) exceptionalCase(f, proviso *expr.Expr) (special Result, ok bool) {
	if proviso.Func() != function.NotEquals {
		return special, false
	}
	difference := simplify.Sub(proviso.Arg(0), proviso.Arg(1))
	for _, v := range slices.Backward(expr.Variables(difference)) {
		c0, c1, isLinear := algebra.Linear(p.budget, difference, v)
		if !isLinear || p.canVanish(c1) && c1.Kind() == expr.Sum {
			continue
		}
		err := fail.Catch(func() {
			special = Antiderivative(p.budget, simplify.Subst(f, v, simplify.Div(simplify.Neg(c0), c1)), p.x, p.Options)
		})
		return special, err == nil && special.Outcome == Found
	}
	return special, false
}
