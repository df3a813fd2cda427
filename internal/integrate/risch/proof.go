package risch

import (
	"slices"

	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
)

// A Proof shows that a function has no elementary antiderivative.
type Proof struct {
	// Reason names the obstacle.
	Reason string
	// Generic lists the parameters. For special values of them there may be an antiderivative.
	Generic []*expr.Expr
	// Conjectural lists numbers that it takes to be algebraically independent. That follows from
	// Schanuel's conjecture, and so it is no proof unless there are none.
	Conjectural []*expr.Expr
}

// proof returns the one that the obstacle to the integral of g gives, or nil.
func (r *reduction) proof(c *method.Context, g poly.Frac, x *expr.Expr) *Proof {
	parameters := slices.DeleteFunc(expr.Variables(r.Source()), x.Equal)
	if !r.IsFree() || !r.IsTranscendental() || !areGeneric(c, parameters) {
		return nil
	}
	reason := "a residue is not constant, or a differential equation has no solution in the field"
	c.Budget.Share(budget.Search, func() { reason = r.obstacle.String() })
	return &Proof{Reason: reason, Generic: parameters, Conjectural: r.conjectural(g)}
}

// areGeneric reports whether the facts leave the parameters free to be generic. An equation does not,
// and nor does being an integer: x^n*%e^x has an elementary integral for each natural n.
func areGeneric(c *method.Context, parameters []*expr.Expr) bool {
	return !slices.ContainsFunc(parameters, c.Facts.IsInteger) && !slices.ContainsFunc(c.Facts.List(), func(fact *expr.Expr) bool {
		return len(fact.Args()) == 2 && slices.ContainsFunc(parameters, fact.Has) && (fact.Func() == function.Equal ||
			c.Facts.Traits(simplify.Sub(fact.Arg(0), fact.Arg(1))).Has(expr.NonNegative|expr.NonPositive))
	})
}

// conjectural returns the numbers that must be algebraically independent for the obstacle to the integral
// of g to stand, unless they are known to be. Of those that occur only as coefficients of the numerator,
// it is enough that a witness is not 0.
func (r *reduction) conjectural(g poly.Frac) []*expr.Expr {
	all := r.Numbers(g)
	if r.AreIndependent(all) {
		return nil
	}
	var poles []poly.Frac
	for _, p := range g.DenFactors() {
		if r.isVariable(p.Base.Frac()) {
			poles = append(poles, p.Base.Frac())
		}
	}
	structural := r.Numbers(poles...)
	isCoefficient := func(v poly.Var) bool { return slices.Contains(all, v) && !slices.Contains(structural, v) }
	isNonzero := func(witness poly.Frac) bool {
		e := r.Expr(witness)
		z, ok := approx.Enclose(r.Budget(), e, approx.Generic(e))
		return ok && !z.HasZero()
	}
	if r.AreIndependent(structural) && slices.ContainsFunc(r.obstacle.witnesses(isCoefficient), isNonzero) {
		return nil
	}
	numbers := make([]*expr.Expr, len(all))
	for i, v := range all {
		numbers[i] = r.Value(v)
	}
	return numbers
}
