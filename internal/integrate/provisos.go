package integrate

import (
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/method"
	"toi/internal/proviso"
	"toi/internal/simplify"
)

// provisos returns the conditions that entries left open, and that the answer is defined.
func (p problem) provisos(f, answer *expr.Expr, root *method.Step) []*expr.Expr {
	var open []*expr.Expr
	root.Walk(func(step *method.Step) { open = append(open, step.Provided...) })
	return proviso.OfAntiderivative(p.oracle(), f, answer, p.x, open)
}

func (p problem) oracle() decide.Oracle { return decide.Oracle{Budget: p.budget, Facts: p.Facts} }

// maxExceptionalCases limits the branches of a piecewise answer. Further provisos stay provisos.
const maxExceptionalCases = 8

// withExceptionalCases turns provisos such as n # -1 into branches of an "if". Each case has one
// parameter fewer, so the cases within cases come to an end.
func (p problem) withExceptionalCases(f *expr.Expr, generic Result) Result {
	var branches, open []*expr.Expr
	for _, condition := range generic.Provided {
		special, ok := Result{}, false
		if len(branches) < 2*maxExceptionalCases {
			special, ok = p.exceptionalCase(f, condition)
		}
		if !ok {
			open = append(open, condition)
			continue
		}
		branches = append(branches, function.Equal.Of(condition.Args()...), special.Value)
		for _, inner := range special.Provided {
			open = append(open, function.Or.Of(condition, inner))
		}
		generic.Verified = generic.Verified && special.Verified
		generic.Steps = append(generic.Steps, special.Steps...)
	}
	generic.Value, generic.Provided = function.If.Of(append(branches, generic.Value)...), open
	return generic
}

// exceptionalCase integrates f where a condition fails, if that fixes the value of a parameter.
func (p problem) exceptionalCase(f, condition *expr.Expr) (special Result, ok bool) {
	if condition.Func() != function.NotEquals {
		return special, false
	}
	v, value := proviso.Solve(p.oracle(), simplify.Sub(condition.Arg(0), condition.Arg(1)))
	if v == nil || fail.Tolerate(func() { f = simplify.At(p.budget, f, v, value) }, fail.Undefined) != nil {
		return special, false
	}
	special = Antiderivative(p.budget, f, p.x, p.Options)
	return special, special.Outcome == Found
}
