package limit

import (
	"slices"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/facts"
	"toi/internal/function"
	"toi/internal/proviso"
	"toi/internal/series"
)

// maxSigns bounds the signs that are assumed for one limit.
const maxSigns = 3

// A Search returns a limit with its provisos, or nil.
type Search func(decide.Oracle) (value *expr.Expr, provided []*expr.Expr)

// InSomeCase runs a search. If that needs signs of the parameters that the facts leave open, it chooses
// them and makes them provisos: those that give a finite limit, and else the positive ones.
func InSomeCase(o decide.Oracle, parameters []*expr.Expr, search Search) (value *expr.Expr, provided []*expr.Expr) {
	if value, provided = search(o); value != nil || len(parameters) == 0 {
		return value, provided
	}
	o.Open = parameters
	value, provided = choose(o, search, maxSigns)
	return value, proviso.WithoutRedundant(o.Closed(), provided)
}

func choose(o decide.Oracle, search Search, signs int) (value *expr.Expr, provided []*expr.Expr) {
	asked := decide.Run(func() { value, provided = search(o) })
	if asked == nil || signs == 0 {
		return value, provided
	}
	under := func(relation *expr.Func) (*expr.Expr, []*expr.Expr) {
		inner, condition := o, proviso.Compared(relation, asked)
		var outcome facts.Outcome
		if inner.Facts, outcome = o.Facts.With(condition); outcome != facts.Added {
			return nil, nil
		}
		value, provided := choose(inner, search, signs-1)
		return value, append([]*expr.Expr{condition}, provided...)
	}
	above, ifAbove := under(function.Greater)
	below, ifBelow := under(function.Less)
	switch {
	case below == nil:
	case above == nil || series.IsFinite(below) && !series.IsFinite(above):
		return below, ifBelow
	case above.Equal(below) && slices.EqualFunc(ifAbove[1:], ifBelow[1:], (*expr.Expr).Equal):
		ifAbove[0] = proviso.NotZero(asked)
	}
	return above, ifAbove
}
