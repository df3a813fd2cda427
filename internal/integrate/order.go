package integrate

import (
	"toi/internal/integrate/explog"
	"toi/internal/integrate/general"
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
}

func methods(ms ...method.Method) stage { return stage{methods: ms} }

// stages is the order in which the driver tries things: what is cheap and gives the best answers
// first, and searches last. Reduction formulas come after the algorithms for the same integrands,
// which lower all exponents at once.
var stages = []stage{
	{entries: table.Users | table.ClosedForms},
	methods(trig.SumReduction, radical.Sums),
	methods(rational.Sums, general.Linearity, general.PowerRule, rational.Products, general.Polynomial, general.Cases, general.Signs),

	// The families.
	methods(rational.Methods...),
	methods(radical.Reduction),
	methods(trig.Reduction, trig.ProductsToSums),
	methods(explog.Methods...),

	{entries: table.Reductions},
	methods(general.LinearChange, general.NestedPowers, general.PowerChange, general.DerivativeDivides, general.ExponentialChange),
	methods(radical.Substitutions...),
	methods(trig.Substitution, risch.Parallel),
	methods(explog.Hypergeometric),
	methods(general.Parts, general.PolynomialParts, general.Expansion, general.Shift, general.SplitPowers),
	methods(general.InnerPowerChange, general.PartialFractions, general.Cancellation, general.Regrouping),
}
