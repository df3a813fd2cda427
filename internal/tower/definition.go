package tower

import (
	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/function"
	"toi/internal/gamma"
	"toi/internal/number"
	"toi/internal/parser"
)

var (
	erfc  = parser.NewFormula("1-erf(z)", "z")
	atan2 = parser.NewFormula("-%i*log((x+%i*y)/sqrt(x^2+y^2))", "y", "x")
	// Euler's reflection formula
	reflected = parser.NewFormula("%pi/(sin(%pi*z)*gamma(1-z))", "z")
)

// definition writes a call by more basic functions, or returns nil.
func definition(call *expr.Expr) *expr.Expr {
	switch f, args := call.Func(), call.Args(); {
	case trigform.IsCall(call):
		return trigform.Exponential(call, nil)
	case f == function.Erfc:
		return erfc.Of(args...)
	case f == function.Atan2:
		return atan2.Of(args...)
	case f == function.Gamma:
		if expanded := gamma.Expand(call); !expanded.Equal(call) {
			return expanded
		}
		if r, _ := args[0].Rat(); r.Floor().IsZero() && r.Cmp(number.Half) > 0 {
			return reflected.Of(args...)
		}
	case function.LocalOf(f) != nil:
		if local := function.LocalOf(f); local.Identity(f) != "" {
			return parser.NewFormula(local.Identity(f), local.Args...).Of(args...)
		}
	}
	return nil
}
