package decide

import (
	"toi/internal/approx"
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/numeric/mp"
	"toi/internal/parser"
	"toi/internal/simplify"
)

// A smallForm writes a function, where it is close to a simple value, as that value plus a small
// part. The simple values then cancel exactly, however small the rest is.
type smallForm struct {
	of      *expr.Func // nil for the exponential
	near    func(z mp.Complex) bool
	formula *parser.Formula
}

func isLarge(z mp.Complex) bool { return z.IsReal() && z.Sign() > 0 && z.Log2Abs() > 2 }
func isTiny(z mp.Complex) bool  { return max(z.Log2Abs(), z.Log2Rad()) < -40 }
func isOne(z mp.Complex) bool   { return isTiny(z.Plus(-1)) }

var smallForms = []smallForm{
	{function.Erf, isLarge, parser.NewFormula("1-erfc(z)", "z")},
	{function.Tanh, isLarge, parser.NewFormula("1-2/(%e^(2*z)+1)", "z")},
	{function.Coth, isLarge, parser.NewFormula("1+2/(%e^(2*z)-1)", "z")},
	{function.Sinh, isLarge, parser.NewFormula("(%e^z-%e^-z)/2", "z")},
	{function.Cosh, isLarge, parser.NewFormula("(%e^z+%e^-z)/2", "z")},
	{function.Atan, isLarge, parser.NewFormula("%pi/2-atan(1/z)", "z")},
	{function.Zeta, isLarge, parser.NewFormula("1+hurwitz_zeta(z,2)", "z")},
	{nil, isTiny, parser.NewFormula("1+2*%e^(z/2)*sinh(z/2)", "z")},
	{function.Cos, isTiny, parser.NewFormula("1-2*sin(z/2)^2", "z")},
	{function.Cosh, isTiny, parser.NewFormula("1+2*sinh(z/2)^2", "z")},
	{function.Log, isOne, parser.NewFormula("(z-1)*hypergeometric([1,1],[2],1-z)", "z")},
}

// withSmallForms returns an equal of the constant e in which less cancels.
func withSmallForms(b *budget.Budget, e *expr.Expr) *expr.Expr {
	b.Share(budget.Proof, func() {
		_ = fail.Tolerate(func() { // else it stays as it is
			e = simplify.Transform(e, func(part *expr.Expr) *expr.Expr {
				if part.Kind() == expr.Sum {
					return simplify.Distribute(b, part, nil)
				}
				return smallFormOf(part)
			})
		})
	})
	return e
}

func smallFormOf(e *expr.Expr) *expr.Expr {
	var arg *expr.Expr
	switch {
	case e.Func() == function.GammaIncompleteLower:
		return simplify.Sub(function.Gamma.Of(e.Arg(0)), function.GammaIncomplete.Of(e.Args()...))
	case e.Kind() == expr.Power && e.Base() == expr.E:
		arg = e.Exponent()
	case e.Kind() == expr.Call && len(e.Args()) == 1:
		arg = e.Arg(0)
	default:
		return e
	}
	z, ok := approx.Enclose(nil, arg, nil)
	for _, form := range smallForms {
		if ok && form.of == e.Func() && form.near(z) {
			return form.formula.Of(arg)
		}
	}
	return e
}
