package render

import (
	"slices"
	"toi/internal/expr"
	"toi/internal/simplify"
)

// Series(c1, p1, c2, p2, ...) is shown as c1*p1 + c2*p2 + ..., in that order. Text leaves out the dots.
var Series = &expr.Func{Name: "series", Arity: expr.Variadic}

func seriesForm(e *expr.Expr) *form {
	f := &form{shape: sum, isOpen: true}
	for pair := range slices.Chunk(e.Args(), 2) {
		if c, p := pair[0], pair[1]; c.IsRat(-1, 1) && p.Kind() == expr.Sum {
			f.args = append(f.args, compound(minus, formOf(p)))
		} else {
			f.args = append(f.args, formOf(simplify.Mul(c, p)))
		}
	}
	if f.args == nil {
		f.args = []*form{digits("0")}
	}
	return f
}

// SeriesSum returns the sum of the terms in a call of [Series].
func SeriesSum(e *expr.Expr) *expr.Expr {
	var terms []*expr.Expr
	for pair := range slices.Chunk(e.Args(), 2) {
		terms = append(terms, simplify.Mul(pair...))
	}
	return simplify.Add(terms...)
}
