package logarithm

import (
	"toi/internal/expr"
	"toi/internal/simplify"
)

// A sum collects multiples of integrals, of which any may be missing.
type sum struct {
	terms  []*expr.Expr
	failed bool
}

func (s *sum) add(factor, integral *expr.Expr) {
	if s.failed = s.failed || integral == nil; !s.failed {
		for _, term := range integral.Terms() {
			s.terms = append(s.terms, simplify.Mul(factor, term))
		}
	}
}

// total returns the sum, or nil if a part is missing.
func (s *sum) total() *expr.Expr {
	if s.failed {
		return nil
	}
	return simplify.Add(s.terms...)
}
