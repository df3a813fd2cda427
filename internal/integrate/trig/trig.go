// Package trig integrates functions of the circular or the hyperbolic functions of linear arguments.
//
// One engine serves both families. Package circle finds the common angle u, and a variable t such as
// sin(u), tan(u) or cos(u)^2 in which the integrand is a sum of rational functions times weights with
// rational logarithmic derivatives. Hermite's reduction lowers the poles and the degrees, and package
// curve gives the few integrals that are left. What one chart cannot finish is handed to the others.
package trig

import (
	"toi/internal/budget"
	"toi/internal/method"
)

const (
	reductionName   = "trigonometric reduction"
	reductionSource = "Hermite's reduction in a sine, a tangent or the square of one"
)

// The methods.
var (
	Reduction = method.Method{
		Name:   reductionName,
		Source: reductionSource,
		Steps:  budget.Algorithm,
		Try:    reduce,
	}
	SumReduction = method.Method{
		Name:   reductionName,
		Source: reductionSource,
		Steps:  budget.Search,
		Try:    reduceSum,
	}
	ProductsToSums = method.Method{
		Name:   "products to sums",
		Source: "2*cos(u)*cos(v) = cos(u+v)+cos(u-v), and its kin",
		Steps:  budget.Algorithm,
		Try:    productsToSums,
	}
	Substitution = method.Method{
		Name:    "trigonometric substitution",
		Source:  "the integrand's symmetry, by Bioche's rules",
		Steps:   budget.Algorithm,
		Nesting: budget.Few,
		Try:     substitute,
	}
)
