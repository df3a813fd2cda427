package definite_test

import (
	"context"

	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/integrate"
	"toi/internal/parser"
)

// evaluate integrates "f, lo, hi" by x, given a list of facts.
func evaluate(text, assumed string) definite.Result {
	var known *facts.Set
	for _, fact := range parser.MustExpr("[" + assumed + "]").Args() {
		known, _ = known.With(fact)
	}
	q := parser.MustExpr("[" + text + "]").Args()
	b := budget.New(context.Background(), budget.Unlimited)
	return definite.Integrate(b, q[0], expr.Sym("x"), q[1], q[2], integrate.Options{Facts: known})
}
