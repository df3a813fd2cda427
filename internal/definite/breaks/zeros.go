package breaks

import (
	"sync"
	"toi/internal/decide"
	"toi/internal/expr"
	"toi/internal/fail"
	"toi/internal/function"
	"toi/internal/parser"
)

// Zeros returns the points inside the range at which one of the [Suspects] is 0 or crosses the real axis.
func Zeros(o decide.Oracle, u *expr.Expr, r Range) Points {
	z := &finder{Oracle: o, Range: r, inside: r.Within(o.Facts), Points: Points{Complete: true}}
	if fail.Tolerate(func() { z.crossings(u) }, fail.Undefined) != nil {
		z.Complete = false
	}
	return z.Points
}

var formulas sync.Map // by the *function.Local

// formulasOf returns the breaks of a function, which are parsed once.
func formulasOf(local *function.Local) []*parser.Formula {
	stored, _ := formulas.Load(local)
	all, ok := stored.([]*parser.Formula)
	if !ok {
		for _, text := range local.Breaks {
			all = append(all, parser.NewFormula(text, local.Args...))
		}
		formulas.Store(local, all)
	}
	return all
}
