package function

import (
	"slices"

	"toi/internal/expr"
)

// IsElementary reports whether f is made of exponentials, logarithms and algebraic functions, piece by piece.
func IsElementary(f *expr.Func) bool {
	return slices.Contains([]*expr.Func{
		Log, Abs, Signum, Floor, Ceiling, UnitStep, Lsum, Atan2,
		Sin, Cos, Tan, Cot, Sec, Csc, Sinh, Cosh, Tanh, Coth, Sech, Csch,
		Asin, Acos, Atan, Acot, Asec, Acsc, Asinh, Acosh, Atanh, Acoth, Asech, Acsch,
	}, f) || f.Notation == expr.Conditional || f.Notation == expr.Relation || f.Notation == expr.Connective
}
