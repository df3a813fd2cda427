package integrate

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/verify"
)

// check says whether answer is an antiderivative of f. A check that runs out of steps is undecided.
func check(c *method.Context, answer, f, x *expr.Expr) (verdict verify.Verdict) {
	c.Budget.Share(budget.Problem, func() { verdict = verify.Antiderivative(c.Budget, answer, f, x, c.Facts).Verdict })
	return verdict
}
