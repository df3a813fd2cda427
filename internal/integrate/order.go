package integrate

import (
	"toi/internal/budget"
	"toi/internal/expr"
	"toi/internal/integrate/explog"
	"toi/internal/integrate/general"
	"toi/internal/integrate/inverse"
	"toi/internal/integrate/radical"
	"toi/internal/integrate/rational"
	"toi/internal/integrate/risch"
	"toi/internal/integrate/trig"
	"toi/internal/method"
	"toi/internal/table"
)

// A stage is either some kinds of table entries or some methods.
type stage struct {
	entries table.Tier
	methods []method.Method
	steps   int64 // for all the methods together; 0 for no limit of the stage's own
}

func methods(ms ...method.Method) stage { return stage{methods: ms} }

// searches are methods that may lead nowhere, and so share a limited number of steps.
func searches(steps int64, ms ...method.Method) stage { return stage{methods: ms, steps: steps} }

// share returns the steps that the stage may spend on f. A long integrand gets more.
func (s stage) share(f *expr.Expr) int64 {
	if s.steps == 0 {
		return budget.Unlimited
	}
	return s.steps + s.steps*int64(f.Size())/200
}

// stages is the order in which the driver tries things: what is cheap and gives the best answers
// first, and searches last. Reduction formulas come after the algorithms for the same integrands,
// which lower all exponents at once.
var stages = []stage{
	{entries: table.Users | table.ClosedForms},
	methods(explog.Sums()...),
	methods(trig.SumReduction, radical.Sums, risch.Sums),
	methods(rational.Sums, general.Linearity, general.PowerRule, rational.Products, general.Polynomial, general.Derivative, general.Cases, general.Signs),

	// The families.
	methods(rational.Methods...),
	methods(radical.Reduction),
	methods(trig.Reduction, trig.ProductsToSums),
	methods(inverse.Methods()...),
	methods(explog.Methods()...),

	{entries: table.Reductions},
	searches(600_000, general.LinearChange, general.NestedPowers, general.PowerChange, general.DerivativeDivides, general.ExponentialChange),
	methods(inverse.Nested, inverse.BesideLogarithm),
	methods(radical.Substitutions()...),
	methods(trig.Substitution, risch.Parallel, risch.RelatedLogarithms),
	methods(explog.Hypergeometric()),
	searches(400_000, general.Parts, general.PolynomialParts, general.Expansion, general.Shift, general.SplitPowers),
	searches(200_000, general.InnerPowerChange, general.PartialFractions, general.Cancellation, general.Regrouping),
	searches(100_000, general.ProductChange, general.TranscendentalFractions),
	{entries: table.Expansions},
}
