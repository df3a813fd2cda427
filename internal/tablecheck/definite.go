package tablecheck

import (
	"toi/internal/budget"
	"toi/internal/definite"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/table"
	"toi/internal/verify"
)

// verifyDefinite compares a definite entry with quadrature, which also gives the integrals left over.
func verifyDefinite(b *budget.Budget, r *table.Rule, in *table.Instance, value *expr.Expr) verify.Result {
	var known *facts.Set
	if verdict := in.Condition(); verdict.Extent != table.Always {
		known, _ = known.With(verdict.Open)
	}
	if limits := in.Limits(); definite.Diverges(b, in.Integrand(), r.Variable(), limits[0], limits[1], known) != nil {
		return verify.Result{Verdict: verify.Refuted}
	}
	return verify.Definite(b, definite.Floats(b, value), verify.Integral{F: in.Integrand(), X: r.Variable(), Cuts: in.Limits()}, known)
}
