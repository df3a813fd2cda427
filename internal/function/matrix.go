package function

import (
	"toi/internal/expr"
	"toi/internal/fail"
)

// Matrix has its rows as arguments, which are lists of one length.
var Matrix = &expr.Func{Name: "matrix", Arity: expr.Variadic, Notation: expr.Matrix}

func init() {
	Matrix.Simplify = func(rows []*expr.Expr) *expr.Expr {
		for i, row := range rows {
			if row.Kind() != expr.List {
				fail.With(fail.Input, "matrix: row %d is not a list; write matrix([a, b], [c, d])", i+1)
			}
			if n, first := len(row.Args()), len(rows[0].Args()); n != first {
				fail.With(fail.Input, "matrix: the rows differ in length: %d and %d items", first, n)
			}
		}
		return nil
	}
	register(Matrix)
}
