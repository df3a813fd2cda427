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
	Name: name, Source: source, Steps: budget.Search, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		if algebra.IsRational(f, x) || differential.ShowsRoot(f, x) {
			return nil
		}
		k, g := differential.New(c.Budget, f, x)
		if !k.IsTranscendental() || k.HasBranches() { // parallel Risch keeps log(c*x^n) whole, and so is shorter
			return nil
		}
		r := newReduction(c, k)
		integral := r.elementary(g, f, x)
		if r.obstacle != nil {
			c.NotElementary = f
		}
		return integral
	},
}

// Extended is the method for a tower with roots or branches. Without them it goes on to special functions if there
// is a multiple pole, which the searches after it would lower term by term.
var Extended = method.Method{
	Name: name, Source: source, Steps: budget.Search, Nesting: budget.Once, Gamble: true,
	Try: func(c *method.Context, f, x *expr.Expr) *expr.Expr {
		k, g := differential.New(c.Budget, f, x)
		isMultiple := func(p poly.Power) bool { return p.Exp > 1 && p.Base.Len() > 1 && k.Level(p.Base.Frac()) > 0 }
		if k.IsTranscendental() && !k.HasBranches() && !slices.ContainsFunc(g.DenFactors(), isMultiple) {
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
	if k.IsFree() {
		return nil, r.proof(c, g, x)
	}
	// The obstacle must stand once the constants' relations are known, on each interval between jumps.
	var integrals []*expr.Expr
	var proofs []*Proof
	for _, at := range samples {
		k, g = differential.NewReduced(c.Budget, c.Facts, f, x, at)
		r = newReduction(c, k)
		if r.integrate(g); r.obstacle == nil {
			integrals = append(integrals, r.write(g, x))
		} else if proof := r.proof(c, g, x); proof != nil {
			proofs = append(proofs, proof)
		} else {
			return nil, nil
		}
		if !k.HasBranches() {
			break
		}
	}
	switch {
	case integrals == nil:
		return nil, slices.MaxFunc(proofs, func(p, q *Proof) int { return len(p.Conjectural) - len(q.Conjectural) })
	case proofs == nil && len(slices.CompactFunc(integrals, (*expr.Expr).Equal)) == 1:
		return integrals[0], nil
	}
	return nil, nil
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
