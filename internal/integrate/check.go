package integrate

import (
	"toi/internal/expr"
	"toi/internal/method"
)

type verdict int

const (
	undecided verdict = iota
	verified
	refuted
)

// check decides nothing until there is a verifier, so every answer is marked as unverified.
func check(*method.Context, *expr.Expr, *expr.Expr, *expr.Expr) verdict { return undecided }
