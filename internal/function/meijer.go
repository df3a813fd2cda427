package function

import (
	"slices"

	"toi/internal/expr"
	"toi/internal/fail"
)

// MeijerG is meijer_g([a1..an], [..ap], [b1..bm], [..bq], z), as in DLMF 16.17.
var MeijerG = declare("meijer_g", 5)

func init() {
	define(MeijerG, definition{
		tex: `G\left(#1;#2;#3;#4;#5\right)`, exact: checkMeijerG, partials: partials{nil, nil, nil, nil, meijerSlope},
		traits: func(args []*expr.Expr, of func(*expr.Expr) expr.Traits) expr.Traits {
			return realIfPositive(slices.Concat(args[0].Args(), args[1].Args(), args[2].Args(), args[3].Args(), args[4:]), of)
		},
	})
}

func checkMeijerG(args []*expr.Expr) *expr.Expr {
	if slices.ContainsFunc(args[:4], func(list *expr.Expr) bool { return list.Kind() != expr.List }) {
		fail.With(fail.Input, "meijer_g takes four lists of parameters and an argument")
	}
	for _, a := range args[0].Args() {
		if slices.ContainsFunc(args[2].Args(), func(b *expr.Expr) bool { return isGammaPole(plus(sub(b, a), 1)) }) {
			return undefined(MeijerG, "if a parameter of its first list exceeds one of its third by a positive integer")
		}
	}
	return nil
}

// meijerSlope uses that z*d/dz multiplies the integrand by s, and s*gamma(b-s) is b*gamma(b-s)-gamma(b+1-s).
func meijerSlope(args []*expr.Expr) *expr.Expr {
	moved := func(list, by int) *expr.Expr {
		changed, items := slices.Clone(args), slices.Clone(args[list].Args())
		items[0] = plus(items[0], by)
		changed[list] = expr.ListOf(items...)
		return MeijerG.Of(changed...)
	}
	switch z := args[4]; {
	case len(args[2].Args()) > 0:
		return div(sub(mul(args[2].Arg(0), MeijerG.Of(args...)), moved(2, 1)), z)
	case len(args[0].Args()) > 0:
		return div(add(mul(plus(args[0].Arg(0), -1), MeijerG.Of(args...)), moved(0, -1)), z)
	}
	return expr.Zero // the integrand has no poles
}
