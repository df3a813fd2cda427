package integrate

import (
	"toi/internal/expr"
	"toi/internal/method"
	"toi/internal/verify"
)

// checkSteps is the share of the budget for checking one answer.
const checkSteps = 8_000_000

// check says whether answer is an antiderivative of f. A check that runs out of steps is undecided.
func check(c *method.Context, answer, f, x *expr.Expr) (verdict verify.Verdict) {
	c.Budget.Share(checkSteps, func() { verdict = verify.Antiderivative(c.Budget, answer, f, x, c.Facts).Verdict })
	return verdict
}
