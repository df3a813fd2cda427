package tablecheck

import (
	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/simplify"
	"toi/internal/table"
	"toi/internal/verify"
)

// verifyDefinite compares a definite entry with quadrature, which also gives the integrals left over.
func verifyDefinite(b *budget.Budget, r *table.Rule, in *table.Instance, value *expr.Expr) verify.Result {
	var known *facts.Set
	if verdict := in.Condition(); verdict.Extent != table.Always {
		known, _ = known.With(verdict.Open)
	}
	value = simplify.Transform(value, func(e *expr.Expr) *expr.Expr {
		if args := e.Args(); e.Func() == function.Integrate && len(args) == 4 {
			if number := definite.Float(b, args[0], args[1], args[2], args[3]); number != nil {
				return number
			}
		}
		return e
	})
	return verify.Definite(b, value, verify.Integral{F: in.Integrand(), X: r.Variable(), Cuts: in.Limits()}, known)
}
