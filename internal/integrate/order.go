package integrate

import (
	"toi/internal/integrate/explog"
	"toi/internal/integrate/general"
	"toi/internal/integrate/inverse"
	"toi/internal/integrate/parallel"
	"toi/internal/integrate/radical"
	"toi/internal/integrate/rational"
	"toi/internal/integrate/risch"
	"toi/internal/integrate/trig"
	"toi/internal/method"
	"toi/internal/table"
)

// A stage is either some kinds of table entries or some methods.
type stage struct {
	entries  table.Tier
	methods  []method.Method
	isSearch bool
}

func methods(ms ...method.Method) stage { return stage{methods: ms} }

// searches are methods that may lead nowhere, and so share one tier of steps.
func searches(ms ...method.Method) stage { return stage{methods: ms, isSearch: true} }

// stages is the order in which the driver tries things: what is cheap and gives the best answers
// first, and searches last. Reduction formulas come after the algorithms for the same integrands,
// which lower all exponents at once.
var stages = []stage{
	{entries: table.Users | table.ClosedForms},
	methods(explog.Sums()...),
	methods(trig.SumReduction, radical.Sums, parallel.Sums),
	methods(rational.Sums, general.Linearity, general.PowerRule, rational.Products, general.Polynomial, general.Derivative, general.Cases, general.Signs),

	// The families.
	methods(rational.Methods...),
	methods(radical.Reduction),
	methods(trig.Reduction, trig.ProductsToSums),
	methods(inverse.Methods()...),
	methods(explog.Methods()...),

	{entries: table.Reductions},
	searches(general.LinearChange, general.NestedPowers, general.PowerChange, general.DerivativeDivides, general.ExponentialChange),
	methods(inverse.Nested, inverse.BesideLogarithm),
	methods(radical.Substitutions()...),
	methods(trig.Substitution, risch.Elementary, parallel.RischNorman, parallel.RelatedLogarithms),
	methods(explog.Hypergeometric(), risch.Extended),
	searches(general.ImaginaryWaves, general.Parts, general.PolynomialParts, general.Expansion, general.Shift, general.SplitPowers),
	searches(general.InnerPowerChange, general.PartialFractions, general.Cancellation, general.Regrouping, general.ProductChange, general.TranscendentalFractions),
	{entries: table.Expansions},
}
