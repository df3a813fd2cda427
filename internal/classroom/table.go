package classroom

import (
	"sync"

	"toi/internal/algebra/trigform"
	"toi/internal/expr"
	"toi/internal/parser"
)

// The letters of the formulas below.
var letterU, letterA, letterN = expr.Sym("u"), expr.Sym("a"), expr.Sym("n")

// A formula is a standard integral by u.
type formula struct {
	integrand, integral *expr.Expr
	derived             bool // a course works it out before using it, and so does toi when asked for it
	why                 *expr.Expr
}

// A reductionFormula says that the integral of base^n by u is known plus factor times that of base^(n-2).
type reductionFormula struct{ base, known, factor *expr.Expr }

type tables struct {
	functions  []formula // with no parameter
	reductions []reductionFormula

	// Those of a quadratic, with a > 0 in the arcsine.
	arctangent, logarithm, arcsine, rootOfSum, rootOfDifference formula
}

func read(text string) *expr.Expr { return parser.NewFormula(text).Of() }

var table = sync.OnceValue(func() *tables {
	is := func(integrand, integral string) formula {
		return formula{integrand: trigform.Compact(read(integrand)), integral: read(integral)}
	}
	derived := func(integrand, integral string) formula {
		f := is(integrand, integral)
		f.derived = true
		return f
	}
	// logarithmic is for an integrand that is w'/w, up to its sign.
	logarithmic := func(integrand, integral, w string) formula {
		f := is(integrand, integral)
		f.why = read(w)
		return f
	}
	lowers := func(base, known, factor string) reductionFormula {
		return reductionFormula{read(base), read(known), read(factor)}
	}
	return &tables{
		functions: []formula{
			is("1/u", "log(abs(u))"),
			is("%e^u", "%e^u"),
			is("sin(u)", "-cos(u)"),
			is("cos(u)", "sin(u)"),
			is("sec(u)^2", "tan(u)"),
			is("csc(u)^2", "-cot(u)"),
			is("sec(u)*tan(u)", "sec(u)"),
			is("csc(u)*cot(u)", "-csc(u)"),
			derived("tan(u)", "-log(abs(cos(u)))"),
			derived("cot(u)", "log(abs(sin(u)))"),
			logarithmic("sec(u)", "log(abs(sec(u)+tan(u)))", "sec(u)+tan(u)"),
			logarithmic("csc(u)", "-log(abs(csc(u)+cot(u)))", "csc(u)+cot(u)"),
			is("sinh(u)", "cosh(u)"),
			is("cosh(u)", "sinh(u)"),
			is("sech(u)^2", "tanh(u)"),
			is("csch(u)^2", "-coth(u)"),
			is("sech(u)*tanh(u)", "-sech(u)"),
			is("csch(u)*coth(u)", "-csch(u)"),
			derived("tanh(u)", "log(cosh(u))"),
			derived("coth(u)", "log(abs(sinh(u)))"),
			is("sech(u)", "atan(sinh(u))"),
			is("csch(u)", "log(abs(tanh(u/2)))"),
			is("1/(u^2+1)", "atan(u)"),
			is("1/sqrt(1-u^2)", "asin(u)"),
			is("1/(u*sqrt(u^2-1))", "asec(abs(u))"),
		},
		arctangent:       is("1/(u^2+a^2)", "atan(u/a)/a"),
		logarithm:        derived("1/(u^2-a^2)", "log(abs((u-a)/(u+a)))/(2*a)"),
		arcsine:          is("1/sqrt(a^2-u^2)", "asin(u/a)"),
		rootOfSum:        derived("1/sqrt(u^2+a^2)", "log(u+sqrt(u^2+a^2))"),
		rootOfDifference: derived("1/sqrt(u^2-a^2)", "log(abs(u+sqrt(u^2-a^2)))"),
		reductions: []reductionFormula{
			lowers("sin(u)", "-sin(u)^(n-1)*cos(u)/n", "(n-1)/n"),
			lowers("cos(u)", "cos(u)^(n-1)*sin(u)/n", "(n-1)/n"),
			lowers("tan(u)", "tan(u)^(n-1)/(n-1)", "-1"),
			lowers("cot(u)", "-cot(u)^(n-1)/(n-1)", "-1"),
			lowers("sec(u)", "sec(u)^(n-2)*tan(u)/(n-1)", "(n-2)/(n-1)"),
			lowers("csc(u)", "-csc(u)^(n-2)*cot(u)/(n-1)", "(n-2)/(n-1)"),
			lowers("sinh(u)", "sinh(u)^(n-1)*cosh(u)/n", "-1/n*(n-1)"),
			lowers("cosh(u)", "cosh(u)^(n-1)*sinh(u)/n", "(n-1)/n"),
			lowers("tanh(u)", "-tanh(u)^(n-1)/(n-1)", "1"),
			lowers("coth(u)", "-coth(u)^(n-1)/(n-1)", "1"),
			lowers("sech(u)", "sech(u)^(n-2)*tanh(u)/(n-1)", "(n-2)/(n-1)"),
			lowers("csch(u)", "-csch(u)^(n-2)*coth(u)/(n-1)", "-1/(n-1)*(n-2)"),
		},
	}
})
