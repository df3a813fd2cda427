// Package risch is the recursive Risch algorithm, which finds an elementary integral of a transcendental
// elementary function or proves that there is none. It follows Bronstein, Symbolic Integration I.
//
// The integrand is an element of a tower of exponentials and primitives. At each level, from the top down,
// Hermite's reduction lowers the poles and the residues give the logarithms. The polynomial that is left
// leads to differential equations in the field below. There are two obstacles: a residue that is not
// constant, and an equation without a solution. By Liouville's theorem either is a proof.
//
// An integral that is found is right whatever the constants are. An obstacle counts only if all their
// relations are known, and the tower has no root.
package risch

import (
	"slices"

	"toi/internal/algebra"
	"toi/internal/algebra/trigform"
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/poly"
	"toi/internal/simplify"
	"toi/internal/tower/differential"
)

const (
	name   = "Risch algorithm"
	source = "reduction in a tower of exponentials and logarithms (Bronstein, Symbolic Integration I, chapters 5 to 9)"
)

// Elementary is the method for an elementary integral in a tower without roots. Its share suits a sub-integral.
var Elementary = method.Method{
	Name: name, Source: source, Steps: budget.Search,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if algebra.IsAlgebraic(f, x) {
			return nil
		}
		k, g := differential.New(c.Budget, f, x)
		if !k.IsTranscendental() {
			return nil
		}
		r := newReduction(c, k)
		integral := r.elementary(g, f, x)
		if r.obstacle != nil && !k.HasBranches() {
			c.NotElementary = f
		}
		return integral
	},
}

// Extended is the method for a tower with roots. Without them it goes on to special functions if there
// is a multiple pole, which the searches after it would lower term by term.
var Extended = method.Method{
	Name: name, Source: source, Steps: budget.Search, Nesting: budget.Once,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		k, g := differential.New(c.Budget, f, x)
		isMultiple := func(p poly.Power) bool { return p.Exp > 1 && p.Base.Len() > 1 && k.Level(p.Base.Frac()) > 0 }
		if k.IsTranscendental() && !slices.ContainsFunc(g.DenFactors(), isMultiple) {
			return nil
		}
		if integral, remainder := newReduction(c, k).withRemainder(c, g, f, x); integral != nil && remainder.IsZero() {
			return integral
		}
		return nil
	},
}

// inFull returns a method with the share for a whole problem.
func inFull(try func(c *method.Context, f, x *expr.Expr) *expr.Expr) method.Method {
	return method.Method{Name: name, Source: source, Steps: budget.Algorithm, Try: try}
}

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

// samples are values of x, on different sides of the usual jumps.
var samples = []*expr.Expr{expr.Frac(3, 7), expr.Frac(-3, 7), expr.Frac(17, 3), expr.Frac(-17, 3)}

// Decide returns an elementary antiderivative of f, or a proof that there is none. It returns neither
// if f is not elementary, if an obstacle meets a root or an undecided constant, or if the steps run out.
func Decide(c *method.Context, f, x *expr.Expr) (integral *expr.Expr, proof *Proof) {
	scale, f := simplify.Partition(f, func(factor *expr.Expr) bool {
		return factor.FreeOf(x) && decide.Zero(c.Budget, c.Facts, factor) == function.No
	})
	try := func(c *method.Context, f, x *expr.Expr) (integral *expr.Expr) {
		integral, proof = decideIn(c, f, x)
		return integral
	}
	return method.Times(scale, c.Attempt(inFull(try), f, x)), proof
}

func decideIn(c *method.Context, f, x *expr.Expr) (*expr.Expr, *Proof) {
	k, g := differential.New(c.Budget, f, x)
	r := newReduction(c, k)
	if integral := r.elementary(g, f, x); r.obstacle == nil || !k.IsTranscendental() {
		return integral, nil
	}
	proof := &Proof{Generic: slices.DeleteFunc(expr.Variables(f), x.Equal)}
	if !areGeneric(c, proof.Generic) {
		return nil, nil
	}
	if k.IsFree() {
		proof.Conjectural = r.conjectural(g)
	} else {
		// The obstacle must stand once the constants' relations are known, on each interval between jumps.
		for _, at := range samples {
			k, g := differential.NewReduced(c.Budget, c.Facts, f, x, at)
			reduced := newReduction(c, k)
			if reduced.integrate(g); reduced.obstacle == nil && !k.HasBranches() {
				return reduced.write(g, x), nil
			}
			if reduced.obstacle == nil || !k.IsFree() || !k.IsTranscendental() {
				return nil, nil
			}
			if numbers := reduced.conjectural(g); numbers != nil {
				proof.Conjectural = numbers
			}
			if !k.HasBranches() {
				r = reduced
				break
			}
		}
	}
	proof.Reason = "a residue is not constant, or a differential equation has no solution in the field"
	c.Budget.Share(budget.Search, func() { proof.Reason = r.obstacle.String() })
	return nil, proof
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

func newReduction(c *method.Context, k *differential.Field) *reduction {
	return &reduction{field: field{k}, facts: c.Facts}
}

// elementary returns the integral of g, which is the element for f, or nil.
func (r *reduction) elementary(g poly.Frac, f, x *expr.Expr) *expr.Expr {
	if r.integrate(g); r.obstacle != nil {
		return nil
	}
	return r.best(g, f, x)
}

// best writes the elementary integral of g, or returns nil if it is not defined.
func (r *reduction) best(g poly.Frac, f, x *expr.Expr) *expr.Expr {
	integral := r.write(g, x)
	if r.radicals != nil {
		// Over a field that holds the residues, the logarithms have the least arguments, and need no tangent or secant, which jump.
		r.Budget().Share(budget.Search, func() {
			k, g := differential.New(r.Budget(), f, x, r.radicals...)
			wider := &reduction{field: field{k}, facts: r.facts}
			if wider.integrate(g); wider.obstacle == nil {
				isNewPole := func(e *expr.Expr) bool {
					m, _ := trigform.Of(e)
					return min(m.Sin, m.Cos) < 0 && f.FreeOf(e)
				}
				if other := wider.write(g, x); algebra.Smaller(other, integral) || integral.Find(isNewPole) != nil && other.FreeOf(expr.I) {
					integral = other
				}
			}
		})
	}
	return r.ifDefined(integral, f, x)
}

// ifDefined returns the integral of f, or nil if it seems to divide by a constant that is 0 between two jumps.
func (r *reduction) ifDefined(integral, f, x *expr.Expr) *expr.Expr {
	if !r.HasBranches() {
		return integral
	}
	point := approx.Generic(expr.ListOf(f, integral))
	for _, at := range samples {
		value, _ := at.Float64()
		point[x.Name()] = complex(value, 0)
		if _, ok := approx.Value(r.Budget(), f, point); ok {
			if _, ok := approx.Rough(r.Budget(), integral, point); !ok {
				return nil
			}
		}
	}
	return integral
}

// Reduce returns as much of the integral of f as the reduction gives, or the driver for what that leaves,
// and the integrand that remains. It returns nil for both if it does not apply.
func Reduce(c *method.Context, f, x *expr.Expr) (integral, remainder *expr.Expr) {
	try := func(c *method.Context, f, x *expr.Expr) (integral *expr.Expr) {
		if k, g := differential.New(c.Budget, f, x); k.IsTranscendental() {
			integral, remainder = newReduction(c, k).withRemainder(c, g, f, x)
		}
		return integral
	}
	if integral = c.Attempt(inFull(try), f, x); integral == nil {
		return nil, nil
	}
	return integral, remainder
}

// withRemainder is [Reduce] for g, which is the element for f.
func (r *reduction) withRemainder(c *method.Context, g poly.Frac, f, x *expr.Expr) (integral, remainder *expr.Expr) {
	r.persistent = r.IsTranscendental()
	if r.integrate(g); r.obstacle == nil {
		return r.best(g, f, x), expr.Zero
	}
	if !r.persistent {
		return nil, nil
	}
	terms := []*expr.Expr{r.write(g, x)}
	for _, s := range r.specials {
		terms = append(terms, r.integral(c, s))
	}
	var left []*expr.Expr
	for _, part := range r.remainders() {
		var integral *expr.Expr
		if !part.Equal(f) {
			c.Budget.Share(budget.Search, func() { integral = c.Integrate(part, x) })
		}
		if integral != nil {
			terms = append(terms, integral)
		} else {
			left = append(left, part)
		}
	}
	if integral = method.Plus(terms...); integral == nil || integral.IsZero() {
		return nil, nil
	}
	return r.ifDefined(integral, f, x), simplify.Add(left...)
}

// remainders writes the parts that met an obstacle. Conjugate ones are joined.
func (r *reduction) remainders() []*expr.Expr {
	var parts []poly.Frac
	for _, part := range r.rest {
		conjugate := r.Conjugate(part)
		if i := slices.IndexFunc(parts, conjugate.Equal); i >= 0 {
			parts[i] = parts[i].Add(part)
		} else {
			parts = append(parts, part)
		}
	}
	written := make([]*expr.Expr, len(parts))
	for i, part := range parts {
		written[i] = r.Restore(r.expr(part))
	}
	return written
}
