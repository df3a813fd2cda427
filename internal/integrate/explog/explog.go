// Package explog integrates exponentials and logarithms, and circular and hyperbolic functions
// where the variable also occurs outside them. Each package below it has one engine:
//
//   - wave: powers times exponentials, sines and cosines, to Ei, Si, erf and incomplete gamma;
//   - periodic: polynomials times rational functions of an exponential, to polylogarithms;
//   - logarithm: rational functions times logarithms, to polylogarithms.
package explog

import (
	"toi/internal/integrate/explog/logarithm"
	"toi/internal/integrate/explog/periodic"
	"toi/internal/integrate/explog/wave"
	"toi/internal/method"
)

// Methods returns the engines, in the order in which to try them.
func Methods() []method.Method {
	return []method.Method{
		wave.NestedExponentials, wave.LogarithmsInExponents, wave.Method, wave.PhaseSubstitution, wave.HalfAngles,
		periodic.Polylogarithms, logarithm.Polylogarithms, logarithm.Substitution,
		wave.HyperbolicsOfLogarithms, logarithm.Parts,
	}
}

// Hypergeometric is to be tried after the changes of variable, which find lower functions if there are any.
func Hypergeometric() method.Method { return periodic.Binomials }
