package simplify

import "toi/internal/expr"

// Abs and Log are the two functions that the rules for powers speak of. Package function completes
// their descriptors, and gives them under the same names.
var (
	Abs = &expr.Func{Name: "abs", Arity: 1}
	Log = &expr.Func{Name: "log", Arity: 1}
)
