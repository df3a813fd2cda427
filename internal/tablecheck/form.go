package tablecheck

import (
	"cmp"
	"slices"
	"strings"

	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/parser"
	"toi/internal/verify"
)

// examine is try, except that an entry by form answers only for what a look-up would ask of it: the
// values that a match of the integrand gives, where no earlier entry applies.
func (c checker) examine(values []*expr.Expr, differentiate bool) (verdict verify.Verdict, reason string) {
	if !c.rule.ByForm() {
		return c.try(values, differentiate)
	}
	b := c.budget
	b.Share(2*instanceSteps, func() {
		_ = fail.Tolerate(func() { // an integrand without a value leaves the instance undecided
			f := c.rule.At(b, nil, c.rule.Variable(), values).Integrand()
			for in := range c.rule.Instances(b, f) {
				if found, why := c.try(in.Values(), differentiate); found != verify.Refuted || !c.rule.IsPreempted(b, f) {
					verdict, reason = found, why
				}
				return
			}
		}, fail.Input, fail.Undefined)
	})
	return verdict, reason
}

// The values that are drawn for a part, in x, and for one that stands for a function.
const (
	sampleParts = "x 2*x+3 3*(x+1)-x x^2+2 x^2+x-3 (x+1)*(x+2) 2*x^3+x^2-x+5 x^4+3*x^2+1 (x+2)/(x^2+3) sqrt(x+4) " +
		"%e^x log(x) sin(x) cos(x)+2 tan(x) 1 2 3/2 -1"
	sampleFunctions = "sin cos tan cot sec csc sinh cosh tanh log asin atan asinh atanh erf"
)

// withParts gives the parts among the values expressions in the variable, or names of functions.
func (s *sampler) withParts(values []*expr.Expr) []*expr.Expr {
	pick := func(choices string) string {
		all := strings.Fields(choices)
		return all[s.random.IntN(len(all))]
	}
	for i, param := range s.rule.Params() {
		switch {
		case !slices.Contains(s.rule.Parts, param.Name()):
		case s.formula.Integrand.Find(func(e *expr.Expr) bool { return e.Func() != nil && e.Func().Name == param.Name() }) != nil:
			values[i] = expr.Text(pick(cmp.Or(s.namedFunctions(), sampleFunctions)))
		case s.random.IntN(5) > 0: // else it stays free of the variable
			values[i] = parser.NewFormula(pick(sampleParts), "x").Of(s.formula.Variable)
		}
	}
	return values
}

// namedFunctions returns the names that the condition holds as strings.
func (s *sampler) namedFunctions() (names string) {
	s.formula.When.Walk(func(e *expr.Expr) bool {
		if e.Kind() == expr.String {
			names += " " + e.Name()
		}
		return true
	})
	return strings.TrimSpace(names)
}
