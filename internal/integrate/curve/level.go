package curve

import (
	"toi/internal/expr"
	"toi/internal/function"
)

// A Level is a class of functions. More branch points need a higher one.
type Level uint8

// The levels.
const (
	Elementary Level = iota
	Elliptic
	Gauss  // the hypergeometric function of one variable
	Appell // that of two
)

// LevelOf returns the highest level of the functions in e.
func LevelOf(e *expr.Expr) (level Level) {
	e.Walk(func(node *expr.Expr) bool {
		switch node.Func() {
		case function.EllipticF, function.EllipticE, function.EllipticPi:
			level = max(level, Elliptic)
		case function.Hypergeometric:
			level = max(level, Gauss)
		case function.AppellF1:
			level = Appell
		}
		return true
	})
	return level
}

// Cost ranks the forms of an answer: by their levels, then by whether they need %i, then by size.
func Cost(e *expr.Expr) int {
	rank := 2 * int(LevelOf(e))
	if e.Has(expr.I) {
		rank++
	}
	return rank*expr.MaxSize + e.Size()
}

// Best returns the first of the least costly among the answers that are not nil.
func Best(answers ...*expr.Expr) (best *expr.Expr) {
	for _, e := range answers {
		if e != nil && (best == nil || Cost(e) < Cost(best)) {
			best = e
		}
	}
	return best
}
